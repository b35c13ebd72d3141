package dev.formwork.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.operations.activity.Activity;
import dev.formwork.operations.jdbc.JdbcTransaction;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class JobsManualTest {
  record Welcome(long personId) {}

  enum Review {
    APPROVE,
    REJECT
  }

  private final TestDatabase database = TestDatabase.h2();
  private final DataSource dataSource = database.pool;
  private final Map<String, Long> outbox = new ConcurrentHashMap<>();

  @AfterEach
  void closeDatabase() {
    database.close();
  }

  private long insertPerson(String name) {
    return name.length();
  }

  @Test
  void enqueuesInATransaction() throws InterruptedException {
    JdbcTransaction transaction = new JdbcTransaction(dataSource);
    Jobs jobs = Jobs.builder(transaction.dataSource(), transaction).build().createSchema();

    Operation<Welcome, Welcome> welcome =
        Operation.builder("people.welcome", Welcome.class)
            .stepWith(
                "send", (run, it) -> outbox.putIfAbsent(run.get(Job.class).key(), it.personId()))
            .build();
    jobs.register(welcome).start();

    Operation<String, Long> signUp =
        Operation.builder("people.signUp", String.class)
            .within(
                transaction,
                steps ->
                    steps
                        .map("insert", this::insertPerson)
                        .step("welcome", id -> jobs.enqueue(welcome, new Welcome(id))))
            .build();

    signUp.callOrThrow("Ann");

    try (jobs) {
      TestDatabase.await(() -> !outbox.isEmpty());
    }
    assertThat(outbox.values()).containsExactly(3L);
  }

  @Test
  void storesAWaitingActivity() {
    Jobs jobs = database.jobs(builder -> builder);

    Activity<Long> approval =
        Activity.builder("articles.approval", Long.class)
            .waitFor(
                "review", Review.class, Map.of(Review.APPROVE, "live", Review.REJECT, "binned"))
            .end("live")
            .end("binned")
            .build();
    Workflows<Long> approvals = jobs.workflows(approval);

    approvals.start("article-7", 7L);
    // Later, on any instance:
    Result<Workflow<Long>> result = approvals.resume("article-7", Review.APPROVE);

    assertThat(result.value().state()).isEqualTo(new Activity.State<>("live", false, 7L));
  }
}
