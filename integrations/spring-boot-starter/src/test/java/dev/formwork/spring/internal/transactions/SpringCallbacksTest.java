package dev.formwork.spring.internal.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.formwork.jobs.Jobs;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.operations.Wrapper;
import dev.formwork.spring.internal.transactions.NotesDatabase.Stack;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.event.TransactionPhase;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.event.TransactionalEventListenerFactory;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Operations that are called from, or beside, the application's own use of Spring's transactions.
 */
@ParameterizedClass
@EnumSource(names = {"SPRING_JDBC", "SPRING_JPA"})
class SpringCallbacksTest {
  record BeforeCommit(Runnable work) {}

  record AfterCommit(Runnable work) {}

  record AfterRollback(Runnable work) {}

  @EnableTransactionManagement
  static class Transactions {}

  static class Listeners {
    @TransactionalEventListener(phase = TransactionPhase.BEFORE_COMMIT)
    void on(BeforeCommit event) {
      event.work.run();
    }

    @TransactionalEventListener
    void on(AfterCommit event) {
      event.work.run();
    }

    @TransactionalEventListener(phase = TransactionPhase.AFTER_ROLLBACK)
    void on(AfterRollback event) {
      event.work.run();
    }
  }

  private final AnnotationConfigApplicationContext events =
      new AnnotationConfigApplicationContext(
          Listeners.class, TransactionalEventListenerFactory.class);
  private final List<String> announced = new ArrayList<>();
  private final NotesDatabase database;
  private final Operation<String, String> add;

  SpringCallbacksTest(Stack stack) {
    database = new NotesDatabase(stack);
    add = database.adding(announced);
  }

  @AfterEach
  void close() {
    events.close();
    database.close();
  }

  private void inTransaction(int propagation, Consumer<Runnable> work) {
    TransactionTemplate template = new TransactionTemplate(database.manager);
    template.setPropagationBehavior(propagation);
    template.executeWithoutResult(status -> work.accept(status::setRollbackOnly));
  }

  private static void afterCommit(Runnable work) {
    TransactionSynchronizationManager.registerSynchronization(
        new TransactionSynchronization() {
          @Override
          public void afterCommit() {
            work.run();
          }
        });
  }

  @Test
  void whatListenersAndCallbacksCallAfterACommitHasATransactionOfItsOwn() {
    Runnable calls =
        () -> {
          events.publishEvent(new AfterCommit(() -> add.call("heard")));
          events.publishEvent(new AfterCommit(() -> add.call("rude")));
          events.publishEvent(new AfterCommit(() -> database.enqueue("job")));
          afterCommit(() -> add.call("called back"));
          afterCommit(() -> add.call("rude"));
        };
    for (Consumer<Runnable> begin :
        List.<Consumer<Runnable>>of(database::asCaller, database.transaction::execute)) {
      announced.clear();

      begin.accept(calls);

      assertThat(database.takeRows()).containsExactly("called back", "heard");
      assertThat(database.takeJobs()).containsExactly("job");
      assertThat(announced).containsExactly("called back", "heard");
      assertThat(database.connectionsInUse()).isZero();
    }
  }

  @Test
  void aStepThatUsesSpringsTransactionsItselfIsStoredTooWhenAListenerCallsIt() {
    Operation<String, String> plain =
        Operation.builder("plain", String.class)
            .step("save", text -> database.asCaller(() -> database.write(text)))
            .build();

    database.asCaller(() -> events.publishEvent(new AfterCommit(() -> plain.call("heard"))));

    assertThat(database.takeRows()).containsExactly("heard");
  }

  @Test
  void whatAListenerCallsAfterARollbackIsStored() {
    inTransaction(
        TransactionDefinition.PROPAGATION_REQUIRED,
        rollBack -> {
          add.call("lost");
          events.publishEvent(new AfterRollback(() -> add.call("apology")));
          rollBack.run();
        });

    assertThat(database.takeRows()).containsExactly("apology");
    assertThat(announced).containsExactly("apology");
  }

  @Test
  void aFailureInAListenerBeforeTheCommitTakesAllBack() {
    Result<String> result =
        add.toBuilder()
            .after(
                "write",
                String.class,
                steps ->
                    steps.step(
                        "publish",
                        text -> events.publishEvent(new BeforeCommit(() -> add.call("rude")))))
            .build()
            .call("a");

    assertThat(result.reason()).isEqualTo("Rude");
    assertThat(database.takeRows()).isEmpty();
    assertThat(announced).isEmpty();
  }

  @Test
  void aCompensationWaitsForATransactionThatTheOperationKnowsNothingOf() {
    Operation<String, String> charge =
        Operation.builder("charge", String.class)
            .step("charge", order -> {})
            .compensate(order -> database.asCaller(() -> database.write("refund")))
            .ensure("in stock", order -> false, Halt.fail("No stock"))
            .build();

    assertThatThrownBy(() -> database.asCaller(() -> charge.callOrThrow("a")))
        .hasMessageContaining("No stock");

    assertThat(database.takeRows()).containsExactly("refund");
  }

  @Test
  void aWriteInAReadOnlyTransactionIsNeverOkAndLost() {
    TransactionTemplate readOnly = new TransactionTemplate(database.manager);
    readOnly.setReadOnly(true);

    boolean ok =
        readOnly.execute(
            status -> {
              assertThat(database.transaction.call(() -> "read")).isEqualTo("read");
              boolean added = add.call("a").isOk();
              if (!added) {
                status.setRollbackOnly();
              }
              return added;
            });

    // H2 takes plain SQL on a read-only connection, while Hibernate would never send it.
    assertThat(database.takeRows()).hasSize(ok ? 1 : 0).isEqualTo(announced);
  }

  @Test
  void anActionWaitsForATransactionThatTheOperationKnowsNothingOf() {
    Operation<String, String> tell =
        Operation.builder("tell", String.class).afterCommit("announce", announced::add).build();

    database.asCaller(() -> tell.call("kept"));
    inTransaction(
        TransactionDefinition.PROPAGATION_REQUIRED,
        rollBack -> {
          tell.call("lost");
          rollBack.run();
        });

    assertThat(announced).containsExactly("kept");
  }

  private static void awaitTheLimit() {
    while (!Thread.interrupted()) {
      LockSupport.park();
    }
  }

  private static Result<String> underALimit(Runnable step) {
    return Operation.builder("limited", String.class)
        .within(
            Wrapper.timeout(Duration.ofMillis(300)), steps -> steps.step("work", x -> step.run()))
        .build()
        .call("a");
  }

  @SuppressWarnings("unchecked")
  private static <E extends Exception> void throwAsKotlinDoes(Exception checked) throws E {
    throw (E) checked;
  }

  @Test
  void aServicesOwnTransactionIsStoredExactlyIfTheLimitedStepIsOk() {
    Runnable slowService =
        () -> {
          database.write("late");
          awaitTheLimit();
        };
    Result<String> late = underALimit(() -> database.asCaller(slowService));
    Result<String> inTime =
        underALimit(
            () -> {
              database.asCaller(() -> database.write("in time"));
              awaitTheLimit();
            });

    assertThat(((Result.Failure<String>) late).kind()).isEqualTo(FailureKind.TIMEOUT);
    assertThat(inTime.isOk()).isTrue();
    assertThat(database.takeRows()).containsExactly("in time");
    assertThat(database.connectionsInUse()).isZero();
  }

  @Test
  void jobsRefuseADatabaseThatTheManagerDoesNotCommit() {
    try (HikariDataSource other = new HikariDataSource()) {
      other.setJdbcUrl("jdbc:h2:mem:" + UUID.randomUUID());
      other.setAutoCommit(false);
      Jobs jobs =
          Jobs.builder(new TransactionAwareDataSourceProxy(other), database.transaction)
              .build()
              .register(add);

      assertThatThrownBy(() -> jobs.enqueue(add, "a")).hasMessageContaining("does not join");
    }
  }

  @Test
  void aReadOnlyTransactionExcusesNoLateStep() {
    TransactionTemplate readOnly = new TransactionTemplate(database.manager);
    readOnly.setReadOnly(true);

    Result<String> result =
        underALimit(
            () -> {
              readOnly.executeWithoutResult(status -> {});
              awaitTheLimit();
            });

    assertThat(result.reason()).isEqualTo("Timed out");
  }

  @Test
  void aCheckedExceptionAfterTheCommitChangesNothing() {
    database.transaction.execute(
        () -> {
          database.transaction.afterCommit(() -> throwAsKotlinDoes(new IOException()));
          afterCommit(() -> throwAsKotlinDoes(new IOException()));
          add.call("a");
        });

    assertThat(database.takeRows()).containsExactly("a");
    assertThat(announced).containsExactly("a");
  }

  @Test
  void anActionWaitsForItsOwnManagersTransactionBeneathAnothers() {
    TransactionTemplate audit =
        new TransactionTemplate(
            new JdbcTransactionManager(new DriverManagerDataSource("jdbc:h2:mem:")));

    inTransaction(
        TransactionDefinition.PROPAGATION_REQUIRED,
        rollBack -> {
          audit.executeWithoutResult(status -> add.call("lost"));
          inTransaction(
              TransactionDefinition.PROPAGATION_NOT_SUPPORTED,
              unused -> database.transaction.afterCommit(() -> announced.add("at once")));
          rollBack.run();
        });
    database.asCaller(
        () ->
            audit.executeWithoutResult(
                status -> {
                  add.call("kept");
                  status.setRollbackOnly();
                }));

    assertThat(database.takeRows()).containsExactly("kept");
    assertThat(announced).containsExactly("at once", "kept");
  }

  @Test
  void anActionBelongsToANewTransactionWithinAnother() {
    inTransaction(
        TransactionDefinition.PROPAGATION_REQUIRED,
        rollBack -> {
          add.call("outer");
          inTransaction(
              TransactionDefinition.PROPAGATION_REQUIRES_NEW, unused -> add.call("inner"));
          rollBack.run();
        });

    assertThat(database.takeRows()).containsExactly("inner");
    assertThat(announced).containsExactly("inner");
  }
}
