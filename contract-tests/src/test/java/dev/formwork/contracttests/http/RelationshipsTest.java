package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class RelationshipsTest extends OnEachDatabase {
  private Ref article;
  private Ref first;
  private Ref second;
  private String tags;

  @BeforeEach
  void write() {
    first = author.newTag();
    second = other.newTag();
    article = author.create("articles", "title: ?, tags: [?]", mark, first).created();
    tags = article + "/relationships/tags";
  }

  @Test
  @Must({
    "respond-patch-post-delete-to-many-relationship-link",
    "patch-to-many-complete-replace",
    "updating-relationship-204-status"
  })
  void patchReplacesEveryMember() {
    author.send("PATCH", tags, json("{data: [?]}", second)).expect(204);
    assertThat(author.get(tags).data()).containsExactly(second);

    author.send("PATCH", tags, json("{data: []}")).expect(204);
    assertThat(author.get(tags).data()).isEmpty();
  }

  @Test
  @Must({"post-to-many-add", "post-to-many-add-again", "post-to-many-response"})
  void postAddsWhatIsNotThere() {
    author.send("POST", tags, json("{data: [?, ?]}", second, second)).expect(204);
    author.send("POST", tags, json("{data: [?]}", first)).expect(204);

    assertThat(author.get(tags).data()).containsExactlyInAnyOrder(first, second);
  }

  @Test
  @Must({"delete-to-many", "delete-to-many-success"})
  void deleteRemovesWhatIsThere() {
    author.send("DELETE", tags, json("{data: [?]}", second)).expect(204);
    assertThat(author.get(tags).data()).containsExactly(first);

    author.send("DELETE", tags, json("{data: [?, ?]}", first, second)).expect(204);
    assertThat(author.get(tags).data()).isEmpty();
    author.get(first).expect(200);
  }

  @Test
  @Must({"update-resource-404-related", "patch-to-many-complete-replace"})
  void anUnknownRelatedResourceIsA404WithAPointer() {
    String pointer = "/data/relationships/tags/data/1";
    for (Ref missing : List.of(Ref.missing("tags"), new Ref("tags", "abc"))) {
      for (Reply reply :
          List.of(
              author.create("articles", "title: ?, tags: [?, ?]", mark, second, missing),
              author.update(article, "title: 'New', tags: [?, ?]", second, missing))) {
        assertThat(reply.expect(404).sources()).singleElement().isIn(pointer, pointer + "/id");
      }
      for (String method : List.of("PATCH", "POST")) {
        Reply reply = author.send(method, tags, json("{data: [?, ?]}", second, missing));
        assertThat(reply.expect(404).sources()).singleElement().isIn("/data/1", "/data/1/id");
      }
    }

    assertThat(author.get(marked).data()).containsExactly(article);
    assertThat(author.get(tags).data()).containsExactly(first);
  }

  @Test
  @Must({"patch-post-delete-to-many-data-member", "resource-identifier-required-members"})
  void theBodyIsAnArrayOfIdentifiers() {
    for (String method : List.of("PATCH", "POST", "DELETE")) {
      for (String data :
          List.of("null", "{type: 'tags', id: '1'}", "[{id: '1'}]", "[{type: 'tags'}]", "['1']")) {
        author.send(method, tags, json("{data: " + data + "}")).expect(400);
      }
      author.send(method, tags, json("{meta: {}}")).expect(400);
      author.send(method, tags, json("{data: [?]}", author.person())).expect(409);
    }

    assertThat(author.get(tags).data()).containsExactly(first);
  }

  @Test
  @Must({"updating-relationship-403-status", "respond-patch-to-one-relationship-link"})
  void aReadOnlyRelationshipIsA403() {
    Ref comment = author.commentOn(article);
    String relationships = article + "/relationships";

    author.send("PATCH", relationships + "/author", json("{data: ?}", other.person())).expect(403);
    author.send("PATCH", relationships + "/author", json("{data: null}")).expect(403);
    author.send("PATCH", relationships + "/comments", json("{data: []}")).expect(403);
    author.send("DELETE", relationships + "/comments", json("{data: [?]}", comment)).expect(403);
    author
        .send("PATCH", comment + "/relationships/article", json("{data: ?}", author.publish(mark)))
        .expect(403);

    assertThat(author.get(article + "?include=author,comments").included())
        .containsExactlyInAnyOrder(author.person(), comment);
  }

  @Test
  @Must({"update-relationship-http-semantics", "fetch-relationships-http-semantics"})
  void relationshipUrlsKeepToHttp() {
    JsonNode body = json("{data: [?]}", second);
    Reply fetched = author.get(tags);

    author.with("If-None-Match", fetched.header("ETag")).get(tags).expect(304);
    author.with("If-Match", "\"stale\"").send("PATCH", tags, body).expect(412);
    author.send("POST", Ref.missing("articles") + "/relationships/tags", body).expect(404);
    author.send("PUT", tags, body).expect(405);
    author.send("POST", article + "/tags", body).expect(405);

    author.with("If-Match", fetched.header("ETag")).send("PATCH", tags, body).expect(204);
  }
}
