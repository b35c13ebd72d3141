package dev.formwork.operations;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * A way to make work atomic, for {@link Steps#within}. A failure of the inner steps rolls back; a
 * skip or an early success commits. Implementations are thread-safe and keep the open transaction
 * per thread.
 */
public interface Transaction extends Wrapper {
  /**
   * Runs work in this thread's open transaction, whoever began it, or else in a new one that it
   * then commits. If the work throws, the whole transaction is lost: a new one is rolled back, a
   * joined one can no longer commit, and this method throws. So does a failed commit. Throw a
   * {@link Halt} to give the failure a kind.
   */
  void execute(Runnable work);

  /** Runs work as {@link #execute} does, and returns what it gave. */
  default <T> T call(Supplier<T> work) {
    List<T> result = new ArrayList<>(1);
    execute(() -> result.add(work.get()));
    return result.get(0);
  }

  /**
   * Runs an action once this thread's outermost transaction has committed, never if it rolls back,
   * and at once if none is open.
   */
  void afterCommit(Runnable action);

  @Override
  default void around(Run<?> run, Runnable steps) {
    execute(steps);
  }

  /** Returns "transaction". */
  @Override
  default String name() {
    return "transaction";
  }
}
