package dev.formwork.contracttests.documents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.formwork.contracttests.OfficialSchema;
import dev.formwork.representers.jsonapi.Document;
import dev.formwork.representers.jsonapi.ErrorObject;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.JsonApiException;
import dev.formwork.representers.jsonapi.RequestDocument;
import dev.formwork.representers.jsonapi.Resource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class OfficialDocumentsTest {
  /** The files are written for 1.0. These are invalid there and valid in 1.1. */
  private static final Map<String, String> ALLOWED_IN_1_1 =
      Map.of(
          "link_must_be_valid_uri.json",
          "A link is now a URI reference, and 'wrong' is a relative one.");

  record Person(String id, String name, String firstName) {}

  record Comment(String id, String body, Person author) {}

  record Remark(String id) {}

  record Status(String id) {}

  record Tag(String id) {}

  record Post(String id, String title, Person author, List<Comment> comments) {}

  record Article(String id, String title) {}

  // The files disagree on whether 'author' and 'comments' hold one resource or many.
  private static JsonApi apiFor(Path file) {
    String name = file.getFileName().toString();
    var article =
        Resource.builder("article", Article.class)
            .id(Article::id)
            .allowClientIds()
            .attribute(Article::title)
            .toOne("toOne", Status.class, options -> options.includable(true))
            .toMany("toMany", Tag.class, options -> options.includable(true));
    if (name.equals("parallel_relationships.json")) {
      article.toMany("author", Person.class, options -> options.includable(true));
    } else {
      article.toOne("author", Person.class, options -> options.includable(true));
    }
    if (name.equals("to_one.json")) {
      article.toOne("comments", Person.class, options -> options.includable(true));
    } else {
      article.toMany("comments", Remark.class, options -> options.includable(true));
    }
    return JsonApi.builder()
        .strict(true)
        .resources(
            article.build(),
            Resource.builder("articles", Post.class)
                .id(Post::id)
                .attribute(Post::title)
                .toOne(Post::author)
                .toMany(Post::comments)
                .build(),
            Resource.builder("people", Person.class)
                .id(Person::id)
                .attribute(Person::name)
                .attribute(Person::firstName)
                .build(),
            Resource.builder("comments", Comment.class)
                .id(Comment::id)
                .attribute(Comment::body)
                .toOne(Comment::author)
                .build(),
            Resource.builder("comment", Remark.class).id(Remark::id).build(),
            Resource.builder("status", Status.class).id(Status::id).build(),
            Resource.builder("tag", Tag.class).id(Tag::id).build())
        .build();
  }

  @TestFactory
  Stream<DynamicTest> everyValidDocumentIsRead() throws IOException {
    return files("valid", 29).map(file -> dynamicTest(nameOf(file), () -> assertRead(file)));
  }

  @TestFactory
  Stream<DynamicTest> everyInvalidDocumentIsRefusedAtItsPointer() throws IOException {
    return files("invalid", 65).map(file -> dynamicTest(nameOf(file), () -> assertRefused(file)));
  }

  @Test
  void theCompoundDocumentBecomesALinkedGraph() throws IOException {
    Path file =
        OfficialSchema.directory()
            .resolve("tests/response/valid/with_success/data_and_included/single_resource.json");
    Post post = ((Document) read(file)).one(Post.class);
    assertThat(post.author()).isEqualTo(new Person("9", null, "Dan"));
    assertThat(post.comments())
        .containsExactly(
            new Comment("5", "First!", new Person("2", null, null)),
            new Comment("12", "Second", post.author()));
  }

  private static void assertRead(Path file) throws IOException {
    JsonNode source = JsonMapper.shared().readTree(file);
    JsonNode data = source.path("data");
    Object read = read(file);
    if (read instanceof RequestDocument request) {
      assertThat(request.fields())
          .hasSize(
              data.isArray()
                  ? 1
                  : data.path("attributes").size() + data.path("relationships").size());
    } else if (read instanceof Document document) {
      assertThat(document.errors()).hasSize(source.path("errors").size());
      assertThat(document.meta().keySet())
          .containsExactlyElementsOf(source.path("meta").propertyNames());
      assertThat(document.all(Object.class))
          .hasSize((data.isObject() ? 1 : data.size()) + source.path("included").size());
    }
  }

  private static void assertRefused(Path file) throws IOException {
    if (ALLOWED_IN_1_1.containsKey(file.getFileName().toString())) {
      assertRead(file);
      return;
    }
    JsonApiException refusal = catchThrowableOfType(JsonApiException.class, () -> read(file));
    assertThat(refusal).isNotNull();
    // The files write the pointer to the whole document as "/", which RFC 6901 writes as "".
    List<String> expected =
        JsonMapper.shared()
            .readTree(file)
            .findPath("errors-present-in-document")
            .valueStream()
            .map(error -> error.at("/source/pointer").asString().replaceFirst("^/$", ""))
            .toList();
    assertThat(refusal.errors()).map(ErrorObject::pointer).isNotEmpty().containsAll(expected);
  }

  private static Object read(Path file) throws IOException {
    JsonApi api = apiFor(file);
    byte[] body = Files.readAllBytes(file);
    String name = nameOf(file);
    if (name.startsWith("request/relationship")) {
      return api.relationshipRequest("article", "toMany").read(body);
    } else if (name.startsWith("request/resource/create")) {
      return api.createRequest("article").read(body);
    }
    return name.startsWith("request")
        ? api.updateRequest("article", "2").read(body)
        : api.read(body);
  }

  private static Stream<Path> files(String verdict, int count) throws IOException {
    try (Stream<Path> all = Files.walk(OfficialSchema.directory().resolve("tests"))) {
      List<Path> files =
          all.filter(Files::isRegularFile)
              .filter(file -> nameOf(file).contains("/" + verdict + "/"))
              .sorted()
              .toList();
      assertThat(files).hasSize(count);
      return files.stream();
    }
  }

  private static String nameOf(Path file) {
    return OfficialSchema.directory()
        .resolve("tests")
        .relativize(file)
        .toString()
        .replace('\\', '/');
  }
}
