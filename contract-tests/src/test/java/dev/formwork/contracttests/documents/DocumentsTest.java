package dev.formwork.contracttests.documents;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.contracttests.OfficialSchema;
import dev.formwork.representers.Link;
import dev.formwork.representers.jsonapi.ErrorObject;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.RequestDocument;
import dev.formwork.representers.jsonapi.Resource;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.json.JSONException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.skyscreamer.jsonassert.JSONAssert;
import tools.jackson.core.JsonPointer;

class DocumentsTest {
  public static class Article {
    private Long id;
    private String title;
    private String body;
    private Person author;
    private List<Comment> comments = new ArrayList<>();

    public Long getId() {
      return id;
    }

    public String getTitle() {
      return title;
    }

    public String getBody() {
      return body;
    }

    public Person getAuthor() {
      return author;
    }

    public List<Comment> getComments() {
      return comments;
    }
  }

  record Person(long id, String name, String email) {}

  record Comment(UUID id, String body, Person author) {}

  private final Resource<Person> people =
      Resource.builder("people", Person.class)
          .id(Person::id)
          .attribute(Person::name)
          .attribute(Person::email)
          .build();
  private final Resource<Comment> comments =
      Resource.builder("comments", Comment.class)
          .id(Comment::id)
          .attribute(Comment::body)
          .toOne(Comment::author)
          .build();
  private final Article article = new Article();

  @BeforeEach
  void writeArticle() {
    article.id = 1L;
    article.title = "Hello";
    article.body = "One. Two.";
    article.author = new Person(9, "Ann", "ann@example.com");
    article.comments.add(new Comment(new UUID(0, 5), "First", new Person(2, "Bo", null)));
  }

  private static String summarize(String body) {
    return body.substring(0, body.indexOf('.') + 1);
  }

  @Test
  void aCompoundDocumentRendersAndReadsBack() throws JSONException {
    List<Article> list = List.of(article);
    var out = new ByteArrayOutputStream();

    Resource<Article> articles =
        Resource.builder("articles", Article.class)
            .id(Article::getId)
            .attribute(Article::getTitle)
            .attribute("summary", a -> summarize(a.getBody()))
            .toOne(Article::getAuthor)
            .toMany(Article::getComments)
            .build();

    JsonApi api = JsonApi.builder().resources(articles, people, comments).build();
    String json =
        api.one(article).include("author", "comments.author").fields("people", "name").toJson();
    api.many(list).writeTo(out);
    Article copy = api.read(json).one(Article.class);

    JSONAssert.assertEquals(
        """
        {"data": {"type": "articles", "id": "1",
           "attributes": {"title": "Hello", "summary": "One."},
           "relationships": {
             "author": {"data": {"type": "people", "id": "9"}},
             "comments": {"data": [{"type": "comments", "id": "00000000-0000-0000-0000-000000000005"}]}}},
         "included": [
           {"type": "people", "id": "9", "attributes": {"name": "Ann"}},
           {"type": "comments", "id": "00000000-0000-0000-0000-000000000005",
            "attributes": {"body": "First"},
            "relationships": {"author": {"data": {"type": "people", "id": "2"}}}},
           {"type": "people", "id": "2", "attributes": {"name": "Bo"}}]}
        """,
        json,
        true);
    assertThat(out.toByteArray()).isEqualTo(api.many(list).toBytes());
    assertThat(api.read(out.toByteArray()).many(Article.class))
        .map(Article::getTitle)
        .containsExactly("Hello");
    assertThat(copy.getAuthor()).isEqualTo(new Person(9, "Ann", null));
    assertThat(copy.getComments()).isEqualTo(article.getComments());
  }

  private JsonApi linkedApi() {
    return JsonApi.builder()
        .resources(people, comments)
        .baseUrl("https://example.com/api")
        .jsonapi(Map.of())
        .build();
  }

  @Test
  void anErrorDocumentPointsIntoTheRequest() throws JSONException {
    JsonApi api = linkedApi();
    RequestDocument request =
        api.createRequest("people")
            .read("{\"data\": {\"type\": \"people\", \"attributes\": {\"name\": \"\"}}}");
    List<ErrorObject> errors =
        List.of(
            request.locate(
                ErrorObject.of(422, "filled", "must be filled"), JsonPointer.compile("/name")),
            request.locate(
                ErrorObject.of(422, "missing", "is missing"), JsonPointer.compile("/email")));
    JSONAssert.assertEquals(
        """
        {"jsonapi": {"version": "1.1"}, "errors": [
          {"status": "422", "code": "filled", "title": "Unprocessable Content", "detail": "must be filled",
           "source": {"pointer": "/data/attributes/name"}},
          {"status": "422", "code": "missing", "title": "Unprocessable Content", "detail": "is missing",
           "source": {"pointer": "/data/attributes"}, "meta": {"field": "email"}}]}
        """,
        api.errors(errors).toJson(),
        true);
  }

  @Test
  void everyKindOfDocumentIsValidAgainstTheOfficialSchema() {
    JsonApi api = linkedApi();
    Comment comment = article.getComments().get(0);
    Stream.of(
            api.one(comment).include("author"),
            api.one(null),
            api.many(article.getComments()).link("next", (Link) null).meta("total", 1),
            api.identifiers(List.of(comment)),
            api.relationship(comment, "author").include("author"),
            api.meta(Map.of("total", 0)),
            api.errors(List.of(ErrorObject.of(400, "bad", "Bad.").withParameter("include"))))
        .forEach(rendering -> OfficialSchema.assertValid(rendering.toJson()));
    String create = api.one(comment).asRequest().toJson();
    assertThat(OfficialSchema.violations("schema_create_resource.json", create)).isEmpty();
  }

  @Test
  void randomGraphsAreValidAgainstTheOfficialSchema() {
    new Random(4)
        .longs(200)
        .forEach(seed -> OfficialSchema.assertValid(new RandomGraph(seed).rendering().toJson()));
  }

  @Test
  void theSchemaCheckCanFail() {
    assertThat(OfficialSchema.violations("schema.json", "{\"data\": {\"type\": \"a\", \"id\": 1}}"))
        .isNotEmpty();
    assertThat(OfficialSchema.violations("schema_create_resource.json", "{\"data\": {}}"))
        .isNotEmpty();
  }
}
