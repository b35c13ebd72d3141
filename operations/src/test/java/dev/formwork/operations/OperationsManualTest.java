package dev.formwork.operations;

import static dev.formwork.operations.Results.failure;
import static dev.formwork.operations.Results.withoutTimes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.operations.activity.Activity;
import dev.formwork.operations.events.Events;
import dev.formwork.twins.common.Context;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@SuppressWarnings("StaticAssignmentOfThrowable") // Halts are immutable and have no stack trace.
class OperationsManualTest {
  enum Method {
    CARD,
    INVOICE
  }

  record Order(String item, int cents, Method method) {}

  record Clerk(String name) {}

  enum Spelling {
    CLEAN,
    TYPOS
  }

  enum Review {
    APPROVE,
    REJECT
  }

  static final Halt DECLINED = Halt.fail("Card declined").withCode("card_declined");

  private final List<Object> journal = new ArrayList<>();
  private final List<Order> reserved = new ArrayList<>();
  private final Order order = new Order("tea", 900, Method.CARD);

  private String charge(Order order) {
    if (order.cents() > 500) {
      throw DECLINED.with("limit", 500);
    }
    return "receipt";
  }

  private Operation<Order, String> checkout() {
    Operation<Order, String> payment =
        Operation.builder("payment", Order.class)
            .branch("method", Order::method)
            .on(Method.CARD, steps -> steps.map("charge", this::charge))
            .otherwise(steps -> steps.map("bill", order -> "invoice"))
            .build();

    Operation<Order, String> checkout =
        Operation.builder("checkout", Order.class)
            .step("reserve", reserved::add)
            .compensate(reserved::remove)
            .map("pay", payment)
            .build();
    return checkout;
  }

  private record Gateway(List<Object> journal) {
    String charge(int cents) {
      return "R" + cents;
    }

    void refund(String receipt) {
      journal.add("refund " + receipt);
    }
  }

  private void placeAnOrder(Database receipts, List<String> mail, List<String> screen) {
    Gateway gateway = new Gateway(journal);
    Transaction transaction = receipts.transaction;

    Operation<Order, String> placeOrder =
        Operation.builder("orders.place", Order.class)
            .ensure("payable", order -> order.cents() > 0, Halt.fail("Nothing to pay"))
            .map("charge", order -> gateway.charge(order.cents()))
            .compensate(gateway::refund)
            .within(
                transaction,
                steps ->
                    steps
                        .step("store", receipts::insert)
                        .afterCommit("thank", receipt -> mail.add("Thank you: " + receipt)))
            .build();

    placeOrder
        .call(new Order("tea", 400, Method.CARD))
        .onSuccess(receipt -> screen.add("Paid: " + receipt))
        .onFailure(failure -> screen.add("Not paid: " + failure.code()));
  }

  @Test
  void placesAnOrderOrRefundsIt() {
    Database receipts = new Database();
    List<String> mail = new ArrayList<>();
    List<String> screen = new ArrayList<>();

    placeAnOrder(receipts, mail, screen);
    placeAnOrder(receipts, mail, screen);

    assertThat(screen).containsExactly("Paid: R400", "Not paid: conflict");
    assertThat(mail).containsExactly("Thank you: R400");
    assertThat(journal).containsExactly("refund R400");
    assertThat(receipts.committed()).containsExactly("R400");
  }

  @Test
  void tracesAFlow() {
    Operation<Order, String> checkout = checkout();

    String trace = checkout.call(order, Chain.traced()).trace();

    assertThat(reserved).isEmpty();
    assertThat(withoutTimes(trace))
        .isEqualTo(
            """
            checkout failed at pay (card_declined): Card declined
              reserve succeeded
              pay failed (card_declined): Card declined
                payment failed at charge (card_declined): Card declined
                  method failed (card_declined): Card declined
                    CARD failed (card_declined): Card declined
                      charge failed (card_declined): Card declined
            """);
  }

  @Test
  void patches() {
    Operation<Order, String> checkout = checkout();

    Operation<Order, String> audited =
        checkout.toBuilder()
            .after(
                "reserve",
                Order.class,
                steps -> steps.stepWith("audit", (run, it) -> journal.add(run.get(Clerk.class))))
            .build();
    audited.call(order, Context.of(Clerk.class, new Clerk("Ann")));

    assertThat(journal).containsExactly(new Clerk("Ann"));
  }

  @Test
  void wraps() {
    Operation<Order, String> patient =
        Operation.builder("charge", Order.class)
            .within(
                Wrapper.retry(3, Duration.ofMillis(200)),
                attempt ->
                    attempt.within(
                        Wrapper.timeout(Duration.ofSeconds(5)),
                        steps -> steps.map("charge", this::charge)))
            .build();

    assertThat(failure(patient.call(order)).metadata()).containsEntry("limit", 500);
  }

  @Test
  void listens() {
    Operation<Order, String> checkout = checkout();

    Listener audit = (run, proceed) -> journal.add(proceed.get().operation().name());
    checkout.call(order, Context.of(Listener.class, audit));

    assertThat(journal).containsExactly("payment", "checkout");
  }

  @Test
  void runsAnActivity() {
    Activity<String> publishing =
        Activity.builder("publishing", String.class)
            .task("write", title -> title + ": teh story", "check")
            .choice(
                "check",
                Spelling.class,
                text -> text.contains("teh") ? Spelling.TYPOS : Spelling.CLEAN,
                Map.of(Spelling.TYPOS, "correct", Spelling.CLEAN, "review"))
            .task("correct", text -> text.replace("teh", "the"), "check")
            .waitFor(
                "review", Review.class, Map.of(Review.APPROVE, "live", Review.REJECT, "binned"))
            .end("live")
            .end("binned")
            .build();

    Activity.State<String> waiting = publishing.start("Tea").value();
    Activity.State<String> ended = publishing.resume(waiting, Review.APPROVE).value();

    assertThat(ended).isEqualTo(new Activity.State<>("live", false, "Tea: the story"));
  }

  @Test
  void publishes() {
    Events events = Events.inMemory();
    Events.Subscription subscription = events.subscribe("order.*", Order.class, journal::add);
    events.publish("order.paid", order);
    subscription.close();

    assertThat(journal).containsExactly(order);
  }
}
