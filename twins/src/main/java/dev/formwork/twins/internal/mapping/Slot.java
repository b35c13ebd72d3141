package dev.formwork.twins.internal.mapping;

import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.Optionals;
import dev.formwork.twins.internal.properties.Types;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One field of a {@link ModelMapping}: its place in a buffer's arrays and in the model. Immutable.
 */
public final class Slot {
  public final int index;
  public final SlotSpec spec;
  public final ModelProperty property;
  public final boolean unordered;

  /** Whether the model holds a collection or a map here, which is edited in place. */
  public final boolean container;

  /** Whether a container here gets replaced, as its type forbids edits. */
  public final boolean replaced;

  final ModelPart holder;
  private final ModelProperty[] via;
  private final List<String> keys;
  private final @Nullable BackingFields backing;
  private final @Nullable Supplier<?> modelDefault;
  private final boolean assignable;
  private final boolean hasDefault;

  Slot(
      int index, SlotSpec spec, List<ModelProperty> via, ModelPart holder, ModelProperty property) {
    Class<?> raw = Types.raw(property.type());
    this.index = index;
    this.spec = spec;
    this.via = via.toArray(ModelProperty[]::new);
    this.keys = Stream.concat(via.stream(), Stream.of(property)).map(ModelProperty::key).toList();
    this.property = property;
    this.holder = holder;
    Accessor accessor = property.accessor();
    this.hasDefault = accessor != null && accessor.hasDefault();
    this.backing =
        spec.add == null || accessor == null ? null : new BackingFields(holder.type, accessor);
    this.assignable = holder.canAssign(property);
    this.replaced =
        assignable && spec.add == null && accessor != null && accessor.isReadOnlyContainer();
    boolean plain =
        spec.kind == SlotSpec.Kind.VALUE
            && spec.reads
            && spec.writes
            && !spec.holdsModels
            && spec.reader == null
            && spec.writer == null;
    this.modelDefault =
        plain && accessor != null
            ? holder.description.builderDefault(property.key()).orElse(null)
            : null;
    this.unordered = Set.class.isAssignableFrom(raw);
    this.container =
        spec.kind == SlotSpec.Kind.MANY
            || (spec.kind == SlotSpec.Kind.VALUE
                && (Collection.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw)));
  }

  /** Returns the position among the mapping's slots. */
  public int index() {
    return index;
  }

  /** Returns the field's public name. */
  public String name() {
    return spec.name;
  }

  /** Returns what the field holds. */
  public SlotSpec.Kind kind() {
    return spec.kind;
  }

  /** Returns the type of the model's property; Object if there is none or it has no fixed type. */
  public Type type() {
    return property.type();
  }

  /** Returns the collections that a linked field's getter may be giving a view of. */
  public List<Collection<?>> backing(Object holder) {
    return backing == null ? List.of() : backing.in(holder);
  }

  /** Returns the class that has the property. */
  public Class<?> owner() {
    return holder.type;
  }

  /** Tells whether the model can take another value, as opposed to edits of the one it has. */
  public boolean assignable() {
    return assignable;
  }

  /** Tells whether the model holds a set, whose order means nothing. */
  public boolean unordered() {
    return unordered;
  }

  /** Tells whether the model's language bars null here, or for a container's items with 0. */
  public boolean refusesNull(int... typeArguments) {
    Accessor accessor = property.accessor();
    return accessor != null
        && spec.writes
        && spec.writer == null
        && accessor.refusesNull(typeArguments);
  }

  /** Tells whether the model cannot do without a value here. A container can be empty. */
  public boolean required() {
    Accessor accessor = property.accessor();
    return accessor != null
        && via.length == 0
        && !container
        && refusesNull()
        && accessor.isRequired();
  }

  /** Tells whether a model that sync makes may get a value of its own unless it is given one. */
  public boolean mayDefault() {
    return spec.writes && (hasDefault || holder.factory() != null);
  }

  /** Returns the value that a builder would give a new model here, if it has a default. */
  public @Nullable Object modelDefault() {
    if (modelDefault == null || via.length > 0) {
      return null;
    }
    Object value = modelDefault.get();
    return Optionals.isOptional(type())
        ? Optionals.convert(value, Types.raw(type()))
        : Optionals.unwrap(value);
  }

  /** Returns the value that the model holds now. */
  public @Nullable Object read(@Nullable Object model) {
    return property.get(holderIn(model));
  }

  /** Returns the object that has the property: the model, or one that a path leads to. */
  public @Nullable Object holderIn(@Nullable Object model) {
    Object owner = model;
    for (ModelProperty step : via) {
      owner = step.get(owner);
    }
    return owner;
  }

  /** Returns the names of the properties that lead from the model to the value. */
  public List<String> keys() {
    return keys;
  }
}
