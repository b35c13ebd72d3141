package dev.formwork.spring.internal.transactions;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import dev.formwork.spring.internal.transactions.FlowScenario.Effects;
import dev.formwork.spring.internal.transactions.FlowTree.Caller;
import dev.formwork.spring.internal.transactions.FlowTree.Fault;
import dev.formwork.spring.internal.transactions.FlowTree.Kind;
import dev.formwork.spring.internal.transactions.NotesDatabase.Stack;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

/**
 * Seeded trees of an operation's constructs, with each fault at each step, against {@link
 * FlowModel}. {@code -Dflows.trees=500} tries more.
 */
class NestedFlowsTest {
  private static final int TREES = Integer.getInteger("flows.trees", 8);
  private static final List<Fault> QUICK_FAULTS =
      List.of(Fault.REFUSES, Fault.THROWS, Fault.THROWS_ONCE, Fault.SKIPS, Fault.SPOILS_THE_COMMIT);

  private final Logger log = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
  private final Level level = log.getLevel();

  @BeforeEach
  void silenceThousandsOfFailures() {
    log.setLevel(Level.OFF);
  }

  @AfterEach
  void restoreTheLog() {
    log.setLevel(level);
  }

  @ParameterizedTest
  @CsvSource({"JDBC, 0", "JPA, 1000003", "SPRING_JDBC, 2000006", "SPRING_JPA, 3000009"})
  void rowsJobsAndEffectsAreWhatTheRulesSay(Stack stack, long seed) {
    Set<String> results = new HashSet<>();
    try (var main = new NotesDatabase(stack);
        var audit = new NotesDatabase(Stack.JDBC);
        var service =
            new NotesDatabase(stack == Stack.JPA ? Stack.SPRING_JPA : Stack.SPRING_JDBC)) {
      for (int tree = 0; tree < TREES; tree++) {
        Random random = new Random(tree * 7919L + seed);
        FlowTree shape =
            tree % 8 == 7 ? FlowTree.retryingInATransaction(random) : FlowTree.random(random);
        for (FlowScenario scenario : scenarios(shape, random, stack)) {
          Effects effects = check(scenario, main, audit, service);
          results.add(effects.result());
          if (!effects.lost().isEmpty()) {
            results.add("a lost compensation");
          }
        }
      }
    }
    assertThat(results)
        .containsOnly(
            "ok",
            "skipped",
            "declined",
            "unexpected",
            "conflict",
            "timeout",
            "a lost compensation");
  }

  private static Effects check(
      FlowScenario scenario, NotesDatabase main, NotesDatabase audit, NotesDatabase service) {
    Effects rules = FlowModel.predict(scenario);
    Effects expected =
        main.hasJobs()
            ? rules
            : new Effects(rules.result(), rules.journal(), rules.rows(), List.of(), rules.lost());
    FlowExperiment experiment;
    Effects observed;
    Duration limit = Duration.ofMillis(5);
    // On a busy machine the tight limit can pass before the slow step. Then it gets more room.
    do {
      main.interruptedCalls.clear();
      audit.interruptedCalls.clear();
      experiment = new FlowExperiment(scenario, main, audit, service, limit);
      observed = experiment.observe();
      limit = limit.multipliedBy(6);
    } while (scenario.tightTimeout() != 0
        && limit.toSeconds() < 2
        && !(observed.equals(expected)
            && main.interruptedCalls.isEmpty()
            && audit.interruptedCalls.isEmpty()));

    assertThat(observed).as("%s", scenario).isEqualTo(expected);
    assertThat(experiment.result().rollback())
        .as("rollback() of %s", scenario)
        .hasSameSizeAs(rules.jobs());
    assertThat(main.interruptedCalls).as("I/O with the interrupt set in %s", scenario).isEmpty();
    assertThat(audit.interruptedCalls).as("I/O with the interrupt set in %s", scenario).isEmpty();
    assertThat(Thread.interrupted()).as("the interrupt after %s", scenario).isFalse();
    assertThat(main.connectionsInUse() + audit.connectionsInUse() + service.connectionsInUse())
        .as("connections")
        .isZero();
    return observed;
  }

  /** Puts each fault at each step, half of the time with a second one somewhere else. */
  private static List<FlowScenario> scenarios(FlowTree tree, Random random, Stack stack) {
    List<FlowTree> points = tree.all().filter(step -> step.kind() == Kind.WORK).toList();
    List<FlowScenario> scenarios = new ArrayList<>();
    for (FlowTree point : points) {
      List<FlowTree> timeouts = tree.around(point, Kind.TIMEOUT);
      boolean sendsPlainSql = stack != Stack.JPA && !tree.around(point, Kind.TRANSACTION).isEmpty();
      for (Fault fault : Fault.values()) {
        if ((fault.takesTooLong() && timeouts.isEmpty())
            || (fault == Fault.CATCHES_A_DEADLOCK && !sendsPlainSql)) {
          continue;
        }
        Map<Integer, Fault> faults = new HashMap<>();
        if (random.nextBoolean()) {
          faults.put(any(points, random).id(), any(QUICK_FAULTS, random));
        }
        faults.put(point.id(), fault);
        int tight = fault.takesTooLong() ? any(timeouts, random).id() : 0;
        Caller caller =
            random.nextBoolean()
                ? Caller.HAS_NO_TRANSACTION
                : any(List.of(Caller.COMMITS, Caller.ROLLS_BACK, Caller.IS_DOOMED), random);
        scenarios.add(new FlowScenario(tree, faults, tight, caller));
      }
    }
    return scenarios;
  }

  private static <T> T any(List<T> options, Random random) {
    return options.get(random.nextInt(options.size()));
  }
}
