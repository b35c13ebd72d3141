package dev.formwork.endpoints.internal.writing;

import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.internal.access.AccessRules;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.VisibleModels;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.twins.internal.properties.HibernateProxies;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Asks the policies of other resources about their rows, for one write. It locks those rows, as a
 * write to their own URL would.
 */
final class RowRules {
  /** A row that the write creates or changes, whose policy may have a rule about the result. */
  record Written<T>(GuardedResource<T> resource, Action action, T model) {}

  final List<Written<?>> written = new ArrayList<>();

  /** Whether the write deletes other rows or changes ones that have no endpoint. */
  boolean reachesFurther;

  private final VisibleModels visible;
  private final Map<GuardedResource<?>, Object> blanks = new HashMap<>();

  RowRules(VisibleModels visible) {
    this.visible = visible;
  }

  /** Tells whether a model's own policy says who may change it. */
  boolean hasUpdateRule(Object model) {
    return visible
        .registry
        .ruling(Action.UPDATE, model)
        .filter(resource -> resource.endpoint.policy().declares(Action.UPDATE))
        .isPresent();
  }

  void create(Object model, List<String> fields) {
    visible
        .registry
        .ruling(Action.CREATE, model)
        .ifPresent(resource -> create(resource, model, fields));
  }

  void update(List<Object> models, Function<Object, List<String>> fields, boolean mustBeVisible) {
    authorize(Action.UPDATE, models, mustBeVisible);
    for (Object model : models) {
      visible
          .registry
          .ruling(Action.UPDATE, model)
          .filter(resource -> resource.type.id(model) != null)
          .ifPresent(
              resource -> {
                requireFields(Action.UPDATE, resource, model, fields.apply(model));
                note(Action.UPDATE, resource, model);
              });
    }
  }

  void delete(List<Object> models, boolean mustBeVisible) {
    authorize(Action.DELETE, models, mustBeVisible);
  }

  /** Asks only who may write a field, whose change leaves the model's own row as it is. */
  void changeField(Object model, String field) {
    visible
        .registry
        .ruling(Action.UPDATE, model)
        .ifPresent(resource -> requireFields(Action.UPDATE, resource, model, List.of(field)));
  }

  // It names no id, as the row may be hidden from the caller.
  static Halt refusal(Action action, GuardedResource<?> resource) {
    String verb = AccessRules.verb(action);
    return Halt.fail(
        FailureKind.FORBIDDEN,
        "This would %s a resource of '%s' that you may not %s."
            .formatted(verb, resource.type, verb));
  }

  // The rules are written for what the resource's own factory makes, such as a model with its
  // owner.
  private <T> void create(GuardedResource<T> resource, Object row, List<String> fields) {
    AccessRules<T> policy = resource.endpoint.policy();
    boolean hasRule = policy.declares(Action.CREATE);
    if (hasRule) {
      resource.requireSignIn(Action.CREATE, visible.context);
    }
    var factory = resource.endpoint.factory();
    Object blank =
        factory == null
            ? row
            : blanks.computeIfAbsent(resource, key -> factory.apply(visible.context));
    if (hasRule && !policy.allows(Action.CREATE, as(resource, blank), visible.context)) {
      throw refusal(Action.CREATE, resource);
    }
    requireFields(Action.CREATE, resource, blank, fields);
    if (policy.judgesResult(Action.CREATE)) {
      note(Action.CREATE, resource, row);
    }
  }

  private <T> void note(Action action, GuardedResource<T> resource, Object row) {
    written.add(new Written<>(resource, action, as(resource, row)));
  }

  private <T> void requireFields(
      Action action, GuardedResource<T> resource, Object row, List<String> fields) {
    T model = as(resource, row);
    if (!fields.stream()
        .allMatch(name -> resource.endpoint.policy().allowsField(name, model, visible.context))) {
      throw refusal(action, resource);
    }
  }

  private static <T> T as(GuardedResource<T> resource, Object row) {
    return resource.type.modelClass().cast(HibernateProxies.unwrap(row));
  }

  /**
   * Asks each model's rule for the action, where its policy has one.
   *
   * @param mustBeVisible whether a hidden model is refused even if there is no rule, as it is
   *     unless it is a mere part of the one that is written
   */
  private void authorize(Action action, List<Object> models, boolean mustBeVisible) {
    Map<GuardedResource<?>, List<Object>> byResource = new LinkedHashMap<>();
    for (Object model : models) {
      GuardedResource<?> resource = visible.registry.ruling(action, model).orElse(null);
      reachesFurther |= resource == null || action == Action.DELETE;
      if (resource != null && resource.type.id(model) != null) {
        byResource.computeIfAbsent(resource, key -> new ArrayList<>()).add(resource.type.id(model));
      }
    }
    byResource.forEach((resource, ids) -> authorize(action, resource, ids, mustBeVisible));
  }

  private <T> void authorize(
      Action action, GuardedResource<T> resource, List<Object> ids, boolean mustBeVisible) {
    boolean hasRule = resource.endpoint.policy().declares(action);
    if (!hasRule && !mustBeVisible) {
      return;
    } else if (hasRule) {
      resource.requireSignIn(action, visible.context);
    }
    Map<Object, T> locked = visible.byId(resource, ids, true);
    for (Object id : ids) {
      T model = locked.get(id);
      // A part that a factory has just made may have its id already, and is nobody's row yet.
      boolean refused =
          model == null
              ? resource.endpoint.repository().count(resource.id.is(id)) > 0
              : hasRule && !resource.endpoint.policy().allows(action, model, visible.context);
      if (refused) {
        throw refusal(action, resource);
      }
    }
  }
}
