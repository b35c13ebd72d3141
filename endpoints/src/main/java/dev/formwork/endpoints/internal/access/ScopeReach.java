package dev.formwork.endpoints.internal.access;

import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Operator;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.StoredProperty;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.operations.finder.StoredType;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.Types;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which rows a scope reads, besides that of the model which it judges. */
final class ScopeReach {
  /** A class on a path, and how it is stored; null if it is a plain value. */
  private record Rows(Class<?> type, @Nullable StoredType mapping) {}

  private final List<Class<?>> read = new ArrayList<>();
  private final List<Class<?>> readAsMembers = new ArrayList<>();
  private final List<Class<?>> countingAgainst = new ArrayList<>();
  private boolean unknown;

  private boolean throughHiddenRows;

  ScopeReach(Class<?> modelClass, @Nullable StoredType mapping, Condition<?> scope) {
    unknown = mapping == null;
    if (mapping != null) {
      walk(scope, new Rows(modelClass, mapping), false);
    }
  }

  /** Tells whether it may read a row of this class. */
  boolean reads(Class<?> changed) {
    return mayBeAmong(read, changed);
  }

  /** Tells whether it reads a model's members, which any write may add to or take away. */
  boolean readsMembers() {
    return !readAsMembers.isEmpty();
  }

  /** Tells whether a new row of this class may change its verdict on a model. */
  boolean mayBeSwayedBy(Class<?> created) {
    return mayBeAmong(readAsMembers, created);
  }

  /** Tells whether a new row of this class may hide a model, as under "has no complaints". */
  boolean mayBeNarrowedBy(Class<?> created) {
    return mayBeAmong(countingAgainst, created);
  }

  /** Tells whether it reads only what is written, through to-ones to rows that are never hidden. */
  boolean isOverToOnes() {
    return !unknown && !readsMembers() && !throughHiddenRows;
  }

  private boolean mayBeAmong(List<Class<?>> classes, Class<?> row) {
    return unknown || classes.stream().anyMatch(type -> type.isAssignableFrom(row));
  }

  private void walk(Condition<?> scope, Rows from, boolean negated) {
    if (scope instanceof Condition.Comparison<?> comparison) {
      walk(comparison, from, negated);
    } else if (scope instanceof Condition.All<?> all) {
      all.conditions().forEach(part -> walk(part, from, negated));
    } else if (scope instanceof Condition.Any<?> any) {
      any.conditions().forEach(part -> walk(part, from, negated));
    } else if (scope instanceof Condition.Not<?> not) {
      walk(not.condition(), from, true);
    } else {
      unknown = true;
    }
  }

  private void walk(Condition.Comparison<?> comparison, Rows from, boolean negated) {
    Property.Count<?> count = comparison.property().counted().orElse(null);
    boolean against =
        negated
            || (count != null
                && comparison.operator() != Operator.GREATER
                && comparison.operator() != Operator.AT_LEAST);
    List<String> path = (count == null ? comparison.property() : count.collection()).path();
    Rows at = from;
    for (int i = 0; i < path.size() && at != null; i++) {
      at = step(at, path.get(i), i == path.size() - 1, against);
    }
    if (count != null && at != null) {
      walk(count.where(), at, against);
    }
  }

  /** Returns what a property leads to; null if that is unknown, or if the path ends in this row. */
  private @Nullable Rows step(Rows from, String name, boolean last, boolean against) {
    StoredProperty stored = from.mapping == null ? null : from.mapping.property(name).orElse(null);
    if (stored == null || (stored.is(Trait.GENERATED) && !stored.is(Trait.ID))) {
      unknown = true;
      return null;
    }
    boolean members = stored.is(Trait.COLLECTION) || stored.is(Trait.OWNED_BY_TARGET);
    if (last && !members) {
      return null;
    }
    Type value = Accessor.find(from.type, name).map(Accessor::valueType).orElse(Object.class);
    Rows next =
        new Rows(
            Types.raw(stored.is(Trait.COLLECTION) ? memberType(value) : value),
            stored.target().orElse(null));
    read.add(next.type);
    if (members) {
      readAsMembers.add(next.type);
    }
    throughHiddenRows |= next.mapping != null && next.mapping.hidesRows();
    if (members && against) {
      countingAgainst.add(next.type);
    }
    return next;
  }

  private static Type memberType(Type collection) {
    return Map.class.isAssignableFrom(Types.raw(collection))
        ? Types.argument(collection, Map.class, 1)
        : Types.argument(collection, Iterable.class, 0);
  }
}
