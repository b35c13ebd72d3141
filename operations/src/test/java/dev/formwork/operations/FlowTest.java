package dev.formwork.operations;

import static dev.formwork.operations.Results.failure;
import static dev.formwork.operations.Results.op;
import static dev.formwork.operations.Results.throwing;
import static dev.formwork.operations.Results.withoutTimes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.twins.common.Context;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FlowTest {
  private record User(String name) {}

  private final List<String> journal = new ArrayList<>();

  private final Operation<String, String> gateway =
      Operation.builder("gateway", String.class)
          .step("authorize card", throwing(Halt.fail("Card declined").withCode("card_declined")))
          .build();
  private final Operation<String, String> payment =
      Operation.builder("payment", String.class)
          .step("open ledger", order -> journal.add("open ledger"))
          .compensate(order -> journal.add("close ledger"))
          .step("contact bank", gateway::callOrThrow)
          .build();
  private final Operation<String, String> stock =
      Operation.builder("stock", String.class)
          .step("reserve", order -> journal.add("reserve"))
          .compensate(order -> journal.add("release"))
          .build();
  private final Operation<String, String> checkout =
      Operation.builder("checkout", String.class)
          .step("hold stock", stock)
          .map("book courier", order -> order + " by bike")
          .compensate(booking -> journal.add("cancel " + booking))
          .step("pay", payment)
          .compensate(order -> journal.add("refund"))
          .step("confirm", order -> journal.add("confirm"))
          .build();

  @Test
  void aCheckoutWhoseThirdStepFailsCompensatesInReverseAndNamesTheCause() {
    Result.Failure<String> failure = failure(checkout.call("tea"));

    assertThat(journal)
        .containsExactly("reserve", "open ledger", "close ledger", "cancel tea by bike", "release");
    assertThat(failure).hasToString("checkout failed at pay (card_declined): Card declined");
    assertThat(failure.passedOnBy().orElseThrow())
        .hasToString("payment failed at contact bank (card_declined): Card declined");
    assertThat(failure.origin())
        .hasToString("gateway failed at authorize card (card_declined): Card declined");
    assertThat(failure.rollback())
        .extracting(undone -> undone.operation() + "/" + undone.step())
        .containsExactly("payment/open ledger", "checkout/book courier", "stock/reserve");
    assertThat(failure.chain().results())
        .extracting(result -> result.index() + " " + result.operation().name())
        .containsExactly("0 checkout", "1 stock", "2 payment", "3 gateway");
  }

  @Test
  void aTracePrintsTheTreeOfStepsAndAPlainRunTheTreeOfRuns() {
    Result<String> traced = checkout.call("tea", Chain.traced());

    assertThat(traced.trace().lines()).allMatch(line -> line.endsWith(" ms]"));
    assertThat(withoutTimes(traced.trace()))
        .isEqualTo(
            """
            checkout failed at pay (card_declined): Card declined
              hold stock succeeded
                stock succeeded
                  reserve succeeded
              book courier succeeded
              pay failed (card_declined): Card declined
                payment failed at contact bank (card_declined): Card declined
                  open ledger succeeded
                  contact bank failed (card_declined): Card declined
                    gateway failed at authorize card (card_declined): Card declined
                      authorize card failed (card_declined): Card declined
            """);
    assertThat(withoutTimes(traced.chain().results().get(1).trace()))
        .isEqualTo("stock succeeded\n  reserve succeeded\n");
    assertThat(withoutTimes(checkout.call("tea").trace()))
        .isEqualTo(
            """
            checkout failed at pay (card_declined): Card declined
              stock succeeded
              payment failed at contact bank (card_declined): Card declined
                gateway failed at authorize card (card_declined): Card declined
            """);
  }

  @Test
  void aFailingCompensationIsRecordedAndTheOthersStillRun() {
    IOException broken = new IOException();
    Result<String> result =
        op().step("first", stock)
            .step("second", journal::add)
            .compensate(throwing(broken))
            .step("third", gateway)
            .build()
            .call("x");

    assertThat(failure(result).code()).isEqualTo("card_declined");
    assertThat(result.rollback())
        .containsExactly(
            new Result.Compensation("op", "second", Optional.of(broken)),
            new Result.Compensation("stock", "reserve", Optional.empty()));
  }

  @Test
  void aSkipUndoesNothingAndStopsOnlyAParentThatNeedsItsValue() {
    Operation<String, String> idle = op().step("idle", throwing(Halt.skip("Done before"))).build();

    assertThat(op().step("nested", idle).build().call("x").value()).isEqualTo("x");
    assertThat(op().step("hold", stock).map("nested", idle).build().call("x"))
        .hasToString("op skipped at nested: Done before");
    assertThat(journal).containsExactly("reserve");
  }

  @Test
  void aNestedEarlySuccessAndFastFailureEndOnlyTheNestedRun() {
    Operation<String, String> early = op().step("exit", throwing(Halt.succeed("early"))).build();
    Operation<String, String> fast = op().step("exit", throwing(Halt.fail().fast())).build();

    Result<String> result =
        op().map("early", early)
            .step("note", journal::add)
            .map("fast", fast)
            .recover("mend", FailureKind.REFUSED, (run, halt) -> "mended")
            .build()
            .call("x");

    assertThat(journal).containsExactly("early");
    assertThat(result.value()).isEqualTo("mended");
  }

  @Test
  void anOperationPickedAtRunTimeIsPartOfTheFlow() {
    Operation<String, String> flow =
        op().mapWith("pick", (run, key) -> run.call(key.equals("a") ? stock : gateway, key).value())
            .step("fail", throwing(Halt.fail()))
            .build();

    assertThat(failure(flow.call("b")).origin().operation()).isSameAs(gateway);
    assertThat(flow.call("a").step()).contains("fail");
    assertThat(journal).containsExactly("reserve", "release");
  }

  @Test
  void nestedRunsShareSideValuesUnlessGivenTheirOwn() {
    Operation<String, String> who =
        op().mapWith("who", (run, x) -> run.context().find(User.class).map(User::name).orElse("-"))
            .build();
    Operation<String, String> outer =
        op().map("as step", who)
            .map("directly", names -> names + who.call("").value())
            .map("filtered", names -> names + who.call("", Context.empty()).value())
            .build();

    Result<String> result = outer.call("", Context.of(User.class, new User("A")));

    assertThat(result.value()).isEqualTo("AA-");
    assertThat(result.chain().results()).hasSize(4);
  }

  @Test
  void aCorrelationIdCanBeSuppliedAndCarriedToAnotherThread() {
    Operation<String, Result<String>> outer =
        op().mapWith(
                "hand off",
                (run, text) -> {
                  Context carried = Chain.correlated(run.chain().id());
                  return CompletableFuture.supplyAsync(() -> stock.call(text, carried)).get();
                })
            .build();

    Result<Result<String>> result = outer.call("x", Chain.correlated("request-7"));

    assertThat(result.value().chain().id()).isEqualTo("request-7");
    assertThat(result.chain().results()).containsExactly(result);
    assertThat(stock.call("x").chain().id()).matches("[0-9a-f]{32}");
  }

  @Test
  void oneDefinitionCalledFromSixteenThreadsMixesNoChains() throws Exception {
    CyclicBarrier allInside = new CyclicBarrier(16);
    Operation<String, String> inner =
        op().step("meet", text -> allInside.await(20, TimeUnit.SECONDS)).build();
    Operation<String, String> outer =
        op().step("as step", inner).step("direct", inner::call).build();
    List<Callable<List<Result<String>>>> callers = new ArrayList<>();
    for (int thread = 0; thread < 16; thread++) {
      String name = "thread " + thread + " call ";
      callers.add(() -> IntStream.range(0, 25).mapToObj(i -> outer.call(name + i)).toList());
    }

    ExecutorService pool = Executors.newFixedThreadPool(16);
    Set<String> ids = new HashSet<>();
    try {
      for (Future<List<Result<String>>> results : pool.invokeAll(callers)) {
        for (Result<String> result : results.get()) {
          ids.add(result.chain().id());
          assertThat(result.chain().results())
              .hasSize(3)
              .allMatch(run -> run.value().equals(result.value()));
        }
      }
    } finally {
      pool.shutdownNow();
    }
    assertThat(ids).hasSize(16 * 25);
  }
}
