package dev.formwork.testkit;

import static dev.formwork.forms.Content.FILLED;
import static dev.formwork.testkit.FormworkAssertions.assertThat;
import static dev.formwork.testkit.FormworkAssertions.assertThatDocument;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.forms.Contract;
import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import dev.formwork.operations.Chain;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.Operation;
import dev.formwork.operations.events.Events;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.Resource;
import org.junit.jupiter.api.Test;

class TestingManualTest {
  record Draft(String title) {}

  record Person(long id, String name) {}

  record Article(long id, String title, Person author) {}

  private final Events events = Events.inMemory();
  private final Contract<Draft, Draft> contract =
      Contract.builder(Draft.class).input(rules -> rules.required(Draft::title, FILLED)).build();
  private final Operation<Draft, String> mail =
      Operation.builder("mail", Draft.class).map("send", draft -> "sent").build();
  private final Operation<Params, Draft> create = creating(mail);

  private Operation<Params, Draft> creating(Operation<Draft, String> mail) {
    return Operation.builder("articles.create", Params.class)
        .validateNew(contract, params -> params)
        .map("read", Form::value)
        .step("announce", draft -> events.publish("article.created", draft))
        .compensate(draft -> events.publish("article.withdrawn", draft))
        .step("notify", mail)
        .build();
  }

  @Test
  void results() {
    assertThat(create.call(Params.form("title=Tea"))).hasValue(new Draft("Tea"));

    assertThat(create.call(Params.form("title="), Chain.traced()))
        .isFailure(FailureKind.INVALID)
        .stoppedAt("validate")
        .errors()
        .hasError("title", "must be filled");
  }

  @Test
  void stubs() {
    Operation<Draft, String> broken = Stubs.halting(mail, Halt.fail("No stamps"));

    assertThat(creating(broken).call(Params.form("title=Tea")))
        .originatedIn("mail")
        .compensated("announce")
        .hasChain("articles.create", "mail");
  }

  @Test
  void events() {
    try (CapturedEvents captured = CapturedEvents.on(events, "article.*")) {
      create.call(Params.form("title=Tea"));

      assertThat(captured.topics()).containsExactly("article.created");
    } // Recording stops here.
  }

  @Test
  void documents() {
    JsonApi api =
        JsonApi.builder()
            .resources(
                Resource.builder("articles", Article.class)
                    .id(Article::id)
                    .attribute(Article::title)
                    .toOne(Article::author)
                    .build(),
                Resource.builder("people", Person.class)
                    .id(Person::id)
                    .attribute(Person::name)
                    .build())
            .build();
    String json = api.one(new Article(1, "Tea", new Person(9, "Ann"))).include("author").toJson();

    assertThatDocument(json)
        .hasData("articles/1")
        .hasRelated("articles/1", "author", "people/9")
        .hasIncluded("people/9")
        .hasAttribute("people/9", "name", "Ann")
        .lacksField("people/9", "email");
  }
}
