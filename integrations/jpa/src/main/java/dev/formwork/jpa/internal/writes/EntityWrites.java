package dev.formwork.jpa.internal.writes;

import dev.formwork.jpa.internal.mapping.UnitMapping;
import dev.formwork.operations.Halt;
import dev.formwork.operations.finder.Repository.Staged;
import dev.formwork.operations.jdbc.internal.SqlFailures;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The writes of one transaction. Each refuses to run where its changes would be dropped. */
public record EntityWrites(EntityManager manager, UnitMapping unit) {
  /** Stores a model now. A failure is the provider's exception, with the halt noted on it. */
  public void save(Object model) {
    Object entity = writable(model);
    List<Staged<Object>> staged =
        List.of(new Staged<>(entity, !manager.contains(entity), Set.of()));
    try {
      persist(entity);
      new Flusher(manager, unit).flush(staged, true);
    } catch (RuntimeException thrown) {
      throw failure(thrown, staged).map(halt -> SqlFailures.explained(thrown, halt)).orElse(thrown);
    }
  }

  /** Makes a new model managed, which inserts it only if the database gives its id. */
  public void stage(Object model) {
    Object entity = writable(model);
    if (!manager.contains(entity)) {
      halting(List.of(new Staged<>(entity, true, Set.of())), () -> manager.persist(entity));
    }
  }

  /** Writes and confirms staged models. */
  public void flush(List<? extends Staged<?>> models) {
    List<Staged<Object>> staged = new ArrayList<>(models.size());
    for (Staged<?> one : models) {
      staged.add(new Staged<>(writable(one.model()), one.created(), one.changed()));
    }
    halting(staged, () -> new Flusher(manager, unit).flush(staged, false));
  }

  /** Stores a change to a relationship. One that is not mapped is left to the model's own code. */
  public void relink(
      Object model, String relationship, Collection<?> added, Collection<?> removed) {
    Object entity = writable(model);
    unit.typeOf(entity)
        .relationship(relationship)
        .ifPresent(
            side ->
                halting(
                    List.of(new Staged<>(entity, false, Set.of(side.root().name()))),
                    () -> new Relinker(manager, unit, entity, side).relink(added, removed)));
  }

  /** Deletes a model now. */
  public void delete(Object model) {
    Object entity = writable(model);
    try {
      new Remover(manager, unit).delete(entity);
    } catch (RuntimeException thrown) {
      throw new FailureLocator(manager, unit, List.of())
          .locate(thrown)
          .map(halt -> SqlFailures.explained(thrown, halt))
          .orElse(thrown);
    }
  }

  /** Names what deleting a model would delete or change besides. */
  public void previewDelete(Object model, Consumer<Object> deleted, Consumer<Object> changed) {
    new Remover(manager, unit).preview(unit.provider().unproxy(model), deleted, changed);
  }

  private void persist(Object entity) {
    if (!manager.contains(entity)) {
      manager.persist(entity);
    }
  }

  private void halting(List<Staged<Object>> staged, Runnable write) {
    try {
      write.run();
    } catch (RuntimeException thrown) {
      throw failure(thrown, staged)
          .<RuntimeException>map(halt -> halt.withCause(thrown))
          .orElse(thrown);
    }
  }

  private Optional<Halt> failure(RuntimeException thrown, List<Staged<Object>> staged) {
    if (thrown instanceof Halt || staged.isEmpty()) {
      return Optional.empty();
    }
    List<PlacedModel> written =
        staged.stream()
            .flatMap(one -> PlacedModel.partsOf(unit, one.model(), one.changed()).stream())
            .toList();
    var locator = new FailureLocator(manager, unit, written);
    return locator
        .locate(thrown)
        .or(
            () ->
                thrown instanceof PersistenceException && staged.get(0).created()
                    ? locator.missingId()
                    : Optional.empty());
  }

  private Object writable(Object model) {
    Object entity = unit.provider().unproxy(model);
    if (unit.provider().isReadOnly(manager, entity)) {
      throw new IllegalStateException(
          "Cannot write to %s in a read-only transaction. Run this outside it, or make it read-write."
              .formatted(entity.getClass().getSimpleName()));
    }
    return entity;
  }
}
