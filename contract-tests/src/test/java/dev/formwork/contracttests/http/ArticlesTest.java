package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ArticlesTest extends OnEachDatabase {
  @Test
  @Must({
    "create-responses-201-status",
    "create-responses-201-document",
    "create-responses-201-self"
  })
  void aNewArticleIsADraftByItsCreator() {
    Reply reply = author.create("articles", "title: ?", mark);

    reply.has("title: ?, body: null, status: 'draft', publishOn: null, rating: null", mark);
    reply.has("sections: []");
    assertThat(reply.linkage("author")).containsExactly(author.person());
    assertThat(reply.at("/data/attributes").propertyNames())
        .containsExactlyInAnyOrder(
            "title", "body", "status", "publishOn", "rating", "createdAt", "sections");
    // The server's own zone is more than two hours from UTC.
    assertThat(Instant.parse(reply.attribute("createdAt").stringValue()))
        .isBetween(Instant.now().minusSeconds(3600), Instant.now());
    assertThat(reply.header("Location")).isEqualTo(author.blog().url() + "/api" + reply.created());
    assertThat(author.get(reply.header("Location")).at("/data")).isEqualTo(reply.at("/data"));
  }

  @Test
  @Must({
    "update-interpret-resource-attributes",
    "update-interpret-resource-relationships",
    "update-resource-200-status",
    "update-resource-204-status",
    "update-resource-relationship-200-response"
  })
  void aPatchChangesOnlyWhatItSendsAndAnswersAsAGetWould() {
    Reply created =
        author.create(
            "articles",
            "title: 'Old', body: 'Text', status: 'published', publishOn: '2026-01-31', rating: 5,"
                + " sections: [{heading: 'One'}], tags: [?]",
            author.newTag());
    JsonNode expected = created.at("/data");
    expected.withObjectProperty("attributes").put("title", "New").putNull("rating");

    Reply updated = author.update(created.created(), "title: 'New', rating: null").expect(200);

    assertThat(updated.at("/data")).isEqualTo(expected);
    assertThat(author.get(created.created()).at("/data")).isEqualTo(expected);
  }

  @Test
  void theLongestValuesAreKeptAndLongerOnesRefused() {
    String fields = "title: ?, body: ?";
    Ref article = author.create("articles", fields, "é".repeat(120), "語".repeat(100_000)).created();

    author
        .update(article, fields, "t".repeat(121), "b".repeat(100_001))
        .expect(422, ATTRIBUTES + "/title", ATTRIBUTES + "/body");

    author.get(article).has(fields, "é".repeat(120), "語".repeat(100_000));
  }

  @ParameterizedTest
  @Must("crud-atomic")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          title: ''                   | /title
          title: null                 | /title
          title: {}                   | /title
          body: null                  | /body
          body: ''                    | /body
          status: 'archived'          | /status
          status: null                | /status
          publishOn: 'soon'           | /publishOn
          publishOn: '2026-02-30'     | /publishOn
          rating: 0                   | /rating
          rating: 6                   | /rating
          rating: 2.5                 | /rating
          rating: 'five'              | /rating
          rating: true                | /rating
          rating: 4294967297          | /rating
          sections: 'none'            | /sections
          sections: [1]               | /sections/0
          sections: [{heading: ''}]   | /sections/0/heading
          sections: [{text: 'Alone'}] | /sections/0 + heading
          """)
  void aBadValueIsA422AndNothingOfTheRequestIsSaved(String field, String source) {
    Ref article = author.publish(mark);
    String before = author.get(article).text();

    author.update(article, field + ", tags: [?]", author.newTag()).expect(422, ATTRIBUTES + source);

    assertThat(author.get(article).text()).isEqualTo(before);
  }

  @Test
  void everyFailingFieldIsReportedAtOnce() {
    author
        .create("articles", "rating: 'x', publishOn: 1.5, status: 'published', sections: [{}]")
        .expect(
            422,
            ATTRIBUTES + " + title",
            ATTRIBUTES + " + body",
            ATTRIBUTES + "/rating",
            ATTRIBUTES + "/publishOn",
            ATTRIBUTES + "/sections/0 + heading");
  }

  @Test
  void publishingNeedsABodyWhetherStoredOrSent() {
    Ref article = author.create("articles", "title: ?", mark).created();
    author.update(article, "status: 'published'").expect(422, ATTRIBUTES + " + body");

    author.update(article, "body: 'Text'").expect(200);
    author.update(article, "status: 'published'").has("body: 'Text', status: 'published'");
    author.update(article, "status: 'draft', body: null").has("body: null, status: 'draft'");
  }

  @Test
  void sectionsMergeByIdInTheOrderSent() {
    Reply created =
        author.create(
            "articles",
            "title: 'T', sections: [{heading: 'A', text: 'a'}, {heading: 'B'}, {heading: 'C'}]");
    List<JsonNode> ids = created.attribute("sections").findValues("id");

    Reply updated =
        author.update(
            created.created(),
            "sections: [{id: ?, text: 'c'}, {heading: 'D'}, {id: ?}]",
            ids.get(2),
            ids.get(0));

    JsonNode added = updated.attribute("sections/1/id");
    assertThat(added.isNull() || ids.contains(added)).as("an old id or none").isFalse();
    author
        .get(created.created())
        .has(
            "sections: [{id: ?, heading: 'C', text: 'c'}, {id: ?, heading: 'D', text: null},"
                + " {id: ?, heading: 'A', text: 'a'}]",
            ids.get(2),
            added,
            ids.get(0));
    author.update(created.created(), "sections: []").expect(200);
    author.get(created.created()).has("sections: []");
  }

  @Test
  void aSectionCannotBeInTheListTwice() {
    Reply created = author.create("articles", "title: 'T', sections: [{heading: 'A'}]");
    JsonNode id = created.attribute("sections/0/id");

    author
        .update(created.created(), "sections: [{id: ?}, {id: ?}]", id, id)
        .expect(422, ATTRIBUTES + "/sections/1/id");
  }

  @Test
  void anotherArticlesSectionCannotBeTaken() {
    Reply theirs = other.create("articles", "title: 'T', sections: [{heading: 'Theirs'}]");
    String taken = "title: 'T', sections: [{id: ?, heading: 'Mine'}]";
    JsonNode id = theirs.attribute("sections/0/id");

    author.update(author.publish(mark), taken, id).expect(422, ATTRIBUTES + "/sections/0/id");
    author.create("articles", taken, id).expect(422, ATTRIBUTES + "/sections/0/id");

    other.get(theirs.created()).has("sections: ?", theirs.attribute("sections"));
  }

  @Test
  @Must({
    "update-resource-403-status",
    "update-resource-relationship-reject-full-replacement-response"
  })
  void aChangedReadOnlyFieldIsA403() {
    Ref article = author.publish(mark);
    other.commentOn(article);

    author
        .update(article, "title: 'New', createdAt: '2001-01-01T00:00:00Z'")
        .expect(403, ATTRIBUTES + "/createdAt");
    author.update(article, "title: 'New', author: ?", other.person()).expect(403);
    author.update(article, "title: 'New', comments: []").expect(403);
    author.update(author.person(), "articles: []").expect(403);
    author.create("articles", "title: ?, author: ?", mark, other.person()).expect(403);

    assertThat(author.get(marked).data()).containsExactly(article);
  }

  @Test
  void aResourceMayBeSentBackAsItCame() {
    Ref article = author.publish(mark);
    author.update(article, "sections: [{heading: 'A'}], tags: [?]", author.newTag()).expect(200);
    Ref comment = author.commentOn(article);

    for (String path : List.of(article + "?include=comments", comment.toString())) {
      JsonNode resource = author.get(path).at("/data");
      Reply reply = author.send("PATCH", path, json("{data: ?}", resource));
      assertThat(reply.expect(200).at("/data")).isEqualTo(resource);
    }
    author.create("articles", "title: 'T', author: ?", author.person()).expect(201);
  }

  @Test
  @Must("delete-204-status")
  void deletingTakesTheCommentsAlongAndLeavesTheTags() {
    Ref tag = author.newTag();
    Ref article = author.publish(mark);
    author.update(article, "sections: [{heading: 'A'}], tags: [?]", tag).expect(200);
    Ref comment = other.commentOn(article);

    author.delete(article).expect(204);

    author.get(article).expect(404);
    author.delete(article).expect(404);
    other.get(comment).expect(404);
    author.get(tag).expect(200);
  }
}
