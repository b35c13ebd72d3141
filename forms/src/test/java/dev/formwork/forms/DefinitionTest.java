package dev.formwork.forms;

import static dev.formwork.forms.Blog.ARTICLE;
import static dev.formwork.forms.Blog.SECTION;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.forms.Blog.Article;
import dev.formwork.forms.Blog.ArticleForm;
import dev.formwork.forms.Blog.Tag;
import dev.formwork.twins.common.DefinitionException;
import jakarta.validation.constraints.NotBlank;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class DefinitionTest {
  private static void refuses(Supplier<Contract.Builder<?, ?>> contract, String message) {
    assertThatThrownBy(() -> contract.get().build())
        .isInstanceOf(DefinitionException.class)
        .hasMessage(message);
  }

  @Test
  void namesTheClassThePropertyTheNearestSpellingAndTheFix() {
    record Typo(String titel) {}

    refuses(
        () -> Contract.builder(Article.class, Typo.class),
        "Typo.titel: Article has no property 'titel'. Did you mean 'title'? Name the property with"
            + " from(...), or make the field virtual().");
    refuses(
        () -> ARTICLE.toBuilder().input(rules -> rules.required("bdy", Content.ANY)),
        "ArticleForm has no field 'bdy'. Did you mean 'body'?");
    refuses(
        () -> ARTICLE.toBuilder().input(rules -> rules.required(form -> form.title())),
        "A lambda has no property name. Pass a reference to a getter, such as Article::getTitle, or"
            + " use the overload that takes a name.");
    refuses(
        () -> Contract.builder(String.class),
        "String cannot be a form's shape. Use a record, or a class with properties and a constructor or builder that can make it from them.");
  }

  @Test
  void refusesTypesThatDoNotFit() {
    record Wrong(List<Integer> tags) {}
    record Dated(LocalDate day) {}

    refuses(
        () -> Contract.builder(Article.class, Wrong.class),
        "Wrong.tags: The field's type is List<Integer>, but the property's is Set<Tag>. Change one"
            + " of them, convert with getter(...) and writeAs(...), or declare a reference(...)"
            + " or nested contract.");
    refuses(
        () -> Contract.builder(Article.class, Wrong.class).reference(Wrong::tags, Tag::name),
        "Wrong.tags: The field holds List<Integer>, but the id is a String.");
    refuses(
        () -> Contract.builder(Dated.class).field(Dated::day, f -> f.format("dd.MM.")),
        "Dated.day: The pattern 'dd.MM.' does not give a whole LocalDate.");
  }

  @Test
  void refusesRowsWithoutAWayToMatchThem() {
    refuses(
        () -> Contract.builder(Article.class, ArticleForm.class),
        "ArticleForm.sections: Say how input finds its rows: many(..., rows ->"
            + " rows.matchBy(...).create(...)).");
    refuses(
        () ->
            ARTICLE.toBuilder()
                .many(
                    ArticleForm::sections, SECTION, r -> r.matchWith(Fragment::create).skipBlank()),
        "ArticleForm.sections: matchWith(...) decides what is skipped. Return fragment.skip() from it instead.");
    refuses(
        () -> ARTICLE.toBuilder().many(ArticleForm::sections, SECTION, Nesting::acceptNewKeys),
        "ArticleForm.sections: acceptNewKeys() needs a key that is written. Make 'id' writable().");
  }

  @Test
  void refusesAGroupThatWaitsForAnUnknownOne() {
    refuses(
        () -> ARTICLE.toBuilder().object(r -> r.group("late", g -> g.onlyIfPassed("objetc"))),
        "The contract for ArticleForm has no group 'objetc' so far. Did you mean 'object'?");
  }

  @Test
  void refusesAConstraintOnTheWrongType() {
    record Counted(@NotBlank Integer count) {}

    assertThatThrownBy(() -> Contract.builder(Counted.class).build())
        .isInstanceOf(DefinitionException.class)
        .hasMessageStartingWith("Counted: HV000030: No validator could be found");
  }
}
