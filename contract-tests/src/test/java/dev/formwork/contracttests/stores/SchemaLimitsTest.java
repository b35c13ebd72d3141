package dev.formwork.contracttests.stores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.forms.Contract;
import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import dev.formwork.jpa.Jpa;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.SecondaryTable;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A contract takes the limits that only the database knows, as after a migration by hand. */
class SchemaLimitsTest extends OnEachStore {
  @Entity(name = "goods")
  @Inheritance(strategy = InheritanceType.JOINED)
  static class Goods {
    @Id @GeneratedValue Long id;
    String name;

    @Column(name = "`Group`", columnDefinition = "varchar(3) not null")
    String family;

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public String getFamily() {
      return family;
    }

    public void setFamily(String family) {
      this.family = family;
    }
  }

  @Entity(name = "parcel")
  @SecondaryTable(name = "parcel_extra")
  static class Parcel extends Goods {
    BigDecimal price;

    @Column(columnDefinition = "numeric(3,1)", precision = 9, scale = 4)
    BigDecimal weight;

    @Column(columnDefinition = "text")
    String story;

    @Column(table = "parcel_extra", columnDefinition = "varchar(2) not null")
    String customs;

    public BigDecimal getPrice() {
      return price;
    }

    public void setPrice(BigDecimal price) {
      this.price = price;
    }

    public BigDecimal getWeight() {
      return weight;
    }

    public void setWeight(BigDecimal weight) {
      this.weight = weight;
    }

    public String getStory() {
      return story;
    }

    public void setStory(String story) {
      this.story = story;
    }

    public String getCustoms() {
      return customs;
    }

    public void setCustoms(String customs) {
      this.customs = customs;
    }
  }

  @Entity(name = "crate")
  static class Crate {
    @Id @GeneratedValue Long id;
    String name;

    @Column(length = 2)
    String code;

    @Column(scale = 1)
    BigDecimal volume;

    public BigDecimal getVolume() {
      return volume;
    }

    public void setVolume(BigDecimal volume) {
      this.volume = volume;
    }

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public String getCode() {
      return code;
    }

    public void setCode(String code) {
      this.code = code;
    }
  }

  record ParcelForm(
      String name,
      String family,
      BigDecimal price,
      BigDecimal weight,
      String story,
      String customs) {}

  record CrateForm(String name, String code, BigDecimal volume) {}

  private static final Contract<Parcel, ParcelForm> PARCEL =
      Contract.builder(Parcel.class, ParcelForm.class).modelConstraints().build();
  private static final Contract<Crate, CrateForm> CRATE =
      Contract.builder(Crate.class, CrateForm.class).modelConstraints().build();

  @Test
  void whatDoesNotFitIsRefused() {
    assertThat(errors(PARCEL, "price=1.005&weight=100&customs=abc&name=" + "x".repeat(256)))
        .containsExactly(
            "name:Size", "family:NotNull", "price:Digits", "weight:Digits", "customs:Size");
    assertThat(errors(PARCEL, "family=abcd&weight=1.25"))
        .containsExactly("family:Size", "weight:Digits");
  }

  @Test
  void whatJustFitsIsStoredAsItIs() {
    Parcel parcel = new Parcel();
    Form<Parcel, ParcelForm> form = repository(Parcel.class).bind(PARCEL).form(parcel);
    form.validate(
        Params.form(
            "family=abc&price=1.25&weight=-99.9&name=%s&story=%s"
                .formatted("ü".repeat(255), "x".repeat(20_000))));
    form.sync();
    persist(parcel);

    assertThat(store.sql("select price, weight, char_length(story) from parcel"))
        .isEqualTo("1.25,-99.9,20000");
    assertThat(store.sql("select char_length(name) from goods")).isEqualTo("255");
  }

  @Test
  void aRuleLetsATriggerFillAColumn() {
    var lenient = PARCEL.toBuilder().object(rules -> rules.optional(ParcelForm::family)).build();

    assertThat(errors(lenient, "name=a")).isEmpty();
  }

  @Test
  void aWiderColumnLiftsTheDefaultButNotAStatedLength() {
    for (String column : List.of("name", "code")) {
      store.sql("alter table crate drop column " + column);
      store.sql("alter table crate add column " + column + " varchar(300)");
    }

    assertThat(errors(CRATE, "code=abc&name=" + "x".repeat(300))).containsExactly("code:Size");
    assertThat(errors(CRATE, "name=" + "x".repeat(301))).containsExactly("name:Size");
  }

  @Test
  void withoutTheTableOnlyAnnotationsCount() {
    store.sql("alter table crate rename to away");
    try {
      assertThat(errors(CRATE, "code=abc&name=" + "x".repeat(400))).containsExactly("code:Size");
      var form = Jpa.of(store.factory).repository(Crate.class).bind(CRATE).form();
      form.validate(Params.form("volume=1.25"));
      assertThat(form.errors().at("volume")).containsExactly("must have at most 1 decimal places");
    } finally {
      store.sql("alter table away rename to crate");
    }
  }

  // Each Jpa reads the schema anew.
  private <T> List<String> errors(Contract<T, ?> contract, String input) {
    var form = Jpa.of(store.factory).repository(contract.modelClass()).bind(contract).form();
    form.validate(Params.form(input));
    return form.errors().list().stream().map(error -> error.path() + ":" + error.code()).toList();
  }
}
