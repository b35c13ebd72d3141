package dev.formwork.operations;

import static dev.formwork.operations.FailureKind.FORBIDDEN;
import static dev.formwork.operations.FailureKind.NOT_FOUND;
import static dev.formwork.operations.FailureKind.REFUSED;
import static dev.formwork.operations.Results.failure;
import static dev.formwork.operations.Results.op;
import static dev.formwork.operations.Results.throwing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.DefinitionException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RailwayTest {
  private record User(String name) {}

  private final List<Object> seen = new ArrayList<>();

  @Test
  void aValueFlowsThroughTheStepsAndItsTypeFollows() {
    Operation<String, Integer> operation =
        op().map("shout", String::toUpperCase)
            .step("note", seen::add)
            .map("measure", String::length)
            .mapWith("add input", (run, length) -> length + run.input().length())
            .build();

    Result<Integer> result = operation.call("abc");

    assertThat(result.value()).isEqualTo(6);
    assertThat(seen).containsExactly("ABC");
    assertThat(result.isComplete()).isTrue();
    assertThat(result.step()).isEmpty();
    assertThat(result.reason()).isEqualTo("Unspecified");
    assertThat(result.duration()).isPositive();
  }

  @Test
  void stepsReadAndAddTypedSideValues() {
    Result<String> result =
        op().stepWith("count", (run, text) -> run.put(Integer.class, text.length()))
            .mapWith("greet", (run, text) -> run.get(User.class).name() + run.get(Integer.class))
            .build()
            .call("abc", Context.of(User.class, new User("Ann")));

    assertThat(result.value()).isEqualTo("Ann3");
    assertThat(result.context().get(Integer.class)).isEqualTo(3);
  }

  @Test
  void aFailureSkipsLaterStepsAndReachesOnlyLaterHandlers() {
    Result<String> result =
        op().onFailure("too early", (run, halt) -> seen.add("early"))
            .step("charge", throwing(Halt.fail("Card declined")))
            .step("ship", seen::add)
            .onFailure("report", (run, halt) -> seen.add(halt.reason()))
            .build()
            .call("x");

    assertThat(seen).containsExactly("Card declined");
    assertThat(result).hasToString("op failed at charge (refused): Card declined");
  }

  @Test
  void recoveryTakesOnlyItsKindBackToSuccess() {
    Operation<String, String> operation =
        op().authorize((input, text) -> !text.equals("secret"))
            .find(text -> Optional.<String>empty())
            .recover("default", NOT_FOUND, (run, halt) -> "none")
            .onFailure("report", (run, halt) -> seen.add(halt.kind()))
            .map("shout", String::toUpperCase)
            .build();

    assertThat(operation.call("a").value()).isEqualTo("NONE");
    assertThat(operation.call("secret"))
        .hasToString("op failed at authorize (forbidden): Not allowed");
    assertThat(seen).containsExactly(FORBIDDEN);
  }

  @Test
  void aFastFailurePassesByHandlersAndRecovery() {
    Result<String> result =
        op().step("stop", throwing(Halt.fail().fast()))
            .onFailure("report", (run, halt) -> seen.add(halt))
            .recover("default", REFUSED, (run, halt) -> "none")
            .build()
            .call("x");

    assertThat(result).hasToString("op failed at stop (refused): Unspecified");
    assertThat(seen).isEmpty();
  }

  @Test
  void anEarlySuccessEndsTheRunWithACheckedValue() {
    Steps<String, Integer> steps =
        op().step("cached", throwing(Halt.succeed(7))).map("measure", String::length);

    assertThat(failure(steps.build().call("x")).cause().orElseThrow())
        .hasMessage(
            "op cannot check the value of Halt.succeed. End its steps with yields(Type.class).");
    Result<Integer> early = steps.yields(Integer.class).build().call("x");
    assertThat(early.value()).isEqualTo(7);
    assertThat(early.isComplete()).isFalse();
    Result<String> wrong = op().step("cached", throwing(Halt.succeed(7))).build().call("x");
    assertThat(failure(wrong).cause().orElseThrow())
        .hasMessage("op yields String, but Halt.succeed was given Integer.");
  }

  @Test
  void guardedStepsRunOnlyIfTheirConditionHolds() {
    Operation<String, String> operation =
        op().when("long", (run, text) -> text.length() > 2, s -> s.map("cut", t -> t.substring(2)))
            .build();

    assertThat(operation.call("abc").value()).isEqualTo("c");
    assertThat(operation.call("ab").value()).isEqualTo("ab");
  }

  @Test
  void aBranchRunsExactlyOneCase() {
    Operation<String, Integer> operation =
        op().branch("pay", text -> text)
            .on("card", steps -> steps.step("note", seen::add).map("fee", text -> 1))
            .on("invoice", steps -> steps.step("note", seen::add).map("fee", text -> 2))
            .otherwise(steps -> steps.map("fee", text -> 0))
            .map("cents", fee -> fee * 100)
            .build();

    assertThat(Stream.of("card", "invoice", "gift", null).map(key -> operation.call(key).value()))
        .containsExactly(100, 200, 0, 0);
    assertThat(seen).containsExactly("card", "invoice");
  }

  @Test
  void aKeyWithoutACaseIsAnUnexpectedFailure() {
    Result<String> result =
        op().branch("pay", text -> text).on("card", steps -> steps).end().build().call("gift");

    assertThat(failure(result).cause().orElseThrow())
        .hasMessage("The branch 'pay' has no case for this key. Add one, or otherwise(...).");
  }

  @Test
  void findMakesNoQueryForAMissingKey() {
    Operation<String, User> operation =
        op().find(
                text -> text.isEmpty() ? null : text,
                (String name) -> {
                  seen.add(name);
                  return Optional.of(new User(name)).filter(user -> name.equals("Ann"));
                })
            .build();

    assertThat(operation.call("Ann").value()).isEqualTo(new User("Ann"));
    assertThat(operation.call("Bob")).hasToString("op failed at find (not_found): Not found");
    assertThat(failure(operation.call("")).kind()).isEqualTo(NOT_FOUND);
    assertThat(seen).containsExactly("Ann", "Bob");
  }

  @Test
  void createMakesANewModelForEachRun() {
    Operation<String, StringBuilder> operation = op().create(StringBuilder::new).build();

    assertThat(operation.call("a").value()).isNotSameAs(operation.call("a").value());
  }

  @Test
  void aPolicyCanComeFromTheContextAndEachIsNamedInItsDenial() {
    interface Policy {
      boolean allows(String text);
    }
    Operation<String, String> operation =
        op().authorize((input, text) -> true)
            .authorizeWith((run, text) -> run.get(Policy.class).allows(text))
            .build();

    assertThat(operation.call("a", Context.of(Policy.class, text -> true)).isOk()).isTrue();
    assertThat(operation.call("a", Context.of(Policy.class, text -> false)))
        .hasToString("op failed at authorize 2 (forbidden): Not allowed");
  }

  @Test
  void aSaveThatReturnsFalseFailsItsStep() {
    Set<String> store = new HashSet<>();
    Operation<String, String> save =
        op().ensure("save", store::add, Halt.fail("Not saved")).build();

    assertThat(save.call("a").isOk()).isTrue();
    assertThat(save.call("a")).hasToString("op failed at save (refused): Not saved");
  }

  @Test
  void eachCollectsAValuePerItemAndDiscardsItsSideValues() {
    Operation<String, List<String>> operation =
        op().each(
                "words",
                text -> Stream.of(text.split(" ")).filter(word -> !word.isEmpty()).toList(),
                steps ->
                    steps
                        .stepWith("peek", (run, word) -> seen.add(run.context().find(User.class)))
                        .stepWith("keep", (run, word) -> run.put(User.class, new User(word)))
                        .ensure("allowed", word -> !word.equals("bad"), Halt.fail("Bad word"))
                        .mapWith("number", (run, word) -> run.index() + word))
            .build();

    assertThat(operation.call("").value()).isEmpty();
    Result<List<String>> result = operation.call("a b");
    assertThat(result.value()).containsExactly("0a", "1b");
    assertThat(result.context().find(User.class)).isEmpty();
    assertThat(operation.call("a bad c").context().get(Run.FailedItem.class))
        .isEqualTo(new Run.FailedItem(1, "bad", List.of("0a")));
    assertThat(seen).hasSize(4).containsOnly(Optional.empty());
  }

  @Test
  void mistakesInADefinitionAreNamed() {
    assertThatThrownBy(() -> op().step("a", seen::add).step("a", seen::add).build())
        .isInstanceOf(DefinitionException.class)
        .hasMessage("op has two steps named 'a'. Rename one.");
    assertThatThrownBy(() -> op().compensate(seen::add))
        .hasMessage("compensate(...) must follow the step that it describes.");
    assertThatThrownBy(() -> op().step("a\nb", seen::add))
        .hasMessage(
            "'a\\u000ab' cannot be a name. Use a short line of text without quotes or backslashes.");
    assertThatThrownBy(() -> op().when("w", (run, text) -> true, steps -> op()))
        .hasMessage("A lambda that declares steps must return those it was given.");
  }

  @Test
  void anOperationDoesNotChangeWithItsBuilder() {
    Steps<String, String> steps = op().step("a", seen::add);
    Operation<String, String> built = steps.build();
    steps.step("b", seen::add);

    assertThat(built.steps()).containsExactly("a");
  }
}
