package dev.formwork.operations.activity;

import static dev.formwork.operations.Results.failure;
import static dev.formwork.operations.Results.op;
import static dev.formwork.operations.Results.throwing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.operations.Halt;
import dev.formwork.operations.Result;
import dev.formwork.operations.activity.Activity.State;
import dev.formwork.twins.common.DefinitionException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ActivityTest {
  enum Spelt {
    CLEAN,
    TYPOS
  }

  enum Review {
    APPROVE,
    REVISE,
    REJECT
  }

  private final Activity<String> publishing =
      Activity.builder("publishing", String.class)
          .task("write", title -> title + ": teh cat and teh dog", "check")
          .choice(
              "check",
              Spelt.class,
              text -> text.contains("teh") ? Spelt.TYPOS : Spelt.CLEAN,
              Map.of(Spelt.TYPOS, "correct", Spelt.CLEAN, "review"))
          .task("correct", text -> text.replaceFirst("teh", "the"), "check")
          .waitFor(
              "review",
              Review.class,
              Map.of(Review.APPROVE, "publish", Review.REVISE, "check", Review.REJECT, "rejected"))
          .task("publish", text -> text + "!", "published")
          .end("published")
          .end("rejected")
          .build();

  private static Activity.Builder<String> activity() {
    return Activity.builder("a", String.class);
  }

  @Test
  void writesChecksAndCorrectsInALoopThenWaitsAndPublishes() {
    Result<State<String>> started = publishing.start("Pets");

    assertThat(started.value()).isEqualTo(new State<>("review", true, "Pets: the cat and the dog"));
    assertThat(started.chain().results())
        .extracting(result -> result.operation().name().replace("publishing.", ""))
        .containsExactly("publishing", "write", "check", "correct", "check", "correct", "check");
    assertThat(publishing.resume(started.value(), Review.APPROVE).value())
        .isEqualTo(new State<>("published", false, "Pets: the cat and the dog!"));
  }

  @Test
  void resumesFromASavedStateWithAnotherValue() {
    State<String> saved = new State<>("review", true, "text");

    assertThat(publishing.resume(saved.with("teh end"), Review.REVISE).value())
        .isEqualTo(new State<>("review", true, "the end"));
    assertThat(publishing.resume(saved, Review.REJECT).value().at()).isEqualTo("rejected");
  }

  @Test
  void refusesAStateThatDoesNotWaitAndASignalOfAnotherWait() {
    assertThat(publishing.resume(new State<>("publish", true, ""), Review.APPROVE))
        .hasToString("publishing failed at resume (not_waiting): Not waiting at 'publish'");
    assertThat(publishing.resume(new State<>("review", true, ""), Spelt.CLEAN))
        .hasToString(
            "publishing failed at resume (wrong_signal): 'review' waits for [APPROVE, REVISE, REJECT]");
  }

  @Test
  void isAStepWhoseTasksAreCompensatedWithTheFlow() {
    List<String> undone = new ArrayList<>();
    Activity<String> holding =
        activity()
            .task("idle", op().step("idle", throwing(Halt.skip("Idle"))).build(), "hold")
            .task("hold", op().step("hold", text -> {}).compensate(undone::add).build(), "held")
            .end("held")
            .build();

    Result<State<String>> result =
        op().map("activity", holding.operation())
            .ensure("ended well", state -> state.at().equals("sold"), Halt.fail("Not sold"))
            .build()
            .call("x");

    assertThat(result.reason()).isEqualTo("Not sold");
    assertThat(undone).containsExactly("x");
  }

  @Test
  void aFailingTaskIsNamedAsTheOrigin() {
    Activity<String> failing =
        activity().task("cut", text -> text.substring(9), "done").end("done").build();

    assertThat(failure(failing.start("x")).origin().step()).contains("cut");
  }

  @Test
  void anEndlessLoopFails() {
    Activity<String> endless =
        activity()
            .maxTasks(5)
            .choice("c", Spelt.class, t -> Spelt.TYPOS, Map.of(Spelt.TYPOS, "c", Spelt.CLEAN, "e"))
            .end("e")
            .build();

    assertThat(failure(endless.start("x")).cause().orElseThrow())
        .hasMessage(
            "a ran 5 tasks without reaching a wait or an end. Mend the loop or raise maxTasks.");
  }

  @Test
  void faultyWiringFailsAtBuild() {
    assertThatThrownBy(
            activity().waitFor("w", Spelt.class, Map.of(Spelt.CLEAN, "e")).end("e")::build)
        .isInstanceOf(DefinitionException.class)
        .hasMessage("a: the signal TYPOS of 'w' leads nowhere. Add it to the routes.");
    assertThatThrownBy(activity().task("t", t -> t, "dnoe").end("done")::build)
        .hasMessage("a: 't' leads to 'dnoe', which is not declared. Did you mean 'done'?");
    assertThatThrownBy(activity().end("e").task("t", t -> t, "e")::build)
        .hasMessage("a: nothing leads to 't'. Wire it or remove it.");
    assertThatThrownBy(activity().task("t", t -> t, "t")::build)
        .hasMessage("a: no end can be reached from 't'. Wire one.");
    assertThatThrownBy(activity().end("e").end("e")::build)
        .hasMessage("a: two nodes are named 'e'. Rename one.");
  }

  @Test
  void drawsItselfAsMermaid() {
    Activity<String> small =
        activity()
            .task("t", t -> t, "w")
            .waitFor("w", Spelt.class, Map.of(Spelt.CLEAN, "e", Spelt.TYPOS, "t"))
            .end("e")
            .build();

    assertThat(small.toMermaid())
        .isEqualTo(
            """
            flowchart TD
              n0["t"]
              n1[/"w"/]
              n2(["e"])
              n0 --> n1
              n1 -->|"CLEAN"| n2
              n1 -->|"TYPOS"| n0
            """);
  }
}
