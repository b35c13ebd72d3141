package dev.formwork.endpoints.internal.access;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.finder.Property;
import dev.formwork.representers.jsonapi.ResourceType;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.internal.properties.HibernateProxies;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the models that exist for one caller, and remembers them until a write may have hidden
 * them. It belongs to one request, whose references, form, rendering and tag all ask it.
 */
public final class VisibleModels {
  public final GuardedResources registry;
  public final Context context;
  private final Runnable beforeQuery;
  private final Map<GuardedResource<?>, Found<?>> byResource = new HashMap<>();

  /** Starts with nothing known. The hook runs before each query, to write what was put off. */
  public VisibleModels(GuardedResources registry, Context context, Runnable beforeQuery) {
    this.registry = registry;
    this.context = context;
    this.beforeQuery = beforeQuery;
  }

  /** Notes an id that will be asked for, so that the next query for its type finds it too. */
  public void expect(GuardedResource<?> resource, Object id, boolean lock) {
    Found<?> found = of(resource);
    (lock ? found.expectedLocked : found.expected).put(resource.type.formatId(id), id);
  }

  /** Finds and locks a model of exactly this resource, or halts. */
  public <T> T lock(GuardedResource<T> resource, String idText) {
    Object id = resource.type.parseId(idText).orElse(null);
    return resource.exactly(idText, id == null ? null : byId(resource, List.of(id), true).get(id));
  }

  /** Returns the models of those ids that exist for the caller, under the ids as given. */
  public <T> Map<Object, T> byId(GuardedResource<T> resource, Collection<?> ids, boolean lock) {
    return of(resource).byId(ids, lock);
  }

  /** Does the same by any property that tells models apart. */
  public <T> Map<Object, T> byKey(
      GuardedResource<T> resource, String property, Collection<?> values) {
    return property.equals(resource.type.idName())
        ? byId(resource, values, false)
        : of(resource).byKey(Property.of(resource.type.modelClass(), property), values);
  }

  /** Returns the models of those members that exist for the caller, at a query for each type. */
  public Map<ResourceKey, Object> load(Collection<ResourceKey> members, boolean lock) {
    Map<ResourceType<?>, List<Object>> ids = new LinkedHashMap<>();
    for (ResourceKey member : members) {
      member
          .type()
          .parseId(member.id())
          .ifPresent(ids.computeIfAbsent(member.type(), type -> new ArrayList<>())::add);
    }
    Map<ResourceKey, Object> found = new HashMap<>();
    ids.forEach(
        (type, ofType) -> {
          for (Object model : byId(registry.get(type), ofType, lock).values()) {
            found.put(new ResourceKey(registry.typeOf(model), type.idText(model)), model);
          }
        });
    return found;
  }

  /** Returns those of some stored models of a class that do not exist for the caller. */
  public List<Object> hiddenAmong(Class<?> modelClass, Collection<?> models) {
    List<Object> hidden = new ArrayList<>();
    for (GuardedResource<?> resource : registry.sharing(modelClass)) {
      if (resource.hidesSome(context)) {
        Class<?> served = resource.type.modelClass();
        // Only a loaded proxy tells its subtype, and one whose row is gone cannot be loaded.
        List<?> own =
            models.stream()
                .filter(
                    model ->
                        served.isAssignableFrom(modelClass)
                            || served.isInstance(HibernateProxies.unwrap(model)))
                .toList();
        Set<Object> visible =
            byId(resource, own.stream().map(resource.type::id).toList(), false).keySet();
        own.stream()
            .filter(model -> !visible.contains(resource.type.id(model)))
            .forEach(hidden::add);
      }
    }
    return hidden;
  }

  /** Takes note of a new model, which the caller can see at once only if they see all. */
  public <T> void created(GuardedResource<T> resource, T model) {
    if (resource.hidesSome(context)) {
      expect(resource, requireNonNull(resource.type.id(model)), false);
    } else {
      of(resource).add(model, true);
    }
  }

  /** Forgets what a change to a stored model may have hidden. */
  public void changed(Object model) {
    byResource.values().forEach(found -> found.changed(model));
  }

  /** Forgets all models, after a write whose reach is unknown. */
  public void forgetAll() {
    byResource.values().forEach(Found::clear);
  }

  @SuppressWarnings("unchecked") // Stored under the endpoint of the same model.
  private <T> Found<T> of(GuardedResource<T> resource) {
    return (Found<T>) byResource.computeIfAbsent(resource, key -> new Found<>(resource));
  }

  /** The known models of one resource, by the text of their ids. */
  private final class Found<T> {
    final Map<String, Object> expected = new LinkedHashMap<>();
    final Map<String, Object> expectedLocked = new LinkedHashMap<>();
    private final GuardedResource<T> resource;
    private final Map<String, T> models = new HashMap<>();
    private final IdentityHashMap<Object, String> idsOfModels = new IdentityHashMap<>();
    private final Set<String> locked = new HashSet<>();

    Found(GuardedResource<T> resource) {
      this.resource = resource;
    }

    Map<Object, T> byId(Collection<?> ids, boolean lock) {
      Set<String> known = lock ? locked : models.keySet();
      Map<String, Object> missing = new LinkedHashMap<>();
      for (Object id : ids) {
        String text = resource.type.formatId(id);
        if (!known.contains(text)) {
          missing.put(text, id);
        }
      }
      if (!missing.isEmpty()) {
        Map<String, Object> announced = lock ? expectedLocked : expected;
        announced.keySet().removeIf(known::contains);
        missing.putAll(announced);
        announced.clear();
        beforeQuery.run();
        missing.keySet().forEach(models::remove);
        resource
            .findInScope(resource.id, missing.values(), lock, context)
            .forEach(model -> add(model, lock));
      }
      Map<Object, T> visible = new LinkedHashMap<>();
      for (Object id : ids) {
        T model = models.get(resource.type.formatId(id));
        if (model != null && resource.isShown(model, context)) {
          visible.put(id, model);
        }
      }
      return visible;
    }

    Map<Object, T> byKey(Property<T, Object> key, Collection<?> values) {
      Set<Object> missing = new HashSet<>(values);
      List<T> found = new ArrayList<>(models.values());
      found.removeIf(model -> !missing.remove(key.get(model)));
      if (!missing.isEmpty()) {
        beforeQuery.run();
        found.addAll(resource.findInScope(key, missing, false, context));
      }
      Map<Object, T> visible = new HashMap<>();
      for (T model : found) {
        add(model, false);
        if (resource.isShown(model, context)) {
          visible.put(requireNonNull(key.get(model)), model);
        }
      }
      return visible;
    }

    void add(T model, boolean lock) {
      String id = resource.type.idText(model);
      models.put(id, model);
      idsOfModels.put(HibernateProxies.unwrap(model), id);
      if (lock) {
        locked.add(id);
      }
    }

    void changed(Object model) {
      if (!models.isEmpty() && resource.scopeDependsOn(model, context)) {
        clear();
        return;
      }
      String id = idsOfModels.remove(HibernateProxies.unwrap(model));
      if (id != null) {
        models.remove(id);
        locked.remove(id);
      }
    }

    void clear() {
      models.clear();
      idsOfModels.clear();
      locked.clear();
    }
  }
}
