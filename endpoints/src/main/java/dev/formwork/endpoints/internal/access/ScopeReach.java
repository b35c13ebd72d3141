package dev.formwork.endpoints.internal.access;

import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.StoredProperty;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.operations.finder.StoredType;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.Types;
import java.util.List;
import java.util.function.Predicate;

/** Tells which rows a scope reads, besides that of the model which it judges. */
record ScopeReach(Class<?> modelClass, StoredType mapping) {
  /** Tells whether the scope may read a row of this class that is not the model's own. */
  boolean includes(Condition<?> scope, Class<?> changed) {
    return mayReach(scope, target -> target.modelClass.isAssignableFrom(changed));
  }

  /** Tells whether it reads only what is written, through to-ones to rows that are never hidden. */
  boolean isOverToOnes(Condition<?> scope) {
    return !mayReach(scope, target -> target.mapping.hidesRows());
  }

  private boolean mayReach(Condition<?> scope, Predicate<ScopeReach> sought) {
    if (scope instanceof Condition.Comparison<?> comparison) {
      return comparison.property().counted().isPresent()
          || mayReach(comparison.property().path(), sought);
    } else if (scope instanceof Condition.All<?> all) {
      return all.conditions().stream().anyMatch(part -> mayReach(part, sought));
    } else if (scope instanceof Condition.Any<?> any) {
      return any.conditions().stream().anyMatch(part -> mayReach(part, sought));
    }
    return !(scope instanceof Condition.Not<?> not) || mayReach(not.condition(), sought);
  }

  private boolean mayReach(List<String> path, Predicate<ScopeReach> sought) {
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
    if (next == null || target == null) {
      return true;
    }
    var onward = new ScopeReach(next, target);
    return sought.test(onward) || onward.mayReach(path.subList(1, path.size()), sought);
  }
}
