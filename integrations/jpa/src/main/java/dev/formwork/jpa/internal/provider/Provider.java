package dev.formwork.jpa.internal.provider;

import dev.formwork.forms.internal.store.SchemaColumn;
import dev.formwork.operations.jdbc.internal.SqlRefusal;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Persistence;
import jakarta.persistence.metamodel.Attribute;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What Formwork needs of a provider. Each default is the best that the standard API can do. */
public interface Provider {
  /** The databases that need their own SQL. */
  enum Database {
    POSTGRESQL,
    MYSQL,
    OTHER
  }

  /** Returns a unit's provider. Hibernate's classes are loaded only if it is that one. */
  static Provider of(EntityManagerFactory factory) {
    return factory.getCriteriaBuilder().getClass().getName().startsWith("org.hibernate.")
        ? HibernateProvider.of(factory)
        : new Provider() {};
  }

  /** Describes the attribute at the end of a path from an entity through embedded objects. */
  default AttributeFacts describe(Class<?> entity, List<String> path, Attribute<?, ?> attribute) {
    return new AnnotatedAttribute(attribute).facts();
  }

  /** Returns what the database says of a column of an entity. */
  default SchemaColumn inSchema(Class<?> entity, MappedColumn column) {
    return SchemaColumn.UNKNOWN;
  }

  /** Tells whether queries leave some of an entity's rows out. */
  default boolean hidesRows(Class<?> entity) {
    return false;
  }

  /** Returns the kind of database; MariaDB counts as MySQL. */
  default Database database() {
    return Database.OTHER;
  }

  /** Returns how criteria queries are built and run. */
  default CriteriaDialect criteria() {
    return new CriteriaDialect() {};
  }

  /** Returns how lazy values are loaded, and what is known of those that are. */
  default LazyLoads loads() {
    return new LazyLoads() {};
  }

  /** Returns how the links of a collection are written while it is not loaded. */
  default LinkRows links() {
    return new LinkRows() {};
  }

  /** Returns the loaded object behind a proxy. */
  default Object unproxy(Object model) {
    return model;
  }

  /** Tells whether the value of a model's attribute can be read without a query. */
  default boolean isLoaded(Object model, String attribute, Object value) {
    return Persistence.getPersistenceUtil().isLoaded(model, attribute);
  }

  /** Returns the entities that are loaded, and not deleted. */
  default List<Object> loaded(EntityManager manager) {
    return List.of();
  }

  /** Tells whether changes to a model would be dropped. */
  default boolean isReadOnly(EntityManager manager, Object model) {
    return false;
  }

  /** Tells whether the manager is read-only, and yet has something to insert, delete or link. */
  default boolean holdsUnwritableChanges(EntityManager manager) {
    return false;
  }

  /** Returns how rows are locked. */
  default RowLocks locks() {
    return new RowLocks() {};
  }

  /** Tells whether the transaction has inserted or updated a model's row. */
  default boolean wasWritten(EntityManager manager, Object model) {
    return false;
  }

  /** Returns the attributes of a model as they were last read or written, if that is known. */
  default Optional<Function<String, @Nullable Object>> storedValues(
      EntityManager manager, Object model) {
    return Optional.empty();
  }

  /** Takes the value of an attribute for the stored one, and tells whether that is possible. */
  default boolean assumeStored(
      EntityManager manager, Object model, String attribute, @Nullable Object value) {
    return false;
  }

  /**
   * Drops members from what a collection is known to have had, so that their absence is neither
   * written nor makes them orphans.
   */
  default void assumeAbsent(
      Object collection, boolean indexed, Predicate<Object> gone, Runnable remove) {
    remove.run();
  }

  /**
   * Raises a model's version in the database now, where the optimistic mode waits for the commit.
   */
  default void raiseVersion(EntityManager manager, Object model) {
    manager.lock(model, LockModeType.PESSIMISTIC_FORCE_INCREMENT);
  }

  /**
   * Deletes the rows of a list that has changed, so that the next flush inserts them all.
   *
   * @param unless is given the stored members, and tells whether rows can be changed in place
   * @return the stored members, if their rows were deleted
   */
  default List<?> startAnew(EntityManager manager, Object list, Predicate<List<?>> unless) {
    return List.of();
  }

  /** Returns the name of the attribute that an exception says must not be null. */
  default Optional<String> nullAttribute(Throwable thrown) {
    return Optional.empty();
  }

  /** Returns the statement that an exception is about. */
  default Optional<String> statement(Throwable thrown) {
    return Optional.empty();
  }

  /** Returns the refusal that the provider's own exception stands for. */
  default Optional<SqlRefusal> refusal(Throwable thrown) {
    return Optional.empty();
  }
}
