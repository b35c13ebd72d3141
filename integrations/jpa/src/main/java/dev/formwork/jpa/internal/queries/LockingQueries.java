package dev.formwork.jpa.internal.queries;

import dev.formwork.jpa.internal.mapping.MappedType;
import dev.formwork.jpa.internal.mapping.UnitMapping;
import dev.formwork.jpa.internal.provider.Provider;
import dev.formwork.jpa.internal.provider.RowLocks;
import dev.formwork.jpa.internal.reuse.QueryShape;
import dev.formwork.operations.finder.Condition;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaQuery;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Locks rows of one entity class, by statements that have no joins, and reads them as they are. */
public record LockingQueries<T>(Class<T> entity, MappedType type, UnitMapping unit) {
  /** Finds and locks models, and reads again those that were loaded before they were locked. */
  public List<T> find(EntityManager manager, Condition<T> where) {
    QueryShape shape = new QueryShape("lock", entity).where(where);
    if (shape.hasSeveralValues()) {
      unit.provider().loads().fetchInBatches(manager); // The forms of all will read the same lists.
    }
    TypedQuery<T> query =
        unit.queries()
            .query(
                manager,
                shape,
                parameters -> {
                  CriteriaQuery<T> select = unit.builder().createQuery(entity);
                  return select.where(
                      new CriteriaTranslator<>(parameters, unit, type, select, select.from(entity))
                          .withoutJoins(where));
                });
    return switch (unit.provider().locks().way(entity)) {
      case AS_LOADED -> lockAsLoaded(manager, query);
      case EACH -> lockEach(manager, query.getResultList());
      case NEVER -> query.getResultList();
    };
  }

  /** Locks a loaded model, and reads it again. */
  public void lock(EntityManager manager, T model) {
    RowLocks locks = unit.provider().locks();
    Object loaded = unit.provider().unproxy(model);
    var unused = locks.lock(manager, loaded); // The refresh fails if the row is gone.
    locks.refresh(manager, loaded);
  }

  private List<T> lockAsLoaded(EntityManager manager, TypedQuery<T> query) {
    Provider provider = unit.provider();
    RowLocks locks = provider.locks();
    Set<Object> unlocked = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Object model : provider.loaded(manager)) {
      if (entity.isInstance(model) && !locks.isLocked(manager, model)) {
        unlocked.add(model);
      }
    }
    List<T> found = query.setLockMode(LockModeType.PESSIMISTIC_WRITE).getResultList();
    List<Object> stale =
        unlocked.isEmpty()
            ? List.of()
            : found.stream().map(provider::unproxy).filter(unlocked::contains).toList();
    if (!stale.isEmpty()) {
      manager.flush(); // A refresh would drop what is not written yet.
      stale.forEach(model -> locks.refresh(manager, model));
    }
    return found;
  }

  private List<T> lockEach(EntityManager manager, List<T> found) {
    RowLocks locks = unit.provider().locks();
    manager.flush();
    List<T> present = new ArrayList<>();
    for (T model : found) {
      Object loaded = unit.provider().unproxy(model);
      if (locks.isLocked(manager, loaded)) {
        present.add(model);
      } else if (locks.lock(manager, loaded)) {
        locks.refresh(manager, loaded);
        present.add(model);
      }
    }
    return present;
  }
}
