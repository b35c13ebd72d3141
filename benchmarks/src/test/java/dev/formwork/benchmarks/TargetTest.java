package dev.formwork.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TargetTest {
  @Test
  void aSlowSpellAndAnOutlierLeaveTheRatioAlone() {
    Rounds rounds = rounds(List.of("Formwork", "floor"), 12, 10, 36, 30, 500, 10);

    assertThat(Target.time("Formwork", "floor", 1.3).describe(rounds))
        .isEqualTo("met    time of Formwork / floor is 1.20, and must be at most 1.30");
  }

  @Test
  void tooSmallALeadIsAMiss() {
    Rounds rounds = rounds(List.of("Formwork", "peer"), 10, 29);

    assertThat(Target.faster("peer", 3).describe(rounds))
        .isEqualTo("MISSED time of peer / Formwork is 2.90, and must be at least 3.00");
  }

  @Test
  void growthIsHeldAgainstTheFloorsGrowth() {
    Rounds rounds =
        rounds(List.of("Formwork x1", "floor x1", "Formwork x10", "floor x10"), 2, 1, 36, 12);

    assertThat(Target.growth(1, 10, 1.3).describe(rounds))
        .isEqualTo(
            "MISSED growth from x1 to x10, Formwork / floor is 1.50, and must be at most 1.30");
  }

  @Test
  void everyTargetNamesSidesOfItsWorkload() {
    for (Workload workload : Workload.ALL) {
      assertThat(workload.targets)
          .allSatisfy(target -> assertThat(workload.sides.keySet()).containsAll(target.sides()));
    }
    assertThat(Workload.ALL)
        .filteredOn(workload -> workload.targets.isEmpty())
        .extracting(workload -> workload.name)
        .containsExactly("render-escapes", "parse-escapes");
  }

  private static Rounds rounds(List<String> sides, double... micros) {
    return new Rounds(sides, Arrays.stream(micros).mapToObj(t -> new Rounds.Turn(t, 1)).toList());
  }
}
