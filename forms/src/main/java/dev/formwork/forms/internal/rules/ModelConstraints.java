package dev.formwork.forms.internal.rules;

import dev.formwork.forms.internal.constraints.Violation;
import dev.formwork.forms.internal.messages.CheckPhase;
import dev.formwork.forms.internal.messages.Problem;
import dev.formwork.forms.internal.plan.FieldPlan;
import dev.formwork.forms.internal.plan.ModelField;
import dev.formwork.forms.internal.state.Findings;
import dev.formwork.forms.internal.state.FormNode;
import dev.formwork.forms.internal.store.ColumnLimits;
import dev.formwork.twins.internal.mapping.SlotSpec.Kind;
import dev.formwork.twins.internal.properties.Optionals;
import jakarta.validation.Validator;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks what one field will store against the constraints of the model's property, and then of its
 * column. Neither repeats a kind of error that the field already has.
 */
final class ModelConstraints {
  private static final Map<String, String> SAME_KIND =
      Map.of(
          "NotBlank", "NotNull",
          "NotEmpty", "NotNull",
          "Length", "Size",
          "CodePointLength", "Size",
          "DecimalMin", "Min",
          "DecimalMax", "Max");

  private final FormNode node;
  private final ModelField model;
  private final FieldPlan field;
  private final @Nullable Validator validator;
  private final boolean written;
  private boolean holds = true;

  ModelConstraints(FormNode node, ModelField model, @Nullable Validator validator) {
    this.node = node;
    this.model = model;
    this.field = model.field;
    this.validator = validator;
    this.written = SyncedValues.isWritten(node, field);
  }

  /** Reports what does not hold, and tells whether all does. */
  boolean check(Class<?>[] groups, boolean withColumn, UnaryOperator<Violation> masking) {
    if ((!written && (field.spec.locked || staysWithoutHolder()))
        || (field.kind == Kind.ONE && !node.children(field.slot).isEmpty())) {
      return true;
    }
    Object value = value();
    if (value != SyncedValues.UNKNOWN) {
      checkAnnotations(value, groups, masking);
      if (withColumn && model.column != null) {
        checkColumn(value, model.column);
      }
    }
    return holds;
  }

  private @Nullable Object value() {
    if (field.kind != Kind.VALUE && (written || field.spec.slot.reads)) {
      return field.kind == Kind.ONE
          ? null
          : node.children(field.slot).stream().map(FormNode::model).toList();
    } else if (written && field.spec.writeAs != null) {
      return Optionals.unwrap(node.get(field.slot)) == null ? null : SyncedValues.UNKNOWN;
    }
    return SyncedValues.of(node, field, model.property);
  }

  // A path may lead through an object that is not there, and that sync has no reason to make.
  private boolean staysWithoutHolder() {
    List<String> path = field.slot.keys();
    if (path.size() == 1 || field.slot.holderIn(node.model()) != null) {
      return false;
    }
    List<String> toHolder = path.subList(0, path.size() - 1);
    return Stream.of(node.plan.fields)
        .filter(other -> other.spec.slot.writes && SyncedValues.isWritten(node, other))
        .map(other -> other.slot.keys())
        .noneMatch(
            keys ->
                keys.size() >= path.size() && keys.subList(0, toHolder.size()).equals(toHolder));
  }

  private void checkAnnotations(
      @Nullable Object value, Class<?>[] groups, UnaryOperator<Violation> masking) {
    List<Violation> violations =
        model.annotations == null ? List.of() : model.annotations.check(value, groups, validator);
    Set<String> known = violations.isEmpty() ? Set.of() : knownKinds();
    for (Violation violation : violations) {
      if (field.kind == Kind.VALUE || model.judges(violation.code(), !violation.path().isEmpty())) {
        report(violation.path(), masking.apply(violation), known);
      }
    }
  }

  private void checkColumn(@Nullable Object value, ColumnLimits column) {
    if (value == null) {
      if (column.required && (!column.defaulted || node.sent(field))) {
        report(List.of(), ColumnLimits.absent(validator), knownKinds());
      }
    } else if (written) {
      // What is stored already fits, whatever the mapping says.
      Set<String> known = knownKinds();
      if (!column.ofItems) {
        report(List.of(), column.refusal(value, validator), known);
      } else if (value instanceof Map<?, ?> items) {
        items.forEach(
            (key, item) ->
                report(List.of(String.valueOf(key)), column.refusal(item, validator), known));
      } else if (value instanceof Collection<?> items) {
        int index = 0;
        for (Object item : items) {
          report(
              value instanceof List ? List.of(index++) : List.of(),
              column.refusal(item, validator),
              known);
        }
      }
    }
  }

  private void report(List<Object> path, @Nullable Problem problem, Set<String> known) {
    if (problem != null) {
      holds = false;
      if (!known.contains(kind(path, problem))) {
        node.add(field, path, CheckPhase.CHECK, problem);
      }
    }
  }

  private Set<String> knownKinds() {
    Findings findings = node.findings;
    if (findings == null || !node.failed(field, CheckPhase.CHECK)) {
      return Set.of();
    }
    Set<String> kinds = new HashSet<>();
    findings
        .reported(field.index, false)
        .forEach(finding -> kinds.add(kind(finding.below(), finding.problem())));
    return kinds;
  }

  private static String kind(List<Object> path, Problem problem) {
    return path + SAME_KIND.getOrDefault(problem.code(), problem.code());
  }
}
