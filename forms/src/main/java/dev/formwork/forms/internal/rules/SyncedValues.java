package dev.formwork.forms.internal.rules;

import dev.formwork.forms.internal.plan.FieldPlan;
import dev.formwork.forms.internal.state.FormNode;
import dev.formwork.twins.internal.buffer.Changes;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.Optionals;
import org.jspecify.annotations.Nullable;

/** Tells what a model's property will hold after sync, which is not always what its field shows. */
final class SyncedValues {
  /** Stands for a value that stays as it is, and that cannot be read. */
  static final Object UNKNOWN = new Object();

  private SyncedValues() {}

  /** Tells whether sync will write the field. All of an object inside a value is written. */
  static boolean isWritten(FormNode node, FieldPlan field) {
    return node.plan.embedded || Changes.isDue(node, field.slot);
  }

  /** Returns the value, outside any optional. It calls the field's {@code writeAs}. */
  static @Nullable Object of(FormNode node, FieldPlan field, Accessor property) {
    if (isWritten(node, field)) {
      Object value = node.get(field.slot);
      return value == null ? null : Optionals.unwrap(node.toModel(field.slot, value));
    }
    Object holder = field.slot.holderIn(node.model());
    if (holder != null) {
      return property.readable() ? property.getValue(holder) : UNKNOWN;
    }
    // The holder is yet to be made, with what its builder or constructor gives it.
    Object given = Optionals.unwrap(field.slot.modelDefault());
    return given == null && property.hasDefault() ? UNKNOWN : given;
  }
}
