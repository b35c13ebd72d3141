package dev.formwork.operations;

import static dev.formwork.forms.Content.FILLED;
import static dev.formwork.operations.Results.failure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.forms.Contract;
import dev.formwork.forms.Errors;
import dev.formwork.forms.Form;
import dev.formwork.forms.FormError;
import dev.formwork.forms.Params;
import dev.formwork.operations.events.Events;
import dev.formwork.twins.common.Context;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ValidationTest {
  record Person(String name) {}

  static final class Article {
    private final Person owner;
    private String title;

    Article(Person owner, String title) {
      this.owner = owner;
      this.title = title;
    }

    public String getTitle() {
      return title;
    }

    public void setTitle(String title) {
      this.title = title;
    }

    boolean isOwnedBy(Person person) {
      return owner.equals(person);
    }
  }

  record ArticleForm(String title) {}

  record Search(String words, Integer page) {}

  record Edit(long id, Person user, Params params) {}

  private final class Repository {
    Optional<Article> findById(long id) {
      return Optional.of(stored).filter(article -> id == 1);
    }

    <S extends Article> S save(S article) throws SQLException {
      database.insert(article.getTitle());
      return article;
    }
  }

  private final Person ann = new Person("Ann");
  private final Article stored = new Article(ann, "Old");
  private final Database database = new Database();
  private final Transaction transaction = database.transaction;
  private final Repository repository = new Repository();
  private final Events events = Events.inMemory();
  private final List<Object> seen = new ArrayList<>();
  private final Contract<Article, ArticleForm> contract =
      Contract.builder(Article.class, ArticleForm.class)
          .object(rules -> rules.required(ArticleForm::title, FILLED))
          .build();

  private Operation<Edit, Article> update() {
    Operation<Edit, Article> update =
        Operation.builder("articles.update", Edit.class)
            .within(
                transaction,
                steps ->
                    steps
                        .find(edit -> repository.findById(edit.id()))
                        .authorize((edit, found) -> found.isOwnedBy(edit.user()))
                        .validate(contract, Edit::params)
                        .map("sync", Form::sync)
                        .map("save", repository::save))
            .step("announce", saved -> events.publish("article.updated", saved))
            .build();
    return update;
  }

  private Edit titled(String title) {
    return new Edit(1, ann, Params.of(Map.of("title", title)));
  }

  @Test
  void findsAuthorizesValidatesSavesAndAnnounces() {
    events.subscribe("article.*", Article.class, seen::add);
    Operation<Edit, Article> update = update();
    Edit edit = titled("New");

    Result<Article> result = update.call(edit);

    assertThat(result.value().getTitle()).isEqualTo("New");
    assertThat(database.committed()).containsExactly("New");
    assertThat(seen).containsExactly(stored);
  }

  @Test
  void eachStageFailsWithItsOwnKindAndLeavesTheModelAlone() {
    Params params = titled("New").params();

    assertThat(
            Stream.of(new Edit(2, ann, params), new Edit(1, new Person("Bob"), params), titled(""))
                .map(edit -> failure(update().call(edit)).kind()))
        .containsExactly(FailureKind.NOT_FOUND, FailureKind.FORBIDDEN, FailureKind.INVALID);
    assertThat(stored.getTitle()).isEqualTo("Old");
  }

  @Test
  void aFailedValidationInATransactionLeavesNoRowAndFiresNoAfterCommitAction() {
    Operation<Edit, Article> logged =
        update().toBuilder()
            .before(
                "validate",
                Article.class,
                steps ->
                    steps
                        .step("log", article -> database.insert("Tried"))
                        .afterCommit("tell", seen::add))
            .build();

    Result.Failure<Article> failure = failure(logged.call(titled("")));

    assertThat(failure).hasToString("articles.update failed at validate (invalid): Invalid input");
    assertThat(failure.errors().toMap()).isEqualTo(Map.of("title", List.of("must be filled")));
    assertThat(database.committed()).isEmpty();
    assertThat(seen).isEmpty();

    logged.callOrThrow(titled("New"));
    assertThat(database.committed()).containsExactly("New", "Tried");
    assertThat(seen).containsExactly(stored);
  }

  @Test
  void theFormComesBackThroughNestingWhetherItWasRejectedOrItsSaveFailed() {
    Operation<Edit, Article> outer =
        Operation.builder("outer", Edit.class).map("in", update()).build();
    database.execute("insert into names values ('Taken')");

    Result.Failure<Article> rejected = failure(outer.call(titled("")));
    Result.Failure<Article> conflict = failure(outer.call(titled("Taken")));

    assertThat(rejected.form().orElseThrow().errors()).isEqualTo(rejected.errors()).hasSize(1);
    assertThat(conflict.kind()).isEqualTo(FailureKind.CONFLICT);
    assertThat(conflict.errors().isEmpty()).isTrue();
    assertThat(conflict.form(ArticleForm.class).orElseThrow().value().title()).isEqualTo("Taken");
    assertThat(conflict.form(Search.class)).isEmpty();
  }

  @Test
  void aHaltOfAnyKindCarriesFormErrors() {
    Errors taken = Errors.of(FormError.of("title", "taken", "is taken"));
    Halt halt = Halt.fail(FailureKind.CONFLICT, "Taken").withErrors(taken);

    Result<String> result = Results.op().step("save", Results.throwing(halt)).build().call("x");

    assertThat(failure(result).errors()).isEqualTo(taken);
  }

  @Test
  void theFormGetsTheSideValuesAsItsContext() {
    Contract<Article, ArticleForm> signed =
        contract.toBuilder()
            .field(
                ArticleForm::title,
                field ->
                    field.writeAs((title, context) -> title + context.get(Person.class).name()))
            .build();
    Operation<Edit, Article> sign =
        Operation.builder("sign", Edit.class)
            .create(() -> stored)
            .validate(signed, Edit::params)
            .map("sync", Form::sync)
            .build();

    assertThat(sign.call(titled("By "), Context.of(Person.class, ann)).value().getTitle())
        .isEqualTo("By Ann");
  }

  @Test
  void bareParamsUnderOneKeyValidateAndAMissingKeyIsAnError() {
    Contract<Search, Search> search =
        Contract.builder(Search.class).input(rules -> rules.required(Search::words)).build();
    Operation<Params, Search> parse =
        Operation.builder("parse", Params.class)
            .validateNew(search, params -> params.at("search"))
            .map("read", Form::value)
            .build();

    assertThat(parse.call(Params.form("search[words]=tea&search[page]=2")).value())
        .isEqualTo(new Search("tea", 2));
    assertThat(failure(parse.call(Params.form("other=1"))).errors()).isNotEmpty();
  }

  @Test
  void aContractCanBeInjectedAndSeveralFormsCoexist() {
    record Injected(Contract<Article, ArticleForm> contract) {}
    record Query(Form<Search, Search> form) {}
    Operation<Params, String> both =
        Operation.builder("both", Params.class)
            .validateNew(Contract.builder(Search.class).build(), params -> params)
            .stepWith("keep", (run, form) -> run.put(Query.class, new Query(form)))
            .validateWith(
                (run, first) -> run.get(Injected.class).contract().form(stored), params -> params)
            .mapWith(
                "join",
                (run, form) -> run.get(Query.class).form().value().words() + form.value().title())
            .build();
    Context context = Context.of(Injected.class, new Injected(contract));

    assertThat(both.call(Params.form("words=a&title=b"), context).value()).isEqualTo("ab");
    assertThat(both.call(Params.form("words=a&title="), context).step()).contains("validate 2");
  }

  @Test
  void patchedStepsSeeTheTypedFormBeforeAndAfterSaving() {
    update().toBuilder()
        .after(
            "validate",
            contract,
            steps -> steps.step("peek", form -> seen.add(form.value().title())))
        .after(
            "save",
            Article.class,
            steps ->
                steps.stepWith(
                    "audit",
                    (run, saved) ->
                        seen.add(
                            run.form(ArticleForm.class).orElseThrow().changed(ArticleForm::title))))
        .build()
        .callOrThrow(titled("New"));
    Result<Article> wrong =
        update().toBuilder()
            .after("validate", Contract.builder(Search.class).build(), steps -> steps)
            .build()
            .call(titled("Newer"));

    assertThat(seen).containsExactly("New", true);
    assertThat(failure(wrong).cause().orElseThrow())
        .hasMessage(
            "articles.update: the steps after 'validate' expect Search, but the value there is ArticleForm.");
  }
}
