package dev.formwork.jpa.internal.writes;

import dev.formwork.forms.Errors;
import dev.formwork.forms.FormError;
import dev.formwork.jpa.internal.mapping.MappedAttribute;
import dev.formwork.jpa.internal.mapping.UnitMapping;
import dev.formwork.jpa.internal.provider.AttributeFacts.Fact;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.finder.StoredProperty.Trait;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stores a change to one relationship through its owning side, and keeps the other in step. */
final class Relinker {
  private final EntityManager manager;
  private final UnitMapping unit;
  private final Memberships memberships;
  private final Object owner;
  private final MappedAttribute side;
  private final @Nullable MappedAttribute other;
  private final Predicate<Object> isOwner;

  Relinker(EntityManager manager, UnitMapping unit, Object owner, MappedAttribute side) {
    this.manager = manager;
    this.unit = unit;
    this.memberships = new Memberships(manager, unit);
    this.owner = owner;
    this.side = side;
    this.other = side.otherSide().orElse(null);
    Object identity = unit.identity(owner);
    this.isOwner = model -> model != null && identity.equals(unit.identity(model));
  }

  void relink(Collection<?> added, Collection<?> removed) {
    if (side.isInverse()
        ? memberships.needsUpkeep(owner, side)
        : !showsAlready(added) && !memberships.writeUnread(owner, side, added, removed)) {
      memberships.remove(owner, side, unit.among(removed));
      memberships.add(owner, side, added);
      memberships.settle(owner, side);
    }
    if (side.has(Fact.KEY_IN_TARGET) && !side.isInverse()) {
      takeFromLoadedOwners(added);
    }
    if (other != null && side.isInverse()) {
      writeOwningSide(other, loaded(added), loaded(removed));
    } else if (other != null) {
      updateInverseSide(other, added, removed);
    }
    if (side.is(Trait.REMOVES_ORPHANS)) {
      new Remover(manager, unit)
          .removeOrphans(loaded(removed).stream().filter(member -> !hasMoved(member)).toList());
    }
  }

  @SuppressWarnings("ReferenceEquality") // The form has set this very model.
  private boolean showsAlready(Collection<?> added) {
    return !side.is(Trait.COLLECTION)
        && added.size() == 1
        && side.get(owner) == added.iterator().next();
  }

  private void writeOwningSide(MappedAttribute owning, List<Object> added, List<Object> removed) {
    for (Object member : side.is(Trait.REMOVES_ORPHANS) ? List.of() : removed) {
      if (owning.is(Trait.REQUIRED) && !hasMoved(member)) {
        throw Halt.fail(FailureKind.CONFLICT, "A member cannot be without it")
            .withErrors(
                Errors.of(
                    FormError.of(side.path(), "conflict", "cannot lose a member that needs it")));
      }
      if (!memberships.writeUnread(member, owning, List.of(), List.of(owner))) {
        memberships.remove(member, owning, isOwner);
      }
    }
    for (Object member : added) {
      if (!owning.is(Trait.COLLECTION)) {
        takeFromFormerOwner(member, owning);
      }
    }
    if (!side.is(Trait.COLLECTION) && !added.isEmpty() && !removed.isEmpty()) {
      freeTheUniqueKey(owning, added.get(0), removed);
    }
    for (Object member : added) {
      if (!memberships.writeUnread(member, owning, List.of(owner), List.of())) {
        memberships.add(member, owning, List.of(owner));
      }
    }
    if (owning.has(Fact.INDEXED)) {
      var lists = new JoinTableLists(manager, unit);
      Stream.concat(added.stream(), removed.stream())
          .forEach(member -> lists.prepare(new PlacedModel(member, unit.typeOf(member), "", "")));
    }
  }

  // The former target's row must let go of the key before the new one's takes it.
  private void freeTheUniqueKey(MappedAttribute owning, Object target, List<Object> former) {
    if (side.is(Trait.REMOVES_ORPHANS)) {
      new Remover(manager, unit).removeOrphans(former);
    }
    owning.set(target, storedTarget(target, owning).orElse(null));
    manager.flush();
  }

  // Left there, it would be shown twice. Taken out in the usual way, it would be an orphan.
  private void takeFromFormerOwner(Object member, MappedAttribute owning) {
    Stream.concat(Stream.ofNullable(owning.get(member)), storedTarget(member, owning).stream())
        .filter(former -> !isOwner.test(former))
        .flatMap(former -> Stream.ofNullable(ifWorthLoading(former, owning, side)))
        .filter(former -> declares(former, side) && memberships.needsUpkeep(former, side))
        .forEach(former -> memberships.forget(former, side, unit.among(List.of(member))));
  }

  // Without a side of its own, a member does not know who had it.
  private void takeFromLoadedOwners(Collection<?> added) {
    for (Object former : added.isEmpty() ? List.of() : unit.provider().loaded(manager)) {
      if (declares(former, side) && !isOwner.test(former) && side.isLoaded(former)) {
        memberships.forget(former, side, unit.among(added));
      }
    }
  }

  private void updateInverseSide(
      MappedAttribute inverse, Collection<?> added, Collection<?> removed) {
    keptInStep(removed, inverse).forEach(target -> memberships.forget(target, inverse, isOwner));
    for (Object target : keptInStep(added, inverse)) {
      // A one-to-one that is taken is for the unique key to refuse, and its holder is no orphan.
      if (inverse.is(Trait.COLLECTION) || inverse.get(target) == null) {
        memberships.add(target, inverse, List.of(owner));
        memberships.settle(target, inverse);
      }
    }
  }

  private List<Object> keptInStep(Collection<?> targets, MappedAttribute inverse) {
    List<Object> kept = new ArrayList<>(0);
    for (Object target : targets) {
      Object model = ifWorthLoading(target, side, inverse);
      if (model != null && memberships.needsUpkeep(model, inverse)) {
        kept.add(model);
      }
    }
    return kept;
  }

  /**
   * Returns a target of one side, loaded; null if its other side needs no upkeep or it is hidden.
   */
  private @Nullable Object ifWorthLoading(
      Object target, MappedAttribute from, MappedAttribute inverse) {
    if (inverse.has(Fact.INDEXED) || unit.util().isLoaded(target)) {
      return unit.provider().unproxy(target);
    }
    // Loaded later, a to-one would be filled from what the provider remembers of the unique key.
    Object found =
        inverse.is(Trait.COLLECTION)
            ? null
            : manager.find(from.targetClass(), unit.identity(target));
    return found == null ? null : unit.provider().unproxy(found);
  }

  private boolean hasMoved(Object member) {
    Object now =
        other != null && side.isInverse() && !other.is(Trait.COLLECTION) ? other.get(member) : null;
    return now != null && !isOwner.test(now);
  }

  private Optional<Object> storedTarget(Object member, MappedAttribute owning) {
    return unit.provider().storedValues(manager, member).map(owning::getIn);
  }

  private boolean declares(Object model, MappedAttribute property) {
    return property.declaringClass().isInstance(model);
  }

  private List<Object> loaded(Collection<?> models) {
    List<Object> loaded = new ArrayList<>(models.size());
    for (Object model : models) {
      loaded.add(unit.provider().unproxy(model));
    }
    return loaded;
  }
}
