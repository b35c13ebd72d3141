package dev.formwork.endpoints;

import static dev.formwork.endpoints.OfficeTestBase.errors;
import static dev.formwork.endpoints.OfficeTestBase.ids;
import static dev.formwork.endpoints.OfficeTestBase.json;
import static dev.formwork.endpoints.OfficeTestBase.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIgnoreType;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.formwork.endpoints.Office.User;
import dev.formwork.forms.Contract;
import dev.formwork.forms.FieldOptions;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Repository;
import dev.formwork.representers.Naming;
import dev.formwork.representers.jsonapi.Resource;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.util.StdConverter;

/** Resources that take their fields from contracts. */
class DerivedFieldsTest {
  @Retention(RetentionPolicy.RUNTIME)
  @interface Id {}

  static class Masked extends StdConverter<String, String> {
    @Override
    public String convert(String value) {
      return "***" + value.substring(value.length() - 2);
    }
  }

  record Bank(String town, @JsonSerialize(converter = Masked.class) String iban, String code) {}

  record Seat(String row, int number) {}

  record Desk(@Id Seat seat, boolean reserved) {}

  record Task(String title, String remark, Desk desk, List<Task> steps) {}

  record Clerk(
      Long id,
      String fullName,
      @JsonProperty("e_mail") String email,
      @JsonIgnore String notes,
      String apiToken,
      String digest,
      LocalDate hired,
      Optional<String> nickname,
      Bank bank,
      Desk desk,
      List<Task> tasks,
      Map<String, Bank> others) {}

  private static final Desk DESK = new Desk(new Seat("A", 1), false);
  private static final Bank BANK = new Bank("Oslo", "NO1234", "4711");

  private final Repository<Clerk> clerks = Repository.inMemory(Clerk::id, same -> same);
  private final Repository<Desk> desks = Repository.inMemory(Desk::seat, same -> same);
  private final Resource.Builder<Clerk> resource =
      Resource.builder("clerks", Clerk.class).id(Clerk::id);
  private final Policy.Builder<Desk, User> deskPolicy = Policy.builder(Desk.class, User.class);
  private final Api.Builder builder = Api.builder();
  private Api api;

  DerivedFieldsTest() {
    desks.save(DESK);
    desks.save(new Desk(new Seat("B", 2), false));
    Task step = new Task("Sort", "dull", null, List.of());
    clerks.save(
        new Clerk(
            1L,
            "Ann Lee",
            "ann@example.com",
            "slow",
            "t0k3n",
            "#old",
            LocalDate.of(2020, 1, 2),
            Optional.of("Annie"),
            BANK,
            DESK,
            List.of(new Task("File", "late", DESK, List.of(step))),
            Map.of("spare", BANK)));
  }

  @Test
  void namesComeFromTheContractThenTheFormThenTheModelThenTheApi() {
    record Named(
        Long id,
        String fullName,
        String email,
        @JsonProperty("startDay") @JsonAlias("began") LocalDate hired,
        Optional<String> nickname) {}
    builder.jsonApi(it -> it.naming(Naming.KEBAB));
    serve(
        Contract.builder(Clerk.class, Named.class).field(Named::nickname, it -> it.as("calledBy")));

    assertShown(
        "{'full-name':'Ann Lee','e_mail':'ann@example.com','startDay':'2020-01-02','calledBy':'Annie'}");
    assertThat(finder().sorts()).containsOnly("id", "full-name", "e_mail", "startDay", "calledBy");
    assertThat(errors(patch("'attributes':{'startDay':'soon'}")))
        .singleElement()
        .asString()
        .startsWith("422 /data/attributes/startDay");
    assertThat(patch("'attributes':{'began':'2021-03-04','calledBy':'Nan'}").status())
        .isEqualTo(200);
    assertThat(ann().hired()).isEqualTo("2021-03-04");
    assertThat(ann().nickname()).hasValue("Nan");
  }

  @Test
  void aFilterMeansTheFieldThatDocumentsShowUnderItsName() {
    record Swapped(String fullName, String email) {}
    serve(
        Contract.builder(Clerk.class, Swapped.class)
            .field(Swapped::fullName, it -> it.from("email"))
            .field(Swapped::email, it -> it.from("fullName")));

    assertShown("{'fullName':'ann@example.com','email':'Ann Lee'}");
    assertThat(ids(json(get("/clerks?filter[email][sw]=ann%20l")).path("data")))
        .containsExactly("1");
  }

  @Test
  void noSecretIsShownOrSearchedButEachIsTaken() {
    record Secrets(
        String fullName,
        String email,
        String notes,
        String apiToken,
        String digest,
        String confirmation,
        @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) LocalDate hired,
        Seat desk) {}

    List<String> warnings =
        warningsOf(
            () ->
                serve(
                    Contract.builder(Clerk.class, Secrets.class)
                        .field(Secrets::fullName, FieldOptions::secret)
                        .field(Secrets::email, FieldOptions::unreadable)
                        .field(Secrets::digest, it -> it.writeAs(text -> "#" + text))
                        .field(Secrets::confirmation, FieldOptions::virtual)
                        .field(Secrets::desk, FieldOptions::secret)));
    Response changed =
        patch(
            "'attributes':{'fullName':'a','e_mail':'b','notes':'c','apiToken':'d','digest':'e','confirmation':'f'}");

    assertThat(json(changed).path("data").propertyNames()).containsOnly("type", "id", "links");
    assertThat(ann())
        .extracting(Clerk::fullName, Clerk::email, Clerk::notes, Clerk::apiToken, Clerk::digest)
        .containsExactly("a", "b", "c", "d", "#e");
    assertThat(finder().filters()).containsOnlyKeys("id");
    assertThat(warnings)
        .containsExactly(
            "Secrets.apiToken: It is named like a secret, so responses do not show it. Confirm that with secret(), or declare the attribute in the resource to show it.");
  }

  @Test
  void whatAnotherContractOrTheResourceKeepsIsNotShownUnderANewName() {
    record Open(String name, String mail, String town, LocalDate hired) {}
    record Closed(String fullName) {}
    resource
        .attribute(Clerk::email, it -> it.as("email").when((clerk, context) -> false))
        .attribute(Clerk::bank, it -> it.writeOnly());
    var open =
        Contract.builder(Clerk.class, Open.class)
            .field(Open::name, it -> it.from("fullName"))
            .field(Open::mail, it -> it.from("email"))
            .field(Open::town, it -> it.from("bank.town"))
            .build();
    var closed =
        Contract.builder(Clerk.class, Closed.class)
            .field(Closed::fullName, FieldOptions::secret)
            .build();

    serve(endpoint().fieldsOf(open).update(closed));

    assertThat(attributes()).isEqualTo(tree("{'hired':'2020-01-02'}"));
  }

  @Test
  void theApisMixInsHideToo() {
    record Plain(String fullName, LocalDate hired) {}
    @JsonIgnoreProperties("fullName")
    class Hiding {}
    builder.jsonApi(
        it -> it.mapper(JsonMapper.builder().addMixIn(Clerk.class, Hiding.class).build()));
    serve(Contract.builder(Clerk.class, Plain.class));

    assertShown("{'hired':'2020-01-02'}");
  }

  @Test
  void soDoesAnIgnoredType() {
    record Whole(Bank bank, LocalDate hired) {}
    @JsonIgnoreType
    class Hiding {}
    builder.jsonApi(
        it -> it.mapper(JsonMapper.builder().addMixIn(Bank.class, Hiding.class).build()));
    serve(Contract.builder(Clerk.class, Whole.class));

    assertShown("{'hired':'2020-01-02'}");
  }

  @Test
  void aDeclaredFieldWinsAndOneWithAConditionIsNotSearched() {
    record Declared(String fullName, String apiToken, LocalDate hired) {}
    resource
        .attribute(
            Clerk::fullName,
            it -> it.when((clerk, context) -> context.find(User.class).isPresent()))
        .attribute(Clerk::apiToken);
    serve(
        Contract.builder(Clerk.class, Declared.class).field(Declared::hired, FieldOptions::locked));

    assertShown("{'apiToken':'t0k3n','hired':'2020-01-02'}");
    assertThat(finder().filters()).containsOnlyKeys("id", "apiToken", "hired");
    assertThat(patch("'attributes':{'hired':'2021-01-01'}").status()).isEqualTo(403);
  }

  @Test
  void formatsAndMasksHoldAndAreNotSearched() {
    record Lifted(
        @JsonFormat(pattern = "dd.MM.yyyy") LocalDate hired,
        String town,
        String iban,
        Integer digest) {}
    serve(
        Contract.builder(Clerk.class, Lifted.class)
            .field(Lifted::town, it -> it.from("bank.town"))
            .field(Lifted::iban, it -> it.from("bank.iban"))
            .field(Lifted::digest, it -> it.getter(clerk -> clerk.digest().length()).unwritable()));

    assertShown("{'hired':'02.01.2020','town':'Oslo','iban':'***34','digest':4}");
    assertThat(finder().filters()).containsOnlyKeys("id");
  }

  record Spot(@JsonProperty("level") int floor, @JsonIgnore String safe, Optional<String> wing) {}

  record Site(
      Long id,
      Bank bank,
      Spot spot,
      @JsonIgnoreProperties("code") Bank partly,
      @JsonIgnore Bank hidden,
      Site above,
      List<Bank> all) {}

  @Test
  void aFinderTakesThePartsThatTheMapperWritesAsTheyAre() {
    Repository<Site> sites = Repository.inMemory(Site::id, same -> same);
    sites.save(
        new Site(1L, BANK, new Spot(3, "x", Optional.of("east")), BANK, BANK, null, List.of()));
    sites.save(new Site(2L, null, null, null, null, null, List.of()));
    record SiteForm(Bank bank, Spot spot, Bank partly, Bank hidden, List<Bank> all) {}
    var declared =
        Resource.builder("sites", Site.class).id(Site::id).attribute(Site::above).build();
    api =
        builder
            .endpoints(
                Endpoint.builder(declared, sites)
                    .fieldsOf(Contract.builder(Site.class, SiteForm.class).build())
                    .finder(Finder.builder(Site::id).byShownFields().build())
                    .build())
            .build();

    assertThat(api.crud(Site.class).finder().filters())
        .containsOnlyKeys("id", "bank.town", "bank.code", "spot.level", "spot.wing");
    assertThat(json(get("/sites?filter[spot.level]=3&sort=bank.town")).at("/data"))
        .map(site -> site.path("id").asString())
        .containsExactly("1");
  }

  record TaskForm(@JsonProperty("what") String title, Seat desk, List<TaskForm> steps) {}

  record Tasks(List<TaskForm> tasks) {}

  @Test
  void aNestedFormShowsItsOwnFieldsAtAnyDepth() {
    serve(Contract.builder(Clerk.class, Tasks.class));

    assertShown(
        "{'tasks':[{'what':'File','desk':{'row':'A','number':1},'steps':[{'what':'Sort','desk':null,'steps':[]}]}]}");
    assertThat(
            tree(api.openApi().replace("'", ""))
                .at(
                    "/components/schemas/clerks/properties/attributes/properties/tasks/items/properties")
                .propertyNames())
        .containsExactly("what", "desk", "steps");
  }

  @Test
  void aSecretWithinANestedFormIsLeftOutAndSurvivesAnEdit() {
    record Banking(Bank bank) {}
    var bank =
        Contract.builder(Bank.class, Bank.class).field(Bank::code, FieldOptions::secret).build();
    serve(Contract.builder(Clerk.class, Banking.class).one(Banking::bank, bank));

    assertShown("{'bank':{'town':'Oslo','iban':'***34'}}");
    patch("'attributes':{'bank':{'town':'Bergen','iban':'***34'}}");
    assertThat(ann().bank()).isEqualTo(new Bank("Bergen", "NO1234", "4711"));
  }

  @Test
  void aSecretThatCannotBeLeftOutIsRefused() {
    record Banks(Map<String, Bank> others) {}
    var bank = Contract.builder(Bank.class).field(Bank::code, FieldOptions::secret).build();

    assertThatThrownBy(() -> serve(Contract.builder(Clerk.class, Banks.class).nested(bank)))
        .hasMessage(
            "Endpoint 'clerks': Banks.others holds objects of which the mapper would show more than their form does. Declare in the resource how the attribute is shown, or make it writeOnly(...).");
  }

  /** The mapper reads it from one text, and writes all its getters. */
  static class Login {
    public Login(String name) {}

    public String getPasswordHash() {
      return "#";
    }
  }

  @Test
  void soIsASecretInAValueThatNoFormDescribes() {
    record Whole(List<Login> logins) {}

    assertThatThrownBy(
            () ->
                serve(
                    Contract.builder(Clerk.class, Whole.class)
                        .field(
                            Whole::logins,
                            it -> it.getter(clerk -> List.of(new Login("ann"))).unwritable())))
        .hasMessageStartingWith("Endpoint 'clerks': Whole.logins would show Login.passwordHash.");
  }

  @Test
  void anAttributeThatWouldPassByAScopeIsRefused() {
    deskPolicy.scope(user -> Property.of(Desk::reserved).is(false));

    assertThatThrownBy(() -> serve(Contract.builder(Clerk.class, Tasks.class)))
        .hasMessageStartingWith(
            "Endpoint 'clerks': TaskForm.desk would tell of 'desks' that a caller may not see.");
  }

  @Test
  void soIsAPathThroughSuchAModel() {
    record Reserved(boolean reserved) {}
    deskPolicy.requireSignInToRead();

    assertThatThrownBy(
            () ->
                serve(
                    Contract.builder(Clerk.class, Reserved.class)
                        .field(Reserved::reserved, it -> it.on(Clerk::desk))))
        .hasMessageStartingWith("Endpoint 'clerks': Reserved.reserved would tell of 'desks'");
  }

  record Seating(Seat place) {}

  @Test
  void aReferenceIsARelationshipThatSpellsIdsAsItsTargetDoes() {
    serve(
        Contract.builder(Clerk.class, Seating.class).field(Seating::place, it -> it.from("desk")));

    Response moved = patch("'relationships':{'place':{'data':{'type':'desks','id':'B2'}}}");

    assertThat(json(moved).at("/data/relationships/place/data/id").asString()).isEqualTo("B2");
    assertThat(ann().desk().seat()).isEqualTo(new Seat("B", 2));
    assertThat(ids(json(get("/clerks?filter[place]=B2")).path("data"))).containsExactly("1");
    assertThat(patch("'relationships':{'place':{'data':{'type':'desks','id':'C3'}}}").status())
        .isEqualTo(404);
  }

  @Test
  void aResourceThatNeedsASignInIsAbsentByEveryPathWithoutOne() {
    deskPolicy.requireSignInToRead();
    serve(
        Contract.builder(Clerk.class, Seating.class).field(Seating::place, it -> it.from("desk")));

    assertThat(List.of("/desks", "/desks/A1", "/desks/Z9"))
        .allSatisfy(path -> assertThat(get(path).status()).isEqualTo(401));
    assertThat(List.of("/clerks?include=place", "/clerks/1/place", "/clerks/1/relationships/place"))
        .allSatisfy(
            path -> {
              assertThat(get(path).text()).contains("\"data\":null").doesNotContain("A1");
              assertThat(api.handle(request("ann", "GET", path, null)).text()).contains("A1");
            });
    assertThat(json(get("/clerks?filter[place]=A1")).path("data")).isEmpty();
    assertThat(patch("'relationships':{'place':{'data':{'type':'desks','id':'B2'}}}").status())
        .isEqualTo(404);
    assertThat(JsonMapper.shared().readTree(api.openApi()).at("/paths/~1desks/get/security"))
        .isEqualTo(tree("[{'signIn':[]}]"));
  }

  @Test
  void aFormFieldThatTheResourceLacksIsWarnedOfAtStartUp() {
    record Lacking(Long id, String fullName, LocalDate hired, String digest) {}
    resource.attribute(Clerk::fullName);
    var contract =
        Contract.builder(Clerk.class, Lacking.class)
            .field(Lacking::digest, FieldOptions::locked)
            .build();

    assertThat(warningsOf(() -> serve(endpoint().update(contract))))
        .containsExactly(
            "Clerk.hired: Lacking.hired takes input, but the resource 'clerks' has no such field, so no document can send it. Declare it in the resource, give the endpoint fieldsOf(contract), or make the field locked().");
    assertThat(patch("'attributes':{'fullName':'Ann Roe'}").status()).isEqualTo(200);
  }

  interface Vehicle {
    Long id();

    String plate();

    int wheels();
  }

  record Van(Long id, String plate, int wheels, int load) implements Vehicle {}

  @Test
  void aSubtypeTakesItsSupertypesContractAndWhatItHidesIsNotSearched() {
    record VehicleForm(String plate, int wheels) {}
    record VanForm(int load) {}
    var common =
        Contract.builder(Vehicle.class, VehicleForm.class)
            .field(VehicleForm::plate, FieldOptions::unwritable)
            .field(VehicleForm::wheels, FieldOptions::unwritable)
            .build();
    var vehicles = Resource.builder("vehicles", Vehicle.class).id(Vehicle::id).build();
    var vans =
        vehicles
            .subtype("vans", Van.class)
            .attribute(Van::plate, it -> it.when((van, context) -> false))
            .build();
    Repository<Vehicle> all = Repository.inMemory(Vehicle::id, same -> same);
    all.save(new Van(1L, "X 1", 4, 900));
    var parent =
        Endpoint.builder(vehicles, all)
            .fieldsOf(common)
            .finder(Finder.builder(Vehicle::id).byShownFields().build())
            .build();
    var child =
        Endpoint.builder(vans, Repository.inMemory(Van::id, same -> same))
            .fieldsOf(common)
            .fieldsOf(Contract.builder(Van.class, VanForm.class).build());

    api = Api.builder().endpoints(parent, child.build()).build();

    assertThat(json(get("/vehicles")).at("/data/0/attributes"))
        .isEqualTo(tree("{'wheels':4,'load':900}"));
    assertThat(api.crud(Vehicle.class).finder().filters()).containsOnlyKeys("id", "wheels");
    child.policy(Policy.builder(Van.class, User.class).requireSignInToRead().build());
    assertThatThrownBy(() -> Api.builder().endpoints(parent, child.build()).build())
        .hasMessageContaining("a list of 'vehicles' would show it to everyone");
  }

  private Endpoint.Builder<Clerk> endpoint() {
    return Endpoint.builder(resource.build(), clerks)
        .policy(Policy.allowEveryone())
        .finder(Finder.builder(Clerk::id).byShownFields().build());
  }

  private void serve(Contract.Builder<Clerk, ?> declared) {
    Contract<Clerk, ?> contract = declared.build();
    serve(endpoint().fieldsOf(contract).update(contract));
  }

  private void serve(Endpoint.Builder<Clerk> endpoint) {
    Resource<Desk> seats =
        Resource.builder("desks", Desk.class)
            .id(
                Desk::seat,
                seat -> seat.row() + seat.number(),
                text -> new Seat(text.substring(0, 1), Integer.parseInt(text.substring(1))))
            .build();
    api =
        builder
            .endpoints(
                endpoint.build().toBuilder().build(),
                Endpoint.builder(seats, desks).policy(deskPolicy.build()).build())
            .build();
  }

  /** Also sends the document back, which must change nothing. */
  private void assertShown(String expected) {
    Clerk before = ann();
    assertThat(attributes()).isEqualTo(tree(expected));
    assertThat(errors(patch("'attributes':" + expected))).isEmpty();
    assertThat(ann()).isEqualTo(before);
  }

  private JsonNode attributes() {
    return json(get("/clerks/1")).at("/data/attributes");
  }

  private Clerk ann() {
    return clerks.findOne(Property.of(Clerk::id).is(1L)).orElseThrow();
  }

  private Finder<Clerk> finder() {
    return api.crud(Clerk.class).finder();
  }

  private Response get(String target) {
    return api.handle(request(null, "GET", target, null));
  }

  private Response patch(String members) {
    return api.handle(
        request(null, "PATCH", "/clerks/1", "{'data':{'type':'clerks','id':'1'," + members + "}}"));
  }

  private static JsonNode tree(String singleQuoted) {
    return JsonMapper.shared().readTree(singleQuoted.replace('\'', '"'));
  }

  private static List<String> warningsOf(Runnable startUp) {
    List<String> warnings = new ArrayList<>();
    Logger logger = Logger.getLogger("dev.formwork");
    logger.setFilter(entry -> !warnings.add(entry.getMessage()));
    try {
      startUp.run();
    } finally {
      logger.setFilter(null);
    }
    return warnings;
  }
}
