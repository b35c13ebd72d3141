package dev.formwork.jpa.internal.provider;

import dev.formwork.forms.internal.store.SchemaColumn;
import dev.formwork.operations.jdbc.internal.SqlRefusal;
import dev.formwork.twins.internal.warnings.Warnings;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.metamodel.Attribute;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hibernate.Hibernate;
import org.hibernate.JDBCException;
import org.hibernate.LockMode;
import org.hibernate.PropertyValueException;
import org.hibernate.StaleStateException;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.MySQLDialect;
import org.hibernate.dialect.PostgreSQLDialect;
import org.hibernate.engine.spi.CollectionEntry;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.exception.ConstraintViolationException;
import org.hibernate.exception.LockAcquisitionException;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Hibernate's answers. Only the classes that are named after it use its types. */
final class HibernateProvider implements Provider {

  private final SessionFactoryImplementor factory;
  private final CriteriaDialect criteria;
  private final LazyLoads loads;
  private final LinkRows links;
  private final RowLocks locks;
  private final HibernateSchema schema;

  private HibernateProvider(SessionFactoryImplementor factory) {
    this.factory = factory;
    this.schema = new HibernateSchema(factory);
    this.criteria = new HibernateCriteria(database() == Database.POSTGRESQL);
    this.loads = new HibernateLoads(factory);
    this.links = new HibernateLinkRows(factory);
    this.locks = new HibernateLocks(factory, database() == Database.MYSQL);
  }

  static Provider of(EntityManagerFactory factory) {
    return new HibernateProvider(factory.unwrap(SessionFactoryImplementor.class));
  }

  @Override
  public AttributeFacts describe(Class<?> entity, List<String> path, Attribute<?, ?> attribute) {
    AttributeFacts annotated = Provider.super.describe(entity, path, attribute);
    try {
      return HibernateFacts.of(persister(entity), path, annotated);
    } catch (RuntimeException unforeseen) {
      Warnings.once(
          entity,
          String.join(".", path),
          "Hibernate cannot describe it ("
              + unforeseen
              + "), so only its standard annotations count.",
          "Check that writes to it are stored.");
      return annotated;
    }
  }

  @Override
  public SchemaColumn inSchema(Class<?> entity, MappedColumn column) {
    return schema.column(entity, column);
  }

  @Override
  public boolean hidesRows(Class<?> entity) {
    EntityMappingType root = persister(entity).getRootEntityDescriptor();
    return root.hasWhereRestrictions() || root.getSoftDeleteMapping() != null;
  }

  @Override
  public Database database() {
    Dialect dialect = factory.getJdbcServices().getDialect();
    return dialect instanceof PostgreSQLDialect
        ? Database.POSTGRESQL
        : dialect instanceof MySQLDialect ? Database.MYSQL : Database.OTHER;
  }

  @Override
  public CriteriaDialect criteria() {
    return criteria;
  }

  @Override
  public LazyLoads loads() {
    return loads;
  }

  @Override
  public LinkRows links() {
    return links;
  }

  @Override
  public Object unproxy(Object model) {
    Hibernate.initialize(model);
    return Hibernate.unproxy(model);
  }

  @Override
  public boolean isLoaded(Object model, String attribute, Object value) {
    return Hibernate.isInitialized(value);
  }

  @Override
  public List<Object> loaded(EntityManager manager) {
    List<Object> models = new ArrayList<>();
    for (var entry :
        session(manager).getPersistenceContextInternal().reentrantSafeEntityEntries()) {
      if (!entry.getValue().getStatus().isDeletedOrGone()) {
        models.add(entry.getKey());
      }
    }
    return models;
  }

  @Override
  public boolean isReadOnly(EntityManager manager, Object model) {
    return session(manager).isDefaultReadOnly()
        || entry(manager, model)
            .filter(
                entry -> entry.getStatus() == Status.READ_ONLY && entry.getPersister().isMutable())
            .isPresent();
  }

  @Override
  public boolean holdsUnwritableChanges(EntityManager manager) {
    var session = session(manager);
    return session.isDefaultReadOnly() && session.isDirty();
  }

  @Override
  public RowLocks locks() {
    return locks;
  }

  @Override
  public boolean wasWritten(EntityManager manager, Object model) {
    return entry(manager, model)
        .filter(entry -> !entry.getLockMode().lessThan(LockMode.WRITE))
        .isPresent();
  }

  @Override
  public Optional<Function<String, @Nullable Object>> storedValues(
      EntityManager manager, Object model) {
    EntityEntry entry = entry(manager, model).orElse(null);
    if (entry == null || entry.getLoadedState() == null) {
      return Optional.empty();
    }
    Object[] state = entry.getLoadedState().clone();
    return Optional.of(
        name -> {
          AttributeMapping attribute = entry.getPersister().findAttributeMapping(name);
          return attribute == null ? null : state[attribute.getStateArrayPosition()];
        });
  }

  @Override
  public boolean assumeStored(
      EntityManager manager, Object model, String attribute, @Nullable Object value) {
    EntityEntry entry = entry(manager, model).orElse(null);
    if (entry == null) {
      return false;
    }
    EntityPersister persister = entry.getPersister();
    int position = persister.findAttributeMapping(attribute).getStateArrayPosition();
    persister.setValue(model, position, value);
    if (entry.getLoadedState() != null) {
      entry.getLoadedState()[position] =
          persister.getPropertyTypes()[position].deepCopy(value, factory);
    }
    return true;
  }

  @Override
  public void assumeAbsent(
      Object collection, boolean indexed, Predicate<Object> gone, Runnable remove) {
    if (!(collection instanceof PersistentCollection<?> tracked)) {
      remove.run();
      return;
    }
    boolean dirty = tracked.isDirty();
    remove.run();
    Object snapshot = tracked.getStoredSnapshot();
    if (snapshot instanceof Map<?, ?> members) {
      members.values().removeIf(gone);
    } else if (snapshot instanceof List<?> members && indexed) {
      members.replaceAll(member -> gone.test(member) ? null : member);
    } else if (snapshot instanceof List<?> members) {
      members.removeIf(gone);
    }
    if (!dirty) {
      tracked.clearDirty(); // A flush still compares it with the snapshot.
    }
  }

  @Override
  public void raiseVersion(EntityManager manager, Object model) {
    Provider.super.raiseVersion(manager, model);
    session(manager).getJdbcCoordinator().executeBatch(); // A query would not send it.
  }

  @Override
  public List<?> startAnew(EntityManager manager, Object list, Predicate<List<?>> unless) {
    SessionImplementor session = session(manager);
    if (!(list instanceof PersistentCollection<?> tracked
        && tracked.getStoredSnapshot() instanceof List<?> stored)) {
      return List.of();
    }
    CollectionEntry entry = session.getPersistenceContextInternal().getCollectionEntry(tracked);
    CollectionPersister persister = entry == null ? null : entry.getLoadedPersister();
    if (entry == null
        || persister == null
        || tracked.equalsSnapshot(persister)
        || unless.test(stored)) {
      return List.of();
    }
    List<?> former = new ArrayList<>(stored);
    persister.remove(entry.getLoadedKey(), session);
    stored.clear();
    tracked.dirty();
    return former;
  }

  @Override
  public Optional<String> nullAttribute(Throwable thrown) {
    return thrown instanceof PropertyValueException refused
            && String.valueOf(refused.getMessage()).startsWith("not-null")
        ? Optional.ofNullable(refused.getPropertyName())
        : Optional.empty();
  }

  @Override
  public Optional<String> statement(Throwable thrown) {
    return thrown instanceof JDBCException jdbc
        ? Optional.ofNullable(jdbc.getSQL())
        : Optional.empty();
  }

  @Override
  public Optional<SqlRefusal> refusal(Throwable thrown) {
    if (thrown instanceof ConstraintViolationException violation) {
      return Optional.of(
          switch (violation.getKind()) {
            case UNIQUE -> SqlRefusal.TAKEN;
            case FOREIGN_KEY -> SqlRefusal.REFERENCE;
            case NOT_NULL -> SqlRefusal.NULL;
            case CHECK -> SqlRefusal.OTHER_VALUE;
            case OTHER -> SqlRefusal.CONSTRAINT;
          });
    } else if (nullAttribute(thrown).isPresent()) {
      return Optional.of(SqlRefusal.NULL);
    }
    return thrown instanceof StaleStateException || thrown instanceof LockAcquisitionException
        ? Optional.of(SqlRefusal.RACE)
        : Optional.empty();
  }

  private EntityPersister persister(Class<?> entity) {
    return factory.getMappingMetamodel().getEntityDescriptor(entity);
  }

  static SessionImplementor session(EntityManager manager) {
    return manager.unwrap(SessionImplementor.class);
  }

  static Optional<EntityEntry> entry(EntityManager manager, Object model) {
    return Optional.ofNullable(session(manager).getPersistenceContextInternal().getEntry(model));
  }
}
