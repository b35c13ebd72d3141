package dev.formwork.endpoints.internal.access;

import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.StoredProperty;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.operations.finder.StoredType;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.Types;
import java.util.List;

/** Tells which changes can move a model out of a scope, besides one to that model itself. */
record ScopeReach(Class<?> modelClass, StoredType mapping) {
  /** Tells whether the scope may read a row of this class that is not the model's own. */
  boolean includes(Condition<?> scope, Class<?> changed) {
    if (scope instanceof Condition.Comparison<?> comparison) {
      return comparison.property().counted().isPresent()
          || includes(comparison.property().path(), changed);
    } else if (scope instanceof Condition.All<?> all) {
      return all.conditions().stream().anyMatch(part -> includes(part, changed));
    } else if (scope instanceof Condition.Any<?> any) {
      return any.conditions().stream().anyMatch(part -> includes(part, changed));
    }
    return !(scope instanceof Condition.Not<?> not) || includes(not.condition(), changed);
  }

  private boolean includes(List<String> path, Class<?> changed) {
    StoredProperty first = path.isEmpty() ? null : mapping.property(path.get(0)).orElse(null);
    if (first == null
        || first.is(Trait.COLLECTION)
        || first.is(Trait.OWNED_BY_TARGET)
        || first.is(Trait.GENERATED)) {
      return true;
    } else if (path.size() == 1) {
      return false;
    }
    Class<?> next =
        Accessor.find(modelClass, path.get(0))
            .map(step -> Types.raw(step.valueType()))
            .orElse(null);
    StoredType target = first.target().orElse(null);
    return next == null
        || target == null
        || next.isAssignableFrom(changed)
        || new ScopeReach(next, target).includes(path.subList(1, path.size()), changed);
  }
}
