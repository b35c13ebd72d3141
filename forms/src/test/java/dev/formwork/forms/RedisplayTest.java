package dev.formwork.forms;

import static dev.formwork.forms.Blog.ARTICLE;
import static dev.formwork.forms.Blog.SECTION;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.forms.Blog.Article;
import dev.formwork.forms.Blog.ArticleForm;
import dev.formwork.forms.Blog.SectionForm;
import dev.formwork.twins.common.Context;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import org.junit.jupiter.api.Test;

class RedisplayTest {
  private final Article article = Blog.article();
  private final Form<Article, ArticleForm> form = ARTICLE.form(article);

  @Test
  void showsTheModelUntilThereIsInputAndThenWhatWasTyped() {
    FieldView status = form.field(ArticleForm::status);
    assertThat(status.text()).isEqualTo("draft");
    assertThat(form.field(ArticleForm::publishOn).text()).isEmpty();

    form.validate(Params.form("status=+Published"));
    assertThat(status.text()).isEqualTo(" Published");
    assertThat(List.of(status.has("published"), status.has("draft"))).containsExactly(true, false);

    form.set(ArticleForm::status, Blog.Status.DRAFT);
    assertThat(status.text()).isEqualTo("draft");
  }

  @Test
  void rowsCanBeAddedAndRemovedAndAreRenumbered() {
    form.fill(Params.form("sections[3][id]=1&sections[8][heading]=Typed"));

    form.addRow(ArticleForm::sections);
    form.removeRow(ArticleForm::sections, 0);

    assertThat(form.many(ArticleForm::sections))
        .map(row -> row.field(SectionForm::heading))
        .map(field -> field.id() + " " + field.name() + "=" + field.text() + field.errors())
        .containsExactly(
            "sections_0_heading sections[0][heading]=Typed[]",
            "sections_1_heading sections[1][heading]=[]");
    assertThat(form.templateRow(ArticleForm::sections, "KEY").field(SectionForm::id).name())
        .isEqualTo("sections[KEY][id]");
    assertThat(article.sections).hasSize(2);
  }

  @Test
  void theMarkerClearsAllRowsAndYieldsToRowsThatAreSent() {
    String marker = form.field(ArticleForm::sections).marker() + "=on";

    assertThat(form.fill(Params.form(marker)).many(ArticleForm::sections)).isEmpty();
    assertThat(form.fill(Params.form(marker + "&sections[0][id]=2")).field("sections[0].id").text())
        .isEqualTo("2");
  }

  @Test
  void listsCheckboxesAndMissingChildrenHaveViews() {
    record Address(@NotBlank String city) {}
    record Profile(List<Integer> sizes, boolean mail, Address address) {}
    var profile = Contract.builder(Profile.class).build().form();

    assertThat(profile.field("address.city").name()).isEqualTo("address[city]");
    profile.validate(Params.form("sizes=01&sizes=x&mail=on&address.city=+"));

    assertThat(profile.field(Profile::sizes).texts()).containsExactly("01", "x");
    assertThat(profile.field(Profile::sizes).errors()).containsExactly("must be a whole number");
    assertThat(profile.field(Profile::mail).checked()).isTrue();
    assertThat(profile.field("address.city").errors()).containsExactly("must not be blank");
  }

  @Test
  void preparingRunsOnRequestParentsFirstAndAgainEachTime() {
    var section =
        SECTION.toBuilder()
            .prepare((row, options) -> row.set(SectionForm::text, options.get(String.class)))
            .build();
    var prepared =
        ARTICLE.toBuilder()
            .many(ArticleForm::sections, section)
            .prepare((parent, options) -> parent.addRow(ArticleForm::sections))
            .build()
            .form(new Article());
    assertThat(prepared.value().sections()).isEmpty();

    prepared.prepare(Context.of(String.class, "a")).prepare(Context.of(String.class, "b"));

    assertThat(prepared.value().sections()).map(SectionForm::text).containsExactly("b", "b");
  }
}
