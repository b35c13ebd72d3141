package dev.formwork.testkit;

import static dev.formwork.forms.Content.FILLED;
import static dev.formwork.testkit.FormworkAssertions.assertThat;
import static dev.formwork.testkit.FormworkAssertions.assertThatDocument;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.formwork.forms.Contract;
import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import dev.formwork.operations.Chain;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.operations.events.Event;
import dev.formwork.operations.events.Events;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AssertionsTest {
  record Login(String name, String password) {}

  private static final String DOCUMENT =
      """
      {"data": [{"type": "a", "id": "1", "attributes": {"n": 1.0, "none": null},
                 "relationships": {"b": {"data": null}, "far": {"links": {"related": "/"}}}}],
       "included": [{"type": "b", "id": "2"}], "meta": {"total": 1}}""";
  private static final String ERRORS =
      """
      {"errors": [{"status": "422", "source": {"pointer": "/data"}}]}""";

  private final IOException cause = new IOException();
  private final Operation<String, String> pay =
      Operation.builder("pay", String.class)
          .step("hold", text -> {})
          .compensate(text -> {})
          .ensure("charge", String::isEmpty, Halt.fail("100% no").with("tries", 2).withCause(cause))
          .build();
  private final Result<String> failure = pay.call("x", Chain.traced());
  private final Result<String> success = pay.call("");

  private static String messageOf(Runnable assertion) {
    AssertionError error = catchThrowableOfType(AssertionError.class, assertion::run);
    assertThat(error).isNotNull();
    return error.getMessage().replaceAll(" \\[[\\d.]+ ms]", "");
  }

  private static List<String> firstLines(Runnable... assertions) {
    return Stream.of(assertions).map(a -> messageOf(a).lines().findFirst().orElseThrow()).toList();
  }

  @Test
  void aFailedAssertionShowsTheTraceAndHasTheRunsCause() {
    assertThat(messageOf(() -> assertThat(failure).as("paying").isSuccess()))
        .isEqualTo(
            """
            [paying] Expected a success:
              pay failed at charge (refused): 100% no, caused by java.io.IOException
                hold succeeded
                charge failed (refused): 100% no, caused by java.io.IOException
            """);
    assertThatThrownBy(() -> assertThat(failure).isSuccess()).hasCause(cause);
  }

  @Test
  void resultAssertionsHoldOnlyForWhatHappened() {
    assertThat(success).isSuccess().hasValue("").value().isEqualTo("");
    assertThat(failure)
        .isFailure(FailureKind.REFUSED)
        .hasCode("refused")
        .hasReason("100% no")
        .hasMetadata("tries", 2);

    assertThat(
            firstLines(
                () -> assertThat(success).hasValue("y"),
                () -> assertThat(success).isSkipped(),
                () -> assertThat(success).errors(),
                () -> assertThat(success).stoppedAt("hold"),
                () -> assertThat(failure).value(),
                () -> assertThat(failure).isFailure(FailureKind.STALE),
                () -> assertThat(failure).hasCode("other"),
                () -> assertThat(failure).hasReason("Yes"),
                () -> assertThat(failure).hasMetadata("tries", 3),
                () -> assertThat(failure).originatedIn("bank"),
                () -> assertThat(failure).hasChain("pay", "bank"),
                () -> assertThat(failure).compensated()))
        .containsExactly(
            "Expected the value y, but found :",
            "Expected a skip:",
            "Expected a failure:",
            "Expected a stop at hold, but found none:",
            "Expected a success:",
            "Expected the kind STALE, but found REFUSED:",
            "Expected the code other, but found refused:",
            "Expected the reason Yes, but found 100% no:",
            "Expected the metadata tries to be 3, but found 2:",
            "Expected the origin bank, but found pay:",
            "Expected the chain [pay, bank], but found [pay]:",
            "Expected the compensations [], but found [hold]:");
  }

  @Test
  void declaredStepsAreCheckedWhollyOrInOrder() {
    assertThat(pay).hasSteps("hold", "charge").hasStepsInOrder("charge");

    assertThat(messageOf(() -> assertThat(pay).hasStepsInOrder("charge", "hold")))
        .isEqualTo(
            "Expected the steps [charge, hold] in this order:\n  pay\n    hold\n    charge\n");
    assertThat(firstLines(() -> assertThat(pay).hasSteps("hold")))
        .containsExactly("Expected exactly the steps [hold]:");
  }

  @Test
  void formAssertionsListTheErrorsAndKeepSecrets() {
    Form<Login, Login> form =
        Contract.builder(Login.class)
            .field(Login::password, field -> field.secret())
            .input(rules -> rules.required(Login::name, FILLED))
            .build()
            .form();
    form.validate(Params.form("name=&password=hunter2"));

    assertThat(form).hasErrorsOnlyAt("name").hasErrorCode("name", "empty");
    assertThat(messageOf(() -> assertThat(form).hasNoErrors()))
        .startsWith("Expected no errors:\n")
        .endsWith("\n  - name must be filled (empty)\n")
        .doesNotContain("hunter2");
    assertThat(
            firstLines(
                () -> assertThat(form).hasError("name", "is odd"),
                () -> assertThat(form).hasErrorCode("password", "empty"),
                () -> assertThat(form).hasErrorsOnlyAt("password")))
        .containsExactly(
            "Expected the error 'is odd' at 'name':",
            "Expected the code 'empty' at 'password':",
            "Expected errors at [password], but found [name]:");

    form.validate(Params.form("name=Ann"));
    assertThat(form).hasNoErrors();
  }

  @Test
  void documentAssertionsTellNullFromAbsent() {
    DocumentAssert document = assertThatDocument(DOCUMENT);
    DocumentAssert errors = assertThatDocument(ERRORS);
    document.hasAttribute("a/1", "n", 1L).hasAttribute("a/1", "none", null).hasRelated("a/1", "b");
    document.hasValueAt("/meta", Map.of("total", 1));
    errors.hasError(422).hasError(422, "/data");

    assertThat(
            firstLines(
                () -> document.hasData("a/2"),
                () -> document.hasIncluded(),
                () -> document.hasAttribute("a/1", "n", "1"),
                () -> document.hasAttribute("a/1", "gone", null),
                () -> document.hasRelated("a/1", "b", "b/2"),
                () -> document.hasRelated("a/1", "far"),
                () -> document.lacksField("a/1", "none"),
                () -> document.lacksField("a/9", "none"),
                () -> document.hasValueAt("/meta/total", 2),
                () -> errors.hasData(),
                () -> errors.hasError(404),
                () -> errors.hasError(422, "/data/id")))
        .containsExactly(
            "Expected the data [a/2], but found [a/1]:",
            "Expected included [], but found [b/2]:",
            "Expected a/1 n to be \"1\", but found 1.0:",
            "Expected a/1 gone to be null, but found nothing:",
            "Expected a/1 b to be [b/2], but found []:",
            "Expected linkage for a/1 far:",
            "Expected a/1 without none:",
            "Expected the resource a/9:",
            "Expected /meta/total to be 2, but found 1:",
            "Expected primary data:",
            "Expected an error 404:",
            "Expected an error 422 at /data/id:");
    assertThat(messageOf(() -> assertThatDocument("<html>")))
        .isEqualTo("Expected a JSON object:\n  <html>\n");
  }

  @Test
  void stubsGiveRealResults() {
    assertThat(Stubs.success(7)).hasValue(7);
    assertThat(Stubs.halted(Halt.skip("Done"))).isSkipped().hasReason("Done");
    assertThat(Stubs.halted(Halt.fail(FailureKind.STALE, "Old"))).isFailure(FailureKind.STALE);
    assertThat(Stubs.answering(pay, text -> text + "!").call("x")).hasValue("x!").hasChain("pay");
  }

  @Test
  void capturedEventsAreThoseThatFitUntilClosing() {
    Events events = Events.inMemory();
    CapturedEvents captured = CapturedEvents.on(events, "a.*");
    events.publish("a.text", "x");
    events.publish("a.number", 1);
    events.publish("b.text", "y");
    captured.close();
    events.publish("a.text", "z");

    assertThat(captured.payloads(String.class)).containsExactly("x");
    assertThat(captured.events()).extracting(Event::topic).containsExactly("a.text", "a.number");
  }
}
