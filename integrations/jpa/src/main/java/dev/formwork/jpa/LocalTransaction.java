package dev.formwork.jpa;

import dev.formwork.operations.Transaction;
import dev.formwork.operations.jdbc.internal.AbortedTransactions;
import dev.formwork.operations.jdbc.internal.LocalTransactions;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.RollbackException;
import java.sql.Connection;
import org.jspecify.annotations.Nullable;

/** Resource-local transactions, each with its own entity manager. */
final class LocalTransaction implements Transaction {
  private final LocalTransactions<EntityManager, RuntimeException> open;

  LocalTransaction(EntityManagerFactory factory) {
    this.open = new LocalTransactions<>(() -> OnEntityManager.begin(factory));
  }

  EntityManager entityManager() {
    return open.required();
  }

  @Override
  public void execute(Runnable work) {
    open.execute(work);
  }

  @Override
  public void afterCommit(Runnable action) {
    open.afterCommit(action);
  }

  private record OnEntityManager(EntityManager resource)
      implements LocalTransactions.Begun<EntityManager, RuntimeException> {

    static OnEntityManager begin(EntityManagerFactory factory) {
      EntityManager entities = factory.createEntityManager();
      try {
        entities.getTransaction().begin();
        return new OnEntityManager(entities);
      } catch (RuntimeException e) {
        try (entities) {
          throw e;
        }
      }
    }

    @Override
    public @Nullable RuntimeException obstacle() {
      return resource.getTransaction().getRollbackOnly()
          ? new RollbackException("The transaction was marked for rollback only")
          : null;
    }

    @Override
    public void commit() {
      // Hibernate would roll back here without a word.
      RuntimeException obstacle = obstacle();
      if (obstacle != null) {
        throw obstacle;
      }
      resource.runWithConnection(
          connection -> {
            if (connection instanceof Connection jdbc) {
              AbortedTransactions.refuse(jdbc);
            }
          });
      resource.getTransaction().commit();
    }

    @Override
    public void release(boolean committed) {
      try (resource) {
        if (!committed && resource.getTransaction().isActive()) {
          resource.getTransaction().rollback();
        }
      }
    }
  }
}
