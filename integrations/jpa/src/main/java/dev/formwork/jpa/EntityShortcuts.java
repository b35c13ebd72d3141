package dev.formwork.jpa;

import static java.util.Objects.requireNonNull;

import dev.formwork.jpa.internal.mapping.MappedAttribute;
import dev.formwork.jpa.internal.mapping.MappedType;
import dev.formwork.jpa.internal.mapping.UnitMapping;
import dev.formwork.jpa.internal.provider.LazyLoads;
import dev.formwork.jpa.internal.queries.EntityQueries;
import dev.formwork.jpa.internal.queries.MemberQueries;
import dev.formwork.jpa.internal.queries.RowJudge;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.operations.internal.store.StoreShortcuts;
import dev.formwork.operations.internal.store.StoreShortcuts.Moment;
import dev.formwork.operations.internal.transactions.Uninterrupted;
import dev.formwork.twins.internal.properties.Types;
import jakarta.persistence.EntityManager;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** What the entity manager already knows of one entity class's models. */
record EntityShortcuts<T>(
    Class<T> entity, MappedType type, UnitMapping unit, Supplier<EntityManager> entities)
    implements StoreShortcuts<T> {
  @Override
  public boolean joinsCollections() {
    return true;
  }

  @Override
  public Optional<T> findWith(Condition<T> where, String collection) {
    var queries = new EntityQueries<>(entity, type, unit);
    return Uninterrupted.withinTimeLimits(
        () -> queries.findWith(entities.get(), where, type.find(collection).orElseThrow()));
  }

  @Override
  public Loaded<T> loaded(Property<T, ?> id, Collection<?> ids, Condition<T> where) {
    MappedAttribute key =
        type.plainId().filter(own -> List.of(own.name()).equals(id.path())).orElse(null);
    LazyLoads.FreshRows rows =
        key == null || type.hidesRows()
            ? null
            : unit.provider().loads().freshRows(entities.get()).orElse(null);
    if (key == null || rows == null) {
      return StoreShortcuts.super.loaded(id, ids, where);
    }
    var judge = new RowJudge(unit, rows);
    Class<?> idClass = Types.boxed(key.targetClass());
    var loaded = new Loaded<T>(new HashMap<>(), new HashMap<>());
    for (Object one : ids) {
      T model = idClass.isInstance(one) ? entity.cast(rows.find(entity, one)) : null;
      if (model != null) {
        (judge.holds(model, type, where) ? loaded.within() : loaded.doubtful()).put(one, model);
      }
    }
    return loaded;
  }

  @Override
  public Optional<Object> unread(T owner, String relationship) {
    Object model = unit.provider().unproxy(owner);
    return unit.typeOf(model)
        .find(relationship)
        .filter(side -> side.is(Trait.RELATIONSHIP) && side.canChangeUnread())
        .filter(side -> side.targetType().flatMap(MappedType::plainId).isPresent())
        .map(side -> side.get(model))
        .filter(value -> unit.provider().links().isUnread(entities.get(), value));
  }

  @Override
  public Optional<Predicate<Object>> oppositeIsLoaded(T owner, String relationship) {
    return unit.typeOf(unit.provider().unproxy(owner))
        .relationship(relationship)
        .flatMap(MappedAttribute::otherSide)
        .map(
            other ->
                target ->
                    unit.util().isLoaded(target)
                        && (!other.is(Trait.COLLECTION)
                            || other.isLoaded(unit.provider().unproxy(target))));
  }

  @Override
  public List<Object> membersAmong(
      T owner, String relationship, List<Object> models, Moment moment) {
    Object model = unit.provider().unproxy(owner);
    MappedAttribute side = unit.typeOf(model).find(relationship).orElseThrow();
    if (side.isLoaded(model)) {
      return models.stream()
          .filter(unit.among(side.members(model).stream().filter(Objects::nonNull).toList()))
          .toList();
    }
    List<Object> waiting = unit.provider().links().waiting(requireNonNull(side.get(model)));
    return models.stream()
        .filter(unit.among(waiting).or(linked(model, side, models, moment)))
        .toList();
  }

  /** Returns the test for being linked, by the members' own side if that costs no more. */
  private Predicate<Object> linked(
      Object owner, MappedAttribute side, List<Object> models, Moment moment) {
    MappedAttribute owning = side.isInverse() ? side.otherSide().orElse(null) : null;
    if (owning != null
        && (!owning.is(Trait.COLLECTION)
            || (moment == Moment.BEFORE_LINK_METHODS
                && models.stream().allMatch(member -> isUnread(member, owning))))) {
      Predicate<Object> isOwner = unit.among(List.of(owner));
      return member -> owning.members(unit.provider().unproxy(member)).stream().anyMatch(isOwner);
    }
    List<Object> candidates = models.stream().map(unit::identity).toList();
    Set<Object> ids =
        new HashSet<>(
            Uninterrupted.withinTimeLimits(
                () -> {
                  if (moment == Moment.AFTER_LINK_METHODS) {
                    entities.get().flush();
                  }
                  return MemberQueries.idsAmong(entities.get(), unit, owner, side, candidates);
                }));
    return member -> ids.contains(unit.identity(member));
  }

  // Such a collection has no restriction, and so shows every link.
  private boolean isUnread(Object member, MappedAttribute owning) {
    Object value = owning.get(unit.provider().unproxy(member));
    return value != null && unit.provider().links().isUnread(entities.get(), value);
  }
}
