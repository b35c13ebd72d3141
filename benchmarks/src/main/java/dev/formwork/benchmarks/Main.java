package dev.formwork.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The command behind {@code benchmarks/run}. */
public final class Main {
  private static final String USAGE =
      """
      Usage: benchmarks/run [--no-build] [--check] [--quick] [FILTER]
        --no-build  use the classes as they are
        --check     run the workloads that have targets, and exit with 1 if one is missed
        --quick     measure 9 rounds in place of 31
        FILTER      a regular expression to find in workload/variant/side, such as parse/crowded""";

  private static final TimeValue TURN = TimeValue.milliseconds(30);

  private final boolean quick;
  private final Pattern filter;
  private int met;
  private int missed;

  private Main(boolean quick, Pattern filter) {
    this.quick = quick;
    this.filter = filter;
  }

  /** Measures and prints. Exits with 1 for a failed check, and with 2 for wrong arguments. */
  public static void main(String[] arguments) throws RunnerException {
    List<String> rest = new ArrayList<>(List.of(arguments));
    boolean check = rest.remove("--check");
    boolean quick = rest.remove("--quick");
    if (rest.size() > 1 || rest.stream().anyMatch(argument -> argument.startsWith("-"))) {
      System.err.println(USAGE);
      System.exit(2);
    }
    Main run = new Main(quick, Pattern.compile(rest.isEmpty() ? "" : rest.get(0)));
    for (Workload workload : Workload.ALL) {
      if (check && workload.targets.isEmpty()) {
        continue;
      }
      if (workload.alsoAlone) {
        run.report(workload, false);
      }
      run.report(workload, true);
    }
    print("%d targets met, %d missed", run.met, run.missed);
    // A filter that leaves no target has checked nothing.
    System.exit(check && (run.missed > 0 || run.met == 0) ? 1 : 0);
  }

  private void report(Workload workload, boolean crowded) throws RunnerException {
    String title = workload.name + (crowded ? "/crowded" : "/alone");
    List<String> sides =
        workload.sides.keySet().stream()
            .filter(side -> filter.matcher(title + "/" + side).find())
            .toList();
    if (sides.isEmpty()) {
      return;
    }
    Rounds rounds = measure(workload, crowded, sides);
    print("%-26s %12s %12s %12s", title, "us/op", "kB/op", "time / first");
    for (String side : sides) {
      print(
          "  %-24s %,12.2f %,12.2f %12.2f",
          side,
          rounds.micros(side),
          rounds.bytes(side) / 1e3,
          rounds.timeRatio(side, sides.get(0)));
    }
    for (Target target : workload.targets) {
      if (sides.containsAll(target.sides())) {
        print("  %s", target.describe(rounds));
        met += target.isMet(rounds) ? 1 : 0;
        missed += target.isMet(rounds) ? 0 : 1;
      }
    }
    print("");
  }

  private Rounds measure(Workload workload, boolean crowded, List<String> sides)
      throws RunnerException {
    Options options =
        new OptionsBuilder()
            .include(Turns.class.getName())
            .param("workload", workload.name)
            .param("sides", String.join(Turns.SEPARATOR, sides))
            .param("crowded", Boolean.toString(crowded))
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MICROSECONDS)
            .warmupIterations(5 * sides.size())
            .warmupTime(TURN)
            .measurementIterations((quick ? 9 : 31) * sides.size())
            .measurementTime(TURN)
            .forks(1)
            // With this collector, a side's garbage is collected on its own thread and time.
            .jvmArgsAppend("-Xms1g", "-Xmx1g", "-XX:+UseSerialGC")
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    return new Rounds(
        sides,
        new Runner(options)
            .runSingle().getBenchmarkResults().stream()
                .flatMap(fork -> fork.getIterationResults().stream())
                .map(Main::turn)
                .toList());
  }

  private static Rounds.Turn turn(IterationResult iteration) {
    Result<?> allocated = iteration.getSecondaryResults().get("gc.alloc.rate.norm");
    return new Rounds.Turn(
        iteration.getPrimaryResult().getScore(), Objects.requireNonNull(allocated).getScore());
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
