package dev.formwork.benchmarks;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What was measured while the sides took turns: one turn for each side, round after round. */
record Rounds(List<String> sides, List<Turn> turns) {
  /** The cost of one operation during a turn. */
  record Turn(double micros, double bytes) {}

  double micros(String side) {
    return median(round -> turn(side, round).micros);
  }

  double bytes(String side) {
    return median(round -> turn(side, round).bytes);
  }

  /** Compares within each round, so that a slow spell of the machine hits both sides alike. */
  double timeRatio(String side, String other) {
    return median(round -> turn(side, round).micros / turn(other, round).micros);
  }

  private Turn turn(String side, int round) {
    return turns.get(round * sides.size() + sides.indexOf(side));
  }

  private double median(IntToDoubleFunction ofRound) {
    double[] sorted =
        IntStream.range(0, turns.size() / sides.size()).mapToDouble(ofRound).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
