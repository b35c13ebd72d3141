package dev.formwork.operations;

import static dev.formwork.operations.Results.failure;
import static dev.formwork.operations.Results.op;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.operations.jdbc.JdbcTransaction;
import dev.formwork.twins.common.Context;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TransactionTest {
  private final Database database = new Database();
  private final JdbcTransaction transaction = database.transaction;
  private final List<String> announced = new ArrayList<>();

  private final Operation<String, String> add =
      op().within(
              transaction,
              steps ->
                  steps
                      .step("insert", database::insert)
                      .afterCommit("announce", name -> announced.add(name + database.committed()))
                      .ensure("polite", name -> !name.equals("rude"), Halt.fail("Rude"))
                      .ensure("new", name -> !name.equals("old"), Halt.skip("Old")))
          .build();

  @Test
  void successAndSkipCommitAndAFailureRollsBack() {
    assertThat(add.call("a").value()).isEqualTo("a");
    assertThat(add.call("rude")).hasToString("op failed at polite (refused): Rude");
    assertThat(add.call("old")).hasToString("op skipped at new: Old");

    assertThat(database.committed()).containsExactly("a", "old");
    assertThat(announced).containsExactly("a[a]", "old[a, old]");
  }

  @Test
  void afterCommitActionsWaitForTheOutermostCommit() {
    Operation<String, String> late =
        add.toBuilder().append(steps -> steps.afterCommit("late", announced::add)).build();

    transaction.execute(
        () -> {
          add.callOrThrow("a");
          late.callOrThrow("b");
          assertThat(announced).isEmpty();
        });

    assertThat(announced).containsExactly("a[a, b]", "b[a, b]", "b");
  }

  @Test
  void operationsInOneTransactionAreAllOrNothingEvenIfAFailureIsIgnored() {
    Result<String> result =
        op().within(
                transaction,
                steps -> steps.step("all", x -> Stream.of("a", "rude", "b").forEach(add::call)))
            .build()
            .call("x");

    assertThat(result).hasToString("op failed at transaction (refused): Rude");
    assertThat(database.committed()).isEmpty();
    assertThat(announced).isEmpty();
    assertThat(add.call("a").isOk()).isTrue();
  }

  @Test
  void aSkipThrownThroughAJoinedTransactionIsNotReportedAsOk() {
    Runnable skip =
        () -> {
          throw Halt.skip("Nothing to do");
        };

    Result<String> result =
        op().within(
                transaction,
                steps -> steps.step("add", add).step("skip", name -> transaction.execute(skip)))
            .build()
            .call("a");

    assertThat(result.reason()).isEqualTo("Rolled back");
    assertThat(result.isOk()).isFalse();
    assertThat(database.committed()).isEmpty();
  }

  @Test
  void anActionFindsTheContextsTransactionAndRunsAtOnceWithoutOne() {
    Operation<String, String> announce = op().afterCommit("announce", announced::add).build();

    transaction.execute(
        () -> {
          announce.call("known", Context.of(Transaction.class, transaction));
          announce.call("unknown");
        });

    assertThat(announced).containsExactly("unknown", "known");
  }

  @Test
  void aFailingAfterCommitActionStopsNothingAndCanStartATransactionOfItsOwn() {
    Result<String> result =
        op().within(
                Wrapper.named("atomically", transaction),
                steps ->
                    steps
                        .afterCommit("break", name -> add.callOrThrow("rude"))
                        .afterCommit("add", add::callOrThrow))
            .build()
            .call("a");

    assertThat(result.isOk()).isTrue();
    assertThat(database.committed()).containsExactly("a");
  }

  @Test
  void aUniqueViolationIsAConflictAtItsStep() {
    add.call("a");

    Result.Failure<String> failure = failure(add.call("a"));

    assertThat(failure.kind()).isEqualTo(FailureKind.CONFLICT);
    assertThat(failure.step()).contains("insert");
    assertThat(failure.cause()).containsInstanceOf(SQLException.class);
  }

  @Test
  void aValueThatItsColumnRefusesIsInvalid() {
    Result.Failure<String> failure = failure(add.call("a".repeat(101)));

    assertThat(failure.kind()).isEqualTo(FailureKind.INVALID);
    assertThat(failure.code()).isEqualTo("unstorable");
    assertThat(database.committed()).isEmpty();
  }

  @Test
  void aFailedCommitIsAFailureThatCompensatesAndAnnouncesNothing() {
    List<String> undone = new ArrayList<>();
    Result<String> result =
        add.toBuilder()
            .after(
                "new",
                String.class,
                steps ->
                    steps
                        .step("lose database", x -> database.execute("shutdown"))
                        .compensate(undone::add))
            .build()
            .call("a");

    assertThat(failure(result).kind()).isEqualTo(FailureKind.UNAVAILABLE);
    assertThat(result.step()).contains("transaction");
    assertThat(undone).containsExactly("a");
    assertThat(announced).isEmpty();
  }

  @Test
  void theJoiningDataSourceTakesPartInATransactionAndWorksWithoutOne() {
    assertThatThrownBy(
            () ->
                transaction.execute(
                    () -> {
                      database.execute("insert into names values ('a')");
                      database.execute("insert into names values ('b')");
                      throw new AssertionError("stop");
                    }))
        .hasMessage("stop");
    database.execute("insert into names values ('c')");

    assertThat(database.committed()).containsExactly("c");
  }

  @Test
  void theConnectionCannotBeCommittedByAStepNorHadOutsideATransaction() {
    transaction.execute(
        () ->
            assertThatThrownBy(() -> transaction.connection().commit())
                .hasMessage(
                    "commit would end a transaction that JdbcTransaction began. Fail a step instead."));
    assertThatThrownBy(transaction::connection)
        .hasMessage(
            "No transaction is open on this thread. Put the step in within(transaction, ...).");
  }
}
