package dev.formwork.representers.jsonapi;

import static dev.formwork.representers.jsonapi.Blog.API;
import static dev.formwork.representers.jsonapi.Documents.assertJson;
import static dev.formwork.representers.jsonapi.Documents.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.representers.Link;
import dev.formwork.representers.jsonapi.Blog.Article;
import dev.formwork.representers.jsonapi.Blog.Comment;
import dev.formwork.twins.common.Context;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;

/** The samples in docs/json-api.md. */
class JsonApiManualTest {
  private final Article article = Blog.article();

  @Test
  void aPage() {
    JsonApi api = API;
    List<Article> page = List.of(article);
    var out = new ByteArrayOutputStream();

    Selection selection =
        api.select(Article.class).include("author").fields("articles", "title,author");
    Link self = Link.to("/articles?include=author&page[number]=1");
    api.many(page)
        .select(selection)
        .link("next", self.withParameter("page[number]", 2))
        .meta("total", 40)
        .writeTo(out);

    assertThat(api.read(out.toByteArray()).link("next"))
        .contains(Link.to("/articles?include=author&page%5Bnumber%5D=2"));
  }

  @Test
  void aPolicy() {
    JsonApi api = API;
    Set<Object> blocked = Set.of(5L);

    Loader policy =
        new Loader() {
          @Override
          public Set<?> visible(ResourceType<?> type, Set<Object> ids, Context context) {
            Set<Object> visible = new HashSet<>(ids);
            if (type.modelClass() == Comment.class) {
              visible.removeAll(blocked);
            }
            return visible;
          }
        };
    String json = api.one(article).include("comments").loader(policy).toJson();

    assertThat(json).contains("Thanks").doesNotContain("First");
  }

  @Test
  void aRequest() {
    JsonApi api = API;
    String body = json("{'data': {'type': 'articles', 'id': '1', 'attributes': {'title': ''}}}");

    RequestDocument request = api.updateRequest("articles", "1").read(body);
    JsonNode fields = request.tree(); // {"title": ""}
    ErrorObject blank = ErrorObject.of(422, "filled", "must be filled");
    ErrorObject error = request.locate(blank, JsonPointer.compile("/title"));
    String answer = api.errors(List.of(error)).toJson(); // points at /data/attributes/title

    assertJson(fields, "{'title': ''}");
    assertThat(api.read(answer).errors())
        .map(ErrorObject::pointer)
        .containsExactly("/data/attributes/title");
  }

  private static String fetch(String url) {
    Rendering page = API.many(List.of(new Article((long) url.length(), url, null)));
    return page.link("next", url.contains("?") ? null : Link.to(url + "?page=2")).toJson();
  }

  @Test
  void followingPages() {
    JsonApi api = API;

    List<Article> all = new ArrayList<>();
    Optional<Link> next = Optional.of(Link.to("/articles"));
    while (next.isPresent()) {
      Document page = api.read(fetch(next.get().href()));
      all.addAll(page.many(Article.class));
      next = page.link("next");
    }

    assertThat(all).map(Article::getTitle).containsExactly("/articles", "/articles?page=2");
  }
}
