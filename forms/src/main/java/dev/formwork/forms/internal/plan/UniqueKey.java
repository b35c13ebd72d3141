package dev.formwork.forms.internal.plan;

import dev.formwork.forms.internal.store.ColumnLimits;
import dev.formwork.forms.internal.store.KeyedRows;
import dev.formwork.forms.internal.store.ModelStore;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.internal.mapping.SlotSpec.Kind;
import dev.formwork.twins.internal.properties.Accessor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Properties whose values no two models may share.
 *
 * @param field has the error
 * @param parts start with that field's property
 * @param rows null until the contract is bound to a store
 */
public record UniqueKey(FieldPlan field, List<Part> parts, @Nullable KeyedRows rows) {
  /** What a builder is told: a field, and the model's properties that it is unique within. */
  public record Spec(String field, List<String> within) {}

  /** One property of a key, with the field that writes it, if one does. */
  public record Part(Accessor property, @Nullable FieldPlan writer) {}

  static UniqueKey of(ContractPlan plan, Spec spec) {
    FieldPlan field = plan.field(spec.field);
    try {
      List<Part> parts = new ArrayList<>(List.of(writtenBy(field)));
      List<String> paths = new ArrayList<>(List.of(String.join(".", field.slot.keys())));
      for (String name : spec.within) {
        Accessor property = Accessor.of(plan.definition.model, name);
        paths.add(property.name());
        parts.add(
            Stream.of(plan.fields)
                .filter(other -> other.spec.slot.writes)
                .filter(other -> other.slot.keys().get(0).equals(property.name()))
                .findFirst()
                .map(other -> writtenWholeBy(other, property))
                .orElseGet(() -> new Part(property, null)));
      }
      ModelStore store = plan.store;
      return new UniqueKey(field, List.copyOf(parts), store == null ? null : store.rowsBy(paths));
    } catch (DefinitionException unfit) {
      throw new DefinitionException(
          plan.describe(field) + " cannot be unique(). " + unfit.getMessage(), unfit);
    }
  }

  /** Tells whether the store deletes the rows that a list, or a nested form's field, loses. */
  public static boolean freesKeys(ContractPlan plan, FieldPlan nested) {
    Accessor property = nested.slot.property.accessor();
    ColumnLimits column =
        property == null ? null : ModelField.columnOf(plan.store, nested, property);
    return column != null && column.removesOrphans;
  }

  private static Part writtenWholeBy(FieldPlan field, Accessor property) {
    if (field.slot.keys().size() > 1) {
      throw new DefinitionException(
          "The field '%s' writes only a part of %s. Check it with a rule(...)."
              .formatted(field.name, property));
    }
    return writtenBy(field);
  }

  private static Part writtenBy(FieldPlan field) {
    Accessor property = ModelField.written(field);
    if (property == null || field.kind != Kind.VALUE || field.slot.container) {
      throw new DefinitionException(
          "The field '%s' does not put a single value in a property by itself. Check it with a rule(...)."
              .formatted(field.name));
    }
    return new Part(property, field);
  }
}
