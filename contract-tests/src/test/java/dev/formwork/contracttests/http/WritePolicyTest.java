package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Json.json;
import static dev.formwork.contracttests.http.Json.unique;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Who may change what of the {@link Cast}: each write by its own route, and as an atomic operation.
 */
class WritePolicyTest extends OnEachDatabase {
  private static final Map<String, String> OPERATIONS =
      Map.of("POST", "add", "PATCH", "update", "DELETE", "remove");

  @ParameterizedTest(name = "{0} {1} {2}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          # Method | Route                      | Sent             | Anonymous | Someone else | The author
          POST   | /articles                    | title: 'T', tags: [<tag>]   | 401 | 201 | 201
          PATCH  | <open>                       | rating: 1                   | 401 | 403 | 200
          PATCH  | <open>                       | rating: 9                   | 401 | 403 | 422
          PATCH  | <draft>                      | rating: 1                   | 401 | 404 | 200
          DELETE | <open>                       |                             | 401 | 403 | 204
          DELETE | <draft>                      |                             | 401 | 404 | 204
          PATCH  | <author>                     | address: null               | 401 | 403 | 200
          POST   | /tags                        | name: 'UNIQUE'              | 401 | 201 | 201
          PATCH  | <remark>                     | body: 'B'                   | 401 | 200 | 403
          DELETE | <remark>                     |                             | 401 | 204 | 403
          PATCH  | <early>                      | body: 'B'                   | 401 | 404 | 403
          DELETE | <early>                      |                             | 401 | 404 | 403
          PATCH  | <memo>                       | body: 'B'                   | 401 | 404 | 200
          # References
          POST   | /comments                    | body: 'B', article: <open>  | 401 | 201 | 201
          POST   | /comments                    | body: 'B', article: <draft> | 401 | 404 | 201
          # Relationship URLs
          POST   | <open>/relationships/tags    | [<tag>]                     | 401 | 403 | 204
          PATCH  | <open>/relationships/tags    | []                          | 401 | 403 | 204
          DELETE | <open>/relationships/tags    | [<tag>]                     | 401 | 403 | 204
          POST   | <draft>/relationships/tags   | [<tag>]                     | 401 | 404 | 204
          PATCH  | <draft>/relationships/tags   | []                          | 401 | 404 | 204
          DELETE | <draft>/relationships/tags   | [<tag>]                     | 401 | 404 | 204
          PATCH  | <draft>/relationships/author | <other>                     | 401 | 404 | 403
          """)
  void eachCallerGets(
      String method, String route, String sent, int nobody, int stranger, int owner) {
    // Refusals come first, as a write that is allowed may remove the target.
    List<Map.Entry<Client, Integer>> callers =
        Stream.of(
                Map.entry(anonymous, nobody), Map.entry(other, stranger), Map.entry(author, owner))
            .sorted(Comparator.comparing(caller -> caller.getValue() < 400))
            .toList();
    Cast cast = Cast.of(author, other);
    for (boolean atomic : new boolean[] {false, true}) {
      if (atomic && sent == null) {
        cast = Cast.of(author, other); // The first one has lost what was deleted.
      }
      String path = cast.path(route);
      String state = cast.path("/articles?filter[title][sw]=MARK&include=comments");
      String before = author.get(state).text();
      for (Map.Entry<Client, Integer> caller : callers) {
        JsonNode data =
            data(path, sent == null ? "" : cast.identifiers(sent).replace("UNIQUE", unique()));
        Reply reply =
            atomic
                ? asOperation(caller.getKey(), method, path, data)
                : directly(caller.getKey(), method, path, data);
        if (caller.getValue() >= 400) {
          reply.expect(caller.getValue());
          assertThat(author.get(state).text()).isEqualTo(before);
        } else if (atomic) {
          assertThat(reply.status()).as("the status of %s", reply).isIn(200, 204);
        } else {
          reply.expect(caller.getValue());
        }
      }
    }
  }

  private static Reply directly(Client caller, String method, String path, JsonNode data) {
    return data.isMissingNode()
        ? caller.delete(path)
        : caller.send(method, path, json("{data: ?}", data));
  }

  private static Reply asOperation(Client caller, String method, String path, JsonNode data) {
    ObjectNode operation = (ObjectNode) json("{op: ?}", OPERATIONS.get(method));
    if (target(path).has("id")) {
      operation.set("ref", target(path));
    }
    if (!data.isMissingNode()) {
      operation.set("data", data);
    }
    return caller.atomic(json("[?]", operation));
  }

  private static JsonNode data(String path, String sent) {
    return sent.isEmpty() || path.contains("/relationships/")
        ? json(sent)
        : Json.resource(target(path), sent);
  }

  private static JsonNode target(String path) {
    String[] parts = path.split("/", -1);
    return switch (parts.length) {
      case 2 -> json("{type: ?}", parts[1]);
      case 3 -> json("{type: ?, id: ?}", parts[1], parts[2]);
      default -> json("{type: ?, id: ?, relationship: ?}", parts[1], parts[2], parts[4]);
    };
  }
}
