package dev.formwork.contracttests.stores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.forms.Contract;
import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import dev.formwork.representers.jsonapi.Resource;
import dev.formwork.twins.common.Context;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PrePersist;
import jakarta.persistence.Version;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A contract takes the limits of its columns, and invents none. */
class ColumnLimitsTest extends OnEachStore {
  enum Kind {
    WHOLESALE,
    RETAIL
  }

  @Embeddable
  static class Place {
    @Column(length = 8)
    String city;

    public String getCity() {
      return city;
    }

    public void setCity(String city) {
      this.city = city;
    }
  }

  /** Stores less than it is given. */
  static class Initial implements AttributeConverter<String, String> {
    @Override
    public String convertToDatabaseColumn(String text) {
      return text == null ? null : text.replace("aaaa", "4");
    }

    @Override
    public String convertToEntityAttribute(String text) {
      return text == null ? null : text.replace("4", "aaaa");
    }
  }

  @MappedSuperclass
  abstract static class Stamped {
    @Id @GeneratedValue Long id;
    Instant created;

    @PrePersist
    void stamp() {
      created = Instant.EPOCH;
    }

    public Long getId() {
      return id;
    }
  }

  @Entity(name = "supplier")
  static class Supplier extends Stamped {
    @Column(nullable = false, length = 5)
    String code;

    @Column(nullable = false)
    String region;

    @Column(nullable = false)
    @Enumerated(EnumType.STRING)
    Kind kind = Kind.RETAIL;

    @Email
    @Size(max = 12)
    @Column(length = 10)
    String email;

    @Column(precision = 4, scale = 2)
    BigDecimal rating;

    @Column(columnDefinition = "varchar(1000)")
    String terms;

    @Lob
    @Column(length = 300)
    String story;

    @Convert(converter = Initial.class)
    @Column(length = 3)
    String packed;

    @Column(nullable = false, length = 6)
    String hash;

    @Embedded Place home;

    @Embedded
    @AttributeOverride(name = "city", column = @Column(name = "depot", length = 3))
    Place depot;

    @ElementCollection
    @Column(length = 2)
    List<String> marks = new ArrayList<>();

    @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
    List<Offer> offers = new ArrayList<>();

    public String getCode() {
      return code;
    }

    public void setCode(String code) {
      this.code = code;
    }

    public String getRegion() {
      return region;
    }

    public void setRegion(String region) {
      this.region = region;
    }

    public Kind getKind() {
      return kind;
    }

    public void setKind(Kind kind) {
      this.kind = kind;
    }

    public String getEmail() {
      return email;
    }

    public void setEmail(String email) {
      this.email = email;
    }

    public BigDecimal getRating() {
      return rating;
    }

    public void setRating(BigDecimal rating) {
      this.rating = rating;
    }

    public String getTerms() {
      return terms;
    }

    public void setTerms(String terms) {
      this.terms = terms;
    }

    public String getStory() {
      return story;
    }

    public void setStory(String story) {
      this.story = story;
    }

    public String getPacked() {
      return packed;
    }

    public void setPacked(String packed) {
      this.packed = packed;
    }

    public String getHash() {
      return hash;
    }

    public void setHash(String hash) {
      this.hash = hash;
    }

    public Place getHome() {
      return home;
    }

    public void setHome(Place home) {
      this.home = home;
    }

    public Place getDepot() {
      return depot;
    }

    public void setDepot(Place depot) {
      this.depot = depot;
    }

    public List<String> getMarks() {
      return marks;
    }

    public List<Offer> getOffers() {
      return offers;
    }
  }

  @Entity(name = "offer")
  static class Offer {
    @Id @GeneratedValue Long id;

    @Column(nullable = false, length = 4)
    String title;

    @Column(nullable = false)
    String slug;

    @PrePersist
    void makeSlug() {
      slug = slug == null ? "/" + title : slug;
    }

    public Long getId() {
      return id;
    }

    public String getTitle() {
      return title;
    }

    public void setTitle(String title) {
      this.title = title;
    }

    public String getSlug() {
      return slug;
    }

    public void setSlug(String slug) {
      this.slug = slug;
    }
  }

  @Embeddable
  record Length(@Column(nullable = false, length = 2) String unit, int amount) {}

  @Entity(name = "shelf")
  static class Shelf {
    @Id @GeneratedValue Long id;

    @Column(length = 2)
    String name;

    @Embedded Length width;

    @ManyToOne(optional = false)
    Offer offer;

    @ManyToOne Shelf above;
    @Version Integer version;

    @Column(scale = 1)
    BigDecimal weight;

    public BigDecimal getWeight() {
      return weight;
    }

    public void setWeight(BigDecimal weight) {
      this.weight = weight;
    }

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public Length getWidth() {
      return width;
    }

    public void setWidth(Length width) {
      this.width = width;
    }

    public Offer getOffer() {
      return offer;
    }

    public void setOffer(Offer offer) {
      this.offer = offer;
    }

    public Shelf getAbove() {
      return above;
    }

    public void setAbove(Shelf above) {
      this.above = above;
    }

    public Integer getVersion() {
      return version;
    }

    public void setVersion(Integer version) {
      this.version = version;
    }
  }

  record ShelfForm(String name, Length width, Long offer, ShelfForm above, Integer version) {}

  private static final Contract<Shelf, ShelfForm> SHELF =
      Contract.builder(Shelf.class, ShelfForm.class)
          .reference(ShelfForm::offer, Offer::getId, ids -> List.of())
          .one(
              ShelfForm::above,
              Contract.deferred(() -> ColumnLimitsTest.SHELF),
              it -> it.create(Shelf::new))
          .modelConstraints()
          .build();

  record PlaceForm(String city) {}

  record OfferForm(Long id, String title, String slug) {}

  record SupplierForm(
      String code,
      String region,
      Kind kind,
      String email,
      BigDecimal rating,
      String terms,
      String story,
      String packed,
      String password,
      PlaceForm home,
      PlaceForm depot,
      List<String> marks,
      List<OfferForm> offers) {}

  private static final String VALID = "'code':'a','password':'longer than its hash'";
  private static final Contract<Place, PlaceForm> PLACE =
      Contract.builder(Place.class, PlaceForm.class).build();
  private static final Contract<Supplier, SupplierForm> PLAIN =
      Contract.builder(Supplier.class, SupplierForm.class)
          .field(
              SupplierForm::password,
              it -> it.from("hash").unreadable().secret().writeAs(text -> "#" + text.length()))
          .one(SupplierForm::home, PLACE, it -> it.create(Place::new))
          .one(SupplierForm::depot, PLACE, it -> it.create(Place::new))
          .many(
              SupplierForm::offers,
              Contract.builder(Offer.class, OfferForm.class).build(),
              rows -> rows.matchBy(OfferForm::id).create(Offer::new))
          .build();
  private static final Contract<Supplier, SupplierForm> CHECKED =
      PLAIN.toBuilder().modelConstraints().build();

  private Served served;

  @BeforeEach
  void serve() {
    served = serve(CHECKED);
  }

  @Test
  void allThatDoesNotFitIsRefusedAtOnceWithoutAStatement() {
    store.statements.clear();

    assertThat(
            served.create(
                "suppliers",
                "'code':'abcdef','region':null,'kind':null,'email':'nobody at all','rating':1.234,'home':{'city':'Bern'},"
                    + "'depot':{'city':'Bern'},'marks':['ab','abc'],'offers':[{'title':'abcde'}]"))
        .isEqualTo(
            "422 code:Size region:NotNull kind:NotNull email:Email email:Size rating:Digits /data/attributes:NotNull"
                + " depot/city:Size marks/1:Size offers/0/title:Size");
    assertThat(store.statements).isEmpty();
  }

  @Test
  void whatTheFactoryADefaultOrACallbackFillsMayBeLeftOut() {
    assertThat(served.create("suppliers", VALID + ",'offers':[{'title':'tea'}]")).isEqualTo("201");
    assertThat(store.sql("select region, kind, hash from supplier")).isEqualTo("north,RETAIL,#20");
    assertThat(store.sql("select slug from offer")).isEqualTo("/tea");
    // The callback might have filled this one too, so it takes the database to refuse it.
    assertThat(served.create("suppliers", VALID + ",'offers':[{}]"))
        .isEqualTo("422 offers/0:unstorable");
    assertThat(served.create("suppliers", VALID + ",'offers':[{'title':null}]"))
        .isEqualTo("422 offers/0/title:NotNull");
  }

  @Test
  void aPatchNeedNotRepeatWhatIsStored() {
    served.create("suppliers", VALID);
    String id = store.sql("select id from supplier");

    assertThat(served.update("suppliers", id, "'rating':1")).isEqualTo("200");
    assertThat(served.update("suppliers", id, "'code':null,'password':null"))
        .isEqualTo("422 code:NotNull password:NotNull");
  }

  @Test
  void noLimitIsInvented() {
    String text = "x".repeat(400);

    assertThat(served.create("suppliers", VALID + ",'terms':'" + text + "','packed':'aaaaaaaa'"))
        .isEqualTo("201");
    for (String unlimited : List.of("story", "packed", "password", "kind")) {
      assertThat(
              served.attributesSchema("suppliers.create").at("/properties/" + unlimited).toString())
          .contains("string")
          .doesNotContain("maxLength");
    }
  }

  @Test
  void aDecimalIsTakenIfTheDatabaseKeepsItExactly() {
    Served unchecked = serve(PLAIN);
    for (String rating :
        List.of("99.99", "-99.99", "100", "1e2", "0.001", "1.500", "0", "0.000", "99.995", "1e1")) {
      store.factory.getSchemaManager().truncate();
      boolean kept =
          unchecked.create("suppliers", VALID + ",'rating':" + rating).equals("201")
              && new BigDecimal(store.sql("select rating from supplier"))
                      .compareTo(new BigDecimal(rating))
                  == 0;

      assertThat(served.create("suppliers", VALID + ",'rating':" + rating))
          .as(rating)
          .isEqualTo(kept ? "201" : "422 rating:Digits");
    }
  }

  @Test
  void aLengthCountsCharactersAndNotChars() {
    // H2 alone counts chars, and its refusal is located too.
    assertThat(served.create("suppliers", "'password':'p','code':'" + "😀".repeat(5) + "'"))
        .isEqualTo(database == Database.H2 ? "422 code:unstorable" : "201");
    assertThat(served.create("suppliers", "'password':'p','code':'" + "😀".repeat(6) + "'"))
        .isEqualTo("422 code:Size");
  }

  @Test
  void theDescriptionHasTheLimits() {
    JsonNode schema = served.attributesSchema("suppliers.create");

    assertThat(schema.path("required")).map(JsonNode::asString).containsExactly("code", "password");
    assertThat(
            List.of(
                "code",
                "email",
                "home/properties/city",
                "depot/properties/city",
                "marks/items",
                "offers/items/properties/title"))
        .map(path -> schema.at("/properties/" + path + "/maxLength").asInt(-1))
        .containsExactly(5, 10, 8, 3, 2, 4);
    assertThat(schema.at("/properties/code/type").asString()).isEqualTo("string");
    assertThat(schema.at("/properties/email/format").asString()).isEqualTo("email");
    assertThat(schema.at("/properties/rating").toString())
        .contains("\"exclusiveMinimum\":-100,", "\"exclusiveMaximum\":100,", "\"multipleOf\":0.01");
    assertThat(schema.at("/properties/offers/items").has("required")).isFalse();
    assertThat(served.attributesSchema("suppliers.update").has("required")).isFalse();
  }

  @Test
  void aPageGetsTheSameFromABoundContract() {
    Form<Supplier, SupplierForm> form =
        repository(Supplier.class)
            .bind(CHECKED)
            .form(newSupplier(), Context.of(Locale.class, Locale.GERMAN));
    form.validate(Params.form("code=abcdef&password=p"));

    assertThat(form.errors().toMap())
        .isEqualTo(Map.of("code", List.of("Größe muss zwischen 0 und 5 sein")));
    assertThat(form.field("depot.city").info().constraints())
        .map(constraint -> ((Size) constraint.getAnnotation()).max())
        .containsExactly(3);
  }

  @Test
  void aKeyAnEmbeddedObjectAndAFormInItselfHaveTheirLimitsToo() {
    Form<Shelf, ShelfForm> form = repository(Shelf.class).bind(SHELF).form();
    form.validate(Params.form("above.name=abc&above.width.unit=inch"));

    assertThat(form.errors().list())
        .map(error -> error.path() + ":" + error.code())
        .containsExactly(
            "width:NotNull",
            "offer:NotNull",
            "above.name:Size",
            "above.width.unit:Size",
            "above.offer:NotNull");
  }

  @Test
  void aScaleAloneLeavesThePrecisionToTheDatabase() {
    record WeightForm(BigDecimal weight) {}
    var bound =
        repository(Shelf.class)
            .bind(Contract.builder(Shelf.class, WeightForm.class).modelConstraints().build());
    var form = bound.form();

    assertThat(form.validate(Params.form("weight=12345678901234567890.5"))).isTrue();
    form.validate(Params.form("weight=1.25"));
    assertThat(form.errors().list()).map(error -> error.code()).containsExactly("Digits");
  }

  @Test
  void aUniqueFieldIsLookedForWhereAndAsItIsStored() {
    record TownForm(String town) {}
    served.create("suppliers", VALID + ",'home':{'city':'BERN'}");
    var bound =
        repository(Supplier.class)
            .bind(
                Contract.builder(Supplier.class, TownForm.class)
                    .field(
                        TownForm::town,
                        it -> it.from("home.city").writeAs(town -> town.toUpperCase(Locale.ROOT)))
                    .unique(TownForm::town)
                    .build());

    assertThat(inTransaction(() -> bound.form().validate(Params.form("town=bern")))).isFalse();
    assertThat(inTransaction(() -> bound.form().validate(Params.form("town=chur")))).isTrue();
  }

  @Test
  void aContractThatDoesNotAskIsLeftAsItIs() {
    assertThat(repository(Supplier.class).bind(PLAIN)).isSameAs(PLAIN);
    assertThat(serve(PLAIN).create("suppliers", "'code':'abcdef','password':'p'"))
        .isEqualTo("422 code:unstorable");
  }

  private Served serve(Contract<Supplier, SupplierForm> contract) {
    var resource =
        Resource.builder("suppliers", Supplier.class)
            .id(Supplier::getId)
            .attribute(Supplier::getCode)
            .attribute(Supplier::getRegion)
            .attribute(Supplier::getKind)
            .attribute(Supplier::getEmail)
            .attribute(Supplier::getRating)
            .attribute(Supplier::getTerms)
            .attribute(Supplier::getStory)
            .attribute(Supplier::getPacked)
            .writeOnly("password", String.class)
            .attribute(Supplier::getHome)
            .attribute(Supplier::getDepot)
            .attribute(Supplier::getMarks)
            .attribute(Supplier::getOffers)
            .build();
    return new Served(
        Api.builder()
            .transaction(store.jpa.transaction())
            .endpoints(
                Endpoint.builder(resource, repository(Supplier.class))
                    .policy(Policy.allowEveryone())
                    .create(contract, context -> newSupplier())
                    .update(contract)
                    .build())
            .build());
  }

  private static Supplier newSupplier() {
    Supplier supplier = new Supplier();
    supplier.region = "north";
    return supplier;
  }
}
