package dev.formwork.jpa.internal.writes;

import dev.formwork.jpa.internal.mapping.MappedAttribute;
import dev.formwork.jpa.internal.mapping.UnitMapping;
import dev.formwork.jpa.internal.provider.AttributeFacts.Fact;
import dev.formwork.jpa.internal.provider.Provider;
import dev.formwork.operations.finder.StoredProperty.Trait;
import jakarta.persistence.EntityManager;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** Adds to and takes from one side of a relationship in memory. Owners are not proxies. */
record Memberships(EntityManager manager, UnitMapping unit) {
  /**
   * Adds those that it does not hold yet. A map's members need keys, which only its owner knows.
   */
  @SuppressWarnings("unchecked") // The members are of the relationship's target.
  void add(Object owner, MappedAttribute side, Collection<?> members) {
    if (members.isEmpty()) {
      return;
    }
    Set<Object> held = new HashSet<>();
    side.members(owner).stream()
        .filter(Objects::nonNull)
        .forEach(member -> held.add(unit.identity(member)));
    for (Object member : members) {
      if (!held.add(unit.identity(member))) {
        continue;
      }
      if (!side.is(Trait.COLLECTION)) {
        side.set(owner, member);
      } else if (side.get(owner) instanceof Collection<?> collection) {
        ((Collection<Object>) collection).add(member);
      } else if (!side.isInverse()) {
        throw new IllegalStateException(
            "Cannot add to "
                + side.path()
                + ", as it is null or has keys. Give the field linkWith(...).");
      }
    }
  }

  /** Writes a change to an owning collection that is not loaded, and tells whether it could. */
  boolean writeUnread(
      Object owner, MappedAttribute side, Collection<?> added, Collection<?> removed) {
    Object value = side.canChangeUnread() ? side.get(owner) : null;
    return value != null && unit.provider().links().write(manager, value, added, removed);
  }

  /** Takes members out, as a change that the provider writes. */
  void remove(Object owner, MappedAttribute side, Predicate<Object> gone) {
    Object value = side.get(owner);
    if (!holds(owner, side, gone)) {
      return;
    } else if (!side.is(Trait.COLLECTION)) {
      side.set(owner, null);
    } else if (value instanceof Map<?, ?> map) {
      // A provider's view of the values does not track changes as the map does.
      List.copyOf(map.keySet()).stream()
          .filter(key -> gone.test(map.get(key)))
          .forEach(map::remove);
    } else if (value instanceof Collection<?> collection) {
      collection.removeIf(gone);
    }
  }

  /**
   * Takes members out as if they had never been loaded there. They become no orphans, and a key to
   * them is left for the database to judge.
   */
  void forget(Object owner, MappedAttribute side, Predicate<Object> gone) {
    Provider provider = unit.provider();
    Object value = side.get(owner);
    if (!side.is(Trait.COLLECTION)) {
      boolean wasStored =
          side.root() == side
              && provider.storedValues(manager, owner).map(side::getIn).filter(gone).isPresent();
      remove(owner, side, gone);
      if (wasStored && side.get(owner) == null) {
        var unused = provider.assumeStored(manager, owner, side.attributeName(), null);
      }
    } else if (value instanceof List<?> list
        && side.has(Fact.INDEXED)
        && !side.is(Trait.OWNED_BY_TARGET)) {
      // The row of a join table stays, and so do the positions after it.
      provider.assumeAbsent(list, true, gone, () -> blank(list, gone));
    } else if (value != null) {
      provider.assumeAbsent(value, side.has(Fact.INDEXED), gone, () -> remove(owner, side, gone));
    }
  }

  /**
   * Notes an inverse to-one as stored. No flush does, and a join would fill in the former target.
   */
  void settle(Object owner, MappedAttribute side) {
    if (side.isInverse() && !side.is(Trait.COLLECTION) && side.root() == side) {
      var unused =
          unit.provider().assumeStored(manager, owner, side.attributeName(), side.get(owner));
    }
  }

  boolean holds(Object owner, MappedAttribute side, Predicate<Object> wanted) {
    return side.members(owner).stream().anyMatch(member -> member != null && wanted.test(member));
  }

  /**
   * Tells whether a side can be out of step: it is in memory, or it keeps its members' positions.
   */
  boolean needsUpkeep(Object owner, MappedAttribute side) {
    return !side.is(Trait.COLLECTION) || side.has(Fact.INDEXED) || side.isLoaded(owner);
  }

  private static void blank(List<?> list, Predicate<Object> gone) {
    for (int i = 0; i < list.size(); i++) {
      if (gone.test(list.get(i))) {
        list.set(i, null);
      }
    }
  }
}
