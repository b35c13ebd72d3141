package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class AtomicOperationsTest extends OnEachDatabase {
  private static final String NEW_ARTICLE =
      "{op: 'add', data: {type: 'articles', lid: 'a', attributes: {title: ?}}}";

  @Test
  void laterOperationsBuildOnEarlierOnes() {
    Ref old = author.publish("Old");

    Reply reply =
        author.atomic(
            json(
                """
                [{op: 'add', data: {type: 'tags', lid: 't', attributes: {name: ?}}},
                 {op: 'add', href: '/api/articles', data: {type: 'articles', lid: 'a', attributes: {title: 'T'}}},
                 {op: 'update', data: {type: 'articles', lid: 'a', attributes: {title: ?}}},
                 {op: 'add', ref: {type: 'articles', lid: 'a', relationship: 'tags'},
                  data: [{type: 'tags', lid: 't'}]},
                 {op: 'add', data: {type: 'comments', attributes: {body: 'First'},
                  relationships: {article: {data: {type: 'articles', lid: 'a'}}}}},
                 {op: 'remove', ref: ?}]""",
                mark,
                mark,
                old));

    JsonNode results = reply.expect(200).at("/atomic:results");
    assertThat(results.valueStream().map(result -> result.at("/data/type").asString("")))
        .containsExactly("tags", "articles", "articles", "", "comments", "");
    Reply saved = author.get(Ref.of(results.at("/1/data")) + "?include=tags,comments");
    assertThat(saved.has("title: ?", mark).included())
        .containsExactlyInAnyOrder(Ref.of(results.at("/0/data")), Ref.of(results.at("/4/data")));
    author.get(old).expect(404);
  }

  @ParameterizedTest
  @Must("crud-atomic")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {op: 'update', data: {type: 'articles', lid: 'a', attributes: {title: ''}}} | 422 | /data/attributes/title
          {op: 'add', data: {type: 'tags', attributes: {name: 'MARK'}}}               | 422 | /data/attributes/name
          {op: 'add', data: {type: 'tags', id: '77', attributes: {name: 'T'}}}        | 403 | /data/id
          {op: 'remove', ref: {type: 'articles', id: '987654321'}}                    | 404 | ``
          {op: 'remove', ref: {type: 'articles', lid: 'unknown'}}                     | 400 | /ref
          {op: 'rename'}                                                              | 400 | /op
          """)
  void aFailureUndoesEverythingBeforeIt(String failing, int status, String pointer) {
    Ref edited = author.publish(mark);
    Ref removed = author.publish(mark);
    author.update(edited, "sections: [{heading: 'A'}], tags: [?]", author.newTag()).expect(200);
    String everything = marked + "&include=tags,comments";
    String before = author.get(everything).text();
    JsonNode change =
        Json.resource(json("?", edited), "rating: 2, sections: [{heading: 'B'}], tags: []");
    JsonNode comment = Json.resource(json("{type: 'comments'}"), "body: 'B', article: ?", edited);

    Reply reply =
        author.atomic(
            json(
                "["
                    + NEW_ARTICLE
                    + ", {op: 'update', data: ?}, {op: 'add', data: ?},"
                    + " {op: 'add', data: {type: 'tags', attributes: {name: ?}}},"
                    + " {op: 'remove', ref: ?}, ?]",
                mark,
                change,
                comment,
                mark,
                removed,
                json(failing.replace("MARK", mark))));

    assertThat(reply.expect(status).sources())
        .singleElement()
        .asString()
        .startsWith("/atomic:operations/5" + pointer);
    assertThat(author.get(everything).text()).isEqualTo(before);
    author.create("tags", "name: ?", mark).expect(201);
  }

  @Test
  void anOperationSeesWhatEarlierOnesRemoved() {
    Ref article = author.publish(mark);
    Ref comment = author.commentOn(article);
    JsonNode edit = Json.resource(json("?", comment), "body: 'Edited'");

    author
        .atomic(json("[{op: 'remove', ref: ?}, {op: 'update', data: ?}]", article, edit))
        .expect(404);
    author
        .atomic(json("[{op: 'update', data: ?}, {op: 'remove', ref: ?}]", edit, article))
        .expect(200);

    author.get(comment).expect(404);
  }

  @Test
  void whatARequestHasCreatedItCanRemove() {
    String operations =
        """
        [?, {op: 'add', data: {type: 'comments', attributes: {body: 'B'},
             relationships: {article: {data: {type: 'articles', lid: 'a'}}}}},
         {op: 'remove', ref: {type: 'articles', lid: 'a'}}]""";

    author.atomic(json(operations, json(NEW_ARTICLE, mark))).expect(200);

    assertThat(author.get(marked).data()).isEmpty();
  }

  @Test
  void aPersonWhoRemovesThemselvesCanDoNoMore() {
    Client ann = anonymous.signUp();
    JsonNode add = json(NEW_ARTICLE, mark);
    JsonNode leave = json("{op: 'remove', ref: ?}", ann.person());

    assertThat(ann.atomic(json("[?, ?]", leave, add)).status()).isIn(401, 403, 404, 409);
    ann.atomic(json("[?, ?]", add, leave)).expect(200);

    anonymous.get(ann.person()).expect(404);
  }

  @Test
  void theExtensionMustBeNamedInTheContentType() {
    JsonNode document = json("{'atomic:operations': [" + NEW_ARTICLE + "]}", mark);

    author.send("POST", "/operations", document).expect(415);
    author
        .with("Content-Type", Client.ATOMIC)
        .send("POST", "/operations", json("{data: null}"))
        .expect(400);

    assertThat(author.get(marked).data()).isEmpty();
  }

  @Test
  void moreThanAThousandOperationsAreA400() {
    JsonNode add = json("{op: 'add', data: {type: 'articles', attributes: {title: ?}}}", mark);

    author.atomic(json("?", Collections.nCopies(1001, add))).expect(400);

    assertThat(author.get(marked).data()).isEmpty();
  }
}
