package dev.formwork.forms.internal.plan;

import dev.formwork.forms.internal.constraints.ClassConstraints;
import dev.formwork.forms.internal.constraints.PropertyConstraints;
import dev.formwork.forms.internal.store.ColumnLimits;
import dev.formwork.forms.internal.store.ModelStore;
import dev.formwork.forms.internal.types.MapperShapes;
import dev.formwork.twins.internal.mapping.SlotSpec.Kind;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.warnings.Warnings;
import jakarta.validation.Validator;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the model and its column demand of the property that a field writes. Immutable. */
public final class ModelField {
  private static final Set<String> OF_CHILDREN = Set.of("NotNull", "NotEmpty", "Size");

  public final FieldPlan field;
  public final Accessor property;

  /** Null if the property is the form's own, whose annotations have run already. */
  public final @Nullable PropertyConstraints annotations;

  /** Null unless the contract takes the columns' limits, and knows a store that has some. */
  public final @Nullable ColumnLimits column;

  private ModelField(ContractPlan plan, FieldPlan field, Accessor property) {
    this.field = field;
    this.property = property;
    this.annotations =
        field.slot.owner() == plan.definition.form && property.name().equals(field.name)
            ? null
            : new PropertyConstraints(field.slot.owner(), property);
    this.column = plan.definition.columns ? columnOf(plan.store, field, property) : null;
  }

  /** Returns an entry for each field, which is null where it writes no property by itself. */
  static @Nullable ModelField[] of(ContractPlan plan) {
    if (Stream.of(plan.groups).allMatch(group -> group.modelAnnotations.length == 0)) {
      return new ModelField[0];
    }
    warnOfClassConstraints(plan.definition);
    @Nullable ModelField[] fields = new ModelField[plan.fields.length];
    for (FieldPlan field : plan.fields) {
      // An object inside a value is stored as the form makes it.
      Accessor property =
          plan.embedded || plan.definition.model == plan.definition.form
              ? Accessor.find(field.slot.owner(), field.slot.property.key())
                  .filter(own -> plan.embedded || field.spec.slot.writes)
                  .orElse(null)
              : written(field);
      fields[field.index] = property == null ? null : new ModelField(plan, field, property);
    }
    return fields;
  }

  /** Returns the property that sync gives the field's value; null if there is none. */
  static @Nullable Accessor written(FieldPlan field) {
    return field.spec.slot.writes && !field.slot.property.setterIsGiven()
        ? field.slot.property.accessor()
        : null;
  }

  /** Returns what a store says of a property that a field leads to. */
  static @Nullable ColumnLimits columnOf(
      @Nullable ModelStore store, FieldPlan field, Accessor property) {
    List<String> path = field.slot.keys();
    for (int i = 0; store != null && i < path.size() - 1; i++) {
      store = store.below(path.get(i));
    }
    return store == null
        ? null
        : (path.size() == 1 ? store : store.of(field.slot.owner())).column(property);
  }

  /**
   * Tells whether a constraint can be judged before sync. Children are not written yet and {@code
   * writeAs} has not run, so of those only presence and number are known.
   */
  public boolean judges(String constraint, boolean ofItem) {
    if (field.spec.writeAs != null) {
      return !ofItem && constraint.equals("NotNull");
    }
    return field.kind == Kind.VALUE || (!ofItem && OF_CHILDREN.contains(constraint));
  }

  /** Returns the annotations' constraints on the value, or on the items of a type argument. */
  Stream<ConstraintDescriptor<?>> declared(
      @Nullable Integer argument, @Nullable Validator validator) {
    Stream<PropertyDescriptor> known =
        annotations == null ? Stream.empty() : annotations.described(validator);
    return ClassConstraints.declaredOn(known, argument)
        .filter(
            constraint ->
                judges(
                    constraint.getAnnotation().annotationType().getSimpleName(), argument != null));
  }

  /** Returns the column's constraints on the value, or on each item. */
  Stream<ConstraintDescriptor<?>> ofColumn(boolean items) {
    if (column == null) {
      return Stream.empty();
    }
    return Stream.concat(
        items ? Stream.empty() : column.presence(),
        items == column.ofItems && field.spec.writeAs == null ? column.bounds() : Stream.empty());
  }

  private static boolean judgesWholeModel(BeanDescriptor model) {
    return model.hasConstraints()
        || model.getConstrainedProperties().stream()
            .flatMap(
                each -> Accessor.find(model.getElementClass(), each.getPropertyName()).stream())
            .anyMatch(property -> property.field() == null && !property.writable());
  }

  // An entity's provider runs them before it writes the row.
  private static void warnOfClassConstraints(ContractSpec spec) {
    if (spec.model != spec.form
        && !MapperShapes.isEntity(spec.model)
        && judgesWholeModel(ClassConstraints.describe(spec.model, spec.validator))) {
      Warnings.once(
          spec.model,
          "",
          "Constraints on the class, or on a getter that computes its value, need a synced model, so %s does not check them."
              .formatted(spec.form.getSimpleName()),
          "Put them on the form, or say them as a rule(...).");
    }
  }
}
