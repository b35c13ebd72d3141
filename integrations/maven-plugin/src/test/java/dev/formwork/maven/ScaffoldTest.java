package dev.formwork.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.maven.internal.project.ScaffoldException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the scaffold writes, says and refuses. */
class ScaffoldTest {
  private SampleProject project;

  @BeforeEach
  void copyTheProject(@TempDir Path root) throws IOException {
    project = new SampleProject(root);
  }

  @Test
  void writesWhatTheManualShows() throws IOException {
    Scaffold.Report report = project.scaffold("shop.Customer", "shop.stock.Country");

    assertThat(project.read("main/shop/CustomerApi.java"))
        .endsWith(
            """
            @Configuration
            class CustomerApi {
              /** What clients write and read. The constraints are the entity's. */
              record CustomerForm(
                  String name,
                  LocalDate since,
                  String country) {}

              @Bean
              Endpoint<Customer> customerEndpoint(Jpa jpa) {
                var resource = Resource.builder("customers", Customer.class)
                    .id(Customer::getId)
                    .attribute(Customer::getCreatedAt)
                    .build();
                var contract = Contract.builder(Customer.class, CustomerForm.class).modelConstraints().build();
                var policy = Policy.builder(Customer.class, Principal.class)
                    .requireSignInToRead()
                    .allowSignedIn(CREATE, UPDATE, DELETE)
                    .build();
                return Endpoint.builder(resource, jpa.repository(Customer.class))
                    .fieldsOf(contract)
                    .finder(Finder.builder(Customer::getId).byShownFields().build())
                    .policy(policy)
                    .create(contract, context -> new Customer())
                    .update(contract)
                    .delete()
                    .build();
              }
            }
            """);
    assertThat(report.lines())
        .startsWith(
            "shop.Customer is served as 'customers'",
            "  Wrote " + project.file("main/shop/CustomerApi.java"),
            "  Wrote " + project.file("test/shop/CustomerApiTest.java"),
            "  Not in the form: id, as it is the id",
            "  Left out: version, as it is the version, which ETags stand for",
            "  Left out: apiKey, as it looks like a secret",
            "  Read-only: createdAt, as the application or the database sets it");
    assertThat(report.warnings()).singleElement().asString().startsWith("Without Spring Security");
  }

  @Test
  void twentyFiveColumnsTakeAtMost55LinesAndEachIsNamedOnce() throws IOException {
    project.scaffold("Supplier", "Country");

    String source = project.read("main/shop/SupplierApi.java").replaceAll("(?m)^import .*\n+", "");
    List<String> columns =
        List.of(
            ("legalName code contact homepage motto initials remarks staff balance share discount"
                    + " rating agreed standing founded expires visited signed opens lead reference"
                    + " currency grade priority country")
                .split(" "));
    assertThat(source.lines()).hasSizeLessThanOrEqualTo(55);
    assertThat(columns).hasSize(25).allSatisfy(name -> assertThat(source).containsOnlyOnce(name));
    assertThat(source.lines().filter(line -> line.contains("@")).map(String::strip))
        .containsExactly("@Configuration", "@Bean");
  }

  @Test
  void leavesOutSecretsAndKeepsWhatIsOnlyAboutThem() throws IOException {
    Scaffold.Report report = project.scaffold("Account");

    assertThat(report.lines())
        .filteredOn(line -> line.contains("Left out"))
        .containsExactly(
            "  Left out: passwordHash, as it looks like a secret",
            "  Left out: apiKey, as it looks like a secret",
            "  Left out: token, as it looks like a secret",
            "  Left out: tokenSha256, as it looks like a secret",
            "  Left out: resetKey, as it looks like a secret",
            "  Left out: salt, as it looks like a secret",
            "  Left out: pin, as it looks like a secret",
            "  Left out: recoveryCodes, as it looks like a secret",
            "  Left out: mailbox, as it holds password, and that looks like a secret",
            "  Left out: notes, as Jackson is told to hide it",
            "  Left out: profile, as Profile has no endpoint");
    assertThat(report.warnings())
        .contains(
            "AccountApi has no create: a new Account needs passwordHash, which the form lacks.");
    assertThat(project.read("main/shop/AccountApi.java"))
        .contains("int tokenCount", "String tokenType", "passwordChangedAt", "boolean secret")
        .doesNotContain("apiKey", "salt", "mailbox", ".create(");
  }

  @Test
  void aPackageGetsWhatCanBeWrittenAndAReasonForTheRest() throws IOException {
    Scaffold.Report report = project.scaffold("shop");

    assertThat(report.lines())
        .contains(
            "shop.SalesPerson is served as 'sales-people'",
            "shop.PriceHistory is served as 'price-histories'",
            "shop.GiftBox is served as 'gift-boxes'",
            "shop.SettingsEntity is served as 'settings'",
            "shop.Operation is served as 'operation-records'",
            "shop.stock.Country is served as 'countries'",
            "  Not in the form: code, as it is the id, which a client gives on create",
            "  Renamed: type to productType, as the name is reserved",
            "  Renamed: id to policyId, as the name is reserved",
            "  Read-only: history, as the other side owns it",
            "  Read-only: amount, as it has no setter",
            "  Left out: spares, as Shelf has no endpoint",
            "  Left out: origin, as it has no getter",
            "  Left out: picture, as it is binary",
            "  The test needs the policy in Authors to show its author to a Principal");
    assertThat(report.warnings())
        .contains(
            "Skipped: Author has an endpoint already, in shop.Authors.",
            "Skipped: Payment is abstract. Scaffold its subclasses.",
            "RefundApi has no create: a new Refund needs payment, which the form lacks.",
            "PriceHistoryApi only reads, as no property can be written.",
            "BankPaymentApiTest is disabled until you complete its sample: no valid value was found for iban.");
    assertThat(project.read("main/shop/BoxApi.java")).contains("::barcode, FieldOptions::locked");
    assertThat(project.read("main/shop/RefundApi.java")).contains("::ticket, FieldOptions::locked");
    assertThat(project.read("main/shop/SalesPersonApi.java")).doesNotContain("scratch", "greeting");
    assertThat(project.read("main/shop/ProductApi.java"))
        .contains("Set<String> labels")
        .doesNotContain("cached");
  }

  @Test
  void warnsOfAPackageThatTheApplicationDoesNotScan() throws IOException {
    Scaffold.Report report = project.scaffold("odd.Child");

    assertThat(report.lines()).contains("odd.Child is served as 'children'");
    assertThat(report.warnings()).anyMatch(line -> line.startsWith("No @SpringBootApplication"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          shop.Shelf               | Shelf has an id that is not one whole number, String or UUID
          odd.Seat                 | Seat has an id that is not one whole number, String or UUID
          odd.Bare                 | Bare has no getter for its id, id. Add one.
          odd.Session              | Session has an id that looks like a secret, token, and ids are shown.
          odd.Unmakeable           | Unmakeable has no constructor without parameters, which JPA needs.
          odd.Fragile              | new Fragile() fails: java.lang.NumberFormatException
          odd.Misdeclared          | Cannot read odd.Misdeclared: jakarta.validation.UnexpectedTypeException
          shop.Payment             | Payment is abstract. Scaffold its subclasses.
          shop.Address             | Address has no @Entity.
          shop.Author              | Author has an endpoint already, in shop.Authors.
          shop.Suplier             | shop.Suplier is neither a class nor a package with entities. The entities are odd.Bare,
          ../shop                  | ../shop is neither a class nor a package with entities.
          Request                  | Request may be any of [odd.Request, shop.Request]. Give the full name.
          shop.Request odd.Request | shop.Request and odd.Request would both be 'requests'.
          """)
  void oneThatCannotBeScaffoldedStopsAll(String names, String message) throws IOException {
    assertRefused(List.of(("Category " + names).split(" ")), List.of(), message);
  }

  @Test
  void aRequiredTargetMustBeAskedFor() throws IOException {
    assertRefused(
        List.of("shop.Product"),
        List.of(),
        "A new Product must refer to Supplier, which has no endpoint."
            + " A new Product must refer to Category, which has no endpoint."
            + " A new Supplier must refer to Country, which has no endpoint."
            + " Scaffold them together: -Dentity=shop.Product,shop.Supplier,shop.Category,shop.stock.Country");
  }

  @ParameterizedTest
  @ValueSource(strings = {"PlaceOrder", "shop.placeOrder", "shop.new.Order", "../shop.Order"})
  void anOperationNeedsTheNameOfAClass(String name) throws IOException {
    assertRefused(List.of("Category"), List.of(name), "'" + name + "' is no name for an operation");
  }

  @Test
  void anOperationTakesNoOtherClassesName() throws IOException {
    assertRefused(List.of(), List.of("shop.Refund"), "There is a class shop.Refund already.");
    assertRefused(
        List.of("Category"), List.of("shop.CategoryApi"), "There is a class shop.CategoryApi");
  }

  @Test
  void saysWhatItLacks() throws IOException {
    assertRefused(List.of(), List.of(), "Say what to write: -Dentity=");
    project.dropLibrary("spring-boot-test");
    assertRefused(
        List.of("Category"),
        List.of(),
        "What the scaffold writes needs the dependency org.springframework.boot:spring-boot-starter-test.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"main/shop/CategoryApi.java", "test/shop/CategoryApiTest.java"})
  void neverOverwrites(String name) throws IOException {
    Path mine = project.file(name);
    Files.createDirectories(mine.getParent());
    Files.writeString(mine, "mine");
    String message = mine + " exists, and is never overwritten.";

    assertThatThrownBy(() -> project.scaffold("Box", "Category")).hasMessage(message);
    assertThat(project.written()).containsExactly(mine);

    assertThat(project.scaffold("shop").warnings()).contains("Skipped: " + message);
    assertThat(mine).hasContent("mine");
  }

  @Test
  void aFileThatCannotBeWrittenTakesTheOthersAway() throws IOException {
    Files.createDirectories(project.file(""));
    Path inTheWay = Files.createFile(project.file("test"));

    assertThatThrownBy(() -> project.scaffold("Category")).hasMessageStartingWith("Cannot write ");
    assertThat(project.file("main")).doesNotExist();
    assertThat(project.written()).containsExactly(inTheWay);
  }

  private void assertRefused(List<String> entities, List<String> operations, String message)
      throws IOException {
    assertThatThrownBy(() -> project.scaffold(entities, operations))
        .isInstanceOf(ScaffoldException.class)
        .hasMessageStartingWith(message);
    assertThat(project.written()).isEmpty();
  }
}
