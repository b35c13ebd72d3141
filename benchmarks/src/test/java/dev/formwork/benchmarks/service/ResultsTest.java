package dev.formwork.benchmarks.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ResultsTest {
  private final Results results = new Results();

  @Test
  void aSlowSpellAndAnOutlierLeaveTheRatiosAlone() {
    Scenario one = Options.parse("^one$").scenarios().get(0);
    round(one, new Cost(2, 4, 0.3, 0.1), 0.9, 0.2);
    round(one, new Cost(2, 4, 0.6, 0.2), 1.8, 0.4);
    round(one, new Cost(2, 4, 9.0, 0.1), 0.9, 0.2);

    assertThat(results.table().lines().skip(2))
        .containsExactly(
            "| One article | 2 / 4 / 0.60 / 0.10 | 1 / 1 / 0.90 / 1.00 | 1 / 1 / 0.20 / 1.00 | 0.33 | 1.50 |");
    assertThat(results.verdicts()).hasSize(4).allMatch(Results.Verdict::isMet);
  }

  @Test
  void eachBoundCanBeMissed() {
    round(Options.parse("members").scenarios().get(0), new Cost(5, 86, 2.1, 1.6), 3, 1);

    assertThat(missed())
        .containsExactly(
            "MISSED members: statements is 5.00, and must be at most 4.00",
            "MISSED members: rows is 86.00, and must be at most 85.00",
            "MISSED members: CPU / by hand is 2.10, and must be at most 2.00",
            "MISSED members: CPU / Elide is 0.70, and must be at most 0.67",
            "MISSED members: database's CPU / by hand is 1.60, and must be at most 1.50");
  }

  @Test
  void aLargerSizeIsHeldAgainstItsBaseForEachOperation() {
    List<Scenario> sizes = Options.parse("--creates", "500", "cursor|batch").scenarios();
    round(sizes.get(0), new Cost(2, 81, 1, 1), 9, 1);
    round(sizes.get(1), new Cost(2, 81, 1, 9), 9, 1);
    round(sizes.get(2), new Cost(104, 202, 8, 2), 900, 90);
    round(sizes.get(3), new Cost(512, 1_010, 45, 10), 900, 90);

    assertThat(missed())
        .containsExactly(
            "MISSED cursor-larger: all CPU for one operation / that of cursor is 5.00, and must be at most 1.50");
  }

  private void round(Scenario scenario, Cost formwork, double elideCpu, double byHandCpu) {
    results.add(scenario, Contestant.FORMWORK, formwork);
    results.add(scenario, Contestant.ELIDE, new Cost(1, 1, elideCpu, 1));
    results.add(scenario, Contestant.BY_HAND, new Cost(1, 1, byHandCpu, 1));
  }

  private List<String> missed() {
    return results.verdicts().stream()
        .filter(each -> !each.isMet())
        .map(Results.Verdict::describe)
        .toList();
  }
}
