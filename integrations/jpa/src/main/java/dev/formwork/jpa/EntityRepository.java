package dev.formwork.jpa;

import dev.formwork.jpa.internal.mapping.MappedType;
import dev.formwork.jpa.internal.mapping.UnitMapping;
import dev.formwork.jpa.internal.queries.EntityQueries;
import dev.formwork.jpa.internal.queries.LockingQueries;
import dev.formwork.jpa.internal.queries.MemberQueries;
import dev.formwork.jpa.internal.queries.Preloader;
import dev.formwork.jpa.internal.writes.EntityWrites;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Query;
import dev.formwork.operations.finder.Repository;
import dev.formwork.operations.finder.Repository.Staged;
import dev.formwork.operations.finder.StoredType;
import dev.formwork.operations.internal.store.StoreShortcuts;
import dev.formwork.operations.internal.transactions.Uninterrupted;
import dev.formwork.twins.common.DefinitionException;
import jakarta.persistence.EntityManager;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A repository of one entity class, on the Criteria API. */
final class EntityRepository<T> implements Repository<T>, StoreShortcuts.Source<T> {
  private final Supplier<EntityManager> entities;

  private final UnitMapping unit;
  private final Map<Class<?>, Optional<Repository<?>>> others = new ConcurrentHashMap<>();
  private final MappedType type;
  private final EntityQueries<T> queries;
  private final LockingQueries<T> locking;

  EntityRepository(Class<T> entity, UnitMapping unit, Supplier<EntityManager> entities) {
    this.entities = entities;

    this.unit = unit;
    this.type =
        unit.entity(entity)
            .orElseThrow(
                () ->
                    new DefinitionException(
                        entity.getSimpleName()
                            + " is not an entity of this persistence unit. Annotate it with @Entity"
                            + " and add it to the unit."));
    this.queries = new EntityQueries<>(entity, type, unit);
    this.locking = new LockingQueries<>(entity, type, unit);
  }

  @Override
  public StoreShortcuts<T> shortcuts() {
    return new EntityShortcuts<>(queries.entity(), type, unit, entities);
  }

  @Override
  public Optional<StoredType> mapping() {
    return Optional.of(type);
  }

  @Override
  @SuppressWarnings("unchecked") // Kept under its own class.
  public <P> Optional<Repository<P>> repositoryOf(Class<P> other) {
    return others
        .computeIfAbsent(
            other,
            key ->
                unit.entity(other)
                    .filter(found -> found.javaType() == other)
                    .map(found -> new EntityRepository<>(other, unit, entities)))
        .map(repository -> (Repository<P>) repository);
  }

  @Override
  public List<String> check(Condition<T> condition) {
    return queries.check(condition);
  }

  @Override
  public List<T> find(Query<T> query) {
    return read(() -> queries.find(entities.get(), query));
  }

  @Override
  public List<?> findIds(Property<T, ?> id, Condition<T> where) {
    return type.find(String.join(".", id.path()))
        .filter(mapped -> mapped.targetClass() == id.type() && mapped.targetType().isEmpty())
        .<List<?>>map(
            mapped -> read(() -> queries.values(entities.get(), mapped.attributeName(), where)))
        .orElseGet(() -> Repository.super.findIds(id, where));
  }

  @Override
  public List<T> findLocked(Condition<T> where) {
    return read(() -> locking.find(entities.get(), where));
  }

  @Override
  public boolean countsMembers() {
    return true;
  }

  @Override
  public Optional<List<List<T>>> findMembers(List<?> owners, String collection, Query<T> query) {
    var members = new MemberQueries<>(queries.entity(), type, unit);
    return read(() -> members.find(entities.get(), owners, collection, query));
  }

  @Override
  public long count(Condition<T> where) {
    return read(() -> queries.count(entities.get(), where));
  }

  @Override
  public void preload(Collection<? extends T> models, String property) {
    act(() -> new Preloader(type, unit).preload(entities.get(), models, property));
  }

  @Override
  public Optional<Object> version(T model) {
    return type.isVersioned()
        ? Optional.ofNullable(unit.util().getVersion(model))
        : Optional.empty();
  }

  @Override
  public void lock(T model) {
    act(() -> locking.lock(entities.get(), model));
  }

  @Override
  public T save(T model) {
    act(() -> writes().save(model));
    return model;
  }

  @Override
  public T stage(T model) {
    act(() -> writes().stage(model));
    return model;
  }

  @Override
  public void flush(List<Staged<T>> staged) {
    act(() -> writes().flush(staged));
  }

  @Override
  public void relink(T owner, String relationship, Collection<?> added, Collection<?> removed) {
    act(() -> writes().relink(owner, relationship, added, removed));
  }

  @Override
  public void delete(T model) {
    act(() -> writes().delete(model));
  }

  @Override
  public void previewDelete(T model, Consumer<Object> deleted, Consumer<Object> changed) {
    act(() -> writes().previewDelete(model, deleted, changed));
  }

  // An interrupt that an earlier step left set would close an embedded database's file.
  private static <R> R read(Supplier<R> query) {
    return Uninterrupted.withinTimeLimits(query::get);
  }

  private static void act(Runnable statements) {
    read(
        () -> {
          statements.run();
          return statements;
        });
  }

  private EntityWrites writes() {
    return new EntityWrites(entities.get(), unit);
  }
}
