package dev.formwork.testkit;

import dev.formwork.forms.Errors;
import dev.formwork.forms.FormError;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractAssert;

/**
 * Assertions on form errors, at paths such as {@code sections[1].heading} or "" for the whole form.
 * A failed one lists all errors, under the trace or the form's values with secrets masked.
 */
public final class ErrorsAssert extends AbstractAssert<ErrorsAssert, Errors> {
  private final Expectation expect;

  ErrorsAssert(Errors actual, String heading) {
    super(actual, ErrorsAssert.class);
    this.expect =
        new Expectation(() -> heading + list(actual), message -> failWithMessage("%s", message));
  }

  /** Verifies that there is no error. */
  public ErrorsAssert hasNoErrors() {
    expect.that(actual.isEmpty(), "no errors");
    return this;
  }

  /** Verifies that a path has an error with this message. */
  public ErrorsAssert hasError(String path, String message) {
    expect.that(actual.at(path).contains(message), "the error '" + message + "' at '" + path + "'");
    return this;
  }

  /** Verifies that a path has an error with this code, whatever its wording. */
  public ErrorsAssert hasErrorCode(String path, String code) {
    boolean found =
        actual.list().stream()
            .anyMatch(error -> error.path().toString().equals(path) && error.code().equals(code));
    expect.that(found, "the code '" + code + "' at '" + path + "'");
    return this;
  }

  /** Verifies that these paths have errors and no others do, in any order. */
  public ErrorsAssert hasErrorsOnlyAt(String... paths) {
    List<String> found = actual.toMap().keySet().stream().sorted().toList();
    expect.equal("errors at", Stream.of(paths).sorted().toList(), found);
    return this;
  }

  static String list(Errors errors) {
    StringBuilder text = new StringBuilder();
    for (FormError error : errors) {
      text.append("- ").append(error).append(" (").append(error.code()).append(")\n");
    }
    return text.toString();
  }
}
