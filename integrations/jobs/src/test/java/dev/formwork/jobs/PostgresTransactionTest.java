package dev.formwork.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.operations.Step;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What only PostgreSQL does to the transactions that jobs are enqueued in. */
class PostgresTransactionTest {
  @Test
  void aTransactionAbortedByACaughtErrorIsAFailureRatherThanASilentRollback() {
    try (TestDatabase database = TestDatabase.postgres()) {
      List<String> announced = new ArrayList<>();
      Step.Action<String> insert =
          note -> {
            try (Statement statement = database.transaction.connection().createStatement()) {
              statement.execute("insert into notes values ('a')");
            }
          };

      Result<String> result =
          Operation.builder("note", String.class)
              .within(
                  database.transaction,
                  steps ->
                      steps
                          .step("insert", insert)
                          .step("insert again", insert)
                          .recover("shrug", FailureKind.UNEXPECTED, (run, halt) -> run.input())
                          .afterCommit("announce", announced::add))
              .build()
              .call("a");

      assertThat(result)
          .hasToString(
              "note failed at transaction (conflict): Conflicts with another change, caused by"
                  + " org.postgresql.util.PSQLException: SQL state 25P02");
      assertThat(announced).isEmpty();
    }
  }
}
