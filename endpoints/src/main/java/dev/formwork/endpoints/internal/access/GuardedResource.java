package dev.formwork.endpoints.internal.access;

import static java.util.Objects.requireNonNull;

import dev.formwork.endpoints.Policy.Action;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Query;
import dev.formwork.operations.finder.Repository;
import dev.formwork.operations.finder.StoredProperty;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.operations.finder.StoredType;
import dev.formwork.operations.internal.counting.CountingRepository;
import dev.formwork.operations.internal.store.StoreShortcuts;
import dev.formwork.representers.internal.input.NotFoundMessages;
import dev.formwork.representers.internal.jsonapi.bridge.JsonApiInternals;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.ResourceType;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.internal.properties.Types;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An endpoint within one API: its models as a caller may see and change them. */
public final class GuardedResource<T> {
  // Well below the 65,535 parameters that PostgreSQL takes in one statement.
  private static final int IDS_PER_QUERY = 10_000;

  public final EndpointDefinition<T> endpoint;
  public final ResourceType<T> type;
  public final Property<T, Object> id;

  /** How the repository keeps the models; null if it does not say. */
  public final @Nullable StoredType mapping;

  /** The repository to hand conditions to, which takes those through collections. */
  public final Repository<T> reading;

  public final StoreShortcuts<T> shortcuts;

  private final GuardedResources registry;
  private final Map<Action, Set<Field>> accepted = new EnumMap<>(Action.class);
  private final Map<String, StoredProperty> stored = new HashMap<>();
  private final boolean conditional;

  /** A to-many whose linkage every whole answer has. Joining a second would multiply the rows. */
  private final @Nullable String joined;

  /** The fields that every answer shows whole, which are the state of a model without a version. */
  final List<Field> shownWhole;

  /** Those of them that can change while the version does not. */
  final List<Field> ownedByTargets;

  GuardedResource(EndpointDefinition<T> endpoint, ResourceType<T> type, GuardedResources registry) {
    this.endpoint = endpoint;
    this.type = type;
    this.registry = registry;
    this.id = Property.of(type.modelClass(), type.idName());
    this.reading = CountingRepository.over(endpoint.repository(), id);
    this.shortcuts = StoreShortcuts.of(endpoint.repository());
    this.mapping = endpoint.repository().mapping().orElse(null);
    if (mapping != null) {
      mapping.properties().forEach(property -> stored.put(property.name(), property));
    }
    this.shownWhole =
        type.fields().stream()
            .filter(
                field ->
                    field.isReadable()
                        && (!field.isRelationship() || field.linkage() == Field.Linkage.ALWAYS))
            .toList();
    this.ownedByTargets =
        shownWhole.stream()
            .filter(field -> field.isRelationship() && is(field, Trait.OWNED_BY_TARGET))
            .toList();
    this.joined =
        shownWhole.stream()
            .filter(
                field ->
                    shortcuts.joinsCollections()
                        && field.isRelationship()
                        && field.hasGetter()
                        && is(field, Trait.COLLECTION))
            .filter(field -> JsonApiInternals.FIELD.of(field).isAlwaysShown())
            .findFirst()
            .flatMap(Field::modelProperty)
            .orElse(null);
    this.conditional =
        registry.jsonApi.resources().stream()
            .anyMatch(
                other ->
                    JsonApiInternals.TYPE.of(other).hidesModels()
                        && type.modelClass().isAssignableFrom(other.modelClass()));
    endpoint
        .contracts()
        .forEach(
            (action, contract) -> accepted.put(action, AcceptedFields.accepted(contract, this)));
  }

  public boolean has(Action action) {
    return endpoint.actions().contains(action);
  }

  /** Tells whether a document can give the field to the write's contract. */
  public boolean writes(Action action, Field field) {
    return accepted.getOrDefault(action, Set.of()).contains(field);
  }

  /** Returns how the store keeps a field; null if it is computed or the store does not say. */
  public @Nullable StoredProperty stored(Field field) {
    return stored.get(field.modelProperty().orElse(null));
  }

  /** Tells whether the store keeps the field, and says this of it. */
  public boolean is(Field field, Trait trait) {
    StoredProperty property = stored(field);
    return property != null && property.is(trait);
  }

  /** Tells whether a field is a collection whose order means nothing. */
  public boolean isUnordered(Field field) {
    return !is(field, Trait.ORDERED)
        && (is(field, Trait.COLLECTION) || Set.class.isAssignableFrom(Types.raw(field.type())));
  }

  @SuppressWarnings("unchecked") // A condition on a supertype fits this type too.
  public Condition<T> scope(Context context) {
    return (Condition<T>) registry.scope(type.modelClass(), context);
  }

  /** Tells whether {@code visibleWhen} may hide a model, which no query can tell. */
  boolean isConditional() {
    return conditional;
  }

  /** Tells whether a model that another refers to may not exist for this caller. */
  public boolean hidesSome(Context context) {
    return conditional
        || (mapping != null && mapping.hidesRows())
        || !(scope(context) instanceof Condition.All<T> all && all.conditions().isEmpty());
  }

  /** Tells whether {@code visibleWhen}, of this resource and of the model's subtype, shows it. */
  public boolean isShown(T model, Context context) {
    return !conditional
        || (type.isVisible(model, context) && registry.typeOf(model).isVisible(model, context));
  }

  /** Returns the repository in which to search and count for a caller, within their scope. */
  public Repository<T> searchable(Context context) {
    return conditional ? new ShownModels<>(this, context) : reading;
  }

  /** Returns the condition that the members of an owner's to-many meet. */
  public Condition<T> membersOf(Object owner, Field field, Context context) {
    if (!field.hasGetter()) {
      return id.in(field.foreignKeys(owner, context));
    }
    Iterable<T> lazily =
        () -> field.related(owner, context).stream().map(type.modelClass()::cast).iterator();
    return new Condition.MemberOf<>(owner, field.modelProperty().orElse(""), id, lazily);
  }

  /** Finds a model of exactly this resource within the caller's scope, or halts. */
  public T find(String idText, Context context) {
    Object key = type.parseId(idText).orElse(null);
    T model = key == null ? null : findOne(id.is(key).and(scope(context)), context).orElse(null);
    return exactly(idText, model != null && isShown(model, context) ? model : null);
  }

  private Optional<T> findOne(Condition<T> where, Context context) {
    WholeRead read = context.find(WholeRead.class).orElse(null);
    return joined != null && read != null && read.resource() == this
        ? shortcuts.findWith(where, joined)
        : reading.findOne(where);
  }

  /** Returns what was found for an id if it is of this resource and no subtype, or halts. */
  T exactly(String idText, @Nullable T found) {
    if (found == null || !registry.typeOf(found).equals(type)) {
      throw Halt.fail(FailureKind.NOT_FOUND, NotFoundMessages.notFound(type.type(), idText));
    }
    return found;
  }

  /** Finds the models within a scope whose key is one of these. */
  List<T> findInScope(
      Property<T, Object> key, Collection<?> values, boolean lock, Condition<T> scope) {
    List<T> found = new ArrayList<>();
    List<Object> unloaded = new ArrayList<>(values);
    if (!lock) {
      StoreShortcuts.Loaded<T> loaded = shortcuts.loaded(key, values, scope);
      found.addAll(loaded.within().values());
      // Their rows are not read again, only their ids.
      for (Condition<T> some : inBatches(key, List.copyOf(loaded.doubtful().keySet()), scope)) {
        reading
            .findIds(key, some)
            .forEach(id -> found.add(requireNonNull(loaded.doubtful().get(id))));
      }
      unloaded.removeIf(id -> loaded.within().containsKey(id) || loaded.doubtful().containsKey(id));
    }
    for (Condition<T> some : inBatches(key, unloaded, scope)) {
      found.addAll(lock ? reading.findLocked(some) : reading.find(Query.all(some)));
    }
    return found;
  }

  /** Counts the models that have one of some ids and meet a condition. */
  public long count(List<Object> ids, Condition<T> where) {
    return inBatches(id, ids, where).stream().mapToLong(reading::count).sum();
  }

  private List<Condition<T>> inBatches(
      Property<T, Object> key, List<Object> values, Condition<T> scope) {
    List<Condition<T>> batches = new ArrayList<>();
    for (int from = 0; from < values.size(); from += IDS_PER_QUERY) {
      batches.add(
          key.in(values.subList(from, Math.min(from + IDS_PER_QUERY, values.size()))).and(scope));
    }
    return batches;
  }

  /** Tells whether a new row of a class may move models into or out of the caller's scope. */
  public boolean scopeMayBeSwayedBy(Class<?> created, Context context) {
    return reach(scope(context)).mayBeSwayedBy(created);
  }

  ScopeReach reach(Condition<T> scope) {
    return new ScopeReach(type.modelClass(), mapping, scope);
  }

  /** Tells whether a model in memory meets the caller's scope; false if that is costly to know. */
  boolean seemsInScope(T model, Context context) {
    Condition<T> scope = scope(context);
    if (!reach(scope).isOverToOnes()) {
      return false;
    }
    try {
      return scope.test(model);
    } catch (RuntimeException onlyTheStoreCanTell) {
      return false;
    }
  }

  @SuppressWarnings("unchecked") // They are the owners of one of this resource's fields.
  void preload(List<Object> models, Field field) {
    String property = field.modelProperty().orElse(null);
    StoredProperty kept = property == null ? null : stored.get(property);
    // A store that describes a plain column has loaded it with its row.
    if (property != null
        && (kept == null || kept.is(Trait.COLLECTION) || kept.is(Trait.RELATIONSHIP))) {
      endpoint.repository().preload((List<T>) models, property);
    }
  }

  /** Halts unless the endpoint has the write and the caller is signed in where it asks for that. */
  public void authenticate(Action action, Context context) {
    if (!has(action)) {
      throw Halt.fail(
          FailureKind.FORBIDDEN, "Nobody may " + AccessRules.verb(action) + " '" + type + "'.");
    }
    requireSignIn(action, context);
  }

  public void requireSignIn(Action action, Context context) {
    haltIfUnknown(endpoint.policy().needsSignIn(action, context));
  }

  public void requireSignInToRead(Context context) {
    haltIfUnknown(endpoint.policy().needsSignInToRead(context));
  }

  private static void haltIfUnknown(boolean needsSignIn) {
    if (needsSignIn) {
      throw Halt.fail(FailureKind.UNAUTHENTICATED, "Sign in to do this.");
    }
  }

  public void authorize(Action action, T model, Context context) {
    if (!endpoint.policy().allows(action, model, context)) {
      throw Halt.fail(
          FailureKind.FORBIDDEN, "You may not " + AccessRules.verb(action) + " this resource.");
    }
  }
}
