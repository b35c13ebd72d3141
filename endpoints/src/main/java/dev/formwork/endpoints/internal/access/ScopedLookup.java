package dev.formwork.endpoints.internal.access;

import dev.formwork.forms.Lookup;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Lets a form link only to models that exist for the caller.
 *
 * @param keys the properties by which the contract's references name the models of each class
 */
public record ScopedLookup(VisibleModels visible, Map<Class<?>, Set<String>> keys)
    implements Lookup {
  @Override
  public Iterable<?> findAll(Class<?> type, Set<?> ids) {
    GuardedResource<?> resource = visible.registry.holding(type).orElse(null);
    if (resource == null) {
      return visible.context.get(Lookup.class).findAll(type, ids);
    }
    List<Object> found = new ArrayList<>();
    for (String key : keys.getOrDefault(type, Set.of(resource.type.idName()))) {
      Class<?> keyClass =
          Types.boxed(Types.raw(Accessor.of(resource.type.modelClass(), key).valueType()));
      List<Object> fitting = new ArrayList<>(ids);
      fitting.removeIf(id -> !keyClass.isInstance(id));
      found.addAll(visible.byKey(resource, key, fitting).values());
    }
    return found;
  }
}
