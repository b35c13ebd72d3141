package dev.formwork.forms.internal.bridge;

import dev.formwork.forms.FieldInfo;
import dev.formwork.forms.internal.plan.ContractPlan;
import dev.formwork.forms.internal.plan.FieldPlan;
import dev.formwork.forms.internal.plan.ModelField;
import dev.formwork.forms.internal.plan.ReferencePlan;
import dev.formwork.forms.internal.store.ColumnLimits;
import dev.formwork.forms.internal.types.Notations;
import dev.formwork.twins.internal.faces.Inside;
import dev.formwork.twins.internal.properties.FieldValues;
import dev.formwork.twins.internal.properties.Optionals;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.lang.annotation.Annotation;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.introspect.AnnotatedMember;

/** A field's public description, with the plan behind it. */
public record PlannedField(FieldInfo info, ContractPlan plan, FieldPlan field) {
  public static final Inside<FieldInfo, PlannedField> INSIDE = new Inside<>();

  public static PlannedField of(FieldInfo info) {
    return INSIDE.of(info);
  }

  /** Returns the name of the referenced class's property that the field's ids come from. */
  public Optional<String> referenceKey() {
    return Optional.ofNullable(field.link).map(ReferencePlan::key);
  }

  /**
   * Returns the member whose Jackson annotations say how a document writes the value: the model's
   * if it has any that do, or else the form's.
   */
  public @Nullable AnnotatedMember jacksonMember() {
    Notations notations = field.notations;
    return Objects.requireNonNullElse(notations.ofModel(), notations.fullest()).member();
  }

  /**
   * Tells whether a new model has a value here without any input: a declared default, what the
   * store may fill in, or what the model's constructor without parameters sets, which this calls.
   */
  public boolean hasDefault() {
    return field.spec.slot.fallback != null
        || field.component.hasDefault()
        || mayBeLeftToTheStore()
        || isEnough(field.slot.modelDefault())
        || hasValueIn(plan.mapping::newModel);
  }

  /** Tells whether a new model that a function makes has a value here that a rule would take. */
  public boolean hasValueIn(Supplier<? extends @Nullable Object> newModel) {
    try {
      return field.spec.slot.reads && isEnough(Optionals.unwrap(field.slot.read(newModel.get())));
    } catch (RuntimeException unfinished) {
      return false; // A getter, or the function, may need more than it has here.
    }
  }

  // An empty value does not count where a rule may ask for content.
  private boolean isEnough(@Nullable Object value) {
    boolean empty = FieldValues.isNothing(value) || "".equals(value);
    return value != null
        && (!empty
            || (!plan.demand(field, false).filled()
                && info.constraints().stream().allMatch(PlannedField::takesEmpty)));
  }

  private static boolean takesEmpty(ConstraintDescriptor<?> constraint) {
    return constraint.getAnnotation() instanceof NotNull
        || (constraint.getAnnotation() instanceof Size size && size.min() == 0);
  }

  private boolean mayBeLeftToTheStore() {
    ModelField model = plan.modelField(field);
    return model != null
        && model.column != null
        && model.column.defaulted
        && !plan.demand(field, false).required()
        && info.constraints().stream().noneMatch(PlannedField::declaresPresence);
  }

  private static boolean declaresPresence(ConstraintDescriptor<?> constraint) {
    Annotation annotation = constraint.getAnnotation();
    return (annotation instanceof NotNull && !constraint.equals(ColumnLimits.NOT_NULL))
        || annotation instanceof NotEmpty
        || annotation instanceof NotBlank
        || constraint.getComposingConstraints().stream().anyMatch(PlannedField::declaresPresence);
  }
}
