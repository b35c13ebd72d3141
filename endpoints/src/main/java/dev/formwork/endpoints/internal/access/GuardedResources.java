package dev.formwork.endpoints.internal.access;

import static java.util.Objects.requireNonNull;

import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.internal.http.CanonicalJson;
import dev.formwork.operations.finder.Condition;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.ResourceType;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.internal.properties.HibernateProxies;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The endpoints of one API, by type and by class. */
public final class GuardedResources {
  public final JsonApi jsonApi;
  public final CanonicalJson canonical;
  private final Map<String, GuardedResource<?>> byType = new LinkedHashMap<>();
  private final Map<Class<?>, List<GuardedResource<?>>> aboveClasses = new ConcurrentHashMap<>();
  private final Set<String> restricted = new HashSet<>();

  public GuardedResources(JsonApi jsonApi, List<EndpointDefinition<?>> endpoints) {
    this.jsonApi = jsonApi;
    this.canonical = new CanonicalJson(jsonApi.mapper());
    for (EndpointDefinition<?> endpoint : endpoints) {
      if (byType.put(endpoint.resource().type(), serve(endpoint)) != null) {
        throw endpoint.mistake("it is declared twice.");
      }
    }
    all().forEach(this::check);
    all().forEach(resource -> restricted.addAll(resource.endpoint.policy().fields().keySet()));
  }

  public Collection<GuardedResource<?>> all() {
    return byType.values();
  }

  public Optional<GuardedResource<?>> find(String type) {
    return Optional.ofNullable(byType.get(type));
  }

  /** Returns the endpoint of a relationship's target, which building has checked to exist. */
  public GuardedResource<?> get(ResourceType<?> type) {
    return requireNonNull(byType.get(type.type()));
  }

  /** Finds the endpoint whose repository holds every model of a class. */
  public Optional<GuardedResource<?>> holding(Class<?> modelClass) {
    ResourceType<?> type = jsonApi.resourceOf(modelClass).orElse(null);
    return type == null ? Optional.empty() : find(type.type());
  }

  /** Finds the endpoint that holds all of a to-many's targets, and so can page through them. */
  public Optional<GuardedResource<?>> pageable(Field field) {
    return field.kind() == Field.Kind.TO_MANY ? holding(field.targetClass()) : Optional.empty();
  }

  /** Finds the nearest endpoint of a model that has a rule for the action, or else its own. */
  public Optional<GuardedResource<?>> ruling(Action action, Object model) {
    Class<?> modelClass = HibernateProxies.unwrap(model).getClass();
    GuardedResource<?> nearest = null;
    for (GuardedResource<?> one : above(modelClass)) {
      if (one.endpoint.policy().declares(action)
          && (nearest == null
              || nearest.type.modelClass().isAssignableFrom(one.type.modelClass()))) {
        nearest = one;
      }
    }
    return nearest == null ? holding(modelClass) : Optional.of(nearest);
  }

  /** Tells whether any policy restricts a field of this name. */
  public boolean mayRestrict(String field) {
    return restricted.contains(field);
  }

  /** Returns the endpoints among whose models those of a class are. */
  public List<GuardedResource<?>> sharing(Class<?> modelClass) {
    return holding(modelClass)
        .<List<GuardedResource<?>>>map(List::of)
        .orElseGet(
            () ->
                all().stream()
                    .filter(one -> modelClass.isAssignableFrom(one.type.modelClass()))
                    .toList());
  }

  ResourceType<?> typeOf(Object model) {
    return jsonApi.resourceOf(HibernateProxies.unwrap(model).getClass()).orElseThrow();
  }

  /** Returns the condition that the models of a class meet if the caller may see them. */
  @SuppressWarnings("unchecked") // Each scope is on the class or one of its supertypes.
  public Condition<?> scope(Class<?> modelClass, Context context) {
    Condition<Object> scope = Condition.always();
    for (GuardedResource<?> resource : above(modelClass)) {
      scope = scope.and((Condition<Object>) resource.endpoint.policy().scope(context));
    }
    return scope;
  }

  /** Returns the endpoints of a class and of its supertypes. */
  private List<GuardedResource<?>> above(Class<?> modelClass) {
    List<GuardedResource<?>> known = aboveClasses.get(modelClass);
    return known != null
        ? known
        : aboveClasses.computeIfAbsent(
            modelClass,
            type ->
                all().stream()
                    .filter(one -> one.type.modelClass().isAssignableFrom(type))
                    .toList());
  }

  @SuppressWarnings("unchecked") // The type was made from this endpoint's resource.
  private <T> GuardedResource<T> serve(EndpointDefinition<T> endpoint) {
    var type = (ResourceType<T>) jsonApi.resource(endpoint.resource().type()).orElseThrow();
    return new GuardedResource<>(endpoint.bound(), type, this);
  }

  private void check(GuardedResource<?> resource) {
    for (Field field : resource.type.fields()) {
      for (ResourceType<?> target : field.targets()) {
        if (!byType.containsKey(target.type())) {
          throw resource.endpoint.mistake(
              "'%s' leads to '%s', which has no endpoint and so no policy. Add one for it."
                  .formatted(field.wireName(), target));
        }
      }
    }
    AccessRules<?> policy = resource.endpoint.policy();
    for (GuardedResource<?> parent : all()) {
      boolean above =
          parent != resource
              && parent.type.modelClass().isAssignableFrom(resource.type.modelClass());
      if (above && policy.hasScope()) {
        throw resource.endpoint.mistake(
            "a list of '%s' would not apply its scope. Put the scope in that endpoint's policy."
                .formatted(parent.type));
      } else if (above && policy.readersSignIn() && !parent.endpoint.policy().readersSignIn()) {
        throw resource.endpoint.mistake(
            "a list of '%s' would show it to everyone. Put requireSignInToRead() in that endpoint's policy too."
                .formatted(parent.type));
      }
    }
  }
}
