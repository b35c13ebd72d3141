package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.endpoints.Request;
import dev.formwork.endpoints.Response;
import dev.formwork.forms.Contract;
import dev.formwork.operations.finder.Repository;
import dev.formwork.representers.jsonapi.Resource;
import java.net.http.HttpHeaders;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The blog has no client ids and no writable to-one, so their statements are proven on folders. */
class BeyondTheBlogTest {
  static final class Folder {
    private UUID id;
    private Folder parent;

    UUID getId() {
      return id;
    }

    void setId(UUID id) {
      this.id = id;
    }

    Folder getParent() {
      return parent;
    }

    void setParent(Folder parent) {
      this.parent = parent;
    }
  }

  record FolderForm(UUID parent) {}

  private final Api api = folders();
  private final Ref inner = new Ref("folders", UUID.randomUUID().toString());
  private final Ref outer = new Ref("folders", UUID.randomUUID().toString());

  @Test
  @Must({"create-responses-204", "create-responses-409-exists"})
  void aClientIdIsTakenOnce() {
    assertThat(send("POST", "/folders", json("{data: ?}", inner)).created()).isEqualTo(inner);

    send("POST", "/folders", json("{data: ?}", inner)).expect(409);
  }

  @Test
  @Must({
    "respond-patch-to-one-relationship-link",
    "patch-to-one-data-member",
    "patch-to-one-response",
    "resource-linkage",
    "fetch-primary-data-single"
  })
  void aToOneIsSetAndClearedAtItsUrl() {
    send("POST", "/folders", json("{data: ?}", inner)).expect(201);
    send("POST", "/folders", json("{data: ?}", outer)).expect(201);
    String parent = inner + "/relationships/parent";

    send("PATCH", parent, json("{data: ?}", outer)).expect(204);
    send("PATCH", parent, json("{data: []}")).expect(400);
    send("PATCH", parent, json("{meta: {}}")).expect(400);
    assertThat(send("GET", parent, json("")).data()).containsExactly(outer);

    send("PATCH", parent, json("{data: null}")).expect(204);
    for (String path : List.of(parent, inner + "/parent")) {
      assertThat(send("GET", path, json("")).expect(200).at("/data")).isEqualTo(json("null"));
    }
  }

  private Reply send(String method, String path, JsonNode body) {
    Request request = Request.of(method, path).withHeader("Content-Type", Client.JSON_API);
    Response response = api.handle(request.withBody(body.toString()));
    Map<String, List<String>> headers = new HashMap<>();
    response.headers().forEach((name, value) -> headers.put(name, List.of(value)));
    Reply reply =
        new Reply(
            new Reply.Request(method, path, body.toString()),
            response.status(),
            HttpHeaders.of(headers, (name, value) -> true),
            response.text());
    Conformance.check(reply);
    return reply;
  }

  private static Api folders() {
    Resource<Folder> resource =
        Resource.builder("folders", Folder.class)
            .id(Folder::getId)
            .allowClientIds()
            .toOne(Folder::getParent)
            .build();
    Contract<Folder, FolderForm> contract =
        Contract.builder(Folder.class, FolderForm.class)
            .reference(FolderForm::parent, Folder::getId)
            .build();
    return Api.builder()
        .baseUrl("http://127.0.0.1/api")
        .endpoints(
            Endpoint.builder(resource, Repository.inMemory(Folder::getId, folder -> folder))
                .policy(Policy.allowEveryone())
                .create(contract, context -> new Folder())
                .update(contract)
                .build())
        .build();
  }
}
