package dev.formwork.benchmarks;

import static dev.formwork.benchmarks.Side.FLOOR;
import static dev.formwork.benchmarks.Side.FORMWORK;
import static dev.formwork.benchmarks.Workload.atScale;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** A bound on a ratio between some sides of one workload. */
record Target(
    String what, List<String> sides, ToDoubleFunction<Rounds> ratio, boolean atMost, double bound) {

  static Target time(String side, String other, double most) {
    return new Target(
        "time of " + side + " / " + other,
        List.of(side, other),
        rounds -> rounds.timeRatio(side, other),
        true,
        most);
  }

  static Target faster(String peer, double least) {
    Target inverse = time(peer, FORMWORK, least);
    return new Target(inverse.what, inverse.sides, inverse.ratio, false, least);
  }

  static Target allocation(String side, String other, double most) {
    return new Target(
        "allocation of " + side + " / " + other,
        List.of(side, other),
        rounds -> rounds.bytes(side) / rounds.bytes(other),
        true,
        most);
  }

  static Target growth(int from, int to, double most) {
    List<String> sides =
        List.of(
            atScale(FORMWORK, to),
            atScale(FLOOR, to),
            atScale(FORMWORK, from),
            atScale(FLOOR, from));
    return new Target(
        "growth from x" + from + " to x" + to + ", Formwork / floor",
        sides,
        rounds ->
            rounds.timeRatio(sides.get(0), sides.get(1))
                / rounds.timeRatio(sides.get(2), sides.get(3)),
        true,
        most);
  }

  boolean isMet(Rounds rounds) {
    double measured = ratio.applyAsDouble(rounds);
    return atMost ? measured <= bound : measured >= bound;
  }

  String describe(Rounds rounds) {
    return String.format(
        Locale.ROOT,
        "%-6s %s is %.2f, and must be at %s %.2f",
        isMet(rounds) ? "met" : "MISSED",
        what,
        ratio.applyAsDouble(rounds),
        atMost ? "most" : "least",
        bound);
  }
}
