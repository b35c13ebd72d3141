package dev.formwork.endpoints;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.endpoints.Office.Note;
import dev.formwork.endpoints.Office.User;
import dev.formwork.operations.Operation;
import dev.formwork.representers.Format;
import dev.formwork.representers.Representer;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OfferedFormatsTest extends OfficeTestBase {
  private final AtomicInteger runs = new AtomicInteger();
  private final Representer<Note> plain =
      Representer.builder(Note.class).property(Note::getTitle).build();
  private final Representer<Note> any =
      plain
          .offering(Format.JSON, Format.HAL)
          .offering(
              "text/plain;charset=UTF-8",
              (note, context) -> note.path("title").asString().getBytes(UTF_8));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                             | application/json
          */*                                            | application/json
          nonsense, text/plain;q=high                    | application/json
          TEXT/Plain; charset=utf-8                      | text/plain;charset=UTF-8
          */*, text/*                                    | text/plain;charset=UTF-8
          text/plain;q=0.4, application/hal+json;q=0.5   | application/hal+json
          application/*, application/json;q=0            | application/hal+json
          text/plain, application/json                   | application/json
          text/html, *; q=.2, */*; q=.2                  | application/json
          """)
  void acceptChooses(String accept, String expected) {
    Response response = serve(any).handle(ask("GET", 1, accept));

    assertThat(response.header("Content-Type")).contains(expected);
    assertThat(response.header("Vary")).contains("Accept");
    assertThat(response.text())
        .isEqualTo(expected.startsWith("text") ? "Open" : "{\"title\":\"Open\"}");
  }

  @ParameterizedTest
  @CsvSource({"image/png", "*/*;q=0", "application/vnd.api+json"})
  void whatIsNotOnOfferIsRefusedBeforeTheOperationRuns(String accept) {
    assertThat(errors(serve(any).handle(ask("POST", 1, accept))))
        .containsExactly(
            "406 Accept: Accept one of application/json, application/hal+json, text/plain;charset=UTF-8.");
    assertThat(runs).hasValue(0);
  }

  @ParameterizedTest
  @CsvSource({
    "x/y;version=1, 200, one",
    "'x/y; version=\"2\";charset=latin1', 200, two",
    "x/y, 200, one",
    "'x/y, x/y;version=2', 200, two",
    "'x/y;version=1;q=0, x/*', 200, two",
    "x/y;version=3, 406, 'x/y;version=1, x/y;version=2;charset=UTF-8'"
  })
  void versionsOfOneTypeAreFormatsOfTheirOwn(String accept, int status, String text) {
    Representer<Note> versioned =
        plain
            .offering("x/y;version=1", (note, context) -> "one".getBytes(UTF_8))
            .offering("x/y;version=2", (note, context) -> "replaced".getBytes(UTF_8))
            .offering("x/y;version=2;charset=UTF-8", (note, context) -> "two".getBytes(UTF_8));

    Response response = serve(versioned).handle(ask("GET", 1, accept));

    assertThat(response.status()).isEqualTo(status);
    assertThat(response.text()).contains(text);
  }

  @Test
  void failuresTagsAndTheContextAreTheApis() {
    Api served =
        serve(plain.offering("x/y", (note, it) -> it.get(User.class).name().getBytes(UTF_8)));
    Response response = served.handle(ask("GET", 1, "x/y"));
    String tag = response.header("ETag").orElseThrow();

    assertThat(response.text()).isEqualTo("bob");
    assertThat(served.handle(ask("GET", 1, "x/y").withHeader("If-None-Match", tag)).status())
        .isEqualTo(304);
    assertThat(served.handle(ask("GET", 2, "x/y")).status()).as("ann's own note").isEqualTo(404);
    assertThat(serve(plain).handle(ask("GET", 1, "*/*")).text()).isEqualTo("{\"title\":\"Open\"}");
  }

  @Test
  void theDescriptionListsWhatIsOnOffer() {
    String description = serve(any).handle(Request.of("GET", "/openapi.json")).text();

    assertThat(description)
        .contains(
            "{\"application/json\":{},\"application/hal+json\":{},\"text/plain;charset=UTF-8\":{}}");
  }

  @Test
  void anyResultMayBeARepresentation() {
    Operation<Note, ?> render =
        Operation.builder("render", Note.class).map("render", any::render).build();

    assertThat(api.respond(ask("GET", 1, "text/*"), render.call(note(1))).text()).isEqualTo("Open");
    assertThat(api.respond(ask("GET", 1, "image/*"), render.call(note(1))).status()).isEqualTo(406);
  }

  @Test
  void aFormatThatIsSetLeavesNoChoiceAndAListKeepsTheBuiltInOnes() {
    assertThat(Response.of(any.render(note(1)).as(Format.HAL), "text/plain").header("Content-Type"))
        .contains("application/hal+json");
    assertThat(any.wrapped("note").toBuilder().build().offered()).isEqualTo(any.offered());
    assertThat(any.list().offered()).containsExactly("application/json", "application/hal+json");
    assertThatThrownBy(() -> any.render(note(1)).asOffered("text/csv"))
        .hasMessage("The representer does not offer text/csv.");
    assertThatThrownBy(() -> plain.offering("pdf", (note, context) -> new byte[0]))
        .hasMessageContaining("such as application/pdf, not 'pdf'");
  }

  private Api serve(Representer<Note> representer) {
    Operation<Command, Note> show =
        Operation.builder("print", Command.class)
            .step("count", command -> runs.incrementAndGet())
            .map("show", api.crud(Note.class).show())
            .build();
    Api.Builder builder = builder(Office.notes(notes));
    for (String method : new String[] {"GET", "POST"}) {
      builder.route(
          method, "/notes/{id}/print", show, in -> Command.of(in.variable("id")), representer);
    }
    return builder.build();
  }

  private static Request ask(String method, long id, String accept) {
    return request("bob", method, "/notes/" + id + "/print", null).withHeader("Accept", accept);
  }
}
