package dev.formwork.benchmarks;

import dev.formwork.benchmarks.input.Peers;
import dev.formwork.forms.Contract;
import dev.formwork.forms.Params;
import dev.formwork.operations.Operation;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.Resource;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntSupplier;
import tools.jackson.databind.json.JsonMapper;

/**
 * Ten other resource types, contracts and operations, as an application has. Once they have run,
 * the JIT compiler can no longer assume that a call site in Formwork, Jackson 3 or Hibernate
 * Validator sees one class only.
 */
final class Crowd {
  record Tag(String id, @Pattern(regexp = "[a-z]+") String label) {}

  record Brand(Integer id, @NotBlank String name, @AssertTrue boolean active) {}

  record Product(UUID id, @DecimalMin("0") BigDecimal price, Brand brand, Set<Tag> tags) {}

  record Customer(Long id, @Email String email, @Past LocalDate born) {}

  record Item(Long id, @Positive int quantity, @NotNull Product product) {}

  record Cart(UUID id, Customer customer, @NotEmpty List<Item> items) {}

  record Depot(String id, @Max(90) long bays, DayOfWeek closed) {}

  record Parcel(Long id, @PositiveOrZero double weight, Depot depot) {}

  record Review(Long id, @Size(max = 3) List<String> points, Customer customer) {}

  record Refund(Long id, @NotNull Instant paidAt, @Size(min = 20) String reason, Item item) {}

  private final JsonMapper mapper = new JsonMapper();
  private final JsonApi api =
      JsonApi.builder()
          .baseUrl("https://shop.example")
          .resources(
              Resource.builder("tags", Tag.class).id(Tag::id).attribute(Tag::label).build(),
              Resource.builder("brands", Brand.class)
                  .id(Brand::id)
                  .attribute(Brand::name)
                  .attribute(Brand::active)
                  .build(),
              Resource.builder("products", Product.class)
                  .id(Product::id)
                  .attribute(Product::price)
                  .toOne(Product::brand)
                  .toMany(Product::tags)
                  .build(),
              Resource.builder("customers", Customer.class)
                  .id(Customer::id)
                  .attribute(Customer::email)
                  .attribute(Customer::born)
                  .build(),
              Resource.builder("items", Item.class)
                  .id(Item::id)
                  .attribute(Item::quantity)
                  .toOne(Item::product)
                  .build(),
              Resource.builder("carts", Cart.class)
                  .id(Cart::id)
                  .toOne(Cart::customer)
                  .toMany(Cart::items)
                  .build(),
              Resource.builder("depots", Depot.class)
                  .id(Depot::id)
                  .attribute(Depot::bays)
                  .attribute(Depot::closed)
                  .build(),
              Resource.builder("parcels", Parcel.class)
                  .id(Parcel::id)
                  .attribute(Parcel::weight)
                  .toOne(Parcel::depot)
                  .build(),
              Resource.builder("reviews", Review.class)
                  .id(Review::id)
                  .attribute(Review::points)
                  .toOne(Review::customer)
                  .build(),
              Resource.builder("refunds", Refund.class)
                  .id(Refund::id)
                  .attribute(Refund::paidAt)
                  .attribute(Refund::reason)
                  .toOne(Refund::item)
                  .build())
          .build();

  private Crowd() {}

  /** Runs requests for each type in turn, and returns a sum of what they gave. */
  static long exercise(int rounds) {
    List<IntSupplier> requests = new Crowd().requests();
    long sum = 0;
    for (int round = 0; round < rounds; round++) {
      sum += requests.stream().mapToInt(IntSupplier::getAsInt).sum();
    }
    return sum;
  }

  private List<IntSupplier> requests() {
    Tag tag = new Tag("new", "New!");
    Brand brand = new Brand(7, "Müller", true);
    Product product = new Product(new UUID(1, 2), new BigDecimal("9.90"), brand, Set.of(tag));
    Customer customer = new Customer(3L, "grace@example.com", LocalDate.of(1906, 12, 9));
    Item item = new Item(400L, 2, product);
    Depot depot = new Depot("north", 120, DayOfWeek.SUNDAY);
    return List.of(
        requests(Tag.class, tag),
        requests(Brand.class, brand),
        requests(Product.class, product, "brand", "tags"),
        requests(Customer.class, customer),
        requests(Item.class, item, "product"),
        requests(Cart.class, new Cart(new UUID(3, 4), customer, List.of(item)), "items.product"),
        requests(Depot.class, depot),
        requests(Parcel.class, new Parcel(5L, 1.5, depot), "depot"),
        requests(Review.class, new Review(6L, List.of("quick", "cheap"), customer), "customer"),
        requests(Refund.class, new Refund(8L, Instant.EPOCH, "broken", item), "item"));
  }

  private <T> IntSupplier requests(Class<T> type, T model, String... include) {
    Contract<T, T> contract = Contract.builder(type).build();
    byte[] body = mapper.writeValueAsBytes(model);
    Operation<byte[], Integer> check =
        Operation.builder("check", byte[].class)
            .map("read", bytes -> Params.json(bytes))
            .map("fill", params -> contract.form().fill(params))
            .map("check", form -> form.validate() ? 0 : form.errors().toMap().size())
            .build();
    return () ->
        api.one(model).toBytes().length
            + api.read(api.many(List.of(model)).include(include).toBytes()).many(type).size()
            + check.callOrThrow(body).value()
            + Peers.HIBERNATE.validate(mapper.readValue(body, type)).size();
  }
}
