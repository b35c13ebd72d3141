package dev.formwork.operations.finder;

import dev.formwork.twins.internal.properties.Accessor;
import java.util.ArrayList;
import java.util.List;

/** Rewrites a condition on a related model as one on the model that refers to it. */
final class PrefixedConditions {
  private PrefixedConditions() {}

  static <T, V> Condition<T> prefixed(Property<T, ?> prefix, Condition<V> condition) {
    if (condition instanceof Condition.Comparison<V> comparison) {
      return prefix
          .then(comparison.property())
          .compare(comparison.operator(), comparison.operands());
    } else if (condition instanceof Condition.All<V> all) {
      return all.conditions().isEmpty()
          ? Condition.always()
          : new Condition.All<>(prefixed(prefix, all.conditions()));
    } else if (condition instanceof Condition.Any<V> any) {
      return new Condition.Any<>(prefixed(prefix, any.conditions()));
    } else if (condition instanceof Condition.Not<V> not) {
      return prefixed(prefix, not.condition()).not();
    }
    var memberOf = (Condition.MemberOf<V>) condition;
    List<Object> ids = new ArrayList<>();
    for (V member : memberOf.members()) {
      Object id = memberOf.id().get(member);
      if (id != null) {
        ids.add(id);
      }
    }
    return ids.isEmpty() ? Condition.never() : prefix.then(memberOf.id()).compare(Operator.IN, ids);
  }

  /** Tells whether a condition asks about a collection's own properties, and not a member's. */
  static boolean isOnWhole(Property<?, ?> collection, Condition<?> condition) {
    if (condition instanceof Condition.Comparison<?> comparison) {
      List<PathStep> steps = comparison.property().steps;
      return !steps.isEmpty() && Accessor.find(collection.type(), steps.get(0).name()).isPresent();
    } else if (condition instanceof Condition.All<?> all) {
      return all.conditions().stream().anyMatch(part -> isOnWhole(collection, part));
    } else if (condition instanceof Condition.Any<?> any) {
      return any.conditions().stream().anyMatch(part -> isOnWhole(collection, part));
    }
    return condition instanceof Condition.Not<?> not && isOnWhole(collection, not.condition());
  }

  private static <T, V> List<Condition<T>> prefixed(Property<T, ?> prefix, List<Condition<V>> all) {
    return all.stream().map(condition -> prefixed(prefix, condition)).toList();
  }
}
