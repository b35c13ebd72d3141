package dev.formwork.operations.internal.running;

import dev.formwork.operations.internal.LateFailures;
import dev.formwork.operations.internal.outcome.Stop;
import dev.formwork.operations.internal.steps.StepNode;
import dev.formwork.operations.internal.transactions.OpenTransactions;
import dev.formwork.operations.internal.transactions.Settlement;
import dev.formwork.operations.internal.transactions.TimeLimit;
import dev.formwork.operations.internal.transactions.WatchedTransaction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The inner steps of one {@code within}, as its wrapper runs them any number of times. */
@SuppressWarnings("StaticAssignmentOfThrowable") // Stops are immutable and have no stack trace.
final class WrappedSteps implements Runnable {
  private static final Stop NOT_RUN = Stop.skip("Skipped by a wrapper");

  private final StepNode node;
  private final RunState run;
  private final Object input;
  private final long entered = OpenTransactions.now();
  private final int completedBefore;
  private @Nullable WatchedTransaction transaction;
  private boolean started;
  private Object output;
  private @Nullable Stop stop = NOT_RUN;

  WrappedSteps(StepNode node, RunState run, Object input) {
    this.node = node;
    this.run = run;
    this.input = input;
    this.output = input;
    this.completedBefore = run.completed;
  }

  /** Returns the transaction that the wrapper was, if it was one. */
  @Nullable WatchedTransaction transaction() {
    return transaction;
  }

  Object runWithinWrapper() {
    Consumer<Runnable> afterCommit = node.afterCommit();
    if (afterCommit != null) {
      run.chain.uses(afterCommit);
      transaction = new WatchedTransaction(afterCommit);
    }
    try {
      callWrapper();
      if (hasFailed()) {
        // Now rather than at the run's end, as a later step may recover from the block's failure.
        Settlement.settle(run.callInSince(entered));
      }
    } finally {
      if (transaction != null) {
        transaction.leave(hasFailed());
      }
    }
    if (stop != null) {
      throw stop;
    }
    return output;
  }

  @Override
  public void run() {
    if (started) {
      Settlement.settle(run.callInSince(entered));
      if (transaction == null && hasFailed() && isHopeless()) {
        // Returning ends any kind of retry, and the failure stands.
        run.attemptsValue = null;
        return;
      }
      run.retries++;
      run.completed = completedBefore;
      Settlement.settleBeforeRepeating(entered);
    }
    started = true;
    if (transaction != null) {
      transaction.begun();
    }
    attempt();
    run.attemptsValue = stop == null ? output : null;
    // A skip or an early success is ok: the wrapper must commit, not roll back.
    if (stop != null && stop.isFailure()) {
      throw stop;
    } else if (transaction != null) {
      requireCommittable(transaction);
    }
  }

  private void callWrapper() {
    try {
      node.hook().apply(run.face, this);
    } catch (Exception e) {
      if (transaction != null && transaction.hasCommitted() && !hasFailed()) {
        LateFailures.log("Something after the commit in " + run.tree.operation(), e);
        return;
      }
      Stop thrown = run.stopFor(e);
      if (transaction != null && !thrown.isFailure()) {
        thrown = Stop.rolledBack(e);
      }
      stop =
          stop != null && stop.isFailure() && thrown.isFailure() ? thrown.inPlaceOf(stop) : thrown;
    }
  }

  private void attempt() {
    TimeLimit outer = run.timeLimit;
    run.timeLimit = TimeLimit.current();
    try {
      output = StepRunner.runAll(node.children(), run, input);
      stop = null;
    } catch (Stop stopped) {
      stop = stopped;
    } finally {
      run.timeLimit = outer;
    }
  }

  private void requireCommittable(WatchedTransaction block) {
    Stop objection = objectionTo(block);
    if (objection != null) {
      stop = objection;
      throw objection;
    }
  }

  private @Nullable Stop objectionTo(WatchedTransaction block) {
    RuntimeException doom = block.doomedSince(run.chain.began);
    if (doom != null) {
      return run.stopFor(doom);
    }
    // The kind and errors of a failure before this call would be untrue of it.
    RuntimeException callers = block.obstacleInJoined();
    return callers == null ? TimeLimit.exceeded() : Stop.rolledBack(callers);
  }

  private boolean isHopeless() {
    return TimeLimit.exceeded() != null
        || OpenTransactions.anyDoomedSince(entered)
        || Settlement.wouldBeLost(entered);
  }

  private boolean hasFailed() {
    return stop != null && stop.isFailure();
  }
}
