package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Negotiation follows the final text of JSON:API 1.1, which allows {@code ext} and {@code profile}.
 */
class HttpTest extends OnEachDatabase {
  @ParameterizedTest
  @Must({"response-unsupported-media-type", "create-http-semantics"})
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          application/vnd.api+json                                           | 201
          Application/VND.API+JSON                                           | 201
          application/vnd.api+json; profile="urn:unknown:a urn:unknown:b"    | 201
          application/vnd.api+json; charset=utf-8                            | 415
          application/vnd.api+json; profile="urn:unknown:a"; version=1       | 415
          application/vnd.api+json; ext="urn:unknown:a"                      | 415
          application/vnd.api+json; ext="https://jsonapi.org/ext/atomic urn:unknown:a" | 415
          application/json                                                   | 415
          application/x-www-form-urlencoded                                  | 415
          multipart/form-data; boundary=x                                    | 415
          nonsense                                                           | 415
          ''                                                                 | 415
          """)
  void contentType(String type, int status) {
    author.with("Content-Type", type).create("articles", "title: ?", mark).expect(status);

    assertThat(author.get(marked).total()).isEqualTo(status == 201 ? 1 : 0);
  }

  @ParameterizedTest
  @Must({"response-not-acceptable", "response-content-type"})
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                                                      | 200
          */*                                                                     | 200
          application/*                                                           | 200
          text/html, application/vnd.api+json; q=0.5                              | 200
          application/vnd.api+json; profile="urn:unknown:a,b"                     | 200
          application/vnd.api+json; version=1, application/vnd.api+json           | 200
          application/vnd.api+json; ext="urn:unknown:a", application/vnd.api+json | 200
          application/vnd.api+json; version=1                                     | 406
          application/vnd.api+json; version=1, */*                                | 406
          application/vnd.api+json; ext="urn:unknown:a"                           | 406
          application/vnd.api+json; ext="urn:unknown:a", */*                      | 406
          application/vnd.api+json; ext="https://jsonapi.org/ext/atomic urn:unknown:a" | 406
          application/vnd.api+json; q=0                                           | 406
          text/html                                                               | 406
          """)
  void accept(String accept, int status) {
    Client client = author.with("Accept", accept);

    assertThat(client.get(marked).expect(status).header("Vary")).contains("Accept");
    client.create("articles", "title: ?", mark).expect(status == 200 ? 201 : status);
    assertThat(author.get(marked).total()).isEqualTo(status == 200 ? 1 : 0);
  }

  @Test
  void aRequestWithoutABodyIsHeldToItsContentTypeToo() {
    anonymous.with("Content-Type", Client.JSON_API).get(marked).expect(200);
    anonymous.with("Content-Type", Client.JSON_API + "; version=1").get(marked).expect(415);
  }

  @Test
  @Must("json-api-type")
  void theJsonapiObjectHasNoSayInNegotiation() {
    String document =
        "{jsonapi: {version: '1.1', ext: ['urn:unknown:a'], profile: ['urn:unknown:b']},"
            + " data: {type: 'tags', attributes: {name: ?}}}";

    author.send("POST", "/tags", json(document, mark)).expect(201);
  }

  @Test
  void a405SaysWhatIsAllowed() {
    Ref article = author.publish(mark);

    assertThat(author.delete("/articles").expect(405).header("Allow").split(", "))
        .containsExactlyInAnyOrder("GET", "HEAD", "POST", "OPTIONS");
    assertThat(author.send("PUT", article, json("{}")).expect(405).header("Allow").split(", "))
        .containsExactlyInAnyOrder("GET", "HEAD", "PATCH", "DELETE", "OPTIONS");
    assertThat(author.get("/operations").expect(405).header("Allow")).contains("POST");
  }

  @Test
  @Must("fetch-responses-http-semantics")
  void headAndIfNoneMatchSpareTheBody() {
    Ref article = author.publish(mark);
    String path = article + "?include=comments";
    String tag = anonymous.get(path).header("ETag");

    assertThat(anonymous.send("HEAD", path, new byte[0]).expect(200).header("ETag")).isEqualTo(tag);
    anonymous.with("If-None-Match", tag).get(path).expect(304);
    other.commentOn(article);
    anonymous.with("If-None-Match", tag).get(path).expect(200);
  }

  @Test
  @Must({"update-resource-http-semantics", "deleting-http-semantics"})
  void ifMatchRefusesAWriteOnceAnyPartHasChanged() {
    Reply last = author.create("articles", "title: 'T', sections: [{heading: 'A'}]");
    Ref article = last.created();
    String row = "sections: [{id: " + last.attribute("sections/0/id") + ", text: 'a'}]";
    String tags = "tags: " + json("[?]", author.newTag());

    for (String change : List.of("title: 'U'", row, "sections: []", tags)) {
      Client before = author.with("If-Match", last.header("ETag"));
      last = before.update(article, change).expect(200);
      before.update(article, "title: 'Lost'").expect(412);
      before.delete(article).expect(412);
      assertThat(author.get(article).header("ETag")).isEqualTo(last.header("ETag"));
    }

    author.with("If-Match", "W/" + last.header("ETag")).delete(article).expect(412);
    author.with("If-Match", "*").update(article, "rating: 1").has("title: 'U'");
    author
        .with("If-Match", "\"a\", " + author.get(article).header("ETag"))
        .delete(article)
        .expect(204);
  }

  @Test
  void linksIgnoreWhatARequestSaysOfTheHost() {
    Client forwarded =
        anonymous
            .with("X-Forwarded-Host", "elsewhere.invalid")
            .with("Forwarded", "host=elsewhere.invalid");

    assertThat(forwarded.get("/articles").link("self")).startsWith(anonymous.blog().url());
  }
}
