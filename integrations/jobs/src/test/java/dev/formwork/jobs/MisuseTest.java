package dev.formwork.jobs;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.operations.Operation;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MisuseTest {
  interface Opaque {}

  private final TestDatabase database = TestDatabase.h2();
  private final Operation<String, String> echo = Operation.builder("echo", String.class).build();
  private final Jobs jobs = database.jobs(builder -> builder).register(echo);

  @AfterEach
  void closeDatabase() {
    database.close();
  }

  @Test
  void onlyTheRegisteredOperationOfANameCanBeEnqueued() {
    Operation<String, String> copy = echo.toBuilder().build();

    assertThatThrownBy(() -> jobs.enqueue(copy, "x"))
        .hasMessage("'echo' is not registered. Call jobs.register(operation) on every instance.");
    assertThatThrownBy(() -> jobs.register(copy))
        .hasMessage("Two operations are registered as 'echo'. Rename one.");
  }

  @Test
  void anInputThatCannotBeReadBackFailsTheCaller() {
    Operation<Opaque, Opaque> opaque = Operation.builder("opaque", Opaque.class).build();

    assertThatThrownBy(() -> jobs.register(opaque).enqueue(opaque, new Opaque() {}))
        .hasMessage(
            "Opaque cannot be stored as JSON and read back. Use a record of ids and plain values,"
                + " or give Jobs a mapper that knows it.");
  }

  @Test
  void aKeyCannotBreakALogLine() {
    assertThatThrownBy(() -> jobs.enqueue(echo, "x", "a\nb"))
        .hasMessage("A key is 1 to 200 characters on one line, without quotes or backslashes.");
  }

  @Test
  void aDataSourceThatIgnoresTheTransactionIsRefused() {
    try (Jobs unjoined = Jobs.builder(database.pool, database.transaction).build()) {
      assertThatThrownBy(() -> unjoined.register(echo).enqueue(echo, "x"))
          .hasMessage(
              "The data source of Jobs does not join its transaction, so a rollback would not take"
                  + " a job back. Use JdbcTransaction.dataSource() or Spring's"
                  + " TransactionAwareDataSourceProxy.");
    }
  }
}
