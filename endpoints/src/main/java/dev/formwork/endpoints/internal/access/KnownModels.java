package dev.formwork.endpoints.internal.access;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Property;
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
import org.jspecify.annotations.Nullable;

/**
 * The models of one resource that one request has found for its caller, by the text of their ids.
 */
final class KnownModels<T> {
  private final GuardedResource<T> resource;
  private final Context context;
  private final Runnable beforeQuery;
  private final Map<String, Object> expected = new LinkedHashMap<>();
  private final Map<String, Object> expectedLocked = new LinkedHashMap<>();
  private final IdentityHashMap<Object, String> idsOfModels = new IdentityHashMap<>();
  private final Set<String> locked = new HashSet<>();
  private final Map<String, T> visible = new LinkedHashMap<>();

  /** Those that a write has made, or may have hidden. */
  private final Map<String, T> doubtful = new HashMap<>();

  /** The ids of those among them whose scope reads nothing that is known to have changed. */
  private final Set<String> probable = new HashSet<>();

  /** The ids of those that were cleared of doubt without asking the store. */
  private final Map<String, Object> assumed = new LinkedHashMap<>();

  // A scope may be made from what the application looks up, which a write can change. Null if they
  // were judged by several.
  private @Nullable Condition<T> scopeOfVisible;

  KnownModels(GuardedResource<T> resource, Context context, Runnable beforeQuery) {
    this.resource = resource;
    this.context = context;
    this.beforeQuery = beforeQuery;
  }

  void expect(Object id, boolean lock) {
    (lock ? expectedLocked : expected).put(resource.type.formatId(id), id);
  }

  Map<Object, T> byId(Collection<?> ids, boolean lock, boolean mayAssume) {
    Map<String, Object> missing = new LinkedHashMap<>();
    for (Object id : ids) {
      String text = resource.type.formatId(id);
      if (!isKnown(text, lock) && !(mayAssume && tryAssume(text, id, lock))) {
        missing.put(text, id);
      }
    }
    if (!missing.isEmpty()) {
      find(missing, lock);
    }
    Map<Object, T> shown = new LinkedHashMap<>();
    for (Object id : ids) {
      T model = visible.get(resource.type.formatId(id));
      if (model != null && resource.isShown(model, context)) {
        shown.put(id, model);
      }
    }
    return shown;
  }

  Map<Object, T> byKey(Property<T, Object> key, Collection<?> values) {
    Set<Object> missing = new HashSet<>(values);
    List<T> found = new ArrayList<>(visible.values());
    found.removeIf(model -> !missing.remove(key.get(model)));
    if (!missing.isEmpty()) {
      beforeQuery.run();
      found.addAll(resource.findInScope(key, missing, false, currentScope()));
    }
    Map<Object, T> shown = new HashMap<>();
    for (T model : found) {
      add(model, false);
      if (resource.isShown(model, context)) {
        shown.put(requireNonNull(key.get(model)), model);
      }
    }
    return shown;
  }

  void created(T model) {
    if (resource.hidesSome(context)) {
      expect(requireNonNull(resource.type.id(model)), false);
      doubtful.put(resource.type.idText(model), model);
    } else {
      judgedBy(Condition.always());
      add(model, true);
    }
  }

  /** Takes note of a new model of any resource. */
  void added(Class<?> modelClass) {
    if (knowsAny() && resource.reach(resource.scope(context)).mayBeNarrowedBy(modelClass)) {
      doubtAll();
    }
  }

  void changed(Object model) {
    if (knowsAny()) {
      Condition<T> scope = resource.scope(context);
      ScopeReach reach = resource.reach(scope);
      if (reach.reads(model.getClass()) || !scope.equals(scopeOfVisible)) {
        doubtAll();
      } else if (reach.readsMembers()) {
        probable.addAll(visible.keySet());
        List.copyOf(visible.keySet()).forEach(this::doubt);
      }
    }
    String id = idsOfModels.get(model);
    if (id != null) {
      doubt(id);
      // Only the store may then clear it for another change, which could cover the first one up.
      locked.remove(id);
      probable.remove(id);
    }
  }

  void clear() {
    visible.clear();
    doubtful.clear();
    probable.clear();
    idsOfModels.clear();
    locked.clear();
  }

  /** Asks the store, which must have all changes by now, about the models that were assumed. */
  boolean confirmAssumed() {
    List<Object> ids = List.copyOf(assumed.values());
    assumed.clear();
    return ids.isEmpty() || resource.count(ids, resource.scope(context)) == ids.size();
  }

  private boolean isKnown(String id, boolean lock) {
    return visible.containsKey(id) && (!lock || locked.contains(id));
  }

  private boolean tryAssume(String text, Object id, boolean lock) {
    T model = doubtful.get(text);
    if (model == null
        || (lock && !locked.contains(text))
        || !(probable.contains(text) || resource.seemsInScope(model, context))) {
      return false;
    }
    add(model, false);
    assumed.put(text, id);
    return true;
  }

  private void find(Map<String, Object> missing, boolean lock) {
    Map<String, Object> announced = lock ? expectedLocked : expected;
    announced.keySet().removeIf(id -> isKnown(id, lock));
    missing.putAll(announced);
    announced.clear();
    beforeQuery.run();
    missing.keySet().forEach(visible::remove);
    missing.keySet().forEach(doubtful::remove);
    missing.keySet().forEach(probable::remove);
    resource
        .findInScope(resource.id, missing.values(), lock, currentScope())
        .forEach(model -> add(model, lock));
  }

  private void add(T model, boolean lock) {
    String id = resource.type.idText(model);

    visible.put(id, model);
    doubtful.remove(id);
    probable.remove(id);
    idsOfModels.put(HibernateProxies.unwrap(model), id);
    if (lock) {
      locked.add(id);
    }
  }

  private Condition<T> currentScope() {
    Condition<T> scope = resource.scope(context);
    judgedBy(scope);
    return scope;
  }

  private void judgedBy(Condition<T> scope) {
    scopeOfVisible = !knowsAny() || scope.equals(scopeOfVisible) ? scope : null;
  }

  private boolean knowsAny() {
    return !visible.isEmpty() || !probable.isEmpty();
  }

  private void doubtAll() {
    List.copyOf(visible.keySet()).forEach(this::doubt);
    probable.clear();
  }

  private void doubt(String id) {
    T model = visible.remove(id);
    if (model != null) {
      doubtful.put(id, model);
    }
  }
}
