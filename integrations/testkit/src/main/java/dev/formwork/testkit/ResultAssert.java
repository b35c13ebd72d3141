package dev.formwork.testkit;

import dev.formwork.operations.Chain;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Result;
import java.util.List;
import org.assertj.core.api.AbstractAssert;
import org.assertj.core.api.ObjectAssert;

/**
 * Assertions on a result. A failed one prints the trace, which has every step if the call was given
 * {@link Chain#traced}, and has the run's exception as its cause.
 *
 * @param <T> the operation's output
 */
public final class ResultAssert<T> extends AbstractAssert<ResultAssert<T>, Result<T>> {
  ResultAssert(Result<T> actual) {
    super(actual, ResultAssert.class);
  }

  /** Verifies that the run succeeded. */
  public ResultAssert<T> isSuccess() {
    expect().that(actual instanceof Result.Success, "a success");
    return this;
  }

  /** Verifies that the run succeeded with this output. */
  public ResultAssert<T> hasValue(T expected) {
    isSuccess().expect().equal("the value", expected, actual.value());
    return this;
  }

  /** Verifies that the run succeeded, and goes on with its output. */
  public ObjectAssert<T> value() {
    return new ObjectAssert<>(isSuccess().actual.value());
  }

  /** Verifies that the run was skipped. */
  public ResultAssert<T> isSkipped() {
    expect().that(actual instanceof Result.Skipped, "a skip");
    return this;
  }

  /** Verifies that the run failed with this kind. */
  public ResultAssert<T> isFailure(FailureKind kind) {
    expect().equal("the kind", kind, failed().kind());
    return this;
  }

  /** Verifies that the run failed with this code. */
  public ResultAssert<T> hasCode(String code) {
    expect().equal("the code", code, failed().code());
    return this;
  }

  /** Verifies the reason of a failure or a skip. */
  public ResultAssert<T> hasReason(String reason) {
    expect().equal("the reason", reason, actual.reason());
    return this;
  }

  /** Verifies one entry of the metadata. */
  public ResultAssert<T> hasMetadata(String key, Object value) {
    expect().equal("the metadata " + key + " to be", value, actual.metadata().get(key));
    return this;
  }

  /** Verifies the step that interrupted the run. */
  public ResultAssert<T> stoppedAt(String step) {
    expect().equal("a stop at", step, actual.step().orElse("none"));
    return this;
  }

  /** Verifies that the run failed, and the name of the operation where the failure arose. */
  public ResultAssert<T> originatedIn(String operation) {
    expect().equal("the origin", operation, failed().origin().operation().name());
    return this;
  }

  /** Verifies the names of all operations in the chain, in the order they started. */
  public ResultAssert<T> hasChain(String... operations) {
    List<String> ran = actual.chain().results().stream().map(r -> r.operation().name()).toList();
    expect().equal("the chain", List.of(operations), ran);
    return this;
  }

  /** Verifies that exactly these steps were compensated, in this order and without an error. */
  public ResultAssert<T> compensated(String... steps) {
    List<String> undone =
        actual.rollback().stream()
            .map(one -> one.step() + (one.error().isPresent() ? " (failed)" : ""))
            .toList();
    expect().equal("the compensations", List.of(steps), undone);
    return this;
  }

  /** Verifies that the run failed, and goes on with its form errors. */
  public ErrorsAssert errors() {
    return new ErrorsAssert(failed().errors(), actual.trace());
  }

  private Result.Failure<T> failed() {
    expect().that(!actual.isOk(), "a failure");
    return (Result.Failure<T>) actual;
  }

  private Expectation expect() {
    isNotNull();
    return new Expectation(this::evidence, this::fail);
  }

  private String evidence() {
    if (actual instanceof Result.Failure<T> failure) {
      return actual.trace() + ErrorsAssert.list(failure.errors());
    }
    return actual.trace();
  }

  private void fail(String message) {
    AssertionError error = failure("%s", message);
    if (actual instanceof Result.Failure<T> failure) {
      failure.cause().ifPresent(error::initCause);
    }
    throw error;
  }
}
