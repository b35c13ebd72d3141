package dev.formwork.contracttests.stores;

import static dev.formwork.endpoints.Policy.Action.CREATE;
import static dev.formwork.endpoints.Policy.Action.DELETE;
import static dev.formwork.endpoints.Policy.Action.UPDATE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.endpoints.Request;
import dev.formwork.endpoints.Response;
import dev.formwork.forms.Contract;
import dev.formwork.jpa.Jpa;
import dev.formwork.operations.finder.Finder;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.Resource;
import dev.formwork.twins.common.Context;
import jakarta.persistence.*;
import java.security.Principal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An endpoint whose form record is its one list of fields, as the manual shows it. */
class DerivedEndpointsTest extends OnEachStore {
  private static final UUID FRAGILE = new UUID(0, 1);

  @MappedSuperclass
  public abstract static class Keyed<K> {
    @Id K key;

    public K getKey() {
      return key;
    }
  }

  @Entity(name = "country")
  public static class Country {
    @Id String code;

    public String getCode() {
      return code;
    }
  }

  @Entity(name = "label")
  @AttributeOverride(name = "key", column = @Column(name = "id"))
  public static class Label extends Keyed<UUID> {}

  @Embeddable
  public static class Address {
    String city;
    String gateNote = "ring twice";

    public String getCity() {
      return city;
    }

    public void setCity(String city) {
      this.city = city;
    }

    public String getGateNote() {
      return gateNote;
    }

    public void setGateNote(String gateNote) {
      this.gateNote = gateNote;
    }
  }

  @Entity(name = "depot")
  public static class Depot {
    @Id @GeneratedValue Long id;
    String name;
    int rent = 900;

    @ManyToOne(fetch = FetchType.LAZY)
    Country country;

    public Long getId() {
      return id;
    }

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public int getRent() {
      return rent;
    }

    public void setRent(int rent) {
      this.rent = rent;
    }

    public Country getCountry() {
      return country;
    }

    public void setCountry(Country country) {
      this.country = country;
    }
  }

  @Entity(name = "supplier")
  public static class Supplier {
    @Id @GeneratedValue Long id;

    @Column(length = 20)
    String name;

    LocalDate since;
    String password;
    int margin = 12;
    @Transient String mood;
    @Lob String terms;
    @Embedded Address address = new Address();
    @ElementCollection Set<String> trades = new HashSet<>();

    @ManyToOne(fetch = FetchType.LAZY)
    Country country;

    @ManyToMany Set<Label> labels = new HashSet<>();

    @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
    @OrderColumn
    List<Depot> depots = new ArrayList<>();

    public Long getId() {
      return id;
    }

    public int getMargin() {
      return margin;
    }

    public String getMood() {
      return mood;
    }

    public Set<String> getTrades() {
      return trades;
    }

    public Set<Label> getLabels() {
      return labels;
    }

    public List<Depot> getDepots() {
      return depots;
    }

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public LocalDate getSince() {
      return since;
    }

    public void setSince(LocalDate since) {
      this.since = since;
    }

    public String getPassword() {
      return password;
    }

    public void setPassword(String password) {
      this.password = password;
    }

    public String getTerms() {
      return terms;
    }

    public void setTerms(String terms) {
      this.terms = terms;
    }

    public Address getAddress() {
      return address;
    }

    public void setAddress(Address address) {
      this.address = address;
    }

    public Country getCountry() {
      return country;
    }

    public void setCountry(Country country) {
      this.country = country;
    }
  }

  record AddressForm(String city) {}

  record DepotForm(Long id, String name, String country) {}

  record DetailsForm(
      String password,
      String terms,
      AddressForm address,
      Set<String> trades,
      List<DepotForm> depots) {}

  record SupplierForm(String name, LocalDate since, String country, Set<UUID> labels) {}

  Endpoint<Supplier> supplierEndpoint(Jpa jpa) {
    var contract = Contract.builder(Supplier.class, SupplierForm.class).modelConstraints().build();
    var resource = Resource.builder("suppliers", Supplier.class).id(Supplier::getId).build();
    return Endpoint.builder(resource, jpa.repository(Supplier.class))
        .fieldsOf(contract)
        .finder(Finder.builder(Supplier::getId).byShownFields().build())
        .policy(
            Policy.builder(Supplier.class, Principal.class)
                .requireSignInToRead()
                .allowSignedIn(CREATE, UPDATE, DELETE)
                .build())
        .create(contract, context -> new Supplier())
        .update(contract)
        .delete()
        .build();
  }

  private Api api;

  @BeforeEach
  void rows() {
    Country norway = new Country();
    norway.code = "NO";
    Label fragile = new Label();
    fragile.key = FRAGILE;
    persist(norway, fragile);
    serve(supplierEndpoint(store.jpa));
  }

  @Test
  void theFormsFieldsAreStoredShownAndSearched() {
    String acme =
        create(
            "'attributes':{'name':'Acme','since':'2020-01-02'},'relationships':{'country':{'data':{'type':'countries','id':'NO'}},'labels':{'data':[{'type':'labels','id':'"
                + FRAGILE
                + "'}]}}");
    String bolt = create("'attributes':{'name':'Bolt'}");

    assertThat(store.sql("select name, since, country_code from supplier where id = " + acme))
        .isEqualTo("Acme,2020-01-02,NO");
    assertThat(store.sql("select count(*) from supplier_label")).isEqualTo("1");
    JsonNode shown = json(send("GET", "/suppliers/" + acme + "?include=country,labels", ""));
    assertThat(shown.at("/data/attributes"))
        .isEqualTo(json("{'name':'Acme','since':'2020-01-02'}"));
    assertThat(shown.path("included").findValuesAsString("id"))
        .containsExactlyInAnyOrder("NO", FRAGILE.toString());
    assertThat(found("sort=-name")).containsExactly(bolt, acme);
    assertThat(
            List.of(
                "filter[name][sw]=ac",
                "filter[since][lt]=2021-01-01",
                "filter[country]=NO",
                "filter[labels]=" + FRAGILE))
        .allSatisfy(query -> assertThat(found(query)).containsExactly(acme));
    assertThat(send("GET", "/suppliers?filter[margin]=12", "").status()).isEqualTo(400);
    assertThat(
            json(api.openApi().replace("'", ""))
                .at(
                    "/components/schemas/suppliers.create/properties/attributes/properties/name/maxLength")
                .asInt())
        .isEqualTo(20);
    assertThat(api.handle(Request.of("GET", "/suppliers")).status()).isEqualTo(401);
  }

  @Test
  void nestedFormsShowOnlyTheirFieldsAndCanBeSentBack() {
    serveDetails();
    String id =
        create(
            "'attributes':{'password':'sesame','terms':'Net 30','address':{'city':'Oslo'},'trades':['tin'],'depots':[{'name':'North','country':'NO'}]}");
    String depot = store.sql("select id from depot");

    Response shown = send("GET", "/suppliers/" + id, "");
    Response sentBack = send("PATCH", "/suppliers/" + id, shown.text());
    Response edited = send("PATCH", "/suppliers/" + id, shown.text().replace("North", "South"));

    assertThat(json(shown).at("/data/attributes"))
        .isEqualTo(
            json(
                "{'terms':'Net 30','address':{'city':'Oslo'},'trades':['tin'],'depots':[{'id':"
                    + depot
                    + ",'name':'North','country':'NO'}],'mood':null}"));
    assertThat(sentBack.header("ETag")).isEqualTo(shown.header("ETag"));
    assertThat(edited.status()).isEqualTo(200);
    assertThat(store.sql("select id, name, rent, country_code from depot"))
        .isEqualTo(depot + ",South,900,NO");
    assertThat(store.sql("select password, gateNote from supplier")).isEqualTo("sesame,ring twice");
  }

  @Test
  void aFinderTakesOnlyWhatIsShownAndStored() {
    serveDetails();
    String tin = create("'attributes':{'terms':'b','address':{'city':'Oslo'},'trades':['tin']}");
    String zinc = create("'attributes':{'terms':'a','address':{'city':'Bern'},'trades':['zinc']}");

    Finder<Supplier> finder = api.crud(Supplier.class).finder();

    assertThat(finder.filters()).containsOnlyKeys("id", "terms", "address.city", "trades");
    assertThat(finder.sorts()).containsOnly("id", "terms", "address.city");
    assertThat(found("filter[address.city]=Oslo")).containsExactly(tin);
    assertThat(found("sort=address.city")).containsExactly(zinc, tin);
    assertThat(found("filter[trades]=tin")).containsExactly(tin);
    assertThat(found("filter[terms]=b")).containsExactly(tin);
    assertThat(found("sort=terms")).containsExactly(zinc, tin);
  }

  private void serveDetails() {
    var contract =
        Contract.builder(Supplier.class, DetailsForm.class)
            .field(DetailsForm::password, it -> it.secret())
            .many(
                DetailsForm::depots,
                Contract.builder(Depot.class, DepotForm.class).build(),
                rows -> rows.matchBy(DepotForm::id).create(Depot::new))
            .build();
    var resource =
        Resource.builder("suppliers", Supplier.class)
            .id(Supplier::getId)
            .attribute(Supplier::getMood)
            .build();
    serve(
        Endpoint.builder(resource, repository(Supplier.class))
            .fieldsOf(contract)
            .finder(Finder.builder(Supplier::getId).byShownFields().build())
            .policy(Policy.allowEveryone())
            .create(contract, context -> new Supplier())
            .update(contract)
            .build());
  }

  private void serve(Endpoint<Supplier> suppliers) {
    var countries = Resource.builder("countries", Country.class).id(Country::getCode).build();
    var labels = Resource.builder("labels", Label.class).id(Label::getKey).build();
    api =
        Api.builder()
            .transaction(store.jpa.transaction())
            .endpoints(
                suppliers,
                Endpoint.builder(countries, repository(Country.class)).build(),
                Endpoint.builder(labels, repository(Label.class)).build())
            .build();
  }

  private String create(String members) {
    Response response = send("POST", "/suppliers", "{'data':{'type':'suppliers'," + members + "}}");
    assertThat(response.status()).as(response.text()).isEqualTo(201);
    return json(response).at("/data/id").asString();
  }

  private List<String> found(String query) {
    Response response = send("GET", "/suppliers?" + query, "");
    assertThat(response.status()).as(response.text()).isEqualTo(200);
    return json(response).path("data").valueStream().map(one -> one.path("id").asString()).toList();
  }

  private Response send(String method, String target, String body) {
    return api.handle(
        Request.of(method, target)
            .withContext(Context.of(Principal.class, () -> "ann"))
            .withHeader("Content-Type", JsonApi.MEDIA_TYPE)
            .withBody(body.replace('\'', '"')));
  }

  private static JsonNode json(Response response) {
    return JsonMapper.shared().readTree(response.text());
  }

  private static JsonNode json(String singleQuoted) {
    return JsonMapper.shared().readTree(singleQuoted.replace('\'', '"'));
  }
}
