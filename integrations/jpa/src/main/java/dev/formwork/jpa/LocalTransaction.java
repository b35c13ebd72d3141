package dev.formwork.jpa;

import dev.formwork.operations.Transaction;
import dev.formwork.operations.jdbc.internal.OpenTransactions;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.RollbackException;
import java.util.List;

/** Resource-local transactions, each with its own entity manager. */
final class LocalTransaction implements Transaction {
  private final EntityManagerFactory factory;
  private final OpenTransactions<EntityManager> open = new OpenTransactions<>();

  LocalTransaction(EntityManagerFactory factory) {
    this.factory = factory;
  }

  EntityManager entityManager() {
    return open.required();
  }

  @Override
  public void execute(Runnable work) {
    if (!open.join(work)) {
      runOutermost(work).forEach(Runnable::run);
    }
  }

  @Override
  public void afterCommit(Runnable action) {
    open.afterCommit(action);
  }

  private List<Runnable> runOutermost(Runnable work) {
    try (EntityManager entities = factory.createEntityManager()) {
      EntityTransaction transaction = entities.getTransaction();
      transaction.begin();
      try {
        List<Runnable> afterCommit = open.runOutermost(entities, work);
        // Hibernate would roll back here without a word.
        if (transaction.getRollbackOnly()) {
          throw new RollbackException("The transaction was marked for rollback only");
        }
        transaction.commit();
        return afterCommit;
      } catch (RuntimeException | Error failure) {
        rollBack(transaction, failure);
        throw failure;
      }
    }
  }

  private static void rollBack(EntityTransaction transaction, Throwable failure) {
    try {
      if (transaction.isActive()) {
        transaction.rollback();
      }
    } catch (RuntimeException alsoFailed) {
      failure.addSuppressed(alsoFailed);
    }
  }
}
