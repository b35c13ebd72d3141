package dev.formwork.forms;

import dev.formwork.forms.Findings.Finding;
import dev.formwork.twins.internal.SlotSpec.Kind;
import dev.formwork.twins.internal.Walk;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns the findings of a form and its children into errors with paths and sources. */
final class Report {
  private final boolean warnings;
  private final int limit;
  private final Wording wording;
  private final Walk walk;
  private final List<Object> path = new ArrayList<>();
  private final List<FormError> errors = new ArrayList<>();
  private int total;

  private Report(FormNode node, boolean warnings) {
    this.warnings = warnings;
    this.limit = node.submission.limits.errors();
    this.wording = node.submission.wording();
    this.walk = node.walk();
  }

  static Errors of(FormNode node, boolean warnings) {
    FormError fatal = node.submission.fatal;
    if (fatal != null) {
      return warnings ? Errors.NONE : Errors.of(fatal.in(node.submission.wording()));
    } else if (!warnings && !node.submission.failed) {
      return Errors.NONE;
    }
    Report report = new Report(node, warnings);
    report.form(node);
    return new Errors(report.errors, report.total);
  }

  private void form(FormNode node) {
    if (!walk.enter(node)) {
      return;
    }
    for (Field field : node.plan.fields) {
      if (node.findings != null) {
        for (Finding finding : node.findings.reported(field.index, warnings)) {
          add(node, field, finding);
        }
      }
      List<FormNode> children = node.children(field.slot);
      for (int row = 0; row < children.size(); row++) {
        int depth = path.size();
        path.add(field.name);
        if (field.kind == Kind.MANY) {
          path.add(row);
        }
        form(children.get(row));
        path.subList(depth, path.size()).clear();
      }
    }
    if (node.findings != null) {
      for (Finding finding : node.findings.reported(node.plan.fields.length, warnings)) {
        add(node, null, finding);
      }
    }
  }

  private void add(FormNode node, @Nullable Field field, Finding finding) {
    if (total++ >= limit) {
      return;
    }
    List<Object> own = new ArrayList<>(finding.below().size() + 1);
    if (field != null) {
      own.add(field.name);
    }
    // The keys of a secret map are secret too.
    boolean hidden = field != null && !finding.below().isEmpty() && node.isSecret(field);
    own.addAll(hidden ? List.of() : finding.below());
    List<Object> steps = new ArrayList<>(path);
    steps.addAll(own);
    errors.add(new FormError(new FieldPath(steps), finding.problem(), source(node, own), wording));
  }

  // A form that input did not reach is located by the nearest one above it that it did.
  private static @Nullable Supplier<FormError.Source> source(FormNode node, List<Object> own) {
    FormNode located = node;
    while (located.origin == null) {
      Field holder = located.holder();
      FormNode parent = located.parent();
      if (holder == null || parent == null) {
        return null;
      }
      if (holder.kind == Kind.MANY) {
        own.add(0, located.position());
      }
      own.add(0, holder.name);
      located = parent;
    }
    Origin origin = located.origin;
    int reach = located == node ? own.size() : 1;
    return () -> origin.source(own, reach);
  }
}
