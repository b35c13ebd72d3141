package dev.formwork.forms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What is wrong with one form, by field index. The index after the last is the form as a whole. */
final class Findings {
  /** A problem of a field, or of what lies at a path below it. */
  record Finding(int field, List<Object> below, Stage stage, Problem problem) {}

  private final List<Finding> all = new ArrayList<>(4);
  private final @Nullable Stage[] firstFailed;

  Findings(int places) {
    this.firstFailed = new Stage[places];
  }

  void add(Finding finding) {
    all.add(finding);
    note(finding);
  }

  void drop(Predicate<Finding> test) {
    all.removeIf(test);
    Arrays.fill(firstFailed, null);
    all.forEach(this::note);
  }

  boolean failed(int field, Stage upTo) {
    Stage first = firstFailed[field];
    return first != null && first.compareTo(upTo) <= 0;
  }

  /** Tells whether any field has failed a stage up to the given one. */
  boolean anyField(Stage upTo) {
    for (int field = 0; field < firstFailed.length - 1; field++) {
      if (failed(field, upTo)) {
        return true;
      }
    }
    return false;
  }

  boolean any(Stage upTo) {
    return anyField(upTo) || failed(firstFailed.length - 1, upTo);
  }

  /** Returns a field's warnings, or the errors of its first failing stage, without repeats. */
  List<Finding> reported(int field, boolean warnings) {
    Stage first = firstFailed[field];
    if (first == null) {
      return List.of();
    }
    // The findings about the form as a whole are of many kinds, and none of them hides another.
    boolean whole = field == firstFailed.length - 1;
    List<Finding> reported = new ArrayList<>(1);
    for (Finding finding : all) {
      if (finding.field == field
          && (finding.stage == Stage.WARNING
              ? warnings
              : !warnings && (whole || finding.stage == first))) {
        reported.add(finding);
      }
    }
    if (reported.size() > 1) {
      // As text, which a hash set can order when a request's keys are made to collide.
      Set<String> seen = new HashSet<>();
      reported.removeIf(f -> !seen.add(f.below + " " + f.problem.message(Wording.BASE)));
    }
    return reported;
  }

  private void note(Finding finding) {
    if (!failed(finding.field, finding.stage)) {
      firstFailed[finding.field] = finding.stage;
    }
  }
}
