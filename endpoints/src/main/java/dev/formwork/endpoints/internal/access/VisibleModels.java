package dev.formwork.endpoints.internal.access;

import dev.formwork.operations.finder.Property;
import dev.formwork.representers.jsonapi.ResourceType;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.internal.properties.HibernateProxies;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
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
  private final Map<GuardedResource<?>, KnownModels<?>> byResource = new HashMap<>();
  private boolean mayAssume;

  /** Starts with nothing known. The hook runs before each query, to write what was put off. */
  public VisibleModels(GuardedResources registry, Context context, Runnable beforeQuery) {
    this.registry = registry;
    this.context = context;
    this.beforeQuery = beforeQuery;
  }

  /** Notes an id that will be asked for, so that the next query for its type finds it too. */
  public void expect(GuardedResource<?> resource, Object id, boolean lock) {
    of(resource).expect(id, lock);
  }

  /** Finds and locks a model of exactly this resource, or halts. */
  public <T> T lock(GuardedResource<T> resource, String idText) {
    Object id = resource.type.parseId(idText).orElse(null);
    return resource.exactly(idText, id == null ? null : byId(resource, List.of(id), true).get(id));
  }

  /** Returns the models of those ids that exist for the caller, under the ids as given. */
  public <T> Map<Object, T> byId(GuardedResource<T> resource, Collection<?> ids, boolean lock) {
    return of(resource).byId(ids, lock, mayAssume);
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
    byResource.values().forEach(known -> known.added(model.getClass()));
    of(resource).created(model);
  }

  /** Forgets what a change to a stored model may have hidden. */
  public void changed(Object model) {
    Object loaded = HibernateProxies.unwrap(model);
    byResource.values().forEach(known -> known.changed(loaded));
  }

  /** Forgets all models, after a write whose reach is unknown. */
  public void forgetAll() {
    byResource.values().forEach(KnownModels::clear);
  }

  /**
   * Lets models in memory answer for their scope, so that rows which wait need not be written for a
   * query. {@link #confirmAssumed} must follow.
   */
  public void startAssuming() {
    mayAssume = true;
  }

  /** Tells whether the store agrees, now that it has those rows, and stops assuming. */
  public boolean confirmAssumed() {
    mayAssume = false;
    return byResource.values().stream().allMatch(KnownModels::confirmAssumed);
  }

  @SuppressWarnings("unchecked") // Stored under the endpoint of the same model.
  private <T> KnownModels<T> of(GuardedResource<T> resource) {
    return (KnownModels<T>)
        byResource.computeIfAbsent(
            resource, key -> new KnownModels<>(resource, context, beforeQuery));
  }
}
