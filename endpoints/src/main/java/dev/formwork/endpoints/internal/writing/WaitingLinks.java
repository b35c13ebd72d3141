package dev.formwork.endpoints.internal.writing;

import dev.formwork.twins.internal.properties.HibernateProxies;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The targets of links that are changed but not written yet. Their own side of the relationship
 * would be loaded as it was before.
 */
final class WaitingLinks {
  private record UnloadedSide(Object target, Predicate<Object> isLoaded) {}

  private final Map<ContractField, Set<Object>> keysByField = new HashMap<>();
  private final List<UnloadedSide> unloaded = new ArrayList<>();
  private boolean unwatched;

  /** Takes the store's test of whether a target's side is loaded; null if it has none. */
  void add(ContractField field, List<Object> targets, @Nullable Predicate<Object> isLoaded) {
    if (field.keyName() != null) {
      Set<Object> keys = keysByField.computeIfAbsent(field, unused -> new HashSet<>());
      targets.forEach(target -> keys.add(field.keyOf(target)));
    }
    for (Object target : targets) {
      if (isLoaded == null) {
        unwatched = true;
      } else if (!isLoaded.test(target)) {
        unloaded.add(new UnloadedSide(target, isLoaded));
      }
    }
  }

  boolean haveTarget(Object model) {
    Object target = HibernateProxies.unwrap(model);
    for (Map.Entry<ContractField, Set<Object>> link : keysByField.entrySet()) {
      ContractField field = link.getKey();
      if (field.info.reference().orElseThrow().isInstance(target)
          && link.getValue().contains(field.keyOf(target))) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a side could be loaded without {@link #wereMissed} noticing. */
  boolean areUnwatched() {
    return unwatched;
  }

  boolean haveUnloadedSides() {
    return !unloaded.isEmpty();
  }

  /** Tells whether a side has been loaded without its waiting links. */
  boolean wereMissed() {
    return unloaded.stream().anyMatch(side -> side.isLoaded.test(side.target));
  }

  void clear() {
    keysByField.clear();
    unloaded.clear();
    unwatched = false;
  }
}
