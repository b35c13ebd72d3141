package dev.formwork.spring.internal.data;

import dev.formwork.forms.Contract;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Query;
import dev.formwork.operations.finder.Repository;
import dev.formwork.operations.finder.StoredType;
import dev.formwork.operations.internal.store.StoreShortcuts;
import jakarta.persistence.EntityManager;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.data.repository.CrudRepository;

/**
 * Queries an entity as the JPA repository does, and writes it through the application's Spring Data
 * repository, whose overrides, domain events and method security therefore apply.
 */
public record WritingThroughSpringData<T>(
    Repository<T> entities, CrudRepository<T, ?> crud, Supplier<EntityManager> manager)
    implements Repository<T>, StoreShortcuts.Source<T> {
  @Override
  public StoreShortcuts<T> shortcuts() {
    return StoreShortcuts.of(entities);
  }

  // Staged first: Spring Data would merge a new model with a taken id over the row that has it.
  @Override
  public T stage(T model) {
    return crud.save(entities.stage(model));
  }

  @Override
  public T save(T model) {
    return entities.save(stage(model));
  }

  @Override
  public void delete(T model) {
    crud.delete(model);
    boolean removed = !manager.get().contains(model); // An override may only mark it.
    manager.get().flush();
    if (removed && manager.get().contains(model)) {
      entities.delete(model); // A loaded parent's cascade has brought it back.
    }
  }

  @Override
  public List<T> find(Query<T> query) {
    return entities.find(query);
  }

  @Override
  public Optional<T> findOne(Condition<T> where) {
    return entities.findOne(where);
  }

  @Override
  public List<T> findLocked(Condition<T> where) {
    return entities.findLocked(where);
  }

  @Override
  public List<?> findIds(Property<T, ?> id, Condition<T> where) {
    return entities.findIds(id, where);
  }

  @Override
  public Optional<List<List<T>>> findMembers(List<?> owners, String collection, Query<T> query) {
    return entities.findMembers(owners, collection, query);
  }

  @Override
  public boolean countsMembers() {
    return entities.countsMembers();
  }

  @Override
  public <P> Optional<Repository<P>> repositoryOf(Class<P> type) {
    return entities.repositoryOf(type);
  }

  @Override
  public long count(Condition<T> where) {
    return entities.count(where);
  }

  @Override
  public void preload(Collection<? extends T> models, String property) {
    entities.preload(models, property);
  }

  @Override
  public Optional<Object> version(T model) {
    return entities.version(model);
  }

  @Override
  public void lock(T model) {
    entities.lock(model);
  }

  @Override
  public <F> Contract<T, F> bind(Contract<T, F> contract) {
    return entities.bind(contract);
  }

  @Override
  public Optional<StoredType> mapping() {
    return entities.mapping();
  }

  @Override
  public List<String> check(Condition<T> condition) {
    return entities.check(condition);
  }

  @Override
  public void flush(List<Repository.Staged<T>> staged) {
    entities.flush(staged);
  }

  @Override
  public void relink(T owner, String relationship, Collection<?> added, Collection<?> removed) {
    entities.relink(owner, relationship, added, removed);
  }

  @Override
  public void previewDelete(T model, Consumer<Object> deleted, Consumer<Object> changed) {
    entities.previewDelete(model, deleted, changed);
  }
}
