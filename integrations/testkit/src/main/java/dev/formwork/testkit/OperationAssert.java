package dev.formwork.testkit;

import dev.formwork.operations.Operation;
import java.util.List;
import org.assertj.core.api.AbstractAssert;

/** Assertions on an operation's declared steps. A failed one lists them. */
public final class OperationAssert extends AbstractAssert<OperationAssert, Operation<?, ?>> {
  OperationAssert(Operation<?, ?> actual) {
    super(actual, OperationAssert.class);
  }

  /** Verifies the paths of all steps, as {@link Operation#steps} gives them. */
  public OperationAssert hasSteps(String... paths) {
    expect().that(actual.steps().equals(List.of(paths)), "exactly the steps " + List.of(paths));
    return this;
  }

  /** Verifies that steps with these names or paths are declared in this order, among others. */
  public OperationAssert hasStepsInOrder(String... steps) {
    Expectation expect = expect();
    int found = 0;
    for (String path : actual.steps()) {
      if (found < steps.length && ("/" + path).endsWith("/" + steps[found])) {
        found++;
      }
    }
    expect.that(found == steps.length, "the steps " + List.of(steps) + " in this order");
    return this;
  }

  private Expectation expect() {
    isNotNull();
    return new Expectation(
        () -> actual.name() + "\n" + String.join("\n", actual.steps()).indent(2),
        message -> failWithMessage("%s", message));
  }
}
