package dev.formwork.benchmarks.service;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The costs of all turns, as a table and against the targets. */
final class Results {
  /** A measured figure and its bound. */
  record Verdict(String what, double measured, double most) {
    boolean isMet() {
      return measured <= most;
    }

    String describe() {
      return String.format(
          Locale.ROOT,
          "%-6s %s is %.2f, and must be at most %.2f",
          isMet() ? "met" : "MISSED",
          what,
          measured,
          most);
    }
  }

  private static final double MOST_OF_ELIDE = 2.0 / 3;
  private static final double MOST_IN_DATABASE = 1.5;
  // Work that grew with the size would multiply the cost. The margin is for noise and caches.
  private static final double MOST_GROWTH = 1.5;

  private final Map<Scenario, Map<Contestant, List<Cost>>> turns = new LinkedHashMap<>();

  /** Takes a side's cost in the next round. */
  void add(Scenario scenario, Contestant contestant, Cost cost) {
    turns
        .computeIfAbsent(scenario, key -> new EnumMap<>(Contestant.class))
        .computeIfAbsent(contestant, key -> new ArrayList<>())
        .add(cost);
  }

  /** Returns Markdown. A cell is statements / rows / the service's CPU / the database's CPU. */
  String table() {
    StringBuilder table =
        new StringBuilder(
                "| Workload | Formwork | Elide | By hand | CPU over Elide | CPU over by hand |\n")
            .append("|---|---|---|---|---|---|\n");
    for (Scenario scenario : turns.keySet()) {
      table.append("| ").append(scenario.title());
      for (Contestant contestant : Contestant.values()) {
        List<Cost> costs = costs(scenario, contestant);
        table.append(
            String.format(
                Locale.ROOT,
                " | %,.0f / %,.0f / %s / %s",
                median(costs, Cost::statements),
                median(costs, Cost::rows),
                rounded(median(costs, Cost::serviceCpu)),
                rounded(median(costs, Cost::databaseCpu))));
      }
      for (Contestant other : List.of(Contestant.ELIDE, Contestant.BY_HAND)) {
        table.append(" | ").append(rounded(over(scenario, other, Cost::serviceCpu)));
      }
      table.append(" |\n");
    }
    return table.toString();
  }

  List<Verdict> verdicts() {
    return turns.keySet().stream().flatMap(scenario -> verdicts(scenario).stream()).toList();
  }

  private List<Verdict> verdicts(Scenario scenario) {
    String key = scenario.key() + ": ";
    Scenario.Budget budget = scenario.budget();
    List<Cost> own = costs(scenario, Contestant.FORMWORK);
    List<Verdict> verdicts = new ArrayList<>();
    // Rounded, since one create in 50 also draws ids.
    verdicts.add(
        new Verdict(
            key + "statements", Math.rint(median(own, Cost::statements)), budget.statements()));
    verdicts.add(new Verdict(key + "rows", Math.rint(median(own, Cost::rows)), budget.rows()));
    verdicts.add(
        new Verdict(
            key + "CPU / by hand",
            over(scenario, Contestant.BY_HAND, Cost::serviceCpu),
            budget.cpu()));
    verdicts.add(
        new Verdict(
            key + "CPU / Elide",
            over(scenario, Contestant.ELIDE, Cost::serviceCpu),
            MOST_OF_ELIDE));
    if (scenario.key().equals(Scenario.MEMBERS)) {
      double ratio = over(scenario, Contestant.BY_HAND, Cost::databaseCpu);
      verdicts.add(new Verdict(key + "database's CPU / by hand", ratio, MOST_IN_DATABASE));
    }
    Scenario base = scenario.base();
    if (base != null && turns.containsKey(base)) {
      double ratio = ratio(own, costs(base, Contestant.FORMWORK), Cost::totalCpu);
      verdicts.add(
          new Verdict(
              key + "all CPU for one operation / that of " + base.key(),
              ratio * base.operations() / scenario.operations(),
              MOST_GROWTH));
    }
    return verdicts;
  }

  private List<Cost> costs(Scenario scenario, Contestant contestant) {
    return requireNonNull(requireNonNull(turns.get(scenario)).get(contestant));
  }

  private double over(Scenario scenario, Contestant other, ToDoubleFunction<Cost> figure) {
    return ratio(costs(scenario, Contestant.FORMWORK), costs(scenario, other), figure);
  }

  // Within each round, so that a slow spell of the machine hits both sides.
  private static double ratio(List<Cost> one, List<Cost> other, ToDoubleFunction<Cost> figure) {
    return median(
        IntStream.range(0, one.size()).boxed().toList(),
        round -> figure.applyAsDouble(one.get(round)) / figure.applyAsDouble(other.get(round)));
  }

  private static <T> double median(List<T> all, ToDoubleFunction<T> figure) {
    double[] sorted = all.stream().mapToDouble(figure).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  private static String rounded(double value) {
    return String.format(Locale.ROOT, value < 10 ? "%.2f" : value < 100 ? "%.1f" : "%,.0f", value);
  }
}
