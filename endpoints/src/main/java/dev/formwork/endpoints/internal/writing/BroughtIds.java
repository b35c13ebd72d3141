package dev.formwork.endpoints.internal.writing;

import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.operations.finder.Condition;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The ids that a request brings for its new resources, so that one query tells if all are free. */
public final class BroughtIds {
  private final Map<GuardedResource<?>, Set<Object>> unasked = new HashMap<>();
  private final Map<GuardedResource<?>, Set<String>> free = new HashMap<>();
  private final Runnable beforeQuery;

  BroughtIds(Runnable beforeQuery) {
    this.beforeQuery = beforeQuery;
  }

  public void expect(GuardedResource<?> resource, Object id) {
    unasked.computeIfAbsent(resource, key -> new LinkedHashSet<>()).add(id);
  }

  /** Tells whether an id is free, which it is not the next time. */
  <T> boolean take(GuardedResource<T> resource, Object id) {
    Set<Object> together = unasked.remove(resource);
    // The store may take two texts for one id, so a count cannot be traced to one of them.
    if (together != null && together.size() > 1 && areFree(resource, List.copyOf(together))) {
      free.put(
          resource,
          together.stream()
              .map(resource.type::formatId)
              .collect(Collectors.toCollection(HashSet::new)));
    }
    Set<String> known = free.get(resource);
    return (known != null && known.remove(resource.type.formatId(id)))
        || areFree(resource, List.of(id));
  }

  /** Forgets what is free, after a write that may have made any row. */
  void forget() {
    free.clear();
  }

  private <T> boolean areFree(GuardedResource<T> resource, List<Object> ids) {
    beforeQuery.run();
    return resource.count(ids, Condition.always()) == 0;
  }
}
