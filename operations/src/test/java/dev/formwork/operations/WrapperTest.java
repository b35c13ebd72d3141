package dev.formwork.operations;

import static dev.formwork.operations.Results.failure;
import static dev.formwork.operations.Results.op;
import static dev.formwork.operations.Results.throwing;
import static org.assertj.core.api.Assertions.assertThat;

import dev.failsafe.CircuitBreaker;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class WrapperTest {
  private static final Duration BRIEF = Duration.ofMillis(2);

  private final List<String> journal = new ArrayList<>();

  private Result<String> within(Wrapper wrapper, Step.Action<String> action) {
    return op().within(wrapper, steps -> steps.step("work", action)).build().call("x");
  }

  @Test
  void aWrapperSurroundsItsStepsAndSeesTheirFailure() {
    Wrapper lock =
        (run, steps) -> {
          journal.add("lock");
          try {
            steps.run();
          } catch (Halt halt) {
            journal.add(halt.reason());
          }
          journal.add("unlock");
        };

    assertThat(within(lock, journal::add).value()).isEqualTo("x");
    assertThat(within(lock, throwing(Halt.fail("No"))))
        .hasToString("op failed at work (refused): No");
    assertThat(journal).containsExactly("lock", "x", "unlock", "lock", "No", "unlock");
  }

  @Test
  void aWrapperCanSkipItsStepsOrDecideTheOutcome() {
    assertThat(within((run, steps) -> {}, journal::add))
        .hasToString("op skipped at within: Skipped by a wrapper");
    Wrapper veto =
        (run, steps) -> {
          steps.run();
          throw Halt.fail("Vetoed");
        };
    assertThat(within(Wrapper.named("veto", veto), journal::add))
        .hasToString("op failed at veto (refused): Vetoed");
    assertThat(journal).containsExactly("x");
  }

  @Test
  void aFailedBlockIsCompensatedEvenIfALaterStepRecovers() {
    Result<String> result =
        op().step("before", text -> {})
            .compensate(text -> journal.add("undo before"))
            .within(
                (run, steps) -> steps.run(),
                steps ->
                    steps
                        .step("inside", text -> {})
                        .compensate(text -> journal.add("undo inside"))
                        .step("fail", throwing(Halt.fail())))
            .recover("go on", FailureKind.REFUSED, (run, halt) -> "went on")
            .build()
            .call("x");

    assertThat(result.value()).isEqualTo("went on");
    assertThat(journal).containsExactly("undo inside");
  }

  @Test
  void rescueTurnsOnlyItsTypeIntoTheHandlersFailureAndKeepsSideValues() {
    Wrapper rescue = Wrapper.rescue(IOException.class, e -> Halt.fail("Disk " + e.getMessage()));
    Result<String> rescued =
        op().within(
                rescue,
                steps ->
                    steps
                        .stepWith("note", (run, text) -> run.put(Integer.class, 1))
                        .step("write", throwing(new IOException("full"))))
            .build()
            .call("x");

    assertThat(rescued)
        .hasToString("op failed at write (refused): Disk full, caused by java.io.IOException");
    assertThat(rescued.context().get(Integer.class)).isEqualTo(1);
    assertThat(failure(within(rescue, throwing(new SQLException()))).kind())
        .isEqualTo(FailureKind.UNEXPECTED);
  }

  @Test
  void retryCompensatesEachFailedAttemptAndCountsThem() {
    Result<String> result =
        op().within(
                Wrapper.retry(5, BRIEF),
                steps ->
                    steps
                        .step("hold", text -> journal.add("hold"))
                        .compensate(text -> journal.add("drop"))
                        .stepWith(
                            "send",
                            (run, text) -> {
                              if (run.retries() < 2) {
                                throw new IOException();
                              }
                            }))
            .build()
            .call("x");

    assertThat(result.value()).isEqualTo("x");
    assertThat(result.retries()).isEqualTo(2);
    assertThat(journal).containsExactly("hold", "drop", "hold", "drop", "hold");
  }

  @Test
  void retryGivesUpWithTheLastCauseAndLeavesRefusalsAndInterruptsAlone() {
    IOException down = new IOException();
    Wrapper retry = Wrapper.retry(3, BRIEF);

    Result.Failure<String> exhausted = failure(within(retry, throwing(down)));
    assertThat(exhausted.retries()).isEqualTo(2);
    assertThat(exhausted.cause()).containsSame(down);
    assertThat(exhausted.step()).contains("work");
    assertThat(within(retry, throwing(Halt.fail(FailureKind.UNAVAILABLE, "Down"))).retries())
        .isEqualTo(2);
    assertThat(within(retry, throwing(Halt.fail("No"))).retries()).isZero();
    assertThat(within(retry, throwing(new InterruptedException())).retries()).isZero();
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void aTimeoutInterruptsTheStepAndLeavesTheThreadClean() {
    Result<String> result =
        within(Wrapper.timeout(Duration.ofMillis(30)), text -> new CountDownLatch(1).await());

    assertThat(failure(result).kind()).isEqualTo(FailureKind.TIMEOUT);
    assertThat(result.step()).contains("work");
    assertThat(Thread.interrupted()).isFalse();
  }

  @Test
  void anyFailsafePolicyWrapsAndSeesTheStepsOwnException() {
    Wrapper breaker = Wrapper.policy(CircuitBreaker.builder().handle(IOException.class).build());

    within(breaker, throwing(new IOException()));

    assertThat(failure(within(breaker, journal::add)).kind()).isEqualTo(FailureKind.UNAVAILABLE);
    assertThat(journal).isEmpty();
  }
}
