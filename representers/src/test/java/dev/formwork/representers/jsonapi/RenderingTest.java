package dev.formwork.representers.jsonapi;

import static dev.formwork.representers.jsonapi.Blog.API;
import static dev.formwork.representers.jsonapi.Blog.ARTICLES;
import static dev.formwork.representers.jsonapi.Blog.PEOPLE;
import static dev.formwork.representers.jsonapi.Documents.assertJson;
import static dev.formwork.representers.jsonapi.Documents.errorsOf;
import static dev.formwork.representers.jsonapi.Documents.identities;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.representers.Link;
import dev.formwork.representers.jsonapi.Blog.Article;
import dev.formwork.representers.jsonapi.Blog.Person;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.Limits;
import java.io.ByteArrayOutputStream;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

class RenderingTest {
  private final Article article = Blog.article();

  @Test
  void rendersOneResourceWithLinkageAndNullAttributes() {
    assertJson(
        API.one(article),
        """
        {'data': {'type': 'articles', 'id': '1',
          'attributes': {'title': 'Hello', 'publishOn': null},
          'relationships': {
            'author': {'data': {'type': 'people', 'id': '9'}},
            'comments': {'data': [{'type': 'comments', 'id': '5'}, {'type': 'comments', 'id': '6'}]}}}}
        """);
  }

  @Test
  void rendersNothingAsNullOrEmpty() {
    assertJson(API.one(null), "{'data': null}");
    assertJson(API.many(List.of()), "{'data': []}");
    assertJson(API.meta(Map.of()), "{'meta': {}}");
    assertJson(
        API.one(new Article(2L, "New", null)).toTree().at("/data/relationships"),
        "{'author': {'data': null}, 'comments': {'data': []}}");
  }

  @Test
  void theDeclarationFixesCardinality() {
    article.getComments().remove(1);
    assertThat(identities(API.many(List.of(article)), "/data/0/relationships/comments/data"))
        .containsExactly("comments:5");
  }

  @Test
  void rendersIdentifiersOnly() {
    assertJson(API.identifiers(List.of(article)), "{'data': [{'type': 'articles', 'id': '1'}]}");
    assertJson(API.relationship(article, "author"), "{'data': {'type': 'people', 'id': '9'}}");
    assertJson(
        API.relationship(article, "comments", article.getComments().subList(1, 2)),
        "{'data': [{'type': 'comments', 'id': '6'}]}");
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 7, 10, -3, Long.MAX_VALUE, Long.MIN_VALUE})
  void numericIdsAreText(long id) {
    assertThat(API.one(new Person(id, "A")).toTree().at("/data/id").stringValue())
        .isEqualTo(Long.toString(id));
  }

  @Test
  void everyFormOfOutputIsTheSameDocument() {
    AtomicBoolean closed = new AtomicBoolean();
    var out =
        new ByteArrayOutputStream() {
          @Override
          public void close() {
            closed.set(true);
          }
        };
    article.setTitle("Grüße 😀 \"\n");
    Rendering rendering = API.one(article).include("comments");
    rendering.writeTo(out);
    assertThat(out.toByteArray()).isEqualTo(rendering.toBytes());
    assertThat(JsonMapper.shared().readTree(rendering.toJson())).isEqualTo(rendering.toTree());
    assertThat(rendering.toTree().at("/data/attributes/title").stringValue())
        .isEqualTo(article.getTitle());
    assertThat(closed).isFalse();
  }

  @Test
  void aFailureHalfwayLeavesNoDocumentThatLooksWhole() {
    var out = new ByteArrayOutputStream();
    assertThatThrownBy(
            () ->
                Blog.with(ARTICLES.toBuilder().attribute("length", a -> a.getPublishOn().getYear()))
                    .one(article)
                    .writeTo(out))
        .isInstanceOf(NullPointerException.class);
    assertThat(out.toString(UTF_8)).doesNotEndWith("}");
  }

  @Test
  void theUsersMapperConvertsValues() {
    var module =
        new SimpleModule()
            .addSerializer(
                LocalDate.class,
                new ValueSerializer<LocalDate>() {
                  @Override
                  public void serialize(
                      LocalDate date, JsonGenerator out, SerializationContext values) {
                    out.writeNumber(date.getYear());
                  }
                });
    JsonApi api = API.toBuilder().mapper(JsonMapper.builder().addModule(module).build()).build();
    article.setPublishOn(LocalDate.of(2020, 1, 2));
    assertJson(API.one(article).toTree().at("/data/attributes/publishOn"), "'2020-01-02'");
    assertJson(
        api.one(article).fields("articles", "publishOn").meta("on", article.getPublishOn()),
        "{'data': {'type': 'articles', 'id': '1', 'attributes': {'publishOn': 2020}}, 'meta': {'on': 2020}}");
  }

  @Test
  void attributesCanBeComputedConditionalOrWriteOnly() {
    JsonApi api =
        Blog.with(
            PEOPLE.toBuilder()
                .attribute("initial", p -> p.getName().charAt(0))
                .attribute(
                    "email",
                    p -> "a@example.com",
                    o -> o.when((p, c) -> c.find(Long.class).equals(Optional.of(p.getId()))))
                .attribute(
                    "viewer",
                    Long.class,
                    o -> o.getter((p, c) -> c.find(Long.class).orElse(null)).omitNull())
                .writeOnly("password", String.class));
    Person ann = article.getAuthor();
    assertJson(api.one(ann).toTree().at("/data/attributes"), "{'name': 'Ann', 'initial': 'A'}");
    assertJson(
        api.one(ann).context(Context.of(Long.class, 9L)).toTree().at("/data/attributes"),
        "{'name': 'Ann', 'initial': 'A', 'email': 'a@example.com', 'viewer': 9}");
    assertThat(errorsOf(() -> api.one(ann).fields("people", "password")))
        .containsExactly("400 <fields[people]> 'password' is not a field of 'people'.");
  }

  @Test
  void aClientsRequestHoldsWritableFieldsAndNoIdForANewModel() {
    JsonApi api =
        Blog.with(
            PEOPLE.toBuilder()
                .attribute("initial", p -> "A")
                .attribute("password", p -> "secret", AttributeOptions::writeOnly));
    assertJson(
        api.one(new Person(null, "Cy")).asRequest(),
        """
        {'data': {'type': 'people', 'attributes': {'name': 'Cy', 'password': 'secret'},
                  'relationships': {'articles': {'data': []}}}}
        """);
    assertThatThrownBy(() -> api.one(new Person(null, "Cy")).toJson())
        .hasMessage(
            "A model of 'people' has no id. Save it first, declare a lid, or render it with asRequest().");
  }

  @Test
  void aLidIdentifiesAModelWithoutAnId() {
    JsonApi api = Blog.with(PEOPLE.toBuilder().lid(Person::getName));
    Rendering rendering =
        api.one(new Article(3L, "T", new Person(null, "Cy")))
            .include("author")
            .fields("articles", "author");
    assertJson(
        rendering,
        """
        {'data': {'type': 'articles', 'id': '3',
                  'relationships': {'author': {'data': {'type': 'people', 'lid': 'Cy'}}}},
         'included': [{'type': 'people', 'lid': 'Cy', 'attributes': {'name': 'Cy'}}]}
        """);
  }

  @Test
  void linksAndMetaStayOnTheirOwnLevels() {
    Resource<Article> articles =
        Resource.builder("articles", Article.class)
            .id(Article::getId)
            .toOne(
                Article::getAuthor,
                o ->
                    o.meta("of", (a, c) -> a.getTitle())
                        .linkageMeta("name", (a, p) -> ((Person) p).getName()))
            .toMany(
                Article::getComments,
                o ->
                    o.linksOnly()
                        .link("self", (a, c) -> null)
                        .link(
                            "related",
                            (a, c) -> Link.to("/c").withSegment(a.getId()).with("title", "All")))
            .meta("level", (a, c) -> "resource")
            .build();
    JsonApi api =
        API.toBuilder()
            .resources(articles)
            .baseUrl("https://example.com/api/")
            .jsonapi(Map.of())
            .build();
    assertJson(
        api.one(article).link("self", "/here").link("next", (Link) null).meta("level", "document"),
        """
        {'jsonapi': {'version': '1.1'},
         'data': {'type': 'articles', 'id': '1',
          'relationships': {
            'author': {
              'links': {'self': 'https://example.com/api/articles/1/relationships/author',
                        'related': 'https://example.com/api/articles/1/author'},
              'data': {'type': 'people', 'id': '9', 'meta': {'name': 'Ann'}},
              'meta': {'of': 'Hello'}},
            'comments': {'links': {'related': {'href': '/c/1', 'title': 'All'}}}},
          'links': {'self': 'https://example.com/api/articles/1'},
          'meta': {'level': 'resource'}},
         'links': {'self': '/here', 'next': null},
         'meta': {'level': 'document'}}
        """);
    assertJson(
        api.relationship(article, "author").toTree().get("links"),
        """
        {'self': 'https://example.com/api/articles/1/relationships/author',
         'related': 'https://example.com/api/articles/1/author'}
        """);
  }

  @Test
  void oneCodecWritesAnIdInDataLinkageAndLinks() {
    JsonApi api =
        Blog.with(
                PEOPLE.toBuilder()
                    .id(Person::getName, name -> name + "/é ?", text -> text.split("/", 2)[0]))
            .toBuilder()
            .baseUrl("/api")
            .build();
    JsonNode document = api.one(article).include("author").toTree();
    assertJson(document.at("/data/relationships/author/data/id"), "'Ann/é ?'");
    assertJson(document.at("/included/0/id"), "'Ann/é ?'");
    assertJson(document.at("/included/0/links/self"), "'/api/people/Ann%2F%C3%A9%20%3F'");
  }

  @Test
  void anApplicationCanLookThroughItsOwnProxies() {
    JsonApi api = API.toBuilder().unproxy(proxy -> ((Supplier<?>) proxy).get()).build();
    Supplier<Article> proxy = Blog::article;

    assertThat(api.many(List.of(proxy)).include("author").toJson())
        .isEqualTo(API.many(List.of(Blog.article())).include("author").toJson());
  }

  @Test
  void anErrorsTitleCanBeReplaced() {
    ErrorObject error = ErrorObject.of(422, "sold_out", "None is left.").withTitle("Sold out");

    assertThat(API.errors(List.of(error)).toTree().at("/errors/0/title").stringValue())
        .isEqualTo("Sold out");
  }

  @Test
  void pagingLinksKeepTheOtherParameters() {
    Link self = Link.to("/a?filter[title]=x+y&page%5Bnumber%5D=2&sort=-id&odd=%zz#top");
    assertThat(self.withParameter("page[number]", 3).href())
        .isEqualTo("/a?filter%5Btitle%5D=x+y&sort=-id&odd=%25zz&page%5Bnumber%5D=3#top");
    assertThat(Link.to("/a?page[number]=2").withParameter("page[number]", null).href())
        .isEqualTo("/a");
    assertThat(Link.to("/a/?b=1").withSegment("..").href()).isEqualTo("/a/%2E%2E?b=1");
  }

  @Test
  void rendersErrorsAndCountsThosePastTheLimit() {
    ErrorObject first =
        ErrorObject.of(422, "blank", "must be filled")
            .withPointer(JsonPointer.compile("/data"))
            .withParameter("p")
            .withHeader("H")
            .withId("7")
            .withLink("about", Link.to("/about"))
            .withMeta("field", "title");
    JsonApi api = API.toBuilder().limits(Limits.defaults().withErrors(1)).build();
    assertJson(
        api.errors(List.of(first, first.withId("8"))).meta("trace", "t"),
        """
        {'errors': [{'id': '7', 'status': '422', 'code': 'blank', 'title': 'Unprocessable Content',
                     'detail': 'must be filled',
                     'source': {'pointer': '/data', 'parameter': 'p', 'header': 'H'},
                     'links': {'about': '/about'}, 'meta': {'field': 'title'}}],
         'meta': {'totalErrors': 2, 'trace': 't'}}
        """);
  }

  @ParameterizedTest
  @CsvSource({"409,409,409", "409,403,400", "404,503,500"})
  void anExceptionHasTheMostGeneralStatusOfItsErrors(int first, int second, int expected) {
    var thrown =
        new JsonApiException(
            List.of(ErrorObject.of(first, "a", "A."), ErrorObject.of(second, "b", "B.")));
    assertThat(thrown.status()).isEqualTo(expected);
    assertThat(thrown).hasMessage("A. (and 1 more)");
  }
}
