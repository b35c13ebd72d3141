package dev.formwork.jpa;

import static java.util.Objects.requireNonNull;

import dev.formwork.jpa.internal.mapping.UnitMapping;
import dev.formwork.jpa.internal.provider.Provider;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Transaction;
import dev.formwork.operations.finder.Repository;
import dev.formwork.twins.common.DefinitionException;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Repositories and transactions on one persistence unit. Make one and share it; it is thread-safe.
 */
public final class Jpa {
  private final EntityManagerFactory factory;
  private final Supplier<EntityManager> entities;
  private final Transaction transaction;
  private @Nullable UnitMapping mapping;

  private Jpa(
      EntityManagerFactory factory, Supplier<EntityManager> entities, Transaction transaction) {
    this.factory = factory;
    this.entities = entities;
    this.transaction = new ClassifyingTransaction(transaction);
  }

  /** Uses resource-local transactions, with a new entity manager for each outermost one. */
  public static Jpa of(EntityManagerFactory factory) {
    var transaction = new LocalTransaction(requireNonNull(factory, "factory"));
    return new Jpa(factory, transaction::entityManager, transaction);
  }

  /** Uses a container's shared entity manager, and the transactions that it follows. */
  public static Jpa of(EntityManager shared, Transaction transaction) {
    requireNonNull(transaction, "transaction");
    EntityManagerFactory factory = shared.getEntityManagerFactory();
    return new Jpa(
        factory, () -> shared, new ReadOnlyGuard(transaction, shared, Provider.of(factory)));
  }

  /**
   * Returns the transaction that the repositories work in. Losing an optimistic lock in it is a
   * {@link FailureKind#CONFLICT}.
   */
  public Transaction transaction() {
    return transaction;
  }

  /**
   * Returns the entity manager of this thread's transaction.
   *
   * @throws IllegalStateException if transactions are resource-local and none is open
   */
  public EntityManager entityManager() {
    return entities.get();
  }

  /**
   * Returns a repository of an entity class. Saving flushes, and raises a {@code @Version} even if
   * only child rows changed. A model to save is new, or was found in the same transaction.
   *
   * @throws DefinitionException if the class is not an entity of this unit
   */
  public <T> Repository<T> repository(Class<T> entity) {
    return new EntityRepository<>(entity, mapping(), entities);
  }

  // Not before it is needed, as a container may still be starting the unit.
  private synchronized UnitMapping mapping() {
    if (mapping == null) {
      mapping = new UnitMapping(factory);
    }
    return mapping;
  }
}
