package dev.formwork.forms;

import static dev.formwork.forms.Blog.ARTICLE;
import static dev.formwork.forms.Content.FILLED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.forms.Blog.Article;
import dev.formwork.forms.Blog.ArticleForm;
import dev.formwork.forms.Blog.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class RulesTest {
  private final Article article = Blog.article();

  private Form<Article, ArticleForm> submit(Contract<Article, ArticleForm> contract, String body) {
    var form = contract.form(article);
    form.validate(Params.form(body));
    return form;
  }

  private static Contract<Article, ArticleForm> with(Consumer<Rules<ArticleForm>> rules) {
    return ARTICLE.toBuilder().object(rules).build();
  }

  @Test
  void aGraphValidatesAsItStandsWithoutItsInputRules() {
    article.sections.get(1).heading = null;
    var form = ARTICLE.toBuilder().input(r -> r.required(ArticleForm::title)).build().form(article);

    assertThat(form.errors()).isEmpty();
    assertThat(form.validate()).isFalse();
    assertThat(form.errors()).hasToString("[sections[1].heading must not be blank]");
    assertThat(form.errors().list().get(0).source()).isEmpty();
    assertThat(form.errors().at("nowhere")).isEmpty();
  }

  @Test
  void aGroupCanWaitForAnotherToPass() {
    Contract<Article, ArticleForm> contract =
        ARTICLE.toBuilder()
            .object(
                rules ->
                    rules
                        .required(ArticleForm::title, FILLED)
                        .when(
                            a -> a.status() == Status.PUBLISHED,
                            published -> published.required(ArticleForm::publishOn, FILLED))
                        .group(
                            "costly",
                            group ->
                                group
                                    .onlyIfPassed("object")
                                    .checkValue(ArticleForm::body, b -> !isCopy(b), "is a copy")))
            .build();

    assertThat(submit(contract, "body=copy").errors()).hasToString("[body is a copy]");
    assertThat(submit(contract, "body=").errors()).isEmpty();
    assertThat(submit(contract, "body=copy&title=").errors()).hasToString("[title must be filled]");
    assertThat(submit(contract, "body=copy&status=x").errors().toMap()).containsOnlyKeys("status");
    assertThat(submit(contract, "status=published").errors()).hasToString("[publishOn is missing]");
    assertThat(contract.field("publishOn").orElseThrow().object().required()).isFalse();
  }

  private static boolean isCopy(String body) {
    return body.equals("copy");
  }

  @Test
  void groupsRunInOrderMergeTheirMessagesAndCanBeExtended() {
    var base =
        with(
            rules ->
                rules
                    .group("a", g -> g.check(ArticleForm::title, t -> false, "a"))
                    .group("c", g -> g.check(ArticleForm::title, t -> false, "c"))
                    .group("b", g -> g.after("a").check(ArticleForm::title, t -> false, "b"))
                    .group(
                        "d",
                        g ->
                            g.onlyIf(c -> !c.passed("a"))
                                .check(ArticleForm::title, t -> false, "a"))
                    .group(
                        "e",
                        g ->
                            g.onlyIf(c -> c.valid(ArticleForm::title)).required("status", FILLED)));
    var extended =
        base.toBuilder()
            .object(r -> r.group("a", g -> g.check(ArticleForm::title, t -> false, "a2")))
            .build();

    assertThat(submit(extended, "status=").errors())
        .hasToString("[title a, title a2, title b, title c]");
    assertThat(submit(base, "").errors().at("title")).containsExactly("a", "b", "c");
  }

  @Test
  void aWarningLeavesTheFormValid() {
    var form =
        submit(
            with(r -> r.warn(ArticleForm::title, a -> a.title().length() > 2, "is short")),
            "title=Hi");

    assertThat(form.errors()).isEmpty();
    assertThat(form.warnings()).hasToString("[title is short]");
    assertThat(form.field(ArticleForm::title).warnings()).containsExactly("is short");
    assertThat(form.sync().title).isEqualTo("Hi");
  }

  @Test
  void aParentsRuleAboutAChildShowsOnTheChild() {
    var contract =
        with(
            r ->
                r.rule(
                    ArticleForm::sections,
                    check -> {
                      check.reject(
                          FormError.of("sections[0].heading", "repeat", "repeats the title"));
                      check.reject(ArticleForm::sections, "are too few");
                    }));

    var form = submit(contract, "sections[4][id]=2&sections[4][heading]=Old");

    assertThat(form.errors())
        .hasToString("[sections are too few, sections[0].heading repeats the title]");
    assertThat(form.errors().list().get(1).source().orElseThrow().parameter())
        .isEqualTo("sections[4][heading]");
    assertThat(form.many(ArticleForm::sections).get(0).errors())
        .hasToString("[heading repeats the title]");
  }

  @Test
  void aRuleAboutTheWholeFormWaitsForSoundTypes() {
    var contract = with(r -> r.rule(check -> check.reject(FormError.of("", "odd", "is odd"))));

    assertThat(submit(contract, "").errors().at("")).containsExactly("is odd");
    assertThat(submit(contract, "status=x").errors().toMap()).containsOnlyKeys("status");
  }

  @Test
  void aManualErrorTakesAnyKeyOnceAndIsLocated() {
    var form = submit(ARTICLE, "title=Hi");

    form.addError("title", "is taken")
        .addError("title", "is taken")
        .addError("captcha", "is wrong");

    assertThat(form.errors()).hasToString("[title is taken, captcha is wrong]");
    assertThat(form.errors().list().get(0).source())
        .contains(new FormError.Source(null, "title", true));
    assertThat(form.validate()).isTrue();
  }

  interface Named {
    String name();
  }

  static <M, F extends Named> void named(Contract.Builder<M, F> contract) {
    contract
        .field(Named::name, field -> field.normalize(String::strip))
        .object(rules -> rules.required(Named::name, FILLED));
  }

  @Test
  void aMixinServesManyRecordsAndResetRedeclaresAField() {
    record Team(String name) implements Named {}
    var contract = Contract.builder(Team.class).with(RulesTest::named).build();
    var plain = contract.toBuilder().reset(Team::name).build();

    assertThat(contract.form().validate(Params.form("name=+"))).isFalse();
    assertThat(plain.form().fill(Params.form("name=+")).sync()).isEqualTo(new Team(" "));
  }

  @Test
  void aRecordWhoseConstructorRefusesTheValuesIsInvalid() {
    record Range(Integer from, int to) {
      Range {
        if (Objects.requireNonNull(from) > to) {
          throw new IllegalArgumentException();
        }
      }
    }
    var contract = Contract.builder(Range.class).input(r -> r.required(Range::from)).build();
    List<String> errors = new ArrayList<>();

    for (String body : List.of("from=2&to=1", "to=1", "from=1&to=2")) {
      var form = contract.form();
      form.validate(Params.form(body));
      errors.add(form.errors().toString());
    }

    assertThat(contract.form().fill(Params.form("from=1&to=1")).sync()).isEqualTo(new Range(1, 1));
    assertThat(errors).containsExactly("[is invalid]", "[from is missing]", "[]");
  }
}
