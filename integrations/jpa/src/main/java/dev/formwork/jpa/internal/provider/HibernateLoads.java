package dev.formwork.jpa.internal.provider;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.internal.store.ReadingPhase;
import dev.formwork.operations.internal.store.ReadingPhase.Start;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.hibernate.FlushMode;
import org.hibernate.LockMode;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.BatchFetchQueue;
import org.hibernate.engine.spi.CollectionEntry;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.LoadQueryInfluencers;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.loader.ast.spi.BatchLoaderFactory;
import org.hibernate.loader.ast.spi.CollectionBatchLoader;
import org.hibernate.loader.ast.spi.EntityBatchLoader;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.jspecify.annotations.Nullable;

/**
 * Loads through Hibernate's own batch loaders, which read no owner again. It keeps them, as a
 * session that has its own batch size would make one for every load.
 */
final class HibernateLoads implements LazyLoads {
  // Twice the largest page by default, as a join entity's targets outnumber their owners.
  private static final int FETCH_BATCH = 200;

  private final SessionFactoryImplementor factory;
  private final Map<CollectionPersister, CollectionBatchLoader> ofCollections =
      new ConcurrentHashMap<>();
  private final Map<EntityPersister, EntityBatchLoader<?>> ofEntities = new ConcurrentHashMap<>();

  HibernateLoads(SessionFactoryImplementor factory) {
    this.factory = factory;
  }

  /** Returns the session; null outside a transaction, where a container's manager has none. */
  static @Nullable SessionImplementor inTransaction(EntityManager manager) {
    return manager.isJoinedToTransaction() ? HibernateProvider.session(manager) : null;
  }

  /** Tells whether a reading phase is under way, and all that came before it is written. */
  static boolean hasNothingToWrite(SessionImplementor session) {
    return start(session) != null;
  }

  @Override
  public void fetchInBatches(EntityManager manager) {
    SessionImplementor session = inTransaction(manager);
    if (session != null && session.getFetchBatchSize() < 0) {
      session.setFetchBatchSize(FETCH_BATCH);
    }
  }

  @Override
  public boolean loadCollections(EntityManager manager, List<?> collections) {
    SessionImplementor session = plainSession(manager);
    if (session == null) {
      return false;
    }
    PersistenceContext context = session.getPersistenceContextInternal();
    List<PersistentCollection<?>> wanted = new ArrayList<>();
    CollectionPersister persister = null;
    for (Object value : collections) {
      if (!(value instanceof PersistentCollection<?> collection)) {
        return false;
      }
      CollectionEntry entry = context.getCollectionEntry(collection);
      CollectionPersister own = entry == null ? null : entry.getLoadedPersister();
      if (own == null
          || (persister != null && own != persister)
          || collection.hasQueuedOperations()) {
        return false;
      }
      persister = own;
      wanted.add(collection);
    }
    load(session, requireNonNull(persister), wanted);
    return true;
  }

  @Override
  @SuppressWarnings("removal") // The loader has no method without lock options.
  public boolean loadProxies(EntityManager manager, Class<?> entity, List<?> proxies) {
    SessionImplementor session = plainSession(manager);
    EntityPersister persister = factory.getMappingMetamodel().getEntityDescriptor(entity);
    if (session == null || !session.getLoadQueryInfluencers().effectivelyBatchLoadable(persister)) {
      return false;
    }
    List<EntityKey> keys = new ArrayList<>(proxies.size());
    for (Object proxy : proxies) {
      LazyInitializer lazy = HibernateProxy.extractLazyInitializer(proxy);
      if (lazy == null || lazy.getSession() != session) {
        return false;
      }
      keys.add(session.generateEntityKey(lazy.getInternalIdentifier(), persister));
    }
    EntityBatchLoader<?> loader =
        ofEntities.computeIfAbsent(
            persister,
            key ->
                loaders()
                    .createEntityBatchLoader(FETCH_BATCH, key, new LoadQueryInfluencers(factory)));
    PersistenceContext context = session.getPersistenceContextInternal();
    BatchFetchQueue queue = context.getBatchFetchQueue();

    keys.forEach(queue::addBatchLoadableEntityKey);
    for (EntityKey key : keys) {
      // A load takes each key that it has looked for from the queue, found or not.
      if (queue.containsEntityKey(key) && context.getEntity(key) == null) {
        loader.load(key.getIdentifier(), null, new org.hibernate.LockOptions(), null, session);
      }
    }
    return true;
  }

  @Override
  public Optional<FreshRows> freshRows(EntityManager manager) {
    SessionImplementor session = inTransaction(manager);
    return session == null
            || start(session) != Start.EMPTY
            || isInfluenced(session.getLoadQueryInfluencers())
        ? Optional.empty()
        : Optional.of(new OfSession(session));
  }

  // The loader takes whatever waits in the queue, where others' collections may be of any size.
  private void load(
      SessionImplementor session,
      CollectionPersister persister,
      List<PersistentCollection<?>> wanted) {
    CollectionBatchLoader loader =
        ofCollections.computeIfAbsent(
            persister,
            key ->
                loaders()
                    .createCollectionBatchLoader(
                        FETCH_BATCH,
                        new LoadQueryInfluencers(factory),
                        key.getAttributeMapping(),
                        factory));
    PersistenceContext context = session.getPersistenceContextInternal();
    BatchFetchQueue queue = context.getBatchFetchQueue();
    List<PersistentCollection<?>> others = new ArrayList<>();
    context.forEachCollectionEntry(
        (collection, entry) -> {
          if (entry.getLoadedPersister() == persister && !collection.wasInitialized()) {
            queue.removeBatchLoadableCollection(entry);
            others.add(collection);
          }
        },
        false);
    for (int from = 0; from < wanted.size(); from += FETCH_BATCH) {
      var some = wanted.subList(from, Math.min(from + FETCH_BATCH, wanted.size()));
      enqueue(context, some);
      for (PersistentCollection<?> collection : some) {
        if (!collection.wasInitialized()) {
          loader.load(context.getCollectionEntry(collection).getLoadedKey(), session);
        }
      }
    }
    if (session.getLoadQueryInfluencers().effectivelyBatchLoadable(persister)) {
      enqueue(context, others);
    }
  }

  private static void enqueue(
      PersistenceContext context, List<PersistentCollection<?>> collections) {
    for (PersistentCollection<?> collection : collections) {
      if (!collection.wasInitialized()) {
        context
            .getBatchFetchQueue()
            .addBatchLoadableCollection(collection, context.getCollectionEntry(collection));
      }
    }
  }

  private BatchLoaderFactory loaders() {
    return factory.getServiceRegistry().requireService(BatchLoaderFactory.class);
  }

  /** Returns the session if the kept loaders serve it. Unlike queries, they write nothing first. */
  private @Nullable SessionImplementor plainSession(EntityManager manager) {
    SessionImplementor session = inTransaction(manager);
    return session == null
            || !hasNothingToWrite(session)
            || isInfluenced(session.getLoadQueryInfluencers())
            || !factory.getAutoEnabledFilters().isEmpty()
        ? null
        : session;
  }

  private static boolean isInfluenced(LoadQueryInfluencers influencers) {
    return influencers.hasEnabledFilters() || influencers.hasEnabledFetchProfiles();
  }

  // Code of the application's that the phase calls may yet have persisted or removed a model.
  private static @Nullable Start start(SessionImplementor session) {
    Start start = ReadingPhase.of(session, () -> enter(session));
    return session.asEventSource().getActionQueue().hasAnyQueuedActions() ? null : start;
  }

  private static Start enter(SessionImplementor session) {
    if (session.getPersistenceContextInternal().getNumberOfManagedEntities() == 0) {
      return Start.EMPTY;
    } else if (!session.getHibernateFlushMode().lessThan(FlushMode.AUTO)) {
      session.flush();
    }
    return Start.IN_USE;
  }

  private record OfSession(SessionImplementor session) implements FreshRows {
    @Override
    public @Nullable Object find(Class<?> entity, Object id) {
      EntityPersister persister =
          session.getFactory().getMappingMetamodel().getEntityDescriptor(entity);
      PersistenceContext context = session.getPersistenceContextInternal();
      Object model =
          persister.canReadFromCache()
              ? null
              : context.getEntity(session.generateEntityKey(id, persister));
      EntityEntry entry = model == null ? null : context.getEntry(model);
      boolean asRead =
          entry != null
              && entry.getStatus() == Status.MANAGED
              && entry.getLoadedState() != null
              && entry.getLockMode().lessThan(LockMode.WRITE);
      return asRead && entity.isInstance(model) ? model : null;
    }

    @Override
    public @Nullable Object read(Object model, String attribute) {
      EntityEntry entry = session.getPersistenceContextInternal().getEntry(model);
      AttributeMapping mapping = entry.getPersister().findAttributeMapping(attribute);
      return mapping == null
          ? entry.getId()
          : entry.getLoadedState()[mapping.getStateArrayPosition()];
    }
  }
}
