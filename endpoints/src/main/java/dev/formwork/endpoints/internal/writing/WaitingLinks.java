package dev.formwork.endpoints.internal.writing;

import dev.formwork.twins.internal.properties.HibernateProxies;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The targets of links that are changed but not written yet. Their own side of the relationship
 * would be loaded as it was before.
 */
final class WaitingLinks {
  private final Map<ContractField, Set<Object>> keysByField = new HashMap<>();

  void add(ContractField field, List<Object> targets) {
    if (field.keyName() != null && field.opposite().isPresent()) {
      Set<Object> keys = keysByField.computeIfAbsent(field, unused -> new HashSet<>());
      targets.forEach(target -> keys.add(field.keyOf(target)));
    }
  }

  /**
   * Tells whether a write could read such a side: its model is a target, or it is of another kind.
   * Many writes of one kind, the usual batch, may still wait together.
   */
  boolean concern(WritePlan<?> plan, Object model) {
    for (Map.Entry<ContractField, Set<Object>> link : keysByField.entrySet()) {
      ContractField field = link.getKey();
      Object target = HibernateProxies.unwrap(model);
      if (!plan.fields.contains(field)
          || (field.info.reference().orElseThrow().isInstance(target)
              && link.getValue().contains(field.keyOf(target)))) {
        return true;
      }
    }
    return false;
  }

  void clear() {
    keysByField.clear();
  }
}
