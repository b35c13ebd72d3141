package dev.formwork.endpoints.internal.writing;

import static java.util.Objects.requireNonNull;

import dev.formwork.forms.Contract;
import dev.formwork.forms.FieldInfo;
import dev.formwork.forms.Form;
import dev.formwork.forms.internal.bridge.PlannedField;
import dev.formwork.operations.finder.StoredProperty;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.operations.finder.StoredType;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.Types;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One field of a contract, with the model's property behind it and how the store keeps that. */
final class ContractField {
  final FieldInfo info;

  /** The fields of the nested form or rows; none if it has neither. */
  final List<ContractField> children;

  /** The way from the model to the value; empty if the model has no such property. */
  private final List<Accessor> path;

  private final List<String> properties;

  /** How the store keeps each step of the path, as far as it keeps them. */
  private final List<StoredProperty> storedPath = new ArrayList<>();

  private final @Nullable Accessor key;

  /** How many steps of the path lead to the model in whose row the value is kept. */
  private final int toHolder;

  private final Map<List<Object>, List<ContractField>> childrenOfSubtypes =
      new ConcurrentHashMap<>();

  private ContractField(
      FieldInfo info,
      Class<?> model,
      @Nullable StoredType mapping,
      Map<Contract<?, ?>, List<ContractField>> known) {
    this.info = info;
    String dotted = info.owner().map(owner -> owner + ".").orElse("") + info.property();
    this.path = info.readable() || info.writable() ? path(model, dotted) : List.of();
    this.properties = path.stream().map(Accessor::name).toList();
    StoredType holder = mapping;
    for (Accessor step : path) {
      StoredProperty stored = holder == null ? null : holder.property(step.name()).orElse(null);
      if (stored != null) {
        storedPath.add(stored);
      }
      holder = stored == null ? null : stored.target().orElse(null);
    }
    int steps = Math.max(path.size() - 1, 0);
    while (steps > 0
        && steps <= storedPath.size()
        && !storedPath.get(steps - 1).is(Trait.RELATIONSHIP)) {
      steps--;
    }
    this.toHolder = steps;
    StoredType target = path.isEmpty() ? null : holder;
    this.children = info.nested().map(nested -> of(nested, target, known)).orElse(List.of());
    this.key =
        info.reference()
            .flatMap(
                type ->
                    PlannedField.of(info).referenceKey().flatMap(name -> Accessor.find(type, name)))
            .orElse(null);
  }

  static List<ContractField> of(Contract<?, ?> contract, @Nullable StoredType mapping) {
    return of(contract, mapping, new HashMap<>());
  }

  /** Describes the fields that a form has, where no contract is at hand that says so. */
  static List<ContractField> of(Form<?, ?> form, Class<?> model, @Nullable StoredType mapping) {
    Map<Contract<?, ?>, List<ContractField>> known = new HashMap<>();
    return form.fields().stream()
        .map(info -> new ContractField(info, model, mapping, known))
        .toList();
  }

  /** Tells whether a contract leaves its fields to those of its subtypes. */
  static boolean choosesSubtype(Contract<?, ?> contract) {
    return Modifier.isAbstract(contract.formClass().getModifiers());
  }

  // A contract may contain itself, so its list is known before it is filled.
  private static List<ContractField> of(
      Contract<?, ?> contract,
      @Nullable StoredType mapping,
      Map<Contract<?, ?>, List<ContractField>> known) {
    List<ContractField> fields = known.get(contract);
    if (fields == null) {
      fields = new ArrayList<>();
      known.put(contract, fields);
      for (FieldInfo info : contract.fields()) {
        fields.add(new ContractField(info, contract.modelClass(), mapping, known));
      }
    }
    return fields;
  }

  String name() {
    return info.name();
  }

  /** Returns the fields of one child, which may be a subtype's or lie behind an unmapped getter. */
  List<ContractField> childrenIn(Form<?, ?> child, PartStores stores) {
    Contract<?, ?> nested = info.nested().orElseThrow();
    if (!choosesSubtype(nested) && stored() != null) {
      return children;
    }
    Object model = child.model();
    Class<?> type = model == null ? nested.modelClass() : PartStores.classOf(model);
    return childrenOfSubtypes.computeIfAbsent(
        List.of(type, child.fields().toString()),
        unused -> of(child, type, stores.mappingOf(type).orElse(null)));
  }

  /** Returns the names of the model's properties that lead to the value. */
  List<String> properties() {
    return properties;
  }

  /** Returns the property that holds the value; null if the model has none. */
  @Nullable Accessor accessor() {
    return path.isEmpty() ? null : path.get(path.size() - 1);
  }

  /** Returns how the store keeps the value; null if it does not, or does not say. */
  @Nullable StoredProperty stored() {
    return path.isEmpty() || storedPath.size() < path.size()
        ? null
        : storedPath.get(path.size() - 1);
  }

  boolean is(Trait trait) {
    StoredProperty stored = stored();
    return stored != null && stored.is(trait);
  }

  /** Returns the members' to-one that says whose they are; null if they have none. */
  @Nullable String singleOwnerSide() {
    StoredProperty stored = stored();
    return (stored == null || !stored.is(Trait.OWNED_BY_TARGET))
        ? null
        : stored
            .opposite()
            .flatMap(name -> stored.target().flatMap(target -> target.property(name)))
            .filter(side -> !side.is(Trait.COLLECTION))
            .map(StoredProperty::name)
            .orElse(null);
  }

  /** Tells whether the value is in the model itself, and not in one that it holds. */
  boolean isDirect() {
    return path.size() == 1;
  }

  /** Tells whether the store keeps the value as a part of its holder's, and not as a model. */
  boolean isEmbedded() {
    return stored() != null && !is(Trait.RELATIONSHIP);
  }

  /** Returns the name of the other side, if this is a relationship that has two. */
  Optional<String> opposite() {
    return Optional.ofNullable(stored()).flatMap(StoredProperty::opposite);
  }

  boolean hasOtherHolder() {
    return toHolder > 0;
  }

  /** Returns the model that holds the value, where that is another than the form's own. */
  Optional<Object> otherHolder(Object model) {
    Object holder = model;
    for (int i = 0; i < toHolder && holder != null; i++) {
      holder = read(path.get(i), holder);
    }
    return Optional.ofNullable(holder);
  }

  /** Returns the names of the properties that lead from the holder to the value. */
  List<String> propertiesInHolder() {
    return properties().subList(toHolder, path.size());
  }

  /** Returns the models that the property holds now, in order. */
  List<Object> members(@Nullable Object model) {
    Object value = path.isEmpty() ? null : model;
    for (Accessor step : path) {
      value = value == null ? null : read(step, value);
    }
    return items(value);
  }

  /** Returns the name of the property by which a reference names its targets, or else null. */
  @Nullable String keyName() {
    return key == null ? null : key.name();
  }

  /** Returns what a reference holds for a model. */
  Object keyOf(Object target) {
    return requireNonNull(read(requireNonNull(key), target));
  }

  /** Returns the items of a collection without nulls, or a single value in a list. */
  static List<Object> items(@Nullable Object value) {
    if (!(value instanceof Collection<?> many)) {
      return value == null ? List.of() : List.of(value);
    }
    List<Object> items = new ArrayList<>(many.size());
    for (Object item : many) {
      if (item != null) {
        items.add(item);
      }
    }
    return items;
  }

  private static @Nullable Object read(Accessor property, Object model) {
    return property.readable() ? property.getValue(model) : null;
  }

  private static List<Accessor> path(Class<?> model, String dotted) {
    List<Accessor> path = new ArrayList<>();
    Class<?> holder = model;
    for (String name : dotted.split("\\.", -1)) {
      Accessor step =
          Map.class.isAssignableFrom(holder) ? null : Accessor.find(holder, name).orElse(null);
      if (step == null) {
        return List.of();
      }
      path.add(step);
      holder = Types.raw(step.valueType());
    }
    return path;
  }
}
