package dev.formwork.endpoints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.endpoints.Office.Note;
import dev.formwork.endpoints.Policy.Action;
import dev.formwork.forms.Params;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyTest extends OfficeTestBase {
  private static final String SECRET = "{'type':'notes','id':'2'}";

  /** Each route with its status for nobody, for ann who owns notes 1 and 2, and for bob. */
  static Stream<Arguments> routesByCaller() {
    String create = "{'data':{'type':'notes','attributes':{'title':'New'}%s}}";
    String replyToSecret = "'relationships':{'replyTo':{'data':" + SECRET + "}}";
    String retitle = "'attributes':{'title':'New'}";
    String atomic = "{'atomic:operations':[{'op':%s}]}";
    return Stream.of(
            row("GET", "/notes/1", null, 200, 200, 200),
            row("GET", "/notes/2", null, 404, 200, 404),
            row("GET", "/notes/2/owner", null, 404, 200, 404),
            row("GET", "/notes/2/links", null, 404, 200, 404),
            row("GET", "/notes/2/relationships/owner", null, 404, 200, 404),
            row("POST", "/notes", create.formatted(""), 401, 201, 201),
            row("POST", "/notes", create.formatted("," + replyToSecret), 401, 201, 404),
            row("PATCH", "/notes/1", patchOf(1, retitle), 401, 200, 403),
            row("PATCH", "/notes/2", patchOf(2, retitle), 401, 200, 404),
            row("PATCH", "/notes/3", patchOf(3, replyToSecret), 401, 403, 404),
            row("DELETE", "/notes/1", null, 401, 204, 403),
            row("DELETE", "/notes/2", null, 401, 204, 404),
            row("PATCH", "/notes/1/relationships/replyTo", "{'data':null}", 401, 204, 403),
            row("PATCH", "/notes/2/relationships/links", "{'data':[]}", 401, 204, 404),
            row("POST", "/notes/3/relationships/links", "{'data':[" + SECRET + "]}", 401, 403, 404),
            row("DELETE", "/notes/1/relationships/links", "{'data':[]}", 401, 204, 403),
            row("PATCH", "/owners/ann", "{'data':{'type':'owners','id':'ann'}}", 403, 403, 403),
            row("POST", "/operations", atomic.formatted("'remove','ref':" + SECRET), 401, 204, 404),
            row(
                "POST",
                "/operations",
                atomic.formatted("'update','data':{'type':'notes','id':'1'}"),
                401,
                200,
                403),
            row(
                "POST",
                "/operations",
                atomic.formatted(
                    "'add','data':{'type':'notes'," + retitle + "," + replyToSecret + "}"),
                401,
                200,
                404),
            row(
                "POST",
                "/operations",
                atomic.formatted(
                    "'add','href':'/notes/3/relationships/links','data':[" + SECRET + "]"),
                401,
                403,
                404))
        .flatMap(List::stream);
  }

  private static List<Arguments> row(
      String method, String path, String body, int nobody, int ann, int bob) {
    return List.of(
        Arguments.of(null, method, path, body, nobody),
        Arguments.of("ann", method, path, body, ann),
        Arguments.of("bob", method, path, body, bob));
  }

  @ParameterizedTest
  @MethodSource("routesByCaller")
  void eachRouteAnswersEachCaller(
      String user, String method, String path, String body, int status) {
    String before = get("ann", "/notes").text();

    assertThat(send(user, method, path, body).status()).isEqualTo(status);
    if (status >= 400) {
      assertThat(get("ann", "/notes").text()).isEqualTo(before);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/notes",
        "/notes?filter[title]=Secret",
        "/notes?page[after]=",
        "/notes/3",
        "/notes/3?include=links,replyTo",
        "/notes/3/replyTo",
        "/notes/3/links",
        "/notes/3/relationships/replyTo",
        "/notes/3/relationships/links",
        "/notes/3/relationships/links?page[size]=5",
        "/notes/3/relationships/links?include=links"
      })
  void aHiddenModelShowsOnlyToItsOwner(String target) {
    assertThat(get("ann", target).text()).contains("\"id\":\"2\"");
    for (String stranger : new String[] {null, "bob"}) {
      Response response = get(stranger, target);
      assertThat(response.status()).isEqualTo(200);
      assertThat(response.text()).doesNotContain("\"id\":\"2\"", "\"Secret\"");
    }
  }

  @Test
  void aHiddenModelIsNeitherCountedNorFoundThroughARelationship() {
    assertThat(json(get("bob", "/notes")).at("/meta/total").asInt()).isEqualTo(2);
    assertThat(json(get("bob", "/notes/3/links")).at("/meta/total").asInt()).isEqualTo(1);
    assertThat(ids(json(get("bob", "/notes?filter[replyTo.title][sw]=S")).path("data"))).isEmpty();
    assertThat(ids(json(get("ann", "/notes?filter[replyTo.title][sw]=S")).path("data")))
        .containsExactly("3");
  }

  @Test
  void aHiddenModelAndAMissingOneGetTheSameAnswer() {
    String hidden = get("bob", "/notes/2").text();
    notes.delete(note(2));

    assertThat(get("bob", "/notes/2").text()).isEqualTo(hidden);
  }

  @Test
  void writingARelationshipKeepsTheMembersThatTheCallerCannotSee() {
    String cleared = patchOf(3, "'relationships':{'links':{'data':[]},'replyTo':{'data':null}}");

    assertThat(send("bob", "PATCH", "/notes/3", cleared).status()).isEqualTo(200);
    assertThat(
            send("bob", "DELETE", "/notes/3/relationships/links", "{'data':[" + SECRET + "]}")
                .status())
        .isEqualTo(204);
    assertThat(note(3).getLinks()).containsExactly(note(2));
    assertThat(note(3).getReplyTo()).isSameAs(note(2));
  }

  @Test
  void theOperationsApplyThePolicyOutsideHttpToo() {
    Crud<Note> crud = api.crud(Note.class);

    assertThat(kind(crud.show().call(Command.of("2"), as("bob")))).isEqualTo(FailureKind.NOT_FOUND);
    assertThat(kind(crud.delete().call(Command.of("1"), as("bob"))))
        .isEqualTo(FailureKind.FORBIDDEN);
    assertThat(kind(crud.create().call(Command.of(Params.form("title=A")), as(null))))
        .isEqualTo(FailureKind.UNAUTHENTICATED);
    assertThat(kind(crud.create().call(Command.of(Params.form("title=A&replyTo=2")), as("bob"))))
        .isEqualTo(FailureKind.INVALID);
    assertThat(
            crud.create()
                .call(Command.of(Params.form("title=A&replyTo=2")), as("ann"))
                .value()
                .getReplyTo())
        .isSameAs(note(2));
    assertThat(crud.list().call(crud.finder().search(""), as("bob")).value().items())
        .extracting(Note::getId)
        .containsExactly(1L, 3L, 4L);
  }

  @Test
  void aReplacedOperationIsStillBehindThePolicy() {
    Operation<Command, Note> careless =
        Operation.builder("careless", Command.class)
            .map("any", command -> note(1))
            .step("delete", notes::delete)
            .build();
    api = builder(Office.notes(notes).patch(Action.DELETE, standard -> careless)).build();

    assertThat(send("bob", "DELETE", "/notes/1", null).status()).isEqualTo(403);
    assertThat(send("ann", "DELETE", "/notes/1", null).status()).isEqualTo(204);
  }

  @Test
  void aWriteWithoutARuleDoesNotBuild() {
    assertThatThrownBy(() -> Endpoint.builder(Office.NOTES, notes).delete().build())
        .hasMessage(
            "Endpoint 'notes': no policy says who may delete. Give policy(...) a rule for"
                + " Action.DELETE, or choose Policy.allowEveryone().");

    api =
        builder(Endpoint.builder(Office.NOTES, notes).policy(Policy.allowEveryone()).delete())
            .build();
    assertThat(send(null, "DELETE", "/notes/2", null).status()).isEqualTo(204);
  }

  @Test
  void aRelationshipToAResourceWithoutAnEndpointDoesNotBuild() {
    Api.Builder half =
        Api.builder()
            .endpoints(Office.notes(notes).build())
            .jsonApi(it -> it.resources(Office.OWNERS));

    assertThatThrownBy(half::build)
        .hasMessage(
            "Endpoint 'notes': 'owner' leads to 'owners', which has no endpoint and so no policy. Add one for it.");
  }

  @Test
  void anAnonymousCallerIsToldHowToSignIn() {
    assertThat(send(null, "DELETE", "/notes/1", null).header("www-authenticate"))
        .hasValue("Basic realm=\"api\", charset=\"UTF-8\"");
  }

  private static FailureKind kind(Result<?> result) {
    return ((Result.Failure<?>) result).kind();
  }
}
