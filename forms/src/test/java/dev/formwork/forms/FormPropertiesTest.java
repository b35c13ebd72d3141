package dev.formwork.forms;

import static dev.formwork.forms.Blog.ARTICLE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.forms.Blog.Article;
import dev.formwork.forms.Blog.ArticleForm;
import dev.formwork.forms.Blog.Section;
import dev.formwork.forms.Blog.SectionForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class FormPropertiesTest {
  private static final Object ABSENT = new Object();

  private static Arbitrary<Object> oneOf(Object... values) {
    return Arbitraries.of(Arrays.stream(values).map(Optional::ofNullable).toList())
        .map(v -> v.orElse(null));
  }

  private static Arbitrary<Map<String, Object>> object(
      List<String> names, List<Arbitrary<Object>> values) {
    return Combinators.combine(values)
        .as(
            chosen -> {
              Map<String, Object> map = new HashMap<>();
              for (int i = 0; i < names.size(); i++) {
                map.put(names.get(i), chosen.get(i));
              }
              map.values().removeIf(value -> value == ABSENT);
              return map;
            });
  }

  @Provide
  Arbitrary<Params> inputs() {
    Arbitrary<Object> text = oneOf(ABSENT, null, "", "Old", "ü&=");
    Arbitrary<Map<String, Object>> row =
        object(
            List.of("id", "heading", "text", "_destroy"),
            List.of(
                oneOf(ABSENT, ABSENT, null, 1, 2, 3),
                oneOf(ABSENT, "One", "A", "B"),
                text,
                oneOf(ABSENT, ABSENT, false, true)));
    Arbitrary<Map<String, Object>> article =
        object(
            List.of("title", "body", "status", "publishOn", "sections"),
            List.of(
                text,
                text,
                oneOf(ABSENT, null, "draft", "published"),
                oneOf(ABSENT, null, "2026-01-31", "2026-02-28", "2026-02-31"),
                Arbitraries.oneOf(oneOf(ABSENT), row.list().ofMaxSize(3).asGeneric())));
    return Combinators.combine(article, Arbitraries.of(Scene.Syntax.class))
        .as((input, syntax) -> new Scene(Scene.Place.ROOT, syntax).params(input));
  }

  private static List<String> writes(Article article, List<Section> sections) {
    List<String> writes = new ArrayList<>(article.writes);
    sections.forEach(section -> writes.addAll(section.writes));
    return writes;
  }

  @Property(seed = "1", tries = 500)
  void validationNeverChangesAModel(@ForAll("inputs") Params params) {
    Article article = Blog.article();

    ARTICLE.form(article).validate(params);

    assertThat(article).hasToString(Blog.article().toString());
    assertThat(writes(article, article.sections)).isEmpty();
  }

  @Property(seed = "2", tries = 500)
  void aNewFormAfterSyncHasTheSameValue(@ForAll("inputs") Params params) {
    Form<Article, ArticleForm> form = ARTICLE.form(Blog.article());
    Assume.that(form.validate(params));

    Article synced = form.sync();

    assertThat(ARTICLE.form(synced).value()).isEqualTo(form.value());
    assertThat(form.changed())
        .isEqualTo(!form.value().equals(ARTICLE.form(Blog.article()).value()));
  }

  @Property(seed = "3", tries = 500)
  void syncingAnUntouchedFormCallsNoSetter(@ForAll("inputs") Params params) {
    Form<Article, ArticleForm> first = ARTICLE.form(Blog.article());
    Assume.that(first.validate(params));
    Article article = first.sync();
    List<Section> sections = List.copyOf(article.sections);
    List<String> before = writes(article, sections);

    ARTICLE.form(article).sync();
    first.sync();

    assertThat(writes(article, sections)).isEqualTo(before);
    assertThat(article.sections).isEqualTo(sections);
  }

  @Property(seed = "4", tries = 300)
  void earlierInputLeavesNoTrace(@ForAll("inputs") Params earlier, @ForAll("inputs") Params later) {
    Form<Article, ArticleForm> reused = ARTICLE.form(Blog.article());
    Form<Article, ArticleForm> fresh = ARTICLE.form(Blog.article());

    reused.validate(earlier);

    assertThat(reused.validate(later)).isEqualTo(fresh.validate(later));
    assertThat(reused.errors()).isEqualTo(fresh.errors());
    assertThat(reused.value()).isEqualTo(fresh.value());
  }

  @Provide
  Arbitrary<String> noise() {
    return Arbitraries.of(
            "sections",
            "title",
            "id",
            "_",
            "_destroy",
            "0",
            "1",
            "[",
            "]",
            "[]",
            ".",
            "=",
            "=",
            "&",
            "%",
            "on",
            "{",
            "}",
            "\"",
            ":",
            ",",
            "null",
            "{\"sections\":[",
            "{\"id\":",
            "sections[0]",
            "e9",
            "\\")
        .list()
        .ofMaxSize(14)
        .map(pieces -> String.join("", pieces));
  }

  @Property(seed = "5", tries = 3000)
  void anyTextIsAResultWhoseErrorsAreLocated(@ForAll("noise") String text) {
    for (Params params : List.of(Params.form(text), Params.json(text))) {
      Form<Article, ArticleForm> form = ARTICLE.form(Blog.article());

      assertThat(form.validate(params)).isEqualTo(form.errors().isEmpty());
      assertThat(form.errors()).allMatch(e -> e.source().isPresent() && !e.fullMessage().isEmpty());
      assertThat(form.many(ArticleForm::sections))
          .allMatch(row -> row.field(SectionForm::id).text() != null);
    }
  }
}
