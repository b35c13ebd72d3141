package dev.formwork.representers.jsonapi;

import static dev.formwork.representers.jsonapi.Blog.API;
import static dev.formwork.representers.jsonapi.Blog.ARTICLES;
import static dev.formwork.representers.jsonapi.Blog.PEOPLE;
import static dev.formwork.representers.jsonapi.Documents.assertJson;
import static dev.formwork.representers.jsonapi.Documents.identities;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.representers.jsonapi.Blog.Article;
import dev.formwork.representers.jsonapi.Blog.Comment;
import dev.formwork.representers.jsonapi.Blog.Person;
import dev.formwork.twins.common.Context;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class LoaderTest {
  private final List<String> calls = new ArrayList<>();

  private Loader hiding(String hiddenType, Object hiddenId) {
    return new Loader() {
      @Override
      public Function<Object, ? extends Collection<?>> load(
          Field field, List<Object> owners, boolean whole, Context context) {
        calls.add("load " + field + " x" + owners.size() + (whole ? " whole" : ""));
        return Loader.super.load(field, owners, whole, context);
      }

      @Override
      public Set<?> visible(ResourceType<?> type, Set<Object> ids, Context context) {
        calls.add("visible " + type + " x" + ids.size());
        return ids.stream()
            .filter(id -> !(type.type().equals(hiddenType) && id.equals(hiddenId)))
            .collect(Collectors.toSet());
      }
    };
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 1_500})
  void isCalledOncePerLevelHoweverManyRows(int rows) {
    List<Article> articles = new ArrayList<>();
    for (long id = 1; id <= rows; id++) {
      Article article = new Article(id, "T", new Person(id, "A"));
      article.getComments().add(new Comment(id, "C", new Person(-id, "B")));
      articles.add(article);
    }
    String loaded = API.many(articles).include("comments").loader(hiding("none", 0)).toJson();
    assertThat(loaded).isEqualTo(API.many(articles).include("comments").toJson());
    assertThat(calls)
        .containsExactly(
            "load articles.comments x" + rows + " whole",
            "load articles.author x" + rows,
            "visible comments x" + rows,
            "visible people x" + rows,
            "load comments.author x" + rows,
            "visible people x" + rows);
  }

  @Test
  void aHiddenResourceIsInNoLinkageWhetherIncludedOrNot() {
    Article article = Blog.article();
    assertJson(
        API.one(article).loader(hiding("people", 9L)).toTree().at("/data/relationships/author"),
        "{'data': null}");
    assertThat(
            identities(
                API.one(article).loader(hiding("comments", 5L)),
                "/data/relationships/comments/data"))
        .containsExactly("comments:6");
    assertThat(
            identities(
                API.one(article).include("comments.author").loader(hiding("comments", 5L)),
                "/included"))
        .containsExactly("comments:6", "people:9");
    assertJson(
        API.relationship(article, "comments")
            .include("comments")
            .fields("comments")
            .loader(hiding("comments", 5L)),
        "{'data': [{'type': 'comments', 'id': '6'}], 'included': [{'type': 'comments', 'id': '6'}]}");
    assertJson(API.identifiers(List.of(article)).loader(hiding("articles", 1L)), "{'data': []}");
  }

  @Test
  void aForeignKeyIsJudgedWithoutBeingLoaded() {
    JsonApi api =
        Blog.with(
            ARTICLES.toBuilder()
                .without("comments")
                .toOne(Article::getAuthor, o -> o.foreignKey(Article::getAuthorId)));
    assertJson(
        api.one(Blog.article()).loader(hiding("people", 9L)).toTree().at("/data/relationships"),
        "{'author': {'data': null}}");
    assertThat(calls).containsExactly("visible people x1");
  }

  @Test
  void aStreamIsServedInBatchesAndHidesInEachOfThem() {
    Stream<Article> articles =
        LongStream.range(0, 2_500).mapToObj(id -> new Article(id, "T", new Person(id % 2, "A")));
    JsonNode document =
        API.many(articles)
            .include("author")
            .fields("articles", "author")
            .loader(hiding("people", 1L))
            .toTree();
    assertThat(identities(document.get("included"))).containsExactly("people:0");
    assertJson(document.at("/data/2499/relationships/author"), "{'data': null}");
    assertThat(calls)
        .filteredOn(call -> call.startsWith("load"))
        .containsExactly(
            "load articles.author x1000 whole",
            "load articles.author x1000 whole",
            "load articles.author x500 whole");
  }

  @Test
  void fieldsThatAreNotShownAreNotLoaded() {
    API.one(Blog.article()).fields("articles", "title").loader(hiding("none", 0)).toJson();
    assertThat(calls).isEmpty();
  }

  @Test
  void mayStandInForAMissingGetter() {
    JsonApi api =
        Blog.with(
            PEOPLE.toBuilder()
                .toOne("mentor", Person.class, o -> o.includable(true).linkageWhenIncluded()));
    Loader mentors =
        new Loader() {
          @Override
          public Function<Object, List<Person>> load(
              Field field, List<Object> owners, boolean whole, Context context) {
            return owner -> List.of(new Person(3L, "Mentor"));
          }
        };
    assertThat(
            identities(api.one(new Person(1L, "A")).include("mentor").loader(mentors), "/included"))
        .containsExactly("people:3");
  }
}
