package dev.formwork.jpa.internal.provider;

import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.collection.spi.PersistentSet;
import org.hibernate.engine.spi.CollectionEntry;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.spi.EventType;
import org.hibernate.internal.EmptyInterceptor;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.hibernate.type.Type;

/** Has Hibernate write links by its own statements, from a stand-in that holds only the change. */
record HibernateLinkRows(SessionFactoryImplementor factory) implements LinkRows {
  @Override
  public boolean isUnread(EntityManager manager, Object collection) {
    SessionImplementor session = HibernateLoads.inTransaction(manager);
    if (session == null
        || !(collection instanceof PersistentCollection<?> lazy)
        || lazy.wasInitialized()
        || lazy.hasQueuedOperations()) {
      return false;
    }
    CollectionEntry entry = session.getPersistenceContextInternal().getCollectionEntry(lazy);
    CollectionPersister persister = entry == null ? null : entry.getLoadedPersister();
    return persister != null
        && isPlain(persister)
        && !persister.isAffectedByEnabledFilters(session)
        && !isWatched(session);
  }

  @Override
  public List<Object> waiting(Object collection) {
    List<Object> waiting = new ArrayList<>();
    if (collection instanceof PersistentCollection<?> lazy) {
      lazy.queuedAdditionIterator().forEachRemaining(waiting::add);
    }
    return waiting;
  }

  @Override
  public boolean write(
      EntityManager manager, Object collection, Collection<?> added, Collection<?> removed) {
    if (!isUnread(manager, collection)) {
      return false;
    }
    SessionImplementor session = HibernateProvider.session(manager);
    var lazy = (PersistentCollection<?>) collection;
    if (!Stream.concat(Stream.of(lazy.getOwner()), added.stream())
        .allMatch(model -> isStored(session, model))) {
      return false;
    }
    CollectionEntry entry = session.getPersistenceContextInternal().getCollectionEntry(lazy);
    CollectionPersister persister = entry.getLoadedPersister();
    var change = new Change(session, added, removed);
    persister.deleteRows(change, entry.getLoadedKey(), session);
    persister.insertRows(change, entry.getLoadedKey(), session);
    session.getJdbcCoordinator().executeBatch();
    lazy.dirty(); // For the owner's version and callbacks, and the query cache.
    return true;
  }

  // A restriction may hide a link that exists, and a cache would be read until the next flush.
  private static boolean isPlain(CollectionPersister persister) {
    PluralAttributeMapping mapping = persister.getAttributeMapping();
    return persister.isMutable()
        && !persister.hasIndex()
        && !persister.hasCache()
        && !persister.hasWhereRestrictions()
        && mapping.getIdentifierDescriptor() == null;
  }

  /** Tells whether an auditor or the like compares collections with what they were. */
  private boolean isWatched(SessionImplementor session) {
    List<Object> listeners = new ArrayList<>();
    for (EventType<?> type :
        List.of(EventType.PRE_COLLECTION_UPDATE, EventType.POST_COLLECTION_UPDATE)) {
      factory
          .getEventListenerRegistry()
          .getEventListenerGroup(type)
          .fireEventOnEachListener(listeners, (listener, all) -> all.add(listener));
    }
    return session.getInterceptor() != EmptyInterceptor.INSTANCE
        || listeners.stream()
            .anyMatch(
                listener ->
                    !listener
                        .getClass()
                        .getName()
                        .startsWith("org.hibernate.boot.beanvalidation."));
  }

  private static boolean isStored(SessionImplementor session, Object model) {
    LazyInitializer lazy = HibernateProxy.extractLazyInitializer(model);
    if (lazy != null && lazy.isUninitialized()) {
      return true;
    }
    EntityEntry entry = session.getPersistenceContextInternal().getEntry(Hibernate.unproxy(model));
    return entry != null && entry.isExistsInDatabase();
  }

  /** A set that has gained all its members, and lost some others. */
  private static final class Change extends PersistentSet<Object> {
    private static final long serialVersionUID = 1L;

    private final transient Collection<?> added;
    private final transient Collection<?> removed;

    Change(SessionImplementor session, Collection<?> added, Collection<?> removed) {
      super(session, Set.of());
      this.added = added;
      this.removed = removed;
    }

    @Override
    public Iterator<Object> entries(CollectionPersister persister) {
      return List.<Object>copyOf(added).iterator();
    }

    @Override
    public boolean needsInserting(Object entry, int index, Type type) {
      return true;
    }

    @Override
    public Iterator<?> getDeletes(CollectionPersister persister, boolean indexIsFormula) {
      return removed.iterator();
    }
  }
}
