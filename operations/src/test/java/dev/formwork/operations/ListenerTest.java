package dev.formwork.operations;

import static dev.formwork.operations.Results.failure;
import static dev.formwork.operations.Results.op;
import static dev.formwork.operations.Results.throwing;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.twins.common.Context;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ListenerTest {
  private final List<String> journal = new ArrayList<>();

  private Listener noting(String name) {
    return (run, proceed) -> {
      journal.add(name + " before " + run.operation().name());
      journal.add(name + " after " + proceed.get());
    };
  }

  @Test
  void aCallersListenerSurroundsEveryNestedRunOutsideTheirOwn() {
    Operation<String, String> inner = Operation.builder("inner", String.class).build();
    Operation<String, String> outer =
        op().listener(noting("own"))
            .step("call", text -> inner.call(text, Context.empty()))
            .build();

    outer.call("x", Context.of(Listener.class, noting("caller")));

    assertThat(journal)
        .containsExactly(
            "caller before op",
            "own before op",
            "caller before inner",
            "caller after inner succeeded",
            "own after op succeeded",
            "caller after op succeeded");
  }

  @Test
  void oneListenerServesSeveralOperationsPerOutcome() {
    Listener shared =
        Listener.before(run -> journal.add(run.operation().tags().toString()))
            .and(
                Listener.after(result -> result.onFailure(failure -> journal.add(failure.code()))));

    op().tags("a", "b").listener(shared).build().call("x");
    op().listener(shared).step("no", throwing(Halt.fail())).build().call("x");

    assertThat(journal).containsExactly("[a, b]", "[]", "refused");
  }

  @Test
  void aListenerCanRefuseOrSkipARunAndOuterListenersSeeThat() {
    op().listener(noting("outer"))
        .listener(Listener.retired("Use op2"))
        .step("work", journal::add)
        .build()
        .call("x");
    Result<String> skipped = op().listener((run, proceed) -> {}).build().call("x");

    assertThat(journal)
        .containsExactly("outer before op", "outer after op failed (retired): Use op2");
    assertThat(skipped).hasToString("op skipped: Skipped by a listener");
  }

  @Test
  void aListenerCannotRepeatARunNorFailItAfterwards() {
    Listener clumsy =
        (run, proceed) -> {
          throw new IOException(proceed.get() + " " + proceed.get());
        };
    try (CapturedLog log = new CapturedLog()) {
      assertThat(op().listener(clumsy).step("work", journal::add).build().call("x").isOk())
          .isTrue();
      assertThat(log.lines()).containsExactly("ERROR A listener of op failed", "INFO op succeeded");
    }
    assertThat(journal).containsExactly("x");
  }

  @Test
  void aDeprecatedOperationWarnsAndRuns() {
    try (CapturedLog log = new CapturedLog()) {
      op().listener(Listener.deprecated("Use op2")).build().call("x");
      assertThat(log.lines())
          .containsExactly("WARN op is deprecated: Use op2", "INFO op succeeded");
    }
  }
}
