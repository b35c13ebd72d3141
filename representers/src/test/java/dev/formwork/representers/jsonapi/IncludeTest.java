package dev.formwork.representers.jsonapi;

import static dev.formwork.representers.jsonapi.Blog.API;
import static dev.formwork.representers.jsonapi.Blog.ARTICLES;
import static dev.formwork.representers.jsonapi.Blog.PEOPLE;
import static dev.formwork.representers.jsonapi.Documents.assertJson;
import static dev.formwork.representers.jsonapi.Documents.errorsOf;
import static dev.formwork.representers.jsonapi.Documents.identities;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.representers.Link;
import dev.formwork.representers.jsonapi.Blog.Article;
import dev.formwork.representers.jsonapi.Blog.Comment;
import dev.formwork.representers.jsonapi.Blog.Person;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.Limits;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class IncludeTest {
  private final Article article = Blog.article();

  @Test
  void nothingIsIncludedUnasked() {
    assertThat(API.one(article).toTree().has("included")).isFalse();
    assertThat(identities(API.one(article).include(""), "/included")).isEmpty();
    assertJson(API.one(null).include("author"), "{'data': null, 'included': []}");
  }

  @Test
  void oneFlatIncludedHoldsEachResourceOnce() {
    Rendering rendering =
        API.many(List.of(article, Blog.article())).include("author,comments.author");
    assertThat(identities(rendering, "/data")).containsExactly("articles:1");
    assertThat(identities(rendering, "/included"))
        .containsExactly("people:9", "comments:5", "comments:6", "people:2");
    assertThat(rendering.toTree().findValues("included")).hasSize(1);
  }

  @Test
  void twoInstancesOfOneRecordAreOneResource() {
    article.getComments().add(new Comment(7, "Again", new Person(9L, "Ann, loaded again")));
    assertThat(identities(API.one(article).include("comments.author"), "/included"))
        .containsExactly("comments:5", "comments:6", "comments:7", "people:2", "people:9");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theInstanceThatWasFoundVisibleIsTheOneShown(boolean withLoader) {
    JsonApi api =
        Blog.with(PEOPLE.toBuilder().visibleWhen((p, c) -> !p.getName().equals("Hidden")));
    article.getComments().add(new Comment(7, "By another instance", new Person(9L, "Hidden")));
    article.getComments().add(new Comment(7, "Hidden in the same list", null));
    Rendering rendering = api.one(article).include("comments.author");

    assertThat((withLoader ? rendering.loader(new Loader() {}) : rendering).toJson())
        .contains(article.getAuthor().getName(), "By another instance")
        .doesNotContain("Hidden");
  }

  @Test
  void aCycleEndsAndPrimaryDataIsNotRepeated() {
    assertThat(identities(API.one(article).include("author.articles.author.articles"), "/included"))
        .containsExactly("people:9");
  }

  @Test
  void aResourceOnTwoPathsHasWhatBothAskFor() {
    new Article(2L, "Other", article.getAuthor());
    JsonNode document = API.one(article).include("author", "comments.author.articles").toTree();
    assertThat(identities(document.get("included"))).contains("articles:2");
    assertThat(identities(document.at("/included/0/relationships/articles/data")))
        .containsExactly("articles:1", "articles:2");
  }

  @Test
  void linkageWhenIncludedIsOnlyForOwnersOnThePath() {
    JsonNode included =
        API.one(article).include("author.articles", "comments.author").toTree().get("included");
    assertJson(included.get(3), "{'type': 'people', 'id': '2', 'attributes': {'name': 'Bo'}}");
    assertThat(identities(included.at("/0/relationships/articles/data")))
        .containsExactly("articles:1");
  }

  @Test
  void aFieldsetMayRemoveLinkageButNotWhatIsIncluded() {
    assertJson(
        API.one(article).include("author").fields("articles", "title").fields("people", ""),
        """
        {'data': {'type': 'articles', 'id': '1', 'attributes': {'title': 'Hello'}},
         'included': [{'type': 'people', 'id': '9'}]}
        """);
  }

  @Test
  void aDefaultIncludeYieldsToTheRequest() {
    JsonApi api = Blog.with(ARTICLES.toBuilder().includeByDefault("author"));
    assertThat(identities(api.one(article), "/included")).containsExactly("people:9");
    assertThat(identities(api.many(Stream.of(article)), "/included")).containsExactly("people:9");
    assertThat(identities(api.one(article).include(), "/included")).isEmpty();
  }

  @Test
  void aRelationshipDocumentIncludesFromItsRelationship() {
    Rendering rendering = API.relationship(article, "author").include("author.articles");
    assertThat(identities(rendering, "/included")).containsExactly("people:9", "articles:1");
    assertThat(errorsOf(() -> API.relationship(article, "author").include("comments")))
        .containsExactly("400 <include> The path 'comments' must start with 'author'.");
  }

  @Test
  void unknownPathsTypesAndFieldsNameTheirParameter() {
    Selection selection = API.select(Article.class);
    assertThat(errorsOf(() -> selection.include("auhtor,comments.title,author.")))
        .containsExactly(
            "400 <include> The path 'auhtor' is unknown: 'auhtor' is not a relationship of 'articles'. Did you mean 'author'?",
            "400 <include> The path 'comments.title' is unknown: 'title' is not a relationship of 'comments'.",
            "400 <include> The path 'author.' is unknown: '' is not a relationship of 'people'.");
    assertThat(errorsOf(() -> selection.fields("peple", "name")))
        .containsExactly("400 <fields[peple]> There is no type 'peple'. Did you mean 'people'?");
    assertThat(errorsOf(() -> selection.fields("people", "nme")))
        .containsExactly(
            "400 <fields[people]> 'nme' is not a field of 'people'. Did you mean 'name'?");
    assertThat(identities(API.one(article).select(selection.include("author")), "/included"))
        .containsExactly("people:9");
  }

  @Test
  void includesAreLimitedInDepthAndToAnAllowList() {
    JsonApi api =
        Blog.with(ARTICLES.toBuilder().toMany(Article::getComments, o -> o.includable(false)))
            .toBuilder()
            .limits(Limits.defaults().withIncludeDepth(2).withItems(2))
            .build();
    assertThat(identities(api.one(article).include("author.articles"), "/included")).hasSize(1);
    assertThat(errorsOf(() -> api.one(article).include("author.articles.author", "comments")))
        .containsExactly(
            "400 <include> The path 'author.articles.author' has more than 2 relationships (the limit includeDepth).",
            "400 <include> The path 'comments' goes through 'comments', which cannot be included.");
    assertThat(errorsOf(() -> api.one(article).include("author,author,author")))
        .containsExactly("400 <include> The list has more than 2 items (the limit items).");
  }

  @Test
  void aHiddenResourceIsInNoDataLinkageOrIncluded() {
    JsonApi api = Blog.with(PEOPLE.toBuilder().visibleWhen((p, c) -> p.getId() != 9));
    Person ann = article.getAuthor();
    assertJson(api.one(ann), "{'data': null}");
    assertJson(api.many(List.of(ann)), "{'data': []}");
    assertJson(api.identifiers(List.of(ann)), "{'data': []}");
    assertJson(api.relationship(article, "author"), "{'data': null}");
    assertJson(api.one(article).toTree().at("/data/relationships/author"), "{'data': null}");
    assertThat(api.one(article).include("author,comments.author").toJson())
        .doesNotContain("\"9\"")
        .contains("Bo");
  }

  @Test
  void aConditionalRelationshipIsNotFollowed() {
    JsonApi api =
        Blog.with(ARTICLES.toBuilder().toOne(Article::getAuthor, o -> o.when((a, c) -> false)));
    assertThat(api.one(article).include("author").toJson()).doesNotContain("people");
    assertJson(
        api.relationship(article, "author").include("author"), "{'data': null, 'included': []}");
  }

  @Test
  void aForeignKeyOrLinksNeverCallTheGetter() {
    BiFunction<Article, Context, Object> forbidden =
        (a, c) -> {
          throw new AssertionError("The target was loaded");
        };
    JsonApi api =
        Blog.with(
            ARTICLES.toBuilder()
                .toOne(
                    Article::getAuthor, o -> o.getter(forbidden).foreignKey(Article::getAuthorId))
                .toMany(
                    Article::getComments,
                    o -> o.getter(forbidden).linksOnly().link("related", (a, c) -> Link.to("/c"))));
    String expected =
        "{'author': {'data': {'type': 'people', 'id': '9'}}, 'comments': {'links': {'related': '/c'}}}";
    assertJson(api.one(article).toTree().at("/data/relationships"), expected);
    assertJson(
        api.one(article).loader(new Loader() {}).toTree().at("/data/relationships"), expected);
  }

  @Test
  void aStreamKeepsEachResourceOnceAndFullyLinkedAcrossItsBatches() {
    List<Person> people = LongStream.range(0, 2_500).mapToObj(id -> new Person(id, "P")).toList();
    Article late = new Article(1L, "Late", people.get(2_400));
    people.get(0).getArticles().add(late);
    people.get(2_400).getArticles().add(new Article(2L, "Early", people.get(1)));
    AtomicBoolean closed = new AtomicBoolean();
    Stream<Person> stream =
        Stream.concat(people.stream(), Stream.of(people.get(0))).onClose(() -> closed.set(true));

    JsonNode document = API.many(stream).include("articles.author").toTree();

    assertThat(identities(document.get("data"))).hasSize(2_500).doesNotHaveDuplicates();
    assertThat(identities(document.get("included"))).containsExactly("articles:1", "articles:2");
    assertThat(closed).isTrue();
  }
}
