package dev.formwork.operations.internal.transactions;

import org.jspecify.annotations.Nullable;

/** The run whose step a thread is in, and what that step's own transactions have thrown away. */
public abstract class CurrentRun {
  /** What a transaction held when it was rolled back. */
  public enum Loss {
    NOTHING,
    UNKNOWN,
    WRITES
  }

  // Null between runs.
  private static final ThreadLocal<@Nullable CurrentRun> CURRENT = new ThreadLocal<>();

  private long lostWritesAt;
  private long lostUnknownAt;

  protected CurrentRun() {}

  public static @Nullable CurrentRun get() {
    return CURRENT.get();
  }

  public static void set(@Nullable CurrentRun run) {
    CURRENT.set(run);
  }

  /** Notes that a skip or an early success is being made, which has caused no earlier rollback. */
  public static void forgetRollbacks() {
    CurrentRun run = get();
    if (run != null) {
      run.lostWritesAt = 0;
      run.lostUnknownAt = 0;
    }
  }

  /** Notes the rollback of a transaction that a step began, which a skip may have caused. */
  public void rolledBack(Loss lost) {
    if (lost == Loss.WRITES) {
      lostWritesAt = OpenTransactions.now();
    } else if (lost == Loss.UNKNOWN) {
      lostUnknownAt = OpenTransactions.now();
    }
  }

  /** Returns the worst that was noted since a moment from {@link OpenTransactions#latest}. */
  public Loss lostSince(long moment) {
    if (lostWritesAt > moment) {
      return Loss.WRITES;
    }
    return lostUnknownAt > moment ? Loss.UNKNOWN : Loss.NOTHING;
  }
}
