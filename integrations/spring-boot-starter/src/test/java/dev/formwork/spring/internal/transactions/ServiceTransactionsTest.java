package dev.formwork.spring.internal.transactions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.operations.Halt;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.operations.Wrapper;
import dev.formwork.spring.FormworkAutoConfiguration;
import dev.formwork.spring.internal.transactions.NotesDatabase.Note;
import dev.formwork.spring.internal.transactions.NotesDatabase.Stack;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Steps that call a service, which begins a transaction of its own. */
@ParameterizedClass
@EnumSource(names = {"SPRING_JDBC", "SPRING_JPA"})
@SuppressWarnings("StaticAssignmentOfThrowable") // Halts are immutable and have no stack trace.
class ServiceTransactionsTest {
  private static final Halt DONE = Halt.skip("Done already");

  @EnableTransactionManagement
  static class Transactions {}

  static class Service {
    @Transactional
    public void run(Runnable work) {
      work.run();
    }

    @Transactional
    public String answer(Supplier<String> work) {
      return work.get();
    }

    @Transactional(noRollbackFor = Halt.class)
    public void keep(Runnable work) {
      work.run();
    }
  }

  private final AnnotationConfigApplicationContext app = new AnnotationConfigApplicationContext();
  private final DriverManagerDataSource audit =
      new DriverManagerDataSource("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1");
  private final PlatformTransactionManager auditManager = new JdbcTransactionManager(audit);
  private final Stack stack;
  private final NotesDatabase database;
  private final Service service;

  ServiceTransactionsTest(Stack stack) {
    this.stack = stack;
    database = new NotesDatabase(stack);
    app.registerBean(
        "main",
        PlatformTransactionManager.class,
        () -> database.manager,
        bean -> bean.setPrimary(true));
    app.registerBean("audit", PlatformTransactionManager.class, () -> auditManager);
    app.register(Transactions.class, Service.class, FormworkAutoConfiguration.class);
    app.refresh();
    service = app.getBean(Service.class);
  }

  @AfterEach
  void close() {
    app.close();
    database.close();
    new JdbcTemplate(audit).execute("shutdown");
  }

  private static Result<String> asAStep(Runnable work) {
    return Operation.builder("op", String.class).step("work", x -> work.run()).build().call("a");
  }

  private Runnable writingThenThrowing(RuntimeException thrown) {
    return () -> {
      database.write("a");
      throw thrown;
    };
  }

  private static void skip() {
    throw DONE;
  }

  @Test
  void aSkipThatCostsWritesFailsTheStep() {
    List<Runnable> calls =
        List.of(
            () -> service.run(writingThenThrowing(DONE)),
            () -> service.run(writingThenThrowing(Halt.succeed("early"))),
            () -> service.run(() -> service.run(writingThenThrowing(DONE))),
            () -> database.asCaller(writingThenThrowing(DONE)));

    assertThat(calls)
        .map(call -> asAStep(call).toString())
        .allMatch(text -> text.startsWith("op failed at work (unexpected): Rolled back"));
    assertThat(database.takeRows()).isEmpty();
  }

  @Test
  void anEditThatWasNotYetFlushedCountsAsAWrite() {
    service.run(() -> database.write("a"));

    Result<String> result =
        asAStep(
            () ->
                service.run(
                    () -> {
                      if (stack == Stack.SPRING_JPA) {
                        database.entities().remove(database.entities().find(Note.class, "a"));
                      } else {
                        database.execute("delete from Note where text = ?", "a");
                      }
                      skip();
                    }));

    assertThat(result.reason()).isEqualTo("Rolled back");
  }

  @Test
  void aSkipThatCostsNothingStaysASkip() {
    Result<String> before = asAStep(() -> service.run(ServiceTransactionsTest::skip));
    Result<String> kept = asAStep(() -> service.keep(writingThenThrowing(DONE)));

    assertThat(List.of(before, kept))
        .hasOnlyElementsOfType(Result.Skipped.class)
        .allMatch(result -> result.metadata().isEmpty());
    assertThat(database.takeRows()).containsExactly("a");
  }

  @Test
  void soDoesOneThatAnswersADuplicate() {
    service.run(() -> database.write("a"));

    Result<String> result =
        asAStep(
            () ->
                service.run(
                    () -> {
                      try {
                        database.write("a");
                        if (stack == Stack.SPRING_JPA) {
                          database.entities().flush();
                        }
                      } catch (RuntimeException duplicate) {
                        skip();
                      }
                    }));

    assertThat(result).isInstanceOf(Result.Skipped.class);
  }

  @Test
  void soDoesOneAfterARollbackThatHadAnotherCause() {
    Runnable failing = writingThenThrowing(new IllegalStateException());
    List<Runnable> calls =
        List.of(
            () -> {
              try {
                service.run(failing);
              } catch (IllegalStateException expected) {
                skip();
              }
            },
            () -> {
              try {
                database.asCaller(failing);
              } catch (IllegalStateException expected) {
                throw Halt.skip("Never mind");
              }
            },
            () -> {
              new TransactionTemplate(database.manager)
                  .executeWithoutResult(
                      status -> {
                        database.write("a");
                        status.setRollbackOnly();
                      });
              skip();
            });

    assertThat(calls)
        .map(ServiceTransactionsTest::asAStep)
        .hasOnlyElementsOfType(Result.Skipped.class);
  }

  @Test
  void aCallbackThatThrowsAfterTheCommitCostsNeitherTheAnswerNorOtherCallbacks() {
    List<String> heard = new ArrayList<>();
    Supplier<String> save =
        () -> {
          database.write("a");
          for (String name : List.of("first", "second")) {
            TransactionSynchronizationManager.registerSynchronization(
                new TransactionSynchronization() {
                  @Override
                  public void afterCommit() {
                    heard.add(name);
                    throw new IllegalStateException("The cache is down");
                  }

                  @Override
                  public void afterCompletion(int status) {
                    heard.add(name + " " + status);
                  }
                });
          }
          return "saved";
        };

    Result<String> result =
        Operation.builder("op", String.class)
            .within(
                Wrapper.retry(3, Duration.ZERO),
                steps -> steps.map("save", x -> service.answer(save)))
            .build()
            .call("a");

    assertThat(result.value()).isEqualTo("saved");
    assertThat(heard).containsExactly("first", "second", "first 0", "second 0");
    assertThat(database.takeRows()).containsExactly("a");
  }

  @Test
  void noManagerOfTheApplicationCommitsAfterTheLimit() {
    JdbcTemplate sql = new JdbcTemplate(audit);
    sql.execute("create table Entry (id int)");

    Result<String> result =
        Operation.builder("op", String.class)
            .within(
                Wrapper.timeout(Duration.ofMillis(200)),
                steps ->
                    steps.step(
                        "audit",
                        x ->
                            new TransactionTemplate(auditManager)
                                .executeWithoutResult(
                                    status -> {
                                      sql.update("insert into Entry values (1)");
                                      while (!Thread.interrupted()) {
                                        LockSupport.park();
                                      }
                                    })))
            .build()
            .call("a");

    assertThat(result.reason()).isEqualTo("Timed out");
    assertThat(sql.queryForList("select id from Entry")).isEmpty();
  }

  @Test
  void aBlockFailsInATransactionThatItsCallerHasMarkedForRollback() {
    Result<String> result =
        new TransactionTemplate(database.manager)
            .execute(
                status -> {
                  status.setRollbackOnly();
                  return database.adding(new ArrayList<>()).call("a");
                });

    assertThat(result.toString()).startsWith("add failed at transaction (unexpected): Rolled back");
  }

  @Test
  void aCompensationThatJoinsThroughAServiceReportsItsLossAndTheOtherDoesNot() {
    Result<String> result =
        Operation.builder("op", String.class)
            .within(
                database.transaction,
                steps ->
                    steps.within(
                        Wrapper.retry(2, Duration.ZERO),
                        attempt ->
                            attempt
                                .step("reserve", x -> {})
                                .compensate(x -> service.run(() -> {}))
                                .step("charge", x -> {})
                                .compensate(x -> service.run(() -> database.write("refund")))
                                .step("ship", x -> Integer.parseInt(x))))
            .build()
            .call("a");

    assertThat(result.rollback())
        .map(undone -> undone.step() + undone.error().map(e -> ": " + e.getMessage()).orElse(""))
        .containsExactly(
            "charge: It ran between two attempts, in a transaction that has since rolled back, so anything"
                + " that it wrote there is lost. Put the retry outside the transaction, or enqueue a job.",
            "reserve",
            "charge",
            "reserve");
    assertThat(database.takeRows()).containsExactly("refund");
  }
}
