package dev.formwork.endpoints.internal.writing;

import static java.util.Objects.requireNonNull;

import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.internal.access.AcceptedFields;
import dev.formwork.endpoints.internal.access.AccessRules;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.forms.Contract;
import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import dev.formwork.forms.internal.bridge.PlannedContract;
import dev.formwork.forms.internal.bridge.UnseenList;
import dev.formwork.operations.finder.StoredProperty;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.internal.properties.Accessor;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one kind of write to one endpoint needs to know, worked out when the API is built. */
public final class WritePlan<T> {
  public final GuardedResource<T> resource;
  public final Action action;

  /** Whether the application has changed the operation, so that it may do anything. */
  public final boolean patched;

  /** Whether a failure undoes what was written before it. */
  final boolean transactional;

  final boolean hasUniqueKeys;
  final List<ContractField> fields;
  final Map<Class<?>, Set<String>> referenceKeys = new HashMap<>();
  final Accessor id;

  /** The properties that are part of a unique key. */
  final Set<String> unique = new HashSet<>();

  /** The stored to-manys that the write need not load, in the contract's order. */
  final Map<ContractField, UnseenList> unseenLists = new LinkedHashMap<>();

  private final boolean choosesSubtype;
  private final Map<Field, ContractField> written = new HashMap<>();
  private final Map<ContractField, Field> declared = new HashMap<>();

  public WritePlan(GuardedResource<T> resource, Action action, boolean transactional) {
    this.resource = resource;
    this.action = action;
    this.transactional = transactional;
    this.patched = resource.endpoint.writePatches().containsKey(action);
    Contract<T, ?> contract = resource.endpoint.contracts().get(action);
    this.fields = contract == null ? List.of() : ContractField.of(contract, resource.mapping);
    this.choosesSubtype = contract != null && ContractField.choosesSubtype(contract);
    this.hasUniqueKeys = contract != null && PlannedContract.hasUniqueKeys(contract);
    this.id = Accessor.of(resource.type.modelClass(), resource.type.idName());
    if (action == Action.CREATE
        && resource.has(action)
        && resource.type.allowsClientIds()
        && !id.writable()) {
      throw resource.endpoint.mistake(
          "clients may bring ids, but %s has no setter. Add one.".formatted(id));
    }
    for (ContractField field : fields) {
      for (Field ofResource : resource.type.fields()) {
        if (AcceptedFields.isNamed(ofResource, field.info, requireNonNull(contract))) {
          written.put(ofResource, field);
          declared.put(field, ofResource);
        }
      }
    }
    collectKeys(fields, new HashSet<>());
    if (resource.mapping != null) {
      resource
          .mapping
          .uniqueKeys()
          .forEach(key -> key.forEach(path -> unique.add(path.split("\\.", -1)[0])));
    }
    for (ContractField field : fields) {
      StoredProperty stored = field.stored();
      if (action == Action.UPDATE
          && !patched
          && field.isDirect()
          && stored != null
          && !GuardedFill.hasPositions(stored)) {
        UnseenList.of(field.info).ifPresent(list -> unseenLists.put(field, list));
      }
    }
  }

  /**
   * Tells whether its row may be written later. No step of the application's may run, and no rule
   * may judge a change in the light of later ones.
   */
  public boolean canWait() {

    boolean judged =
        action == Action.CREATE
            ? resource.endpoint.policy().results().containsKey(action)
            : judgesResult();
    return action != Action.DELETE
        && !judged
        && !patched
        && transactional
        && resource.mapping != null;
  }

  /** Tells whether the policy is asked about the stored row. */
  boolean judgesResult() {
    return resource.endpoint.policy().judgesResult(action);
  }

  /**
   * Returns the fields of a form, which are a subtype's or a patch's unless they are the plan's.
   */
  List<ContractField> fieldsOf(Form<T, ?> form, boolean ofContract, PartStores stores) {
    if (ofContract && !choosesSubtype) {
      return fields;
    }
    T model = form.model();
    Class<?> type = model == null ? resource.type.modelClass() : PartStores.classOf(model);
    return ContractField.of(form, type, stores.mappingOf(type).orElse(resource.mapping));
  }

  /** Returns the contract's field for one that the contract takes from documents. */
  ContractField field(Field accepted) {
    return requireNonNull(written.get(accepted));
  }

  /** Returns the resource's field for one of the contract; null if it has none. */
  @Nullable Field declared(ContractField field) {
    return declared.get(field);
  }

  /** Returns the one of a field's names that the params use, or else its name in Java. */
  String nameIn(Params params, ContractField field) {
    Field ofResource = declared(field);
    return Stream.of(
            field.name(),
            ofResource == null ? field.name() : ofResource.name(),
            field.info.inputName())
        .filter(params::has)
        .findFirst()
        .orElse(field.name());
  }

  /** Tells whether the policy lets the caller change a field. */
  boolean allowsField(ContractField field, T model, Context context) {
    AccessRules<T> policy = resource.endpoint.policy();
    return policy.fields().isEmpty()
        || names(field).allMatch(name -> policy.allowsField(name, model, context));
  }

  /** Returns the names under which a policy may restrict a field. */
  static Stream<String> names(ContractField field) {
    return Stream.concat(Stream.of(field.name()), field.properties().stream().limit(1)).distinct();
  }

  private void collectKeys(List<ContractField> some, Set<ContractField> seen) {
    for (ContractField field : some) {
      String key = field.keyName();
      if (key != null) {
        referenceKeys
            .computeIfAbsent(field.info.reference().orElseThrow(), type -> new LinkedHashSet<>())
            .add(key);
      } else if (seen.add(field)) {
        collectKeys(field.children, seen);
      }
    }
  }
}
