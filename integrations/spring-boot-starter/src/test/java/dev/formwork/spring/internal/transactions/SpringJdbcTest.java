package dev.formwork.spring.internal.transactions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.spring.internal.transactions.NotesDatabase.Stack;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/** What plain SQL can do to one of Spring's transactions. */
class SpringJdbcTest {
  private final List<String> announced = new ArrayList<>();

  @Test
  void aRollbackToASavepointTakesActionsAndFailuresWithIt() {
    try (var database = new NotesDatabase(Stack.SPRING_JDBC)) {
      Operation<String, String> add = database.adding(announced);
      TransactionTemplate nested = new TransactionTemplate(database.manager);
      nested.setPropagationBehavior(TransactionDefinition.PROPAGATION_NESTED);

      database.transaction.execute(
          () -> {
            add.call("before");
            nested.executeWithoutResult(
                status -> {
                  add.call("rude");
                  status.setRollbackOnly();
                });
            add.call("later");
          });

      assertThat(database.takeRows()).containsExactly("before", "later");
      assertThat(announced).containsExactly("before", "later");
    }
  }

  @Test
  void whatPostgresHasAbortedOrRolledBackIsNoSuccess() throws IOException {
    try (EmbeddedPostgres postgres = EmbeddedPostgres.start()) {
      for (Stack stack : List.of(Stack.SPRING_JDBC, Stack.SPRING_JPA)) {
        try (var database = new NotesDatabase(stack, postgres.getJdbcUrl("postgres", "postgres"))) {
          Result<String> result =
              Operation.builder("add", String.class)
                  .within(
                      database.transaction,
                      steps ->
                          steps
                              .step("insert", database::insert)
                              .step("insert again", database::insert)
                              .recover("shrug", FailureKind.UNEXPECTED, (run, halt) -> run.input())
                              .afterCommit("announce", announced::add))
                  .build()
                  .call("a");

          assertThat(result.toString()).startsWith("add failed at transaction (conflict)");
          assertThat(database.takeRows()).isEmpty();
          assertThat(announced).isEmpty();
          checkSkipsOnPostgres(database);
        }
      }
    }
  }

  private static void checkSkipsOnPostgres(NotesDatabase database) {
    database.asCaller(() -> database.insert("a"));
    Operation<String, String> skipping =
        Operation.builder("skip", String.class)
            .step(
                "serve",
                sql ->
                    database.asCaller(
                        () -> {
                          try {
                            database.execute(sql, "a");
                          } catch (IllegalStateException duplicateOrRows) {
                            // Either way the statement has run.
                          }
                          throw Halt.skip("Enough");
                        }))
            .build();

    Result<String> locked = skipping.call("select 1 from Note where text = ? for update");
    Result<String> ignored = skipping.call("insert into Note values (?) on conflict do nothing");
    Result<String> aborted = skipping.call("insert into Note values (?)");
    Result<String> deleted = skipping.call("delete from Note where text = ?");

    assertThat(List.of(locked, ignored, aborted)).hasOnlyElementsOfType(Result.Skipped.class);
    assertThat(List.of(locked, ignored)).allMatch(result -> result.metadata().isEmpty());
    assertThat(aborted.metadata()).containsEntry("rolledBack", true);
    assertThat(deleted.reason()).isEqualTo("Rolled back");
    assertThat(database.takeRows()).containsExactly("a");
  }
}
