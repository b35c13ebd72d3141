package dev.formwork.spring.internal.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.transaction.TransactionDefinition.PROPAGATION_NESTED;
import static org.springframework.transaction.TransactionDefinition.PROPAGATION_REQUIRES_NEW;

import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.operations.Steps;
import dev.formwork.operations.Wrapper;
import dev.formwork.spring.internal.transactions.NotesDatabase.Stack;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.transaction.support.TransactionTemplate;

/** Work that is rolled back while its transaction seems to go on: by a deadlock, to a savepoint. */
class PartialRollbacksTest {
  private static final Wrapper RETRY = Wrapper.retry(2, Duration.ZERO);
  private static final String LOCK = "update Seat set taken = true where name = ?";

  private final String url = "jdbc:h2:mem:" + UUID.randomUUID() + ";LOCK_TIMEOUT=5000";
  private final List<String> journal = new ArrayList<>();

  private static void takeASeat(Statement rival) throws SQLException {
    rival.execute("create table if not exists Seat (name varchar(9) primary key, taken boolean)");
    rival.execute("merge into Seat values ('mine', false), ('theirs', false)");
    rival.getConnection().commit();
    rival.execute("update Seat set taken = true where name = 'theirs'");
  }

  /** Loses a real deadlock against a rival, which is older and so survives it. */
  private void deadlock(NotesDatabase database, Statement rival) throws SQLException {
    database.execute(LOCK, "mine");
    CompletableFuture<Void> waiting =
        CompletableFuture.runAsync(
            () -> {
              try {
                rival.execute("update Seat set taken = true where name = 'mine'");
              } catch (SQLException e) {
                throw new IllegalStateException(e);
              }
            });
    // H2 rolls back the younger of the two if it is the one to close the circle.
    while (!waiting.isDone() && !isAnyoneBlocked()) {
      Thread.onSpinWait();
    }
    try {
      database.execute(LOCK, "theirs");
    } finally {
      waiting.join();
      rival.getConnection().rollback();
    }
  }

  private static String stateOf(Throwable thrown) {
    return thrown instanceof SQLException sql ? sql.getSQLState() : stateOf(thrown.getCause());
  }

  private boolean isAnyoneBlocked() throws SQLException {
    try (Connection connection = DriverManager.getConnection(url);
        Statement query = connection.createStatement()) {
      return query
          .executeQuery("select 1 from information_schema.sessions where blocker_id is not null")
          .next();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"JDBC", "SPRING_JDBC", "SPRING_JPA"})
  void noRetryRecoveryOrCatchCommitsWhatFollowsADeadlock(Stack stack) throws SQLException {
    try (NotesDatabase database = new NotesDatabase(stack, url);
        Connection other = DriverManager.getConnection(url);
        Statement rival = other.createStatement()) {
      other.setAutoCommit(false);
      UnaryOperator<Steps<String, String>> contested =
          steps ->
              steps.stepWith(
                  "contested",
                  (run, text) -> {
                    if (run.retries() == 0) {
                      deadlock(database, rival);
                    }
                  });
      List<UnaryOperator<Steps<String, String>>> waysOn =
          List.of(
              steps -> steps.within(RETRY, contested),
              steps ->
                  steps.step(
                      "catch",
                      x ->
                          assertThatThrownBy(() -> deadlock(database, rival))
                              .hasMessageContaining("Deadlock")),
              steps ->
                  contested.apply(steps).recover("anyway", FailureKind.UNEXPECTED, (run, h) -> ""));
      for (UnaryOperator<Steps<String, String>> goOn : waysOn) {
        takeASeat(rival);

        Result<String> result =
            Operation.builder("transfer", String.class)
                .within(
                    database.transaction,
                    steps ->
                        goOn.apply(steps.step("debit", x -> database.insert("debit")))
                            .step("credit", x -> database.insert("credit")))
                .build()
                .call("a");

        assertThat(database.takeRows()).isEmpty();
        assertThat(((Result.Failure<String>) result).kind()).isEqualTo(FailureKind.CONFLICT);
      }
    }
  }

  @Test
  void aDeadlockInAStepsOwnTransactionLeavesTheOneAroundItAlone() throws SQLException {
    try (NotesDatabase database = new NotesDatabase(Stack.SPRING_JDBC, url);
        Connection other = DriverManager.getConnection(url);
        Statement rival = other.createStatement()) {
      other.setAutoCommit(false);
      takeASeat(rival);
      TransactionTemplate own = new TransactionTemplate(database.manager);
      own.setPropagationBehavior(PROPAGATION_REQUIRES_NEW);
      Operation<String, String> audit =
          Operation.builder("audit", String.class)
              .step("contested", text -> deadlock(database, rival))
              .build();

      Result<String> result =
          Operation.builder("transfer", String.class)
              .within(
                  database.transaction,
                  steps ->
                      steps
                          .step("debit", database::insert)
                          .step("audit", x -> own.execute(status -> audit.callOrThrow(x)))
                          .recover("anyway", FailureKind.UNEXPECTED, (run, halt) -> stateOf(halt)))
              .build()
              .call("debit");

      assertThat(result.value()).isEqualTo("40001");
      assertThat(database.takeRows()).containsExactly("debit");
    }
  }

  @Test
  void aSavepointTakesBackABlockButNotTheJobOfACompensation() {
    try (NotesDatabase database = new NotesDatabase(Stack.SPRING_JDBC, url)) {
      TransactionTemplate nested = new TransactionTemplate(database.manager);
      nested.setPropagationBehavior(PROPAGATION_NESTED);
      Operation<String, String> buy =
          Operation.builder("buy", String.class)
              .within(database.transaction, steps -> steps.step("save", database::insert))
              .compensate(text -> journal.add("delete " + text))
              .within(
                  RETRY,
                  attempt ->
                      attempt
                          .mapWith("charge", (run, text) -> "charge" + run.retries())
                          .compensate(database::enqueue)
                          .ensure("ship", text -> false, Halt.fail(FailureKind.UNAVAILABLE, "No")))
              .build();

      database.asCaller(
          () -> {
            database.insert("kept");
            nested.executeWithoutResult(
                status -> {
                  buy.call("lost");
                  status.setRollbackOnly();
                });
          });

      assertThat(database.takeRows()).containsExactly("kept");
      assertThat(journal).isEmpty();
      assertThat(database.takeJobs()).containsExactly("charge0", "charge1");
    }
  }
}
