package dev.formwork.testkit;

import dev.formwork.forms.Form;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;

/** The entry points. They can be imported statically beside AssertJ's own. */
public final class FormworkAssertions {
  private FormworkAssertions() {}

  /** Starts assertions on how a run ended, and on its chain. */
  public static <T> ResultAssert<T> assertThat(Result<T> result) {
    return new ResultAssert<>(result);
  }

  /** Starts assertions on an operation's definition. */
  public static OperationAssert assertThat(Operation<?, ?> operation) {
    return new OperationAssert(operation);
  }

  /** Starts assertions on the errors of a form, which the test has validated. */
  public static ErrorsAssert assertThat(Form<?, ?> form) {
    return new ErrorsAssert(form.errors(), form + "\n");
  }

  /** Starts assertions on a JSON:API document. Fails at once if it is not a JSON object. */
  public static DocumentAssert assertThatDocument(String json) {
    return new DocumentAssert(json);
  }
}
