package dev.formwork.forms.internal.display;

import dev.formwork.forms.internal.constraints.ConstraintHint;
import dev.formwork.forms.internal.messages.CheckPhase;
import dev.formwork.forms.internal.messages.Problem;
import dev.formwork.forms.internal.plan.FieldPlan;
import dev.formwork.forms.internal.plan.GroupPlan;
import dev.formwork.forms.internal.state.FormNode;
import jakarta.validation.Validator;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a field must still satisfy, once it has stopped at a wrong type, its absence or emptiness.
 */
final class FieldHints {
  // These say no more than the error does.
  private static final Set<String> ABOUT_PRESENCE = Set.of("NotNull", "NotEmpty", "NotBlank");

  private FieldHints() {}

  static List<Problem> of(FormNode node, FieldPlan field) {
    if (!node.failed(field, CheckPhase.CONTENT) || node.broken) {
      return List.of();
    }
    Validator given = node.givenValidator();
    Validator validator =
        given != null ? given : node.submission.context.find(Validator.class).orElse(null);
    Stream<Problem> ofConstraints =
        node.plan.constraintsOf(field, null).stream()
            .<Problem>map(constraint -> new ConstraintHint(constraint, validator))
            .filter(hint -> !ABOUT_PRESENCE.contains(hint.code()));
    Stream<Problem> ofChecks =
        Arrays.stream(node.plan.groups)
            .filter(group -> group.always && (!group.spec.input || node.origin != null))
            .flatMap(group -> Arrays.stream(group.rules))
            .filter(rule -> rule.field() != null && rule.field().index == field.index)
            .map(GroupPlan.Rule::hint)
            .filter(Objects::nonNull);
    return Stream.concat(ofConstraints, ofChecks).toList();
  }
}
