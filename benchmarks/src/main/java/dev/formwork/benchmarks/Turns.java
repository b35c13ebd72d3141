package dev.formwork.benchmarks;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.logging.Logger;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/**
 * The one JMH benchmark. Each iteration goes to the next side of a workload, so the sides of a
 * ratio are measured within a fraction of a second of each other.
 */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class Turns {
  static final String SEPARATOR = ";";
  private static final int CROWD_ROUNDS = 500;
  private static final Duration SPELL = Duration.ofSeconds(1);
  private static final Duration QUIET = Duration.ofMillis(80);
  private static final int QUIET_SPELLS = 2;
  private static final Duration LONGEST_WARM_UP = Duration.ofSeconds(24);
  private static final Logger VALIDATOR_LOG = Logger.getLogger("org.hibernate.validator");

  @Param("render")
  String workload;

  @Param(Side.FORMWORK + SEPARATOR + Side.FLOOR)
  String sides;

  @Param("false")
  boolean crowded;

  private final List<Callable<?>> work = new ArrayList<>();
  private Callable<?> current;
  private int turn;

  /** Runs the crowd, refuses a side whose output is wrong, and waits for the JIT compiler. */
  @Setup(Level.Trial)
  public void prepare(Blackhole sink) throws Exception {
    VALIDATOR_LOG.setLevel(java.util.logging.Level.WARNING);
    if (crowded) {
      sink.consume(Crowd.exercise(CROWD_ROUNDS));
    }
    for (String name : sides.split(SEPARATOR, -1)) {
      Side<?> side = Objects.requireNonNull(Workload.named(workload).sides.get(name), name).get();
      if (!side.givesRightOutput()) {
        throw new IllegalStateException(name + " gives the wrong output for " + workload);
      }
      work.add(side.work());
    }
    warmUp(sink);
  }

  // A fixed time would be too short on a busy machine, where the compiler gets little of it.
  private void warmUp(Blackhole sink) throws Exception {
    long start = System.nanoTime();
    int quietSpells = 0;
    while (quietSpells < QUIET_SPELLS && System.nanoTime() - start < LONGEST_WARM_UP.toNanos()) {
      Duration before = timeOfOtherThreads();
      for (Callable<?> side : work) {
        long end = System.nanoTime() + SPELL.toNanos() / work.size();
        while (System.nanoTime() - end < 0) {
          sink.consume(side.call());
        }
      }
      quietSpells = timeOfOtherThreads().minus(before).compareTo(QUIET) < 0 ? quietSpells + 1 : 0;
    }
  }

  // The compiler's own clock stands still during a compilation, so a long one would pass for quiet.
  private static Duration timeOfOtherThreads() {
    return ProcessHandle.current()
        .info()
        .totalCpuDuration()
        .orElseThrow()
        .minusNanos(ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime());
  }

  /** Hands over to the next side. */
  @Setup(Level.Iteration)
  public void nextSide() {
    current = work.get(turn++ % work.size());
  }

  /** Does the work once. */
  @Benchmark
  public Object run() throws Exception {
    return current.call();
  }
}
