package dev.formwork.operations;

import static dev.formwork.operations.Results.failure;
import static dev.formwork.operations.Results.op;
import static dev.formwork.operations.Results.throwing;
import static org.assertj.core.api.Assertions.assertThat;

import dev.failsafe.CircuitBreaker;
import dev.failsafe.Fallback;
import dev.failsafe.RetryPolicy;
import dev.failsafe.RetryPolicyBuilder;
import dev.failsafe.Timeout;
import dev.formwork.operations.jdbc.JdbcTransaction;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

/** What wrappers do to each other's halts, commits and compensations. */
class NestedWrappersTest {
  private static final Duration LIMIT = Duration.ofMillis(250);

  private final Database database = new Database();
  private final JdbcTransaction transaction = database.transaction;
  private final List<String> journal = new ArrayList<>();

  private static void outlastTheLimit() {
    try {
      Thread.sleep(LIMIT.toMillis() + 20);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void shrugOffTheInterrupt() {
    try {
      new CountDownLatch(1).await();
    } catch (InterruptedException shrugged) {
      // As a careless library does.
    }
  }

  private int retriesOfADuplicate(RetryPolicyBuilder<Object> policy) {
    return op().within(
            Wrapper.policy(policy.withMaxRetries(2).build()),
            attempt ->
                attempt.within(
                    transaction,
                    steps -> steps.step("one", database::insert).step("two", database::insert)))
        .build()
        .call("a")
        .retries();
  }

  @Test
  void aHaltKeepsItsCodeReasonAndMetadataThroughAnyWrapper() {
    List<Wrapper> wrappers =
        List.of(
            transaction,
            Wrapper.retry(2, Duration.ZERO),
            Wrapper.timeout(Duration.ofMinutes(1)),
            Wrapper.policy(CircuitBreaker.builder().withFailureThreshold(100).build()),
            Wrapper.rescue(SQLException.class, e -> Halt.fail("Rescued")));
    for (Wrapper wrapper : wrappers) {
      for (FailureKind kind : FailureKind.values()) {
        SQLException cause = new SQLException("Taken", "23505");
        Halt halt = Halt.fail(kind, "Mine").withCode("mine").with("order", 7).withCause(cause);

        var failure =
            failure(
                op().within(wrapper, steps -> steps.step("work", throwing(halt)))
                    .build()
                    .call("x"));

        assertThat(List.of(failure.kind(), failure.code(), failure.reason(), failure.metadata()))
            .as(wrapper.name())
            .containsExactly(kind, "mine", "Mine", halt.metadata());
        assertThat(failure.cause()).containsSame(cause);
      }
    }
  }

  @Test
  void aPolicySeesTheHaltOrTheExceptionBehindItWhicheverItAsksFor() {
    assertThat(retriesOfADuplicate(RetryPolicy.builder().handle(SQLException.class))).isEqualTo(2);
    assertThat(
            retriesOfADuplicate(RetryPolicy.builder().handleIf((result, e) -> e instanceof Halt)))
        .isEqualTo(2);
    assertThat(retriesOfADuplicate(RetryPolicy.builder().handle(IOException.class))).isZero();
    assertThat(retriesOfADuplicate(RetryPolicy.builder().abortOn(SQLException.class))).isZero();
    assertThat(
            retriesOfADuplicate(
                RetryPolicy.builder().handleIf((result, e) -> !(e instanceof Halt))))
        .isZero();
  }

  @Test
  void aPolicySeesTheStepsValueAsTheResult() {
    Wrapper polling =
        Wrapper.policy(RetryPolicy.builder().handleResult("pending").withMaxRetries(5).build());

    Result<String> result =
        op().within(
                polling,
                steps -> steps.mapWith("ask", (run, x) -> run.retries() < 2 ? "pending" : "paid"))
            .build()
            .call("a");

    assertThat(List.of(result.value(), result.retries())).containsExactly("paid", 2);
  }

  @Test
  void aFallbacksValueIsNotUsedAndIsWarnedOf() {
    List<String> warnings = new ArrayList<>();
    Logger logger = Logger.getLogger("dev.formwork");
    logger.setFilter(warning -> !warnings.add(warning.getMessage()));
    try {
      Result<String> result =
          op().within(
                  Wrapper.policy(Fallback.<Object>of("spare")),
                  steps -> steps.step("work", throwing(Halt.fail("No"))))
              .build()
              .call("a");

      assertThat(result.reason()).isEqualTo("No");
    } finally {
      logger.setFilter(null);
    }
    assertThat(warnings)
        .containsExactly(
            "Wrapper.policy: The value of a Fallback in op is not used: the steps' own outcome stands."
                + " Declare recover(...) in its place.");
  }

  @Test
  void aCompensationBetweenAttemptsIsInDoubtIfAnApplicationsOwnTransactionFails() {
    Transaction own =
        new Transaction() {
          @Override
          public void execute(Runnable work) {
            work.run();
          }

          @Override
          public void afterCommit(Runnable action) {}
        };

    Result<String> result =
        op().within(
                own,
                steps ->
                    steps.within(
                        Wrapper.retry(2, Duration.ZERO),
                        attempt ->
                            attempt
                                .step("charge", x -> {})
                                .compensate(journal::add)
                                .step("ship", throwing(new IOException()))))
            .build()
            .call("a");

    assertThat(result.rollback())
        .map(undone -> undone.error().isPresent())
        .containsExactly(true, false);
  }

  @Test
  void workThatCommittedInTimeIsOkAndItsActionsAreNotCutShort() {
    Result<String> result =
        op().within(
                Wrapper.timeout(LIMIT),
                limited ->
                    limited.within(
                        transaction,
                        steps ->
                            steps
                                .step("insert", database::insert)
                                .afterCommit("dawdle", text -> outlastTheLimit())
                                .afterCommit(
                                    "announce", op().step("tell", journal::add).build()::call)))
            .build()
            .call("a");

    assertThat(result.isOk()).isTrue();
    assertThat(database.committed()).containsExactly("a");
    assertThat(journal).containsExactly("a");
    assertThat(Thread.interrupted()).isFalse();
  }

  @Test
  void aStepsOwnTransactionDoesNotCommitAfterTheLimit() {
    Runnable late =
        () -> {
          database.execute("insert into names values ('a')");
          shrugOffTheInterrupt();
        };

    Result<String> result =
        op().within(
                Wrapper.timeout(LIMIT), steps -> steps.step("save", x -> transaction.execute(late)))
            .build()
            .call("a");

    assertThat(failure(result).kind()).isEqualTo(FailureKind.TIMEOUT);
    assertThat(database.committed()).isEmpty();
  }

  @Test
  void aFailsafeTimeoutStartsNoStepLateEndsAnEndlessRetryAndTellsItsListener() {
    Timeout<Object> timeout =
        Timeout.builder(LIMIT).onFailure(event -> journal.add("heard")).build();
    Wrapper endless = Wrapper.policy(RetryPolicy.builder().withMaxRetries(-1).build());

    Result<String> result =
        op().within(
                Wrapper.policy(timeout),
                limited ->
                    limited.within(
                        endless,
                        steps ->
                            steps
                                .step("slow", x -> Thread.sleep(LIMIT.toMillis() * 2))
                                .step("late", journal::add)))
            .build()
            .call("a");

    assertThat(result.toString()).startsWith("op failed at late (timeout): Timed out");
    assertThat(journal).containsExactly("heard");
  }

  @Test
  void anApplicationsOwnTransactionIsOkOnceCommittedAndCompensatedOutside() {
    Transaction own =
        new Transaction() {
          private final List<Runnable> actions = new ArrayList<>();

          @Override
          public void execute(Runnable work) {
            actions.clear();
            try {
              work.run();
            } finally {
              journal.add("ended");
            }
            actions.forEach(Runnable::run);
            throw new IllegalStateException("Cannot close");
          }

          @Override
          public void afterCommit(Runnable action) {
            actions.add(action);
          }
        };
    Operation<String, String> pay =
        op().step("charge", x -> {})
            .compensate(x -> journal.add("refund"))
            .ensure("in stock", "tea"::equals, Halt.fail("No stock"))
            .build();
    Operation<String, String> buy = op().within(own, steps -> steps.step("pay", pay)).build();

    assertThat(buy.call("tea").isOk()).isTrue();
    assertThat(buy.call("coffee").reason()).isEqualTo("No stock");
    assertThat(journal).containsExactly("ended", "ended", "refund");
  }

  @Test
  void anActionAfterTheBlocksWaitsForWhicheverOfThemTheCallerHasOpen() {
    JdbcTransaction audit = new Database().transaction;
    Operation<String, String> buy =
        op().within(transaction, steps -> steps.step("insert", database::insert))
            .step("audit", op().within(audit, steps -> steps.step("write", x -> {})).build())
            .afterCommit("announce", journal::add)
            .build();

    transaction.execute(
        () -> {
          buy.callOrThrow("a");
          assertThat(journal).isEmpty();
        });

    assertThat(journal).containsExactly("a");
  }
}
