package dev.formwork.representers.jsonapi;

import static dev.formwork.representers.jsonapi.Blog.API;
import static dev.formwork.representers.jsonapi.Blog.PEOPLE;
import static dev.formwork.representers.jsonapi.Documents.errorsOf;
import static dev.formwork.representers.jsonapi.Documents.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.formwork.representers.Link;
import dev.formwork.representers.jsonapi.Blog.Article;
import dev.formwork.representers.jsonapi.Blog.Comment;
import dev.formwork.representers.jsonapi.Blog.Person;
import dev.formwork.twins.common.Limits;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResponseTest {
  record Step(long id, String name, Step next) {}

  private static final JsonApi CHAIN =
      JsonApi.builder()
          .resources(
              Resource.builder("links", Step.class)
                  .id(Step::id)
                  .attribute(Step::name)
                  .toOne(Step::next)
                  .build())
          .build();

  @Test
  void readsALinkedGraphWithOneInstancePerResource() {
    Article copy =
        API.read(API.one(Blog.article()).include("author.articles", "comments.author").toBytes())
            .one(Article.class);
    assertThat(copy.getTitle()).isEqualTo("Hello");
    assertThat(copy.getAuthor().getId()).isEqualTo(9);
    assertThat(copy.getAuthor().getArticles()).singleElement().isSameAs(copy);
    assertThat(copy.getComments())
        .extracting(Comment::body, c -> c.author().getName())
        .containsExactly(tuple("First", "Bo"), tuple("Thanks", "Ann"));
    assertThat(copy.getComments().get(1).author()).isSameAs(copy.getAuthor());
  }

  @Test
  void aResourceThatOnlyLinkageNamesHasJustItsId() {
    Document document = API.read(API.many(List.of(Blog.article())).toJson());
    Article copy = document.many(Article.class).get(0);
    assertThat(copy.getComments())
        .containsExactly(new Comment(5, null, null), new Comment(6, null, null));
    assertThat(document.tree(copy.getAuthor()).isMissingNode()).isTrue();
    assertThat(document.all(Object.class)).containsExactly(copy);
  }

  @Test
  void memberOrderAndUnknownMembersDoNotMatter() {
    String body =
        """
        {'included': [{'attributes': {'name': 'Ann', 'age': {'a': [1]}}, 'id': '9', 'type': 'people'},
                      {'attributes': {'a': 1}, 'type': 'unknown', 'id': 'x'}],
         'odd': [{}],
         'data': {'relationships': {'author': {'meta': {}, 'data': {'id': '9', 'type': 'people'}},
                                    'comments': {'data': [{'type': 'unknown', 'id': 'x'}]}},
                  'attributes': {'publishOn': '2020-01-02'}, 'id': '1', 'type': 'articles'}}
        """;
    Article copy =
        API.read(new ByteArrayInputStream(json(body).getBytes(UTF_8))).one(Article.class);
    assertThat(copy.getPublishOn()).isEqualTo("2020-01-02");
    assertThat(copy.getAuthor().getName()).isEqualTo("Ann");
    assertThat(copy.getComments()).isEmpty();
  }

  @Test
  void aRelationshipDocumentGivesItsIncludedTargets() {
    byte[] body = API.relationship(Blog.article(), "author").include("author").toBytes();
    assertThat(API.toBuilder().strict(true).build().read(body).one(Person.class).getName())
        .isEqualTo("Ann");
  }

  @Test
  void givesLinksAndMetaOfEachLevel() {
    Document document =
        API.read(
            json(
                """
                {'data': {'type': 'articles', 'id': '1', 'links': {'self': '/r'}, 'meta': {'level': 2},
                          'relationships': {'comments': {'links': {'related': '/c'}, 'meta': {'level': 3}}}},
                 'links': {'next': {'href': '/2', 'title': 'More'}, 'prev': null}, 'meta': {'level': 1}}
                """));
    Article article = document.one(Article.class);
    assertThat(document.link("next")).contains(Link.to("/2").with("title", "More"));
    assertThat(document.link("prev")).isEmpty();
    assertThat(List.of(document.links(article), document.links(article, "comments")))
        .containsExactly(Map.of("self", Link.to("/r")), Map.of("related", Link.to("/c")));
    assertThat(List.of(document.meta(), document.meta(article), document.meta(article, "comments")))
        .containsExactly(Map.of("level", 1), Map.of("level", 2), Map.of("level", 3));
  }

  @Test
  void anErrorDocumentGivesItsErrorsAndThrowsThemInPlaceOfData() {
    ErrorObject error =
        ErrorObject.of(404, "gone", "It is gone.")
            .withId("1")
            .withHeader("H")
            .withMeta("a", "b")
            .withLink("about", Link.to("/a"));
    Document document = API.read(API.errors(List.of(error)).toJson());
    assertThat(document.errors()).containsExactly(error);
    assertThat(errorsOf(() -> document.one(Article.class)))
        .containsExactly("404 <null> It is gone.");
  }

  @Test
  void lidsLinkResourcesThatHaveNoId() {
    JsonApi api = Blog.with(PEOPLE.toBuilder().without("name").lid(Person::getName));
    Article article = new Article(1L, "T", new Person(null, "p1"));
    Article copy =
        api.read(api.one(article).include("author.articles").toJson()).one(Article.class);
    assertThat(copy.getAuthor().getName()).isEqualTo("p1");
    assertThat(copy.getAuthor().getArticles()).containsExactly(copy);
  }

  static final class Invoice {
    private final UUID id;
    private final long buyerId;
    private final Person seller;

    Invoice(UUID id, long buyerId, Person seller) {
      this.id = id;
      this.buyerId = buyerId;
      this.seller = seller;
    }

    UUID id() {
      return id;
    }

    long buyerId() {
      return buyerId;
    }

    Person seller() {
      return seller;
    }
  }

  record Sale(UUID id, long buyerId, Optional<Person> seller) {}

  @Test
  void readsUuidsForeignKeysAndOptionals() {
    JsonApi api =
        API.toBuilder()
            .resources(
                Resource.builder("sales", Sale.class)
                    .id(Sale::id)
                    .toOne("buyer", Person.class, o -> o.foreignKey(Sale::buyerId))
                    .toOne(Sale::seller)
                    .build())
            .build();
    Sale sale = new Sale(new UUID(1, 2), 7, Optional.empty());
    assertThat(api.read(api.one(sale).toJson()).one(Sale.class)).isEqualTo(sale);
  }

  @Test
  void anImmutableClassIsMadeByItsConstructorsParameterNames() {
    Resource<Invoice> invoices =
        Resource.builder("invoices", Invoice.class)
            .id(Invoice::id)
            .attribute(Invoice::buyerId)
            .toOne(Invoice::seller)
            .build();
    JsonApi api = API.toBuilder().resources(invoices).build();
    Invoice copy =
        api.read(api.one(new Invoice(new UUID(1, 2), 7, new Person(3L, "S"))).toJson())
            .one(Invoice.class);
    assertThat(List.of(copy.id(), copy.buyerId(), copy.seller().getId()))
        .isEqualTo(List.of(new UUID(1, 2), 7L, 3L));

    JsonApi lacking =
        API.toBuilder().resources(invoices.toBuilder().without("seller").build()).build();
    assertThatThrownBy(() -> lacking.read(lacking.one(copy).toJson()))
        .hasMessage(
            "Cannot make an instance of Invoice. Give it a constructor without parameters, open its package, or use create(...).");
  }

  private static String link(int id, int next) {
    return json(
        "{'type':'links','id':'"
            + id
            + "','attributes':{'name':'n"
            + id
            + "'},'relationships':{'next':{'data':{'type':'links','id':'"
            + next
            + "'}}}}");
  }

  @Test
  void aVeryLongChainDoesNotOverflowTheStack() {
    String included =
        IntStream.range(1, 100_000)
            .mapToObj(id -> link(id, id + 1))
            .collect(Collectors.joining(","));
    Step first =
        CHAIN.read("{\"data\":" + link(0, 1) + ",\"included\":[" + included + "]}").one(Step.class);
    assertThat(Stream.iterate(first, Objects::nonNull, Step::next).mapToLong(Step::id).max())
        .hasValue(100_000);
  }

  @Test
  void aCycleOfRecordsIsClosedWithACopyWithoutRelationships() {
    Step first =
        CHAIN
            .read("{\"included\":[" + link(2, 1) + "],\"data\":" + link(1, 2) + "}")
            .one(Step.class);
    assertThat(first).isEqualTo(new Step(1, "n1", new Step(2, "n2", new Step(1, "n1", null))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'attributes': []                               | /attributes> The value must be an object.
          'attributes': {'title': {'a': 1}}              | /attributes/title> The value must be a string.
          'attributes': {'publishOn': '2020-02-30'}      | /attributes/publishOn> The value must be a date or time in the expected format, by default ISO 8601.
          'attributes': {'x': {'a': 1, 'a': 1}}          | /attributes/x/a> The member 'a' appears twice.
          'attributes': {'title': '\\ud800'}             | /attributes/title> The text contains half of a surrogate pair.
          'attributes': {'x': 1e9999}                    | /attributes/x> The number has more than 1000 digits (the limit numberDigits).
          'relationships': {'author': 1}                 | /relationships/author> The value must be a relationship object.
          'relationships': {'author': {'data': []}}      | /relationships/author/data> The value must be a resource identifier.
          'relationships': {'comments': {'data': null}}  | /relationships/comments/data> The value must be an array of resource identifiers.
          'relationships': {'author': {'data': {'type': 'people'}}} | /relationships/author/data> The member 'id' is missing.
          'relationships': {'author': {'data': {'type': 'people', 'id': 'x'}}} | /relationships/author/data/id> 'x' cannot be an id of 'people'.
          'relationships': {'author': {'data': {'type': 'comments', 'id': '1'}}} | /relationships/author/data/type> 'author' cannot hold a resource of 'comments'.
          """)
  void whatCannotBeReadIsLocatedInAnyMemberOrder(String member, String error) {
    String identity = "'type': 'articles', 'id': '1'";
    for (String resource : List.of(identity + "," + member, member + "," + identity)) {
      assertThat(errorsOf(() -> API.read(json("{'data': [{" + resource + "}]}").getBytes(UTF_8))))
          .containsExactly("400 </data/0" + error);
    }
  }

  @Test
  void dataOfAnotherKindThanAskedForIsLocated() {
    Document one = API.read(API.one(Blog.article()).toJson());
    assertThat(errorsOf(() -> one.many(Article.class)))
        .containsExactly("400 </data> The value must be an array.");
    assertThat(errorsOf(() -> one.one(Person.class)))
        .containsExactly("400 </data/type> A resource of 'articles' is not what was expected.");
    assertThat(errorsOf(() -> API.read(json("{'meta': {}}")).one(Person.class)))
        .containsExactly("400 <> The member 'data' is missing.");
    assertThat(errorsOf(() -> API.read(json("{'data': {'type': 'x', 'id': '1'}}"))))
        .containsExactly("400 </data/type> The API has no resource of this type.");
    assertThat(API.read(json("{'data': null}")).one(Person.class)).isNull();
  }

  @Test
  void responsesHaveLimitsOfTheirOwn() {
    JsonApi api = API.toBuilder().responseLimits(Limits.defaults().withBodyBytes(5)).build();
    assertThat(errorsOf(() -> api.read(json("{'data': null}"))))
        .containsExactly("413 <null> The body is larger than 5 bytes (the limit bodyBytes).");
  }

  @Test
  void strictReadingReportsEachViolation() {
    String body =
        json(
            """
            {'data': {'type': 'articles', 'id': '1', 'odd': 1, '@fine': 1, 'ext:fine': 1,
                      'attributes': {'x': 1}, 'relationships': {'x': {'links': {'self': 'a b'}}}}}
            """);
    assertThat(API.read(body).one(Article.class).getId()).isEqualTo(1);
    assertThat(errorsOf(() -> API.toBuilder().strict(true).build().read(body)))
        .containsExactly(
            "400 </data> The member 'odd' is not allowed here.",
            "400 </data/relationships> 'x' is both an attribute and a relationship.",
            "400 </data/relationships/x/links/self> The value must be a URI reference.");
  }
}
