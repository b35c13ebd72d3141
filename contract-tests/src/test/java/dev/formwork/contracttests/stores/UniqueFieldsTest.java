package dev.formwork.contracttests.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Command;
import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.endpoints.Response;
import dev.formwork.forms.Contract;
import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import dev.formwork.operations.Result;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Query;
import dev.formwork.operations.finder.Repository;
import dev.formwork.representers.jsonapi.Resource;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.DefinitionException;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A unique field gives one located error, whoever notices that its value is taken. */
class UniqueFieldsTest extends OnEachStore {
  @Entity(name = "firm")
  static class Firm {
    @Id Long id;

    public Long getId() {
      return id;
    }
  }

  @Entity(name = "product")
  @Table(uniqueConstraints = @UniqueConstraint(columnNames = {"firm_id", "name"}))
  static class Product {
    @Id @GeneratedValue Long id;

    @ManyToOne(fetch = FetchType.LAZY)
    Firm firm;

    @Column(unique = true)
    String code;

    String name;

    /** No index guards this one. */
    String alias;

    boolean hidden;

    @OneToMany(mappedBy = "product", cascade = CascadeType.ALL, orphanRemoval = true)
    @OrderBy("id")
    List<Variant> variants = new ArrayList<>();

    public Long getId() {
      return id;
    }

    public Firm getFirm() {
      return firm;
    }

    public String getCode() {
      return code;
    }

    public void setCode(String code) {
      this.code = code;
    }

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public String getAlias() {
      return alias;
    }

    public void setAlias(String alias) {
      this.alias = alias;
    }

    public boolean getHidden() {
      return hidden;
    }

    public List<Variant> getVariants() {
      return variants;
    }

    public String getLabel() {
      return code + name;
    }

    void add(Variant variant) {
      variant.product = this;
      variants.add(variant);
    }
  }

  @Entity(name = "gadget")
  static class Gadget extends Product {}

  @Entity(name = "variant")
  static class Variant {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    @ManyToOne Product product;
    String colour;

    @Column(unique = true)
    String sku;

    public Long getId() {
      return id;
    }

    @JsonIgnore
    public Product getProduct() {
      return product;
    }

    public String getColour() {
      return colour;
    }

    public void setProduct(Product product) {
      this.product = product;
    }

    public void setColour(String colour) {
      this.colour = colour;
    }

    public String getSku() {
      return sku;
    }

    public void setSku(String sku) {
      this.sku = sku;
    }
  }

  record VariantForm(Long id, String colour, String sku) {}

  record ProductForm(
      @Size(max = 5) String code, String name, String alias, List<VariantForm> variants) {}

  private static final Contract<Variant, VariantForm> VARIANT =
      Contract.builder(Variant.class, VariantForm.class)
          .unique(VariantForm::colour, Variant::getProduct)
          .unique(VariantForm::sku)
          .build();

  private final Contract<Product, ProductForm> contract =
      Contract.builder(Product.class, ProductForm.class)
          .unique(ProductForm::code)
          .unique(ProductForm::name, Product::getFirm)
          .unique(ProductForm::alias)
          .many(
              ProductForm::variants,
              VARIANT,
              rows -> rows.matchBy(VariantForm::id).create(Variant::new).linkWith(Product::add))
          .afterSync((product, form) -> commitRival())
          .build();

  /** What another connection commits between a form's check and its write. */
  private final List<String> rival = new ArrayList<>();

  private Served served;

  @BeforeEach
  void serve() {
    store.sql("insert into firm (id) values (1), (2)");
    store.sql(insert(-1, 1, "'a'", "'Anvil'"));
    store.sql(insert(-2, 2, "'b'", "'Bolt'"));
    store.sql("update product set hidden = true, alias = 'x' where id = -2");
    served =
        serve(
            repository(Product.class),
            store.factory.callInTransaction(manager -> manager.find(Firm.class, 1L)));
    store.statements.clear();
  }

  @Test
  void aTakenValueIsRefusedWithTheOtherErrorsEvenIfItsRowIsHidden() {
    assertThat(served.create("products", "'code':'b','name':'Anvil','alias':'x'"))
        .isEqualTo("422 code:taken name:taken alias:taken");
    assertThat(served.create("products", "'code':'too long','name':'Anvil'"))
        .isEqualTo("422 code:Size name:taken");
    assertThat(served.update("products", -1, "'code':'b'")).isEqualTo("422 code:taken");
    assertThat(store.statements).allMatch(sql -> sql.startsWith("select"));
  }

  @Test
  void anotherFirmsValueAndNullsAreFree() {
    assertThat(served.create("products", "'name':'Bolt'")).isEqualTo("201");
    assertThat(served.create("products", "'code':null")).isEqualTo("201");
  }

  @Test
  void aRowThatKeepsItsValuesCostsNoQuery() {
    assertThat(served.update("products", -1, "")).isEqualTo("200");
    List<String> without = List.copyOf(store.statements);
    store.statements.clear();

    assertThat(served.update("products", -1, "'code':'a','name':'Anvil'")).isEqualTo("200");
    assertThat(store.statements).isEqualTo(without).noneMatch(sql -> sql.contains("code="));
  }

  @Test
  void aRowIsLeftOutOfItsOwnCheck() {
    Product detached = new Product();
    detached.id = -1L;
    var bound = repository(Product.class).bind(contract);

    assertThat(inTransaction(() -> bound.form(detached).validate(Params.form("code=a")))).isTrue();
    assertThat(inTransaction(() -> bound.form(detached).validate(Params.form("code=b")))).isFalse();
  }

  @Test
  void aSubclassSharesTheKeysThatItInherits() {
    record GadgetForm(String code) {}
    var bound =
        repository(Gadget.class)
            .bind(
                Contract.builder(Gadget.class, GadgetForm.class).unique(GadgetForm::code).build());

    assertThat(inTransaction(() -> bound.form(new Gadget()).validate(Params.form("code=a"))))
        .isFalse();
  }

  @Test
  void aKeyMayHoldAReferenceThatTheFormChanges() {
    record MoveForm(String colour, Long product) {}
    store.sql(
        "insert into variant (id, product_id, colour) values (-1, -1, 'red'), (-2, -2, 'red')");
    var bound =
        repository(Variant.class)
            .bind(
                Contract.builder(Variant.class, MoveForm.class)
                    .reference(
                        MoveForm::product,
                        Product::getId,
                        ids ->
                            repository(Product.class)
                                .find(Query.all(Property.of(Product::getId).in(ids))))
                    .unique(MoveForm::colour, Variant::getProduct)
                    .build());
    Function<String, String> move =
        params ->
            inTransaction(
                () -> {
                  var form =
                      bound.form(
                          repository(Variant.class)
                              .findOne(Property.of(Variant::getId).is(-1L))
                              .orElseThrow());
                  form.validate(Params.form(params));
                  return form.errors().toMap().toString();
                });

    assertThat(move.apply("product=-2")).isEqualTo("{colour=[is already taken]}");
    assertThat(move.apply("product=-2&colour=blue")).isEqualTo("{}");
    assertThat(move.apply("product=7")).isEqualTo("{product=[does not exist]}");
  }

  @Test
  void aLostRaceIsAnsweredAsTheCheckAnswers() {
    for (String attributes : List.of("'code':'r'", "'name':'Rivet'")) {
      String object = Served.object("products", "", attributes);
      rival.add(insert(-3, 1, "'r'", "'Rivet'"));
      store.statements.clear();
      Response lost = served.post("products", object);

      assertThat(store.statements).anyMatch(sql -> sql.startsWith("insert"));
      assertThat(Served.summary(lost)).matches("422 (code|name):taken");
      assertThat(lost.text()).isEqualTo(served.post("products", object).text());
      store.sql("delete from product where id = -3");
    }
    rival.add(insert(-3, 1, "'r'", "'Rivet'"));
    assertThat(served.update("products", -1, "'code':'r'")).isEqualTo("422 code:taken");
    assertThat(store.sql("select code from product order by id")).isEqualTo("r b a");
  }

  @Test
  void aPageThatLosesARaceGetsItsFormBack() {
    rival.add(insert(-3, 1, "'r'", "null"));
    Result<Product> result =
        served
            .api()
            .crud(Product.class)
            .create()
            .call(Command.of(Params.form("code=r&name=Nail")), Context.empty());

    Form<?, ProductForm> form =
        ((Result.Failure<Product>) result).form(ProductForm.class).orElseThrow();
    assertThat(form.errors().toMap()).isEqualTo(Map.of("code", List.of("is already taken")));
    assertThat(form.errors().list().get(0).source().orElseThrow().parameter()).isEqualTo("code");
  }

  @Test
  void anAtomicRequestAsksOncePerKeyAndStillBatches() {
    List<String> many =
        IntStream.range(0, 15)
            .mapToObj(i -> add("'code':'%d','name':'%d'".formatted(i, i)))
            .toList();

    assertThat(served.atomically(many)).isEqualTo("200");
    assertThat(store.statements).filteredOn(sql -> sql.startsWith("insert")).hasSize(1);
    assertThat(store.statements).filteredOn(sql -> sql.startsWith("select count")).hasSize(2);
  }

  @Test
  void anAtomicRequestPointsAtTheLaterOfTwoRows() {
    for (String field : List.of("code", "name", "alias")) {
      String twice = add("'%s':'n'".formatted(field));

      assertThat(served.atomically(List.of(twice, add(""), twice, add(""))))
          .isEqualTo("422 /atomic:operations/2" + field + ":taken");
    }
    assertThat(served.atomically(List.of(add("'alias':'x'"))))
        .isEqualTo("422 /atomic:operations/0alias:taken");
    assertThat(
            served.atomically(
                List.of(add("'alias':'n'"), Served.object("products", "-1", "'alias':'n'"))))
        .isEqualTo("422 /atomic:operations/1alias:taken");
    assertThat(store.sql("select count(*) from product")).isEqualTo("2");
    assertThat(
            served.atomically(
                List.of(Served.object("products", "-1", "'code':'z'"), add("'code':'a'"))))
        .isEqualTo("200");
  }

  @Test
  void anUpdateIsComparedWithANewRowThatWasNotChecked() {
    record Unchecked(String alias) {}
    store.sql(insert(-3, 1, "'c'", "'Clamp'"));
    // In this mode a query does not write what waits.
    var onCreate =
        Contract.builder(Product.class, Unchecked.class)
            .afterSync(
                (product, form) -> store.jpa.entityManager().setFlushMode(FlushModeType.COMMIT));
    Served lenient = serve(repository(Product.class), null, onCreate.build());

    assertThat(
            lenient.atomically(
                List.of(
                    Served.object("products", "-3", ""),
                    add("'alias':'n'"),
                    Served.object("products", "-1", "'alias':'n'"))))
        .isEqualTo("422 /atomic:operations/2alias:taken");
  }

  @Test
  void updatesAreWrittenTogetherUntilOneClaimsAValue() {
    List<String> updates = new ArrayList<>();
    for (int id = -30; id < -10; id++) {
      store.sql(insert(id, 1, "'c" + id + "'", "null"));
      updates.add(Served.object("products", "" + id, "'alias':null"));
    }
    store.sql("update product set alias = code where id < -10");
    updates.add(Served.object("products", "-1", "'alias':'c-11'"));
    Statistics counts = store.countAnew();

    assertThat(served.atomically(updates)).isEqualTo("200");
    assertThat(counts.getFlushCount()).isLessThanOrEqualTo(4);
    assertThat(store.sql("select id from product where alias like 'c%'")).isEqualTo("-1");
  }

  @Test
  void nestedRowsAreComparedWithEachOtherAndWithTheStore() {
    store.sql(
        "insert into variant (id, product_id, colour, sku) values (-1, -1, 'red', 's1'), (-2, -1, 'blue', 's2'), (-3, -2, 'green', 's3')");

    assertThat(
            served.create(
                "products",
                "'variants':[{'colour':'red'},{'colour':'red','sku':'s3'},{'sku':'s4'}]"))
        .isEqualTo("422 variants/1/colour:taken variants/1/sku:taken");
    assertThat(served.update("products", -1, "'variants':[{'colour':'red'},{'id':-1}]"))
        .isEqualTo("422 variants/0/colour:taken");
    assertThat(
            served.update(
                "products", -1, "'variants':[{'id':-2,'colour':'red'},{'id':-1,'colour':'blue'}]"))
        .isEqualTo("200");
    assertThat(
            served.update(
                "products", -1, "'variants':[{'id':-2},{'colour':'blue'},{'colour':'green'}]"))
        .isEqualTo("200");

    rival.add("insert into variant (id, product_id, sku) values (-4, -2, 'r')");
    assertThat(served.create("products", "'variants':[{'sku':null},{'sku':'r'}]"))
        .isEqualTo("422 variants/1/sku:taken");
  }

  @Test
  void theRepositoryInMemoryIsAskedToo() {
    AtomicLong ids = new AtomicLong();
    var suppliers =
        Repository.inMemory(
            Product::getId,
            (Product product) -> {
              product.id = ids.incrementAndGet();
              return product;
            });
    record NameForm(String name) {}
    var bound =
        suppliers.bind(
            Contract.builder(Product.class, NameForm.class).unique(NameForm::name).build());
    Product stored =
        suppliers.save(bound.form(new Product()).fill(Params.form("name=Anvil")).sync());

    assertThat(bound.form(stored).validate(Params.form("name=Anvil"))).isTrue();
    assertThat(bound.form(new Product()).validate(Params.form("name=Anvil"))).isFalse();
  }

  @Test
  void aKeyThatCannotBeCheckedIsRefused() {
    assertThatIllegalStateException()
        .isThrownBy(() -> contract.form(new Product()).validate(Params.form("name=Anvil")))
        .withMessageStartingWith("ProductForm.code is unique(), but the contract knows no rows");
    assertThatExceptionOfType(DefinitionException.class)
        .isThrownBy(() -> contract.toBuilder().unique(ProductForm::variants).build())
        .withMessageStartingWith("ProductForm.variants cannot be unique().");
    assertThatExceptionOfType(DefinitionException.class)
        .isThrownBy(
            () ->
                repository(Product.class)
                    .bind(
                        contract.toBuilder().unique(ProductForm::name, Product::getLabel).build()))
        .withMessageContaining("Product.label is not a mapped attribute");
  }

  private Served serve(Repository<Product> products, Firm firm) {
    return serve(products, firm, contract);
  }

  private Served serve(Repository<Product> products, Firm firm, Contract<Product, ?> onCreate) {
    var resource =
        Resource.builder("products", Product.class)
            .id(Product::getId)
            .attribute(Product::getCode)
            .attribute(Product::getName)
            .attribute(Product::getAlias)
            .attribute(Product::getVariants)
            .build();
    var policy =
        Policy.builder(Product.class, String.class)
            .scope(caller -> Property.of(Product::getHidden).is(false))
            .allowEveryone(Policy.Action.CREATE, Policy.Action.UPDATE);
    return new Served(
        Api.builder()
            .transaction(store.jpa.transaction())
            .endpoints(
                Endpoint.builder(resource, products)
                    .policy(policy.build())
                    .create(onCreate, context -> productOf(firm))
                    .update(contract)
                    .build())
            .build());
  }

  private void commitRival() {
    rival.forEach(store::sql);
    rival.clear();
  }

  private static Product productOf(Firm firm) {
    Product product = new Product();
    product.firm = firm;
    return product;
  }

  private static String add(String attributes) {
    return Served.object("products", "", attributes);
  }

  private static String insert(long id, long firm, String code, String name) {
    return "insert into product (dtype, hidden, id, firm_id, code, name) values ('product', false, %d, %d, %s, %s)"
        .formatted(id, firm, code, name);
  }
}
