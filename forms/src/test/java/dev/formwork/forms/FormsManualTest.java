package dev.formwork.forms;

import static dev.formwork.forms.Blog.Status.PUBLISHED;
import static dev.formwork.forms.Content.FILLED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.forms.Blog.Article;
import dev.formwork.forms.Blog.Section;
import dev.formwork.forms.Blog.Status;
import dev.formwork.twins.common.Context;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The samples in the manual. */
class FormsManualTest {
  record SectionForm(Long id, @NotBlank String heading, String text) {}

  record ArticleForm(
      @Size(max = 120) String title,
      String body,
      Status status,
      LocalDate publishOn,
      List<SectionForm> sections) {}

  Contract<Section, SectionForm> section =
      Contract.builder(Section.class, SectionForm.class).build();

  Contract<Article, ArticleForm> contract =
      Contract.builder(Article.class, ArticleForm.class)
          .many(
              ArticleForm::sections,
              section,
              rows -> rows.matchBy(SectionForm::id).create(Section::new))
          .input(rules -> rules.optional(ArticleForm::publishOn, FILLED))
          .object(
              rules ->
                  rules
                      .required(ArticleForm::title, FILLED)
                      .check(
                          ArticleForm::body,
                          a -> a.status() != PUBLISHED || a.body() != null,
                          "is needed to publish"))
          .build();

  private final Article article = Blog.article();

  private Form<Article, ArticleForm> submit(String body) {
    Form<Article, ArticleForm> form = contract.form(article);
    if (form.validate(Params.json(body))) {
      form.changed(ArticleForm::title); // also form.get(..), form.sent(..), form.value()
      form.sync(); // the first write to the model; returns it
    } else {
      form.errors().toMap(); // {"sections[1].heading": ["must not be blank"]}
    }
    return form;
  }

  @Test
  void validInputIsSynced() {
    var form = submit("{\"title\": \"Hi\", \"status\": \"published\"}");

    assertThat(form.changed(ArticleForm::title)).isTrue();
    assertThat(article).hasToString("Hi|Body|PUBLISHED|null|[1:One, 2:Two]");
    assertThat(article.writes).containsExactly("title", "status");
  }

  @Test
  void invalidInputReachesNoModel() {
    var form = submit("{\"title\": \"Hi\", \"sections\": [{\"id\": 1}, {\"heading\": \" \"}]}");

    assertThat(form.errors().toMap())
        .isEqualTo(Map.of("sections[1].heading", List.of("must not be blank")));
    assertThat(article).hasToString("Old|Body|DRAFT|null|[1:One, 2:Two]");
  }

  @Test
  void aCheckSeesTheModelUnderTheInput() {
    article.body = null;

    assertThat(submit("{\"status\": \"published\"}").errors().toMap())
        .isEqualTo(Map.of("body", List.of("is needed to publish")));
  }

  @Test
  void formParamsFillTheSameContract() {
    var form = contract.form(article);

    assertThat(form.validate(Params.form("title=Hi&sections[0][heading]=A"))).isTrue();
    assertThat(form.sync()).isSameAs(article).hasToString("Hi|Body|DRAFT|null|[null:A]");
  }

  @Test
  void aPageGetsNamesTextAndErrors() {
    Form<Article, ArticleForm> form = contract.form(article);
    form.validate(Params.form("publishOn=31.9.&sections[5][id]=2&sections[5][heading]="));

    FieldView day = form.field(ArticleForm::publishOn);
    assertThat(day.text()).isEqualTo("31.9.");
    assertThat(day.errors()).containsExactly("must be a date such as 2026-12-31");
    for (Form<?, SectionForm> row : form.many(ArticleForm::sections)) {
      FieldView heading = row.field(SectionForm::heading);
      assertThat(heading.name()).isEqualTo("sections[0][heading]");
      assertThat(heading.errors()).containsExactly("must not be blank");
    }
    assertThat(form.many(ArticleForm::sections)).hasSize(1);
  }

  @Test
  void aContractWithoutAModelValidatesBareParams() {
    record Search(@NotBlank String q, @Max(100) int size) {}

    Form<Search, Search> search = Contract.builder(Search.class).build().form();
    search.validate(Params.form("q=twins&size=20"));

    assertThat(search.value()).isEqualTo(new Search("twins", 20));
    assertThat(search.sync()).isEqualTo(new Search("twins", 20));
  }

  record Address(String street, String city) {}

  record Person(String email, String passwordHash, Address address) {}

  record People(Set<String> emails) {
    boolean isFree(String email) {
      return !emails.contains(email);
    }
  }

  private static String hash(String password) {
    return "hash of " + password.length();
  }

  record PersonForm(
      @Email String email,
      @Size(min = 8) String password,
      String passwordConfirmation,
      Address address) {}

  Contract<Person, PersonForm> edit =
      Contract.builder(Person.class, PersonForm.class)
          .field(
              PersonForm::password,
              f -> f.secret().unreadable().from(Person::passwordHash).writeAs(text -> hash(text)))
          .field(PersonForm::passwordConfirmation, f -> f.secret().virtual())
          .input(
              rules ->
                  rules
                      .optional(PersonForm::email, FILLED)
                      .optional(PersonForm::password, FILLED)
                      .check(
                          PersonForm::email,
                          (p, context) -> context.get(People.class).isFree(p.email()),
                          "is already taken")
                      .check(
                          PersonForm::passwordConfirmation,
                          p -> Objects.equals(p.password(), p.passwordConfirmation()),
                          "must match the password"))
          .build();

  Contract<Person, PersonForm> signUp =
      edit.toBuilder().input(rules -> rules.required(PersonForm::password, FILLED)).build();

  private final Context people = Context.of(People.class, new People(Set.of("taken@example.com")));

  @Test
  void signingUpHashesThePassword() {
    var form = signUp.form(people);

    form.validate(
        Params.form("email=a@example.com&password=12345678&passwordConfirmation=12345678"));

    assertThat(form.sync()).isEqualTo(new Person("a@example.com", "hash of 8", null));
  }

  @Test
  void aVariantDemandsMoreAndLeavesItsSourceAlone() {
    Params params = Params.form("email=taken@example.com&passwordConfirmation=x");
    var created = signUp.form(people);
    var edited = edit.form(people);

    created.validate(params);
    edited.validate(params);

    assertThat(created.errors())
        .hasToString(
            "[email is already taken, password is missing,"
                + " passwordConfirmation must match the password]");
    assertThat(edited.errors().toMap()).containsOnlyKeys("email", "passwordConfirmation");
  }

  @Test
  void aPatchMergesIntoANestedRecordAndKeepsTheHash() {
    var form = edit.form(new Person("a@example.com", "h", new Address("Main St", "Bonn")), people);

    form.validate(Params.json("{\"address\": {\"city\": \"Köln\"}}"));

    assertThat(form.get(PersonForm::password)).isNull();
    assertThat(form.sync())
        .isEqualTo(new Person("a@example.com", "h", new Address("Main St", "Köln")));
  }
}
