package dev.formwork.operations;

import static dev.formwork.operations.Results.failure;
import static dev.formwork.operations.Results.op;
import static dev.formwork.operations.Results.throwing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

@SuppressWarnings("StaticAssignmentOfThrowable") // Halts are immutable and have no stack trace.
class HaltTest {
  private static final Halt DECLINED = Halt.fail("Card declined").withCode("card_declined");

  private static Result<String> haltedBy(Exception thrown) {
    return op().step("charge", throwing(thrown)).build().call("x");
  }

  @Test
  void aFailureDeclaredOnceTakesMetadataWithoutChanging() {
    IOException cause = new IOException();
    Result.Failure<String> failure = failure(haltedBy(DECLINED.with("tries", 2).withCause(cause)));

    assertThat(failure.kind()).isEqualTo(FailureKind.REFUSED);
    assertThat(failure.code()).isEqualTo("card_declined");
    assertThat(failure.reason()).isEqualTo("Card declined");
    assertThat(failure.metadata()).isEqualTo(Map.of("tries", 2));
    assertThat(failure.cause()).containsSame(cause);
    assertThat(failure.step()).contains("charge");
    assertThat(failure.isComplete()).isFalse();
    assertThat(DECLINED.metadata()).isEmpty();
    assertThat(DECLINED.getStackTrace()).isEmpty();
  }

  @Test
  void aSkipIsOkButHasNoValue() {
    Result<String> result =
        op().step("send", throwing(Halt.skip("Already sent").with("at", 1)))
            .build()
            .callOrThrow("x");

    assertThat(result).isInstanceOf(Result.Skipped.class);
    assertThat(result.isOk()).isTrue();
    assertThat(result.metadata()).isEqualTo(Map.of("at", 1));
    assertThatThrownBy(result::value).hasMessage("op skipped at send: Already sent");
  }

  @Test
  void fluentHandlersSeeOnlyTheirOutcome() {
    List<String> seen = new ArrayList<>();
    for (Result<String> result :
        List.of(op().build().call("value"), haltedBy(Halt.skip("why")), haltedBy(DECLINED))) {
      result
          .onSuccess(seen::add)
          .onSkipped(skipped -> seen.add(skipped.reason()))
          .onFailure(failure -> seen.add(failure.code()));
    }

    assertThat(seen).containsExactly("value", "why", "card_declined");
  }

  @Test
  void anExceptionBecomesAFailureWhoseReasonGivesNothingAway() {
    IOException thrown = new IOException("/etc/private");
    Result.Failure<String> failure = failure(haltedBy(thrown));

    assertThat(failure.kind()).isEqualTo(FailureKind.UNEXPECTED);
    assertThat(failure.reason()).isEqualTo("Unexpected error");
    assertThat(failure.cause()).containsSame(thrown);
  }

  @Test
  void aFailureIsFoundInsideAFrameworksExceptionButASkipIsNot() {
    assertThat(failure(haltedBy(new IllegalStateException(DECLINED))).code())
        .isEqualTo("card_declined");
    assertThat(failure(haltedBy(new IllegalStateException(Halt.skip("no")))).code())
        .isEqualTo("unexpected");
  }

  @Test
  void anErrorIsThrownOnAndLeavesNoChainBehind() {
    Operation<String, String> operation =
        op().step(
                "break",
                text -> {
                  throw new StackOverflowError();
                })
            .build();

    assertThatThrownBy(() -> operation.call("x")).isInstanceOf(StackOverflowError.class);
    assertThat(Chain.current()).isEmpty();
  }

  @Test
  void anInterruptStaysSetAndDoesNotBreakCompensation() {
    Result<String> result =
        op().step("reserve", text -> {})
            .compensate(text -> Thread.sleep(1))
            .step("wait", throwing(new InterruptedException()))
            .build()
            .call("x");

    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.rollback())
        .containsExactly(new Result.Compensation("op", "reserve", Optional.empty()));
  }

  @Test
  void callOrThrowThrowsAFaultThatCarriesTheResult() {
    Operation<String, String> operation = op().step("charge", throwing(DECLINED)).build();

    assertThatThrownBy(() -> operation.callOrThrow("x"))
        .hasMessage("op failed at charge (card_declined): Card declined")
        .isInstanceOfSatisfying(
            OperationException.class,
            fault -> assertThat(failure(fault.result()).code()).isEqualTo("card_declined"));
  }
}
