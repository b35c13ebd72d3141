package dev.formwork.benchmarks.service;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The command behind {@code benchmarks/service}. */
public final class ServiceBenchmark {
  private static final Duration TURN = Duration.ofMillis(500);
  private static final Duration WARM_UP_TURN = Duration.ofMillis(400);

  private final Options options;
  private final Database database;
  private final List<Service> services;
  private final Instant start = Instant.now();

  private ServiceBenchmark(Options options, Database database, List<Service> services) {
    this.options = options;
    this.database = database;
    this.services = services;
  }

  /** Measures and prints. Exits with 1 for a failed check, and with 2 for wrong arguments. */
  public static void main(String[] arguments) throws Exception {
    Options options;
    try {
      options = Options.parse(arguments);
    } catch (IllegalArgumentException wrong) {
      System.err.println(wrong.getMessage() + "\n" + Options.USAGE);
      System.exit(2);
      return;
    }
    boolean passed;
    boolean optimising = !options.agreeOnly();
    try (Database database = new Database();
        Service formwork = new Service(Contestant.FORMWORK, database.url(), optimising);
        Service elide = new Service(Contestant.ELIDE, database.url(), optimising);
        Service byHand = new Service(Contestant.BY_HAND, database.url(), optimising)) {
      passed = new ServiceBenchmark(options, database, List.of(formwork, elide, byHand)).run();
    }
    System.exit(passed ? 0 : 1);
  }

  private boolean run() throws Exception {
    database.serve(Dataset.USUAL);
    for (Service service : services) {
      service.awaitStart();
    }
    Agreement agreement = new Agreement(database, services);
    agreement.checkRefusals();
    for (Scenario scenario : options.scenarios()) {
      agreement.check(scenario);
    }
    progress("The services agree on " + options.scenarios().size() + " workloads");
    if (options.agreeOnly()) {
      return true;
    }
    try (Load load = new Load(database)) {
      warmUp(load);
      return report(measure(load)) || !options.check();
    }
  }

  // All workloads in each pass, so that the code is compiled for a mix, as a real service's is.
  private void warmUp(Load load) throws Exception {
    Instant end = Instant.now().plusSeconds(options.warmUpSeconds());
    List<Scenario> mix =
        options.scenarios().stream()
            .filter(each -> each.base() == null || !options.scenarios().contains(each.base()))
            .toList();
    for (int turn = 0; Instant.now().isBefore(end); turn++) {
      for (Service service : services) {
        load.warm(service, mix.get(turn % mix.size()), WARM_UP_TURN);
      }
    }
    progress("Warmed up");
  }

  private Results measure(Load load) throws Exception {
    Results results = new Results();
    List<Service> order = new ArrayList<>(services);
    for (int round = 1; round <= options.rounds(); round++) {
      for (Scenario scenario : options.scenarios()) {
        for (Service service : order) {
          results.add(scenario, service.contestant, load.measure(service, scenario, TURN));
        }
      }
      Collections.rotate(order, 1);
      progress("Round " + round + " of " + options.rounds());
    }
    return results;
  }

  private static boolean report(Results results) {
    System.out.println(
        "\nStatements / rows read / the service's CPU / the database's CPU, in ms per request.");
    if (!Cpu.BY_THREAD) {
      System.out.println("On this system the service's CPU includes its JIT compiler's.");
    }
    System.out.println("\n" + results.table());
    List<Results.Verdict> verdicts = results.verdicts();
    verdicts.forEach(verdict -> System.out.println(verdict.describe()));
    long met = verdicts.stream().filter(Results.Verdict::isMet).count();
    System.out.println(met + " targets met, " + (verdicts.size() - met) + " missed");
    return met == verdicts.size();
  }

  private void progress(String step) {
    System.err.println(
        step + ", after " + Duration.between(start, Instant.now()).toSeconds() + " s");
  }
}
