package dev.formwork.forms.internal.bridge;

import dev.formwork.forms.FieldInfo;
import dev.formwork.forms.internal.plan.ContractPlan;
import dev.formwork.forms.internal.plan.FieldPlan;
import dev.formwork.forms.internal.plan.ReferencePlan;
import dev.formwork.forms.internal.types.Notations;
import dev.formwork.twins.internal.faces.Inside;
import dev.formwork.twins.internal.properties.FieldValues;
import dev.formwork.twins.internal.properties.Optionals;
import jakarta.validation.constraints.NotNull;
import java.util.Objects;
import java.util.Optional;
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
   * Tells whether a new form has a value here before any input: a declared default, or what the
   * model's constructor without parameters sets, which this calls. An empty value does not count
   * where a rule may ask for content.
   */
  public boolean hasDefault() {
    if (field.spec.slot.fallback != null || field.component.hasDefault()) {
      return true;
    }
    Object value = field.slot.modelDefault();
    try {
      Object model = value == null && field.spec.slot.reads ? plan.mapping.newModel() : null;
      value = model == null ? value : Optionals.unwrap(field.slot.read(model));
    } catch (RuntimeException unfinished) {
      return false; // A getter may need more than that constructor gives.
    }
    boolean empty = FieldValues.isNothing(value) || "".equals(value);
    return value != null
        && (!empty
            || (!plan.demand(field, false).filled()
                && info.constraints().stream()
                    .allMatch(c -> c.getAnnotation() instanceof NotNull)));
  }
}
