package dev.formwork.endpoints.internal.access;

import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Query;
import dev.formwork.operations.finder.Repository;
import dev.formwork.operations.finder.Search;
import dev.formwork.operations.finder.StoredType;
import dev.formwork.operations.internal.bridge.FinderInternals;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.internal.properties.Accessor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A repository without the models that {@code visibleWhen} hides from a caller, for searches. The
 * store cannot apply that condition, so this reads the rows that match and tests each.
 */
public record ShownModels<T>(GuardedResource<T> resource, Context context)
    implements Repository<T> {
  private static final int ROWS_PER_QUERY = 1_000;

  /** Returns a search that tells nothing of related models which the caller cannot see. */
  public static <T> Search<T> guarded(
      Search<T> search, GuardedResources registry, Context context) {
    Map<Class<?>, Condition<?>> related = new HashMap<>();
    return FinderInternals.withVisibleIds(
        search.withRelatedScopes(
            type -> related.computeIfAbsent(type, key -> condition(registry, key, context))),
        (type, ids) ->
            new ScopedLoader(new VisibleModels(registry, context, () -> {}))
                .visible(type, ids, context));
  }

  /** Returns the condition that exactly the models of a class which the caller may see meet. */
  @SuppressWarnings("unchecked") // Each condition is on the class or one of its supertypes.
  private static Condition<?> condition(
      GuardedResources registry, Class<?> modelClass, Context context) {
    var scope = (Condition<Object>) registry.scope(modelClass, context);
    return registry
        .holding(modelClass)
        .filter(GuardedResource::isConditional)
        .map(
            resource -> scope.and((Condition<Object>) new ShownModels<>(resource, context).byIds()))
        .orElseGet(() -> scope.and(ofSubtypes(registry, modelClass, context)));
  }

  // A class that is no resource may have subtypes that are, each with a scope in its own terms.
  @SuppressWarnings("unchecked") // The id is a property of the class.
  private static Condition<Object> ofSubtypes(
      GuardedResources registry, Class<?> modelClass, Context context) {
    Condition<Object> shown = Condition.always();
    if (registry.holding(modelClass).isPresent() || modelClass.getName().startsWith("java.")) {
      return shown;
    }
    for (GuardedResource<?> subtype : registry.sharing(modelClass)) {
      List<Object> hidden = new ShownModels<>(subtype, context).hiddenIds();
      String id = subtype.type.idName();
      if (!hidden.isEmpty()) {
        shown =
            Accessor.find(modelClass, id).isEmpty()
                ? Condition.never()
                : shown.and(Property.of((Class<Object>) modelClass, id).in(hidden).not());
      }
    }
    return shown;
  }

  @Override
  public List<T> find(Query<T> query) {
    List<T> found = new ArrayList<>();
    long enough = (long) query.offset() + query.limit();
    scan(
        query.where(),
        query.order(),
        model -> !resource.isShown(model, context) || (found.add(model) && found.size() < enough));
    return found.subList(Math.min(query.offset(), found.size()), found.size());
  }

  @Override
  public boolean countsMembers() {
    return true;
  }

  @Override
  public long count(Condition<T> where) {
    return find(Query.all(where)).size();
  }

  @Override
  public T save(T model) {
    return resource.endpoint.repository().save(model);
  }

  @Override
  public void delete(T model) {
    resource.endpoint.repository().delete(model);
  }

  @Override
  public Optional<StoredType> mapping() {
    return Optional.ofNullable(resource.mapping);
  }

  @Override
  public List<String> check(Condition<T> condition) {
    return resource.reading.check(condition);
  }

  private Condition<T> byIds() {
    List<Object> shown = new ArrayList<>();
    List<Object> hidden = new ArrayList<>();
    scan(
        resource.scope(context),
        List.of(),
        model -> (resource.isShown(model, context) ? shown : hidden).add(resource.type.id(model)));
    return shown.size() < hidden.size() ? resource.id.in(shown) : resource.id.in(hidden).not();
  }

  private List<Object> hiddenIds() {
    List<Object> hidden = new ArrayList<>();
    Condition<T> scope = resource.scope(context);
    if (!scope.equals(Condition.always())) {
      scan(scope.not(), List.of(), model -> hidden.add(resource.type.id(model)));
    }
    if (resource.isConditional()) {
      scan(
          scope,
          List.of(),
          model -> resource.isShown(model, context) || hidden.add(resource.type.id(model)));
    }
    return hidden;
  }

  private void scan(Condition<T> where, List<Query.Order<T>> order, Predicate<T> goOn) {
    List<Query.Order<T>> total = order.isEmpty() ? List.of(resource.id.ascending()) : order;
    for (int offset = 0; ; offset += ROWS_PER_QUERY) {
      List<T> rows = resource.reading.find(new Query<>(where, total, offset, ROWS_PER_QUERY));
      for (T row : rows) {
        if (!goOn.test(row)) {
          return;
        }
      }
      if (rows.size() < ROWS_PER_QUERY) {
        return;
      }
    }
  }
}
