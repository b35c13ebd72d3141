package dev.formwork.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.formwork.forms.Blog.Article;
import dev.formwork.forms.Blog.Tag;
import dev.formwork.twins.common.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.json.JsonMapper;

class ReferenceTest {
  record Tagging(Long topic, List<Long> tags) {}

  private final Contract<Article, Tagging> contract =
      Contract.builder(Article.class, Tagging.class)
          .reference(Tagging::topic, Tag::id) // found by the Lookup in the context
          .reference(Tagging::tags, Tag::id)
          .build();

  private final List<Set<?>> lookups = new ArrayList<>();
  private final Context context =
      Context.of(Lookup.class, (type, ids) -> type == Tag.class ? findTags(ids) : List.of());
  private final Article article = Blog.article();

  ReferenceTest() {
    article.tags.addAll(List.of(tag(1), tag(2)));
    article.topic = tag(1);
  }

  private static Tag tag(long id) {
    return new Tag(id, "tag " + id);
  }

  private List<Tag> findTags(Set<?> ids) {
    lookups.add(Set.copyOf(ids));
    return ids.stream().map(id -> tag((Long) id)).filter(tag -> tag.id() < 10).toList();
  }

  private Form<Article, Tagging> submit(Params params) {
    var form = contract.form(article, context);
    form.validate(params);
    return form;
  }

  @Test
  void looksUpTheNewIdsOfAllFieldsInOneBatch() {
    var form = submit(Params.json("{\"topic\": \"5\", \"tags\": [2, \"3\", 4, 4]}"));

    assertThat(article.tags).containsExactly(tag(1), tag(2));
    form.sync();

    assertThat(lookups).containsExactly(Set.of(3L, 4L, 5L));
    assertThat(article.tags).containsExactly(tag(2), tag(3), tag(4));
    assertThat(article.topic).isEqualTo(tag(5));
  }

  @Test
  void aClassWithoutAnnotationsIsReferredToByItsPropertyId() {
    var form = Contract.builder(Article.class, Tagging.class).build().form(article, context);
    form.validate(Params.form("topic=5&tags[]=3"));
    form.sync();

    assertThat(article.topic).isEqualTo(tag(5));
    assertThat(article.tags).containsExactly(tag(3));
  }

  @Test
  void aTypedIdIsNoReference() {
    record TagId(Long id) {}
    record Post(TagId topic) {}
    record PostForm(Long topic) {}

    assertThatThrownBy(() -> Contract.builder(Post.class, PostForm.class).build())
        .hasMessageContaining("The field's type is Long, but the property's is TagId");
  }

  @Test
  void linkedIdsNeedNoLookupAndASetHasNoOrder() {
    var form = submit(Params.form("topic=1&tags[]=2&tags[]=1"));

    assertThat(form.errors()).isEmpty();
    assertThat(form.changed()).isFalse();
    assertThat(lookups).isEmpty();
  }

  @Test
  void nullClearsOneAndAnEmptyListClearsMany() {
    submit(Params.json("{\"topic\": null, \"tags\": []}")).sync();

    assertThat(article.topic).isNull();
    assertThat(article.tags).isEmpty();
  }

  @Test
  void anUnknownOrImpossibleIdIsALocatedError() {
    var form = submit(Params.json("{\"topic\": \"x\", \"tags\": [1, 1, \"99\"]}"));

    assertThat(form.errors())
        .extracting(FormError::code, e -> e.source().orElseThrow().pointer(), FormError::message)
        .containsExactly(
            tuple(FormError.NOT_FOUND, "/topic", "does not exist"),
            tuple(FormError.NOT_FOUND, "/tags/2", "does not exist"));
  }

  @Test
  void aWrongShapeIsATypeError() {
    assertThat(submit(Params.json("{\"topic\": [1], \"tags\": null}")).errors().toMap())
        .isEqualTo(Map.of("topic", List.of("must be an id"), "tags", List.of("must be a list")));
  }

  @Test
  void aTreeFromAnotherDocumentLocatesItsErrorsThere() {
    List<String> asked = new ArrayList<>();
    Params params =
        Params.of(
            JsonMapper.shared().readTree("{\"tags\": [\"1\", \"99\"]}"),
            pointer -> {
              asked.add(pointer.toString());
              return JsonPointer.compile("/data").append(pointer);
            });
    var form =
        contract.toBuilder().input(r -> r.required(Tagging::topic)).build().form(article, context);

    form.validate(params);

    assertThat(form.errors())
        .extracting(error -> error.source().orElseThrow())
        .containsExactly(
            new FormError.Source("/data/topic", null, false),
            new FormError.Source("/data/tags/1", null, true));
    assertThat(asked).containsExactly("/topic", "/tags/1");
  }

  @Test
  void aLookupInTheDefinitionServesEveryRowAtOnce() {
    record Line(Tag tag) {}
    record Order(List<Line> lines) {}
    record LineForm(Long tag) {}
    record OrderForm(List<LineForm> lines) {}
    var line =
        Contract.builder(Line.class, LineForm.class)
            .reference(LineForm::tag, Tag::id, this::findTags)
            .build();
    var form =
        Contract.builder(Order.class, OrderForm.class).many(OrderForm::lines, line).build().form();

    form.validate(Params.form("lines[0][tag]=3&lines[1][tag]=4"));

    assertThat(form.sync().lines()).containsExactly(new Line(tag(3)), new Line(tag(4)));
    assertThat(lookups).containsExactly(Set.of(3L, 4L));
  }

  @Test
  void anIdThatCodeSetsIsLookedUpToo() {
    assertThat(contract.form(article, context).set(Tagging::topic, 6L).sync().topic)
        .isEqualTo(tag(6));
  }

  @Test
  void saysHowToSupplyAMissingLookup() {
    assertThatThrownBy(() -> contract.form(article).validate(Params.form("topic=5")))
        .hasMessage(
            "Nothing looks up a Tag by id. Pass a function to reference(...), or put a Lookup in"
                + " the form's context.");
  }
}
