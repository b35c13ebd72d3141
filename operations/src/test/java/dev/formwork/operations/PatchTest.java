package dev.formwork.operations;

import static dev.formwork.operations.Results.failure;
import static dev.formwork.operations.Results.op;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.DefinitionException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PatchTest {
  private final List<Object> seen = new ArrayList<>();

  private final Operation<Integer, Integer> tax =
      Operation.builder("tax", Integer.class).map("add", n -> n + 1).build();
  private final Operation<String, Integer> price =
      Operation.builder("price", String.class)
          .within(
              Wrapper.named("lock", (run, steps) -> steps.run()),
              steps ->
                  steps
                      .authorize((input, text) -> !text.isEmpty())
                      .map("measure", String::length)
                      .yields(Integer.class)
                      .map("save", n -> n * 10))
          .map("tax", tax)
          .build();

  @Test
  void insertedStepsSeeTheValueTheInputAndTheContextWithoutCasts() {
    Operation<String, Integer> patched =
        price.toBuilder()
            .name("price2")
            .before("measure", String.class, steps -> steps.map("trim", String::strip))
            .after(
                "save",
                Integer.class,
                steps ->
                    steps.stepWith(
                        "audit",
                        (run, n) -> seen.add(run.input().strip() + (n + run.get(Long.class)))))
            .build();

    assertThat(patched.call(" ab", Context.of(Long.class, 5L)).value()).isEqualTo(21);
    assertThat(seen).containsExactly("ab25");
    assertThat(patched.name()).isEqualTo("price2");
    assertThat(patched.steps())
        .containsExactly(
            "lock",
            "lock/authorize",
            "lock/trim",
            "lock/measure",
            "lock/save",
            "lock/audit",
            "tax");
    assertThat(price.call(" ab").value()).isEqualTo(31);
  }

  @Test
  void stepsCanBeReplacedRemovedAppendedAndPatchedInsideANestedOperation() {
    Operation<String, String> patched =
        price.toBuilder()
            .remove("authorize")
            .replace("save", Integer.class, Integer.class, steps -> steps.map("save", n -> n + 5))
            .after("save", Integer.class, steps -> steps.step("note", seen::add))
            .inside(
                "tax",
                Integer.class,
                nested -> nested.before("add", Integer.class, s -> s.map("double", n -> n * 2)))
            .append(steps -> steps.map("print", n -> n + " EUR"))
            .build();

    assertThat(patched.call("").value()).isEqualTo("11 EUR");
    assertThat(seen).containsExactly(5);
    assertThat(tax.steps()).containsExactly("add");
  }

  @Test
  void anUnknownOrAmbiguousNameFailsAtBuild() {
    assertThatThrownBy(price.toBuilder().remove("saev")::build)
        .isInstanceOf(DefinitionException.class)
        .hasMessage(
            "price has no step 'saev'. Did you mean 'save'? Its steps are"
                + " [lock, lock/authorize, lock/measure, lock/save, tax].");

    Operation<String, String> branching =
        op().branch("pay", text -> text)
            .on("a", steps -> steps.step("note", seen::add))
            .otherwise(steps -> steps.step("note", seen::add))
            .build();
    assertThatThrownBy(branching.toBuilder().remove("note")::build)
        .hasMessage(
            "op has several steps named 'note'. Use one of [pay/a/note, pay/otherwise/note].");
    assertThat(branching.toBuilder().remove("a/note").build().steps())
        .containsExactly("pay", "pay/a", "pay/otherwise", "pay/otherwise/note");
  }

  @Test
  void aWrongTypeFailsAtBuildWhereTheTypeIsKnown() {
    assertThatThrownBy(price.toBuilder().after("measure", String.class, steps -> steps)::build)
        .hasMessage(
            "price: the steps after 'measure' expect String, but the value there is Integer.");
    assertThatThrownBy(
            price.toBuilder().replace("measure", String.class, String.class, s -> s)::build)
        .hasMessage(
            "price: the steps in place of 'measure' give String, but what follows needs Integer.");
    assertThatThrownBy(price.toBuilder().inside("tax", String.class, nested -> {})::build)
        .hasMessage("price: the steps inside 'tax' expect String, but the value there is Integer.");
    assertThatThrownBy(price.toBuilder().remove("measure")::build)
        .hasMessage(
            "price: 'measure' makes the value that later steps need, so it cannot be removed. If it"
                + " keeps the type, use replace(\"measure\", T.class, T.class, steps -> steps).");
  }

  @Test
  void aWrongTypeFailsTheRunClearlyWhereItIsErased() {
    Result<Integer> result =
        price.toBuilder()
            .after("save", String.class, s -> s.step("note", seen::add))
            .build()
            .call("a");

    assertThat(failure(result).cause().orElseThrow())
        .hasMessage("price: the steps after 'save' expect String, but the value there is Integer.");
    assertThat(seen).isEmpty();
  }

  @Test
  void aDefinitionDrawsItselfAsMermaid() {
    Operation<String, Integer> operation =
        op().within(Wrapper.named("lock", (run, s) -> s.run()), s -> s.step("a <b>", seen::add))
            .branch("kind", String::isEmpty)
            .on(true, steps -> steps.map("free", text -> 0))
            .otherwise(steps -> steps.map("price", price))
            .recover("guess", FailureKind.REFUSED, (run, halt) -> 1)
            .build();

    assertThat(operation.toMermaid())
        .isEqualTo(
            """
            flowchart TD
              n0(["op"])
              subgraph n1["lock"]
                n2["a #60;b#62;"]
              end
              n3{"kind"}
              n4["free"]
              n5[["price"]]
              n6[/"guess"/]
              n7(["success"])
              n0 --> n2
              n2 --> n3
              n3 -->|"true"| n4
              n3 -->|"otherwise"| n5
              n4 -->|"failure"| n6
              n5 -->|"failure"| n6
              n4 --> n7
              n5 --> n7
              n6 --> n7
            """);
  }
}
