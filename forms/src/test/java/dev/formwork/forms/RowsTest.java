package dev.formwork.forms;

import static dev.formwork.forms.Blog.ARTICLE;
import static dev.formwork.forms.Blog.SECTION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.formwork.forms.Blog.Article;
import dev.formwork.forms.Blog.ArticleForm;
import dev.formwork.forms.Blog.Section;
import dev.formwork.forms.Blog.SectionForm;
import dev.formwork.twins.common.Store;
import dev.formwork.twins.common.SyncException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class RowsTest {
  private final Article article = Blog.article();
  private Contract<Article, ArticleForm> contract = ARTICLE;

  private void rows(Consumer<Nesting<Article, Section, SectionForm>> options) {
    contract = ARTICLE.toBuilder().many(ArticleForm::sections, SECTION, options).build();
  }

  private Form<Article, ArticleForm> submit(String body) {
    var form = contract.form(article);
    form.validate(body.startsWith("{") ? Params.json(body.replace('\'', '"')) : Params.form(body));
    return form;
  }

  @Test
  void rowsMatchByKeyInAnyOrderAndIdsAreNeverWritten() {
    Section one = article.sections.get(0);

    submit("{'id': 9, 'sections': [{'id': '2', 'text': 't'}, {'heading': 'New'}, {'id': 1}]}")
        .sync();

    assertThat(article.sections).hasToString("[2:Two:t, null:New, 1:One]").last().isSameAs(one);
    assertThat(article.sections).flatExtracting(s -> s.writes).containsExactly("text", "heading");
  }

  @Test
  void aKeyMayBeWrittenWithAPoint() {
    submit("{'sections': [{'id': 2.0}]}").sync();

    assertThat(article.sections).extracting(section -> section.heading).containsExactly("Two");
  }

  @Test
  void omittedRowsAreRemovedButAnAbsentListIsKept() {
    assertThat(submit("{'title': 'Old'}").changed()).isFalse();
    assertThat(submit("{'sections': [{'id': 1}, {'id': 2}]}").changed()).isFalse();
    assertThat(submit("{'sections': [{'id': 1}, {'id': 2, 'text': 'x'}]}").changed()).isTrue();
    assertThat(submit("{'sections': [{'id': 2}, {'id': 1}]}").changed()).isTrue();
    assertThat(submit("{'sections': [{'id': 2}]}").sync().sections).hasToString("[2:Two]");
    assertThat(submit("_sections=on").sync().sections).isEmpty();
  }

  @Test
  void unknownRepeatedAndMisshapenRowsAreLocatedErrors() {
    var form = submit("{'sections': [{'id': 1}, {'id': 9}, {'id': 1}, {'id': 'x'}, null, []]}");

    assertThat(form.errors())
        .extracting(FormError::toString, error -> error.source().orElseThrow().pointer())
        .containsExactly(
            tuple("sections[1].id does not match an existing row", "/sections/1/id"),
            tuple("sections[2].id is used by more than one row", "/sections/2/id"),
            tuple("sections[3].id does not match an existing row", "/sections/3/id"),
            tuple("sections[4] must be an object", "/sections/4"),
            tuple("sections[5] must be an object", "/sections/5"));
  }

  @Test
  void anythingButAListIsAnError() {
    for (String body :
        List.of("{'sections': null}", "{'sections': {}}", "sections=x", "sections[a]=1")) {
      assertThat(submit(body).errors()).hasToString("[sections must be a list]");
    }
  }

  @Test
  void anErrorKnowsItsPlaceInTheInputWhenSkippedRowsShiftIt() {
    rows(Nesting::skipBlank);

    var form = submit("sections[3][heading]=&sections[1699999999999].heading=+&sections[20][id]=1");
    FormError error = form.errors().list().get(0);

    assertThat(form.errors()).hasToString("[sections[1].heading must not be blank]");
    assertThat(error.source().orElseThrow().parameter())
        .isEqualTo("sections[1699999999999].heading");
    assertThat(form.many(ArticleForm::sections).get(1).errors().at("heading")).hasSize(1);
  }

  @Test
  void aSkippedRowThatExistsStaysAsItIs() {
    rows(rows -> rows.skipIf(row -> row.has("frozen")));

    submit("sections[0][id]=2&sections[0][heading]=X&sections[0][frozen]=1").sync();

    assertThat(article.sections).hasToString("[2:Two]");
  }

  @Test
  void omittedRowsCanBeKeptAndStillValidate() {
    rows(Nesting::keepOmitted);
    article.sections.get(0).heading = "";

    var form = submit("{'sections': [{'heading': 'New'}]}");

    assertThat(form.errors()).hasToString("[sections[0].heading must not be blank]");
    assertThat(form.errors().list().get(0).source())
        .contains(new FormError.Source("/sections", null, false));
    assertThat(form.get(ArticleForm::sections))
        .extracting("heading")
        .containsExactly("", "Two", "New");
  }

  @Test
  void aMarkerRemovesARowAndSavingDestroysIt() {
    rows(Nesting::keepOmitted);
    List<String> calls = new ArrayList<>();
    var form =
        submit(
            "sections[0][id]=1&sections[0][_destroy]=0&sections[0][_destroy]=1"
                + "&sections[1][_destroy]=true&sections[2][id]=2&sections[2][_destroy]=0");

    form.save(
        new Store() {
          @Override
          public boolean save(Object model) {
            return calls.add("save " + model.getClass().getSimpleName());
          }

          @Override
          public boolean destroy(Object model) {
            return calls.add("destroy " + model);
          }

          @Override
          public boolean isPersisted(Object model) {
            return true;
          }
        });

    assertThat(article.sections).hasToString("[2:Two]");
    assertThat(calls).containsExactly("save Article", "save Section", "destroy 1:One");
    assertThat(form.removedRows(ArticleForm::sections).get(0).inputName("_destroy"))
        .isEqualTo("sections[1][_destroy]");
  }

  @Test
  void rowsMatchByPositionOnRequest() {
    rows(rows -> rows.matchByPosition().keepOmitted());

    assertThat(submit("{'sections': [{'id': 2, 'text': 't'}]}").sync().sections)
        .hasToString("[1:One:t, 2:Two]");
  }

  @Test
  void withoutAFactoryANewRowIsAnError() {
    contract =
        Contract.builder(Article.class, ArticleForm.class)
            .many(ArticleForm::sections, SECTION, rows -> rows.matchBy(SectionForm::id))
            .build();

    assertThat(submit("{'sections': [{'heading': 'A'}]}").errors())
        .hasToString("[sections[0] cannot be added]");
  }

  @Test
  void aMatcherFindsAddsRemovesAndSkipsAndNothingOutlivesBadInput() {
    Section shared = new Section(5L, "Shared");
    rows(
        rows ->
            rows.keepOmitted()
                .matchWith(
                    row ->
                        switch (row.params().text("do").orElse("")) {
                          case "edit" -> row.use(row.current().get(1));
                          case "link" -> row.use(shared);
                          case "drop" -> row.remove(row.current().get(0));
                          case "new" -> row.create();
                          case "skip" -> row.skip();
                          default -> row.reject("has no action at " + row.index());
                        }));
    String body =
        "{'sections': [{'do': 'edit', 'text': 'e'}, {'do': 'link', 'text': 'l'}, {'do': 'drop'},"
            + " {'do': 'skip'}, {'do': 'new', 'heading': 'N'}%s]}";

    assertThat(submit(body.formatted(", {}")).errors())
        .hasToString("[sections[3] has no action at 5]");
    assertThat(article.sections + " " + shared).isEqualTo("[1:One, 2:Two] 5:Shared");
    assertThat(submit(body.formatted("")).sync().sections)
        .hasToString("[2:Two:e, 5:Shared:l, null:N]");
  }

  @Test
  void sendersCanChooseKeys() {
    record Text(String lang, String value, int uses) {}
    record Entry(List<Text> texts) {}
    record TextForm(String lang, String value) {}
    record EntryForm(List<TextForm> texts) {}
    var text = Contract.builder(Text.class, TextForm.class).build();
    var form =
        Contract.builder(Entry.class, EntryForm.class)
            .many(EntryForm::texts, text, rows -> rows.matchBy(TextForm::lang).acceptNewKeys())
            .build()
            .form(new Entry(List.of(new Text("en", "a", 4))));

    form.validate(
        Params.form("texts[][lang]=de&texts[][value]=b&texts[][lang]=en&texts[][value]=c"));

    assertThat(form.sync().texts()).containsExactly(new Text("de", "b", 0), new Text("en", "c", 4));
  }

  @Test
  void unmatchedRowsAreReplacedAndEqualOnesAreNoChange() {
    record Phone(String number) {}
    record Card(List<Phone> phones) {}
    Card card = new Card(List.of(new Phone("1")));
    var form = Contract.builder(Card.class, Card.class).build().form(card);

    form.validate(Params.of(Map.of("phones", List.of(Map.of("number", "1")))));
    assertThat(form.changed()).isFalse();
    assertThat(form.sync()).isSameAs(card);
    form.validate(Params.of(Map.of("phones", List.of(Map.of(), Map.of("number", "2")))));
    assertThat(form.sync().phones()).containsExactly(new Phone(null), new Phone("2"));
  }

  @Test
  void eachValidationStartsCleanButKeepsWhatCodeSet() {
    var form = submit("{'title': 'Bad', 'publishOn': 'x', 'sections': [{'heading': ''}]}");
    form.set(ArticleForm::body, "Set").addError("nowhere", "is odd");

    assertThat(form.validate(Params.json("{}"))).isTrue();
    assertThat(form.sent(ArticleForm::title)).isFalse();
    assertThat(form.sync()).hasToString("Old|Set|DRAFT|null|[1:One, 2:Two]");
  }

  @Test
  void anInvalidFormRefusesToSync() {
    var edited = submit("{'title': 'New'}");
    edited.addRow(ArticleForm::sections);

    assertThatThrownBy(submit("{'title': 'New', 'publishOn': 1}")::sync)
        .hasMessage(
            "An invalid form cannot be synced: [publishOn must be a date such as 2026-12-31]");
    assertThatThrownBy(edited::sync)
        .hasMessage("An invalid form cannot be synced: [sections[2].heading must not be blank]");
    assertThatThrownBy(contract.form(article).addError("", "is locked")::sync)
        .hasMessage("An invalid form cannot be synced: [is locked]");
    assertThat(article.writes).isEmpty();
  }

  @Test
  void aSetterThatThrowsIsNamed() {
    assertThatThrownBy(submit("{'sections': [{'id': 2}, {'id': 1, 'heading': 'Boom'}]}")::sync)
        .isInstanceOfSatisfying(
            SyncException.class, e -> assertThat(e.field()).isEqualTo("sections[1].heading"));
  }

  @Test
  void syncHooksRunChildrenFirstAndOnlyForChangedForms() {
    List<String> order = new ArrayList<>();
    var section = SECTION.toBuilder().afterSync((s, form) -> order.add(s.heading)).build();
    contract =
        ARTICLE.toBuilder()
            .many(ArticleForm::sections, section)
            .afterSync((a, form) -> order.add(a.title))
            .build();

    submit("{'sections': [{'id': 1}, {'id': 2, 'text': 't'}]}").sync();

    assertThat(order).containsExactly("Two", "Old");
  }
}
