package dev.formwork.forms.internal.rules;

import dev.formwork.forms.internal.constraints.ClassConstraints;
import dev.formwork.forms.internal.messages.CheckPhase;
import dev.formwork.forms.internal.plan.FieldPlan;
import dev.formwork.forms.internal.state.CleanedValues;
import dev.formwork.forms.internal.state.EmbeddedForms;
import dev.formwork.forms.internal.state.FormGraph;
import dev.formwork.forms.internal.state.FormNode;
import dev.formwork.twins.internal.buffer.CycleGuard;
import jakarta.validation.Validator;
import jakarta.validation.groups.Default;
import java.util.ArrayList;
import java.util.List;

/** Checks a whole graph of forms as it stands: each child before its parent. */
public final class GraphValidation {
  private final List<FormNode> nodes = new ArrayList<>();
  private boolean hasReferences;
  private boolean hasUniqueKeys;

  private GraphValidation() {}

  /** Tells whether the graph is valid. Of earlier findings, only the input's type errors stay. */
  public static boolean run(FormGraph submission) {
    int version = submission.version;
    // If a rule throws, the form must not pass for validated.
    submission.validatedVersion = -1;
    submission.used = true;
    submission.failed = submission.fatal != null;
    if (submission.fatal == null) {
      GraphValidation validation = new GraphValidation();
      validation.gather(submission.root(), submission.root().walk(), false);
      submission.forgetFound();
      if (validation.hasReferences) {
        ReferenceLookup.resolve(validation.nodes, submission);
      }
      Validator supplied = submission.context.find(Validator.class).orElse(null);
      for (FormNode node : validation.nodes) {
        if (!node.broken) {
          new RuleRun(node, supplied).run();
        }
      }
      if (validation.hasUniqueKeys) {
        UniqueCheck.run(validation.nodes, submission);
      }
    }
    submission.validatedVersion = version;
    return !submission.failed;
  }

  private void gather(FormNode node, CycleGuard walk, boolean defaultIsConverted) {
    if (!walk.enter(node)) {
      return;
    }
    if (node.findings != null) {
      node.findings.drop(finding -> finding.stage() != CheckPhase.TYPE);
      node.submission.failed |= node.findings.any(CheckPhase.TYPE);
    }
    node.defaultIsConverted = defaultIsConverted;
    if (!node.broken) {
      CleanedValues.adopt(node);
    }
    for (FieldPlan field : node.plan.nested) {
      List<FormNode> children = node.children(field.slot);
      for (int i = 0; i < children.size(); i++) {
        gather(children.get(i), walk, defaultIsConverted || convertsDefault(node, field));
      }
    }
    for (FieldPlan field : node.reading().embedding) {
      for (FormNode form : EmbeddedForms.refresh(node, field)) {
        gather(form, form.walk(), defaultIsConverted || convertsDefault(node, field));
      }
    }
    hasReferences |= node.plan.references.length > 0;
    hasUniqueKeys |= !node.plan.uniqueKeys.isEmpty();
    nodes.add(node);
  }

  private static boolean convertsDefault(FormNode node, FieldPlan field) {
    ClassConstraints constraints = node.plan.constraints;
    return constraints.convertsGroups()
        && constraints
                .conversions(field.component.spellings())
                .getOrDefault(Default.class, Default.class)
            != Default.class;
  }
}
