package dev.formwork.forms.internal.bridge;

import dev.formwork.forms.FieldInfo;
import dev.formwork.forms.internal.constraints.ClassConstraints;
import dev.formwork.forms.internal.plan.ContractPlan;
import dev.formwork.forms.internal.plan.ContractSpec;
import dev.formwork.forms.internal.plan.FieldPlan;
import dev.formwork.forms.internal.plan.FieldSpec;
import dev.formwork.forms.internal.plan.GroupSpec;
import dev.formwork.forms.internal.plan.GroupSpec.Sight;
import dev.formwork.twins.common.Context;
import jakarta.validation.Validator;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A list of references that no rule or hook of its contract can see whole, so that a window of it
 * will do. Thread-safe.
 */
public final class UnseenList {
  private record Verdict(Validator validator, boolean constrains) {}

  private final ContractPlan plan;
  private final FieldPlan field;
  private volatile @Nullable Verdict last;

  private UnseenList(PlannedField planned) {
    this.plan = planned.plan();
    this.field = planned.field();
  }

  /** Returns the field's, unless it is no such list. */
  public static Optional<UnseenList> of(FieldInfo info) {
    var list = new UnseenList(PlannedField.of(info));
    return list.isPlain() && !list.isShownToCode() ? Optional.of(list) : Optional.empty();
  }

  /** Tells whether the model's own methods both add and remove the members. */
  public boolean hasLinkMethods() {
    return field.spec.slot.add != null && field.spec.slot.remove != null;
  }

  /** Tells whether a form's validator, which may know of more than annotations, can see it. */
  public boolean isConstrained(Context context) {
    Validator validator =
        plan.definition.validator != null
            ? plan.definition.validator
            : context.find(Validator.class).orElseGet(ClassConstraints::sharedValidator);
    Verdict known = last;
    if (known == null || !known.validator.equals(validator)) {
      last =
          known = new Verdict(validator, constrainsForm(validator) || constrainsModel(validator));
    }
    return known.constrains;
  }

  private boolean isPlain() {
    FieldSpec spec = field.spec;
    return field.link != null
        && Set.of(List.class, Set.class, Collection.class).contains(field.raw)
        && spec.slot.reads
        && spec.slot.writes
        && spec.slot.fallback == null
        && spec.normalize == null
        && spec.skip == null
        && !plan.mapping.immutable();
  }

  private boolean isShownToCode() {
    ContractSpec root = plan.definition;
    return !root.preprocessors.isEmpty()
        || !root.afterSync.isEmpty()
        || root.groups.stream().anyMatch(this::sees)
        || plan.anywhere(UnseenList::handsOutForms);
  }

  private boolean sees(GroupSpec group) {
    var demand = group.demands.get(field.name);
    return (demand != null && demand.filled())
        || group.rules.stream()
            .anyMatch(rule -> rule.sight() != Sight.VALUE || field.name.equals(rule.field()));
  }

  private static boolean handsOutForms(ContractPlan any) {
    return Stream.of(any.fields)
            .anyMatch(one -> one.spec.assign != null || one.spec.matcher != null)
        || any.definition.groups.stream()
            .anyMatch(
                group ->
                    !group.conditions.isEmpty()
                        || group.rules.stream().anyMatch(rule -> rule.sight() == Sight.FORM));
  }

  // Constraints on the items see one at a time. One on a getter that is no field may see anything.
  private boolean constrainsForm(Validator validator) {
    BeanDescriptor form = validator.getConstraintsForClass(plan.definition.form);
    return form.hasConstraints() || form.getConstrainedProperties().stream().anyMatch(this::canSee);
  }

  private boolean canSee(PropertyDescriptor property) {
    String name = property.getPropertyName();
    return field.component.spellings().contains(name)
        ? property.hasConstraints()
        : Stream.of(plan.fields).noneMatch(other -> other.component.spellings().contains(name));
  }

  private boolean constrainsModel(Validator validator) {
    return Stream.of(plan.groups).anyMatch(group -> group.modelAnnotations.length > 0)
        && validator
                .getConstraintsForClass(plan.definition.model)
                .getConstraintsForProperty(field.spec.slot.path)
            != null;
  }
}
