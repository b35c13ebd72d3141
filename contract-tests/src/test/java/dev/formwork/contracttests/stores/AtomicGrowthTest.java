package dev.formwork.contracttests.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.endpoints.Policy.Action;
import dev.formwork.forms.Contract;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Operator;
import dev.formwork.operations.finder.Property;
import dev.formwork.representers.jsonapi.Resource;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * How the work of an atomic request grows with its operations. Each stored purchase has one line
 * and one label.
 */
class AtomicGrowthTest extends OnEachStore {
  @Entity(name = "purchase")
  static class Purchase {
    @Id @GeneratedValue Long id;
    String title;
    boolean hidden;
    @ManyToMany Set<Label> labels = new HashSet<>();

    @OneToMany(mappedBy = "purchase")
    List<Line> lines = new ArrayList<>();

    public Long getId() {
      return id;
    }

    public String getTitle() {
      return title;
    }

    public void setTitle(String title) {
      this.title = title;
    }

    public boolean isHidden() {
      return hidden;
    }

    public Set<Label> getLabels() {
      return labels;
    }

    public List<Line> getLines() {
      return lines;
    }
  }

  @Entity(name = "line")
  static class Line {
    @Id @GeneratedValue Long id;
    String text;

    @ManyToOne(fetch = FetchType.LAZY)
    Purchase purchase;

    public Long getId() {
      return id;
    }

    public String getText() {
      return text;
    }

    public void setText(String text) {
      this.text = text;
    }

    public Purchase getPurchase() {
      return purchase;
    }

    public void setPurchase(Purchase purchase) {
      this.purchase = purchase;
    }
  }

  @Entity(name = "label")
  static class Label {
    @Id Long id;
    String name;

    @ManyToMany(mappedBy = "labels")
    Set<Purchase> purchases = new HashSet<>();

    public Long getId() {
      return id;
    }

    public void setId(Long id) {
      this.id = id;
    }

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public Set<Purchase> getPurchases() {
      return purchases;
    }
  }

  record PurchaseForm(String title, List<Long> labels, List<Long> lines) {}

  record LineForm(String text, Long purchase) {}

  record LabelForm(String name, List<Long> purchases) {}

  private static final String NEW_PURCHASE =
      "{'op':'add','data':{'type':'purchases','lid':'p#','attributes':{'title':'new'}}}";
  private static final String NEW_LABEL =
      "{'op':'add','data':{'type':'labels','id':'9#','attributes':{'name':'new'}}}";
  private static final String RETITLE =
      "{'op':'update','data':{'type':'purchases','id':'#','attributes':{'title':'new'}}}";
  private static final String REWORD =
      "{'op':'update','data':{'type':'lines','id':'#','attributes':{'text':'new'}}}";
  private static final String NEW_LINE =
      "{'op':'add','data':{'type':'lines','attributes':{'text':'new'},'relationships':{'purchase':{'data':{'type':'purchases',";
  private static final String LINE_OF_NEW = NEW_LINE + "'lid':'p#'}}}}}";
  private static final String LINE_OF_STORED = NEW_LINE + "'id':'#'}}}}}";
  private static final int FIRST_ID = 1_000_000;

  static Stream<Arguments> requests() {
    Property<Purchase, Long> id = Property.of(Purchase::getId);
    var byColumn = named("by a column", Property.of(Purchase::isHidden).is(false));
    var byId = named("by an id", id.is(Operator.GREATER, 0L));
    var byMembers =
        named("by members", Property.anyOf(Purchase::getLabels).then(Label::getId).is(0L));
    return Stream.of(
        arguments(byColumn, NEW_LABEL),
        arguments(byColumn, NEW_PURCHASE + "," + LINE_OF_NEW),
        arguments(byColumn, NEW_PURCHASE + "," + LINE_OF_NEW + "," + LINE_OF_STORED),
        arguments(byColumn, RETITLE + "," + REWORD),
        arguments(byColumn, RETITLE + "," + LINE_OF_STORED),
        arguments(byColumn, NEW_LABEL + "," + REWORD + "," + NEW_PURCHASE),
        arguments(byId, RETITLE),
        arguments(byId, NEW_PURCHASE + "," + LINE_OF_NEW),
        arguments(byMembers, RETITLE),
        arguments(byMembers, REWORD),
        arguments(byMembers, NEW_LABEL + "," + LINE_OF_STORED));
  }

  @ParameterizedTest
  @MethodSource("requests")
  void moreOperationsTakeNoMoreFlushesOrQueries(Condition<Purchase> scope, String operations) {
    store.sql(
        "insert into purchase(id, title, hidden) values " + repeated("(#, 't', false)", 0, 170));
    store.sql("insert into line(id, purchase_id) select id, id from purchase");
    store.sql("insert into label(id) values (0)");
    store.sql("insert into purchase_label(purchases_id, labels_id) select id, 0 from purchase");
    Served served = new Served(api(scope));
    Statistics counts = store.countAnew();
    assertThat(served.perform(repeated(operations, 0, 60)).status()).isEqualTo(200);
    long flushes = counts.getFlushCount();
    long queries = counts.getQueryExecutionCount();

    counts.clear();
    assertThat(served.perform(repeated(operations, 60, 170)).status()).isEqualTo(200);

    assertThat(counts.getFlushCount()).isEqualTo(flushes);
    assertThat(counts.getQueryExecutionCount()).isEqualTo(queries);
    assertThat(counts.getTransactionCount()).isOne();
    assertThat(
            store.sql(
                "select (select count(*) from purchase where title = 'new') + (select count(*) from line where text = 'new') + (select count(*) from label where id > 0)"))
        .isEqualTo("" + 170 * (operations.split("'op'", -1).length - 1));
  }

  private static String repeated(String text, int from, int to) {
    return IntStream.range(FIRST_ID + from, FIRST_ID + to)
        .mapToObj(id -> text.replace("#", "" + id))
        .collect(Collectors.joining(","));
  }

  private Api api(Condition<Purchase> shown) {
    var purchase = Contract.builder(Purchase.class, PurchaseForm.class).build();
    var line = Contract.builder(Line.class, LineForm.class).build();
    var label = Contract.builder(Label.class, LabelForm.class).build();
    return Api.builder()
        .transaction(store.jpa.transaction())
        .endpoints(
            Endpoint.builder(
                    Resource.builder("purchases", Purchase.class)
                        .id(Purchase::getId)
                        .attribute(Purchase::getTitle)
                        .toMany(Purchase::getLabels)
                        .toMany(Purchase::getLines, it -> it.linksOnly())
                        .build(),
                    repository(Purchase.class))
                .policy(
                    Policy.builder(Purchase.class, Caller.class)
                        .scope(caller -> shown)
                        .allowEveryone(Action.values())
                        .build())
                .create(purchase, context -> new Purchase())
                .update(purchase)
                .delete()
                .build(),
            Endpoint.builder(
                    Resource.builder("lines", Line.class)
                        .id(Line::getId)
                        .attribute(Line::getText)
                        .toOne(Line::getPurchase)
                        .build(),
                    repository(Line.class))
                .policy(
                    Policy.builder(Line.class, Caller.class)
                        .scope(caller -> Property.of(Line::getPurchase).matches(shown))
                        .allowEveryone(Action.values())
                        .build())
                .create(line, context -> new Line())
                .update(line)
                .delete()
                .build(),
            Endpoint.builder(
                    Resource.builder("labels", Label.class)
                        .id(Label::getId)
                        .allowClientIds()
                        .attribute(Label::getName)
                        .toMany(Label::getPurchases, it -> it.linksOnly())
                        .build(),
                    repository(Label.class))
                .policy(
                    Policy.builder(Label.class, Caller.class)
                        .allowEveryone(Action.values())
                        .build())
                .create(label, context -> new Label())
                .update(label)
                .delete()
                .build())
        .build();
  }
}
