package dev.formwork.forms.internal.plan;

import dev.formwork.forms.internal.types.ValueType;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.internal.mapping.ModelMapping;
import dev.formwork.twins.internal.mapping.Slot;
import dev.formwork.twins.internal.mapping.SlotSpec.Kind;
import dev.formwork.twins.internal.properties.GetterReference;
import dev.formwork.twins.internal.properties.Optionals;
import dev.formwork.twins.internal.properties.Types;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Refuses the options of a field that cannot work, and says how to mend them. */
final class FieldChecks {
  private final String where;
  private final FieldSpec spec;
  private final Type type;
  private final boolean list;

  FieldChecks(Class<?> form, FieldSpec spec, Type type) {
    this.where = form.getSimpleName() + "." + spec.slot.name + ": ";
    this.spec = spec;
    this.type = type;
    this.list = Collection.class.isAssignableFrom(Types.raw(type));
  }

  /** Returns the nested plan, if the options suit it. */
  ContractPlan nested(ModelMapping mapping, Slot slot) {
    ContractPlan child = Objects.requireNonNull(spec.nested).plan();
    mapping.checkChild(slot, child.definition.model, child.mapping.immutable());
    refuseIf(
        list && !Set.of(List.class, Set.class, Collection.class).contains(Types.raw(type)),
        "Declare the rows as a List, Set or Collection.");
    refuseIf(
        Stream.of(spec.converter, spec.normalize, spec.assign, spec.writeAs, spec.referenceId)
                .anyMatch(Objects::nonNull)
            || Stream.of(spec.pattern, spec.locale, spec.display).anyMatch(Objects::nonNull)
            || (spec.slot.fallback != null && child.definition.model != child.definition.form),
        "A nested form has no value of its own to convert, default or look up. Set such options"
            + " in its contract.");
    refuseIf(
        spec.matcher != null && (spec.skipRow != null || spec.skipBlank),
        "matchWith(...) decides what is skipped. Return fragment.skip() from it instead.");
    refuseIf(
        !list && spec.create != null && spec.slot.writes && !slot.assignable(),
        "create(...) needs a setter for the new model.");
    refuseIf(spec.newKeys && spec.key == null, "acceptNewKeys() needs matchBy(...).");
    return child;
  }

  /** Refuses rows that input could neither find nor make. */
  void rows(ContractPlan child, boolean creatable) {
    if (spec.key != null) {
      child.definition.field(spec.key);
      FieldPlan key = child.field(spec.key);
      refuseIf(
          key.kind != Kind.VALUE || !(key.valueType() instanceof ValueType.Scalar),
          "Rows can only be matched by a single value.");
      refuseIf(
          spec.newKeys && key.spec.locked,
          "acceptNewKeys() needs a key that is written. Make '" + key.name + "' writable().");
    }
    boolean unmatched = list && spec.key == null && !spec.byPosition && spec.matcher == null;
    FieldPlan id = child.find("id");
    refuseIf(
        unmatched && !spec.locked && ((id != null && id.spec.locked) || !creatable),
        "Say how input finds its rows: many(..., rows -> rows.matchBy(...).create(...)).");
  }

  @Nullable ReferencePlan link(Slot slot) {
    if (spec.referenceId == null) {
      return null;
    }
    GetterReference id =
        spec.impliedKey != null ? spec.impliedKey : GetterReference.of(spec.referenceId);
    refuseIf(
        Types.boxed(Types.raw(id.type())) != Types.boxed(Types.raw(itemOf(type))),
        "The field holds %s, but the id is a %s."
            .formatted(Types.simpleName(type), Types.simpleName(id.type())));
    refuseIf(
        spec.writeAs != null || spec.slot.reader != null || spec.slot.writer != null,
        "A reference reads and writes its property itself.");
    Class<?> held = Types.raw(itemOf(slot.type()));
    boolean many = Collection.class.isAssignableFrom(Types.raw(slot.type()));
    refuseIf(
        held != Object.class && (many != list || !id.owner().isAssignableFrom(held)),
        "The field holds %s of %s, but the model's property is a %s."
            .formatted(
                list ? "ids" : "an id", id.owner().getSimpleName(), Types.simpleName(slot.type())));
    Class<?> target = held == Object.class ? id.owner() : held;
    Object batch = spec.lookup != null ? spec.lookup : List.of(target, id.name());
    return new ReferencePlan(target, id.name(), spec.referenceId, spec.lookup, batch);
  }

  void types(Type held) {
    boolean reads = spec.slot.reads && spec.slot.reader == null;
    boolean writes = spec.slot.writes && spec.slot.writer == null && spec.writeAs == null;
    refuseIf(
        (reads && !fits(held, type)) || (writes && !fits(type, held)),
        ("The field's type is %s, but the property's is %s. Change one of them, convert with"
                + " getter(...) and writeAs(...), or declare a reference(...) or nested contract.")
            .formatted(Types.simpleName(type), Types.simpleName(held)));
  }

  static boolean fits(Type from, Type to) {
    Class<?> source = Types.boxed(Types.raw(from));
    Class<?> target = Types.boxed(Types.raw(to));
    if ((Optionals.isOptional(from) && target != Object.class) || Optionals.isOptional(to)) {
      return fits(Optionals.valueType(from), Optionals.valueType(to));
    } else if (Collection.class.isAssignableFrom(source)
        && Collection.class.isAssignableFrom(target)) {
      return fits(itemOf(from), itemOf(to));
    } else if (Map.class.isAssignableFrom(source) && Map.class.isAssignableFrom(target)) {
      return fits(Types.argument(from, Map.class, 0), Types.argument(to, Map.class, 0))
          && fits(Types.argument(from, Map.class, 1), Types.argument(to, Map.class, 1));
    }
    return target.isAssignableFrom(source);
  }

  static Type itemOf(Type type) {
    return Collection.class.isAssignableFrom(Types.raw(type))
        ? Types.argument(type, Iterable.class, 0)
        : type;
  }

  void refuseIf(boolean wrong, String message) {
    if (wrong) {
      throw new DefinitionException(where + message);
    }
  }

  String where() {
    return where;
  }
}
