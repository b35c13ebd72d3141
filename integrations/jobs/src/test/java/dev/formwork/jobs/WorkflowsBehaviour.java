package dev.formwork.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.operations.Halt;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.operations.Step;
import dev.formwork.operations.activity.Activity;
import dev.formwork.twins.common.Context;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What stored activities do on every database. */
abstract class WorkflowsBehaviour {
  record Draft(String text) {}

  enum Review {
    APPROVE,
    REVISE
  }

  private final TestDatabase database;
  private final Workflows<Draft> here;
  private final Workflows<Draft> there;
  private volatile Step.ActionWith<Draft, Draft> publishing = (run, draft) -> {};

  WorkflowsBehaviour(TestDatabase database) {
    this.database = database;
    Operation<Draft, Draft> publish =
        Operation.builder("publish", Draft.class)
            .step("note", draft -> database.note(draft.text()))
            .stepWith("publish", (run, draft) -> publishing.accept(run, draft))
            .build();
    Activity<Draft> activity =
        Activity.builder("publishing", Draft.class)
            .task("write", draft -> new Draft(draft.text().strip()), "review")
            .waitFor(
                "review", Review.class, Map.of(Review.APPROVE, "publish", Review.REVISE, "write"))
            .task("publish", publish, "published")
            .end("published")
            .build();
    this.here = database.jobs(builder -> builder).workflows(activity);
    this.there = database.jobs(builder -> builder).workflows(activity);
  }

  @AfterEach
  void closeDatabase() {
    database.close();
  }

  private void store(String payload) {
    database.update(
        "insert into formwork_workflows values ('publishing', '7', 1, ?)",
        (Object) payload.getBytes(UTF_8));
  }

  private static String code(Result<?> result) {
    return result instanceof Result.Failure<?> failure ? failure.code() : "ok";
  }

  @Test
  void aWaitingActivityIsStoredInFormatOne() throws IOException {
    here.start("7", new Draft(" Draft "));

    assertThat(database.payloads("select payload from formwork_workflows"))
        .containsExactly(TestDatabase.sample("workflow-v1.json"));
  }

  @Test
  void anyInstanceResumesTheStoredSampleOfFormatOne() throws IOException {
    store(TestDatabase.sample("workflow-v1.json"));
    publishing = (run, draft) -> database.note(run.get(String.class));

    Workflow<Draft> ended =
        there.with(Context.of(String.class, "Zoe")).resume("7", Review.APPROVE).value();

    assertThat(ended)
        .isEqualTo(
            new Workflow<>("7", 2, new Activity.State<>("published", false, new Draft("Draft"))));
    assertThat(here.find("7")).contains(ended);
    assertThat(database.notes()).containsExactly("Draft", "Zoe");
  }

  @Test
  void ofTwoRacingResumesOneWinsAndTheOtherRunsNoTask() throws Exception {
    here.start("7", new Draft("Draft"));
    CyclicBarrier together = new CyclicBarrier(2);
    AtomicInteger published = new AtomicInteger();
    publishing =
        (run, draft) -> {
          published.incrementAndGet();
          Thread.sleep(200);
        };
    Function<Workflows<Draft>, Callable<String>> resume =
        instance ->
            () -> {
              together.await();
              return code(instance.resume("7", Review.APPROVE));
            };

    ExecutorService pool = Executors.newFixedThreadPool(2);
    List<Future<String>> codes = pool.invokeAll(List.of(resume.apply(here), resume.apply(there)));
    pool.shutdown();

    // A loser that is slow enough finds the activity ended instead.
    assertThat(List.of(codes.get(0).get(), codes.get(1).get()))
        .containsOnlyOnce("ok")
        .containsAnyOf("already_resumed", "not_waiting");
    assertThat(published).hasValue(1);
    assertThat(here.find("7").orElseThrow().revision()).isEqualTo(2);
  }

  @Test
  void aSignalForOneRevisionCountsOnceEvenInALoop() {
    long seen = here.start("7", new Draft("Draft")).value().revision();
    UnaryOperator<Draft> mend = draft -> new Draft(draft.text() + "! ");

    assertThat(code(here.resume("7", seen, Review.REVISE, mend))).isEqualTo("ok");
    assertThat(code(there.resume("7", seen, Review.REVISE, mend))).isEqualTo("already_resumed");
    assertThat(here.find("7").orElseThrow().state())
        .isEqualTo(new Activity.State<>("review", true, new Draft("Draft!")));
  }

  @Test
  void aFailingTaskLeavesTheWorkflowWaitingAndNoWorkBehind() {
    Workflow<Draft> waiting = here.start("7", new Draft("Draft")).value();
    publishing =
        (run, draft) -> {
          throw Halt.fail().withCode("embargo");
        };

    assertThat(code(here.resume("7", Review.APPROVE))).isEqualTo("embargo");
    assertThat(here.find("7")).contains(waiting);
    assertThat(database.notes()).isEmpty();
  }

  @Test
  void takenUnknownAndEndedIdsAreRefused() {
    here.start("7", new Draft("Draft"));

    assertThat(code(there.start("7", new Draft("Other")))).isEqualTo("already_started");
    assertThat(code(here.resume("8\0", Review.APPROVE))).isEqualTo("not_found");
    assertThat(code(here.resume("7", Review.APPROVE))).isEqualTo("ok");
    assertThat(code(here.resume("7", Review.APPROVE))).isEqualTo("not_waiting");
    assertThat(here.delete("7")).isTrue();
    assertThat(here.delete("7")).isFalse();
  }

  @Test
  void anUnknownFormatIsKeptAndReported() {
    store("{\"format\":2}");

    assertThat(here.resume("7", Review.APPROVE).reason())
        .isEqualTo("The stored payload has format 2, and this version reads format 1");
    assertThat(database.payloads("select payload from formwork_workflows"))
        .containsExactly("{\"format\":2}");
  }
}
