package dev.formwork.operations;

import static dev.formwork.operations.Results.op;
import static dev.formwork.operations.Results.throwing;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.twins.common.Context;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LogTest {
  private final CapturedLog log = new CapturedLog();

  @AfterEach
  void stopCapturing() {
    log.close();
  }

  @Test
  void eachRunLogsOneKeyValueEvent() {
    Operation<String, String> inner =
        Operation.builder("inner", String.class)
            .step(
                "send",
                throwing(Halt.fail(FailureKind.UNAVAILABLE, "Down").withCause(new IOException())))
            .build();

    op().tags("mail").step("nest", inner).build().call("x", Chain.correlated("c1"));

    assertThat(log.lines())
        .containsExactly(
            "WARN inner failed at send (unavailable): Down, caused by java.io.IOException",
            "WARN op failed at nest (unavailable): Down, caused by java.io.IOException");
    assertThat(log.pairs(0)).containsEntry("index", 1).containsEntry("chain", "c1");
    Map<String, Object> pairs = log.pairs(1);
    assertThat(pairs.remove("durationMs")).isInstanceOf(Double.class);
    assertThat(pairs)
        .hasToString(
            "{chain=c1, index=0, operation=op, tags=[mail], outcome=failure, retries=0, step=nest,"
                + " reason=Down, kind=unavailable, code=unavailable, origin=inner,"
                + " cause=java.io.IOException}");
  }

  @Test
  void usersTextCannotBreakALine() {
    String text = "a\r\nERROR \"b\" {} \u2028\u001b";
    Result<String> result =
        op().step("no", throwing(Halt.fail(text).withCode(text)))
            .build()
            .call("x", Chain.correlated(text).with(Chain.traced()));

    assertThat(log.pairs(0))
        .containsEntry("reason", "a\\u000d\\u000aERROR \\\"b\\\" {} \\u2028\\u001b");
    assertThat(log.everything()).doesNotContain("\r", "\n", "\u2028", "\u001b");
    assertThat(result.trace().lines()).hasSize(2);
    assertThat(result.reason()).isEqualTo(text);
  }

  @Test
  void noValueReachesALogOrATraceEvenThroughAnExceptionsMessage() {
    Context context = Context.of(String.class, "hunter2").with(Chain.traced());
    Result<Integer> parsed =
        op().step("hold", text -> {})
            .compensate(throwing(new IllegalStateException(new IOException("hunter2"))))
            .map("parse", text -> Integer.parseInt(text))
            .build()
            .call("hunter2", context);
    Result<String> refused =
        op().step("no", throwing(Halt.fail().with("password", "hunter2"))).build().call("x");
    Result<String> passed = op().build().call("hunter2", context);

    assertThat(log.everything() + parsed.trace() + refused.trace() + passed.trace())
        .doesNotContain("hunter2")
        .contains("java.lang.NumberFormatException", "at java.base/java.lang.Integer.parseInt");
  }
}
