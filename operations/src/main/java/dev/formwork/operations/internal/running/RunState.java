package dev.formwork.operations.internal.running;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.internal.LateFailures;
import dev.formwork.operations.internal.outcome.RunSummary;
import dev.formwork.operations.internal.outcome.Stop;
import dev.formwork.operations.internal.steps.StepTree;
import dev.formwork.operations.internal.transactions.CurrentRun;
import dev.formwork.operations.internal.transactions.Debt;
import dev.formwork.operations.internal.transactions.Settlement;
import dev.formwork.operations.internal.transactions.TimeLimit;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.DefinitionException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One call of an operation while it is under way. It belongs to the calling thread. */
public final class RunState extends CurrentRun {
  /** What the runner needs from the API, whose types it does not know. */
  public interface Translator {
    /** Returns the stop that an exception from users' code stands for. */
    Stop stopFor(Exception thrown, Context context);

    /** Returns the side values with a note of the item that failed. */
    Context withFailedItem(Context context, int index, Object item, List<Object> collected);
  }

  final StepTree tree;
  final Object face;
  final Translator translator;
  final ChainState chain;
  Context context;
  int itemIndex = -1;
  int retries;
  int completed;
  boolean passedOver;
  @Nullable Object attemptsValue;
  @Nullable TimeLimit timeLimit = TimeLimit.current();
  private final int index;
  private final int depth;
  private final long started = System.nanoTime();
  private @Nullable Compensations compensations;

  /**
   * Starts a run.
   *
   * @param face the run as hooks are to see it
   * @param caller the run on this thread that it is called from
   */
  public RunState(
      StepTree tree,
      Object face,
      Translator translator,
      Context context,
      ChainState chain,
      @Nullable RunState caller) {
    this.tree = tree;
    this.face = face;
    this.translator = translator;
    this.context = context;
    this.chain = chain;
    this.index = chain.nextIndex();
    this.depth = caller == null ? 0 : caller.depth + 1;
  }

  /** Runs the steps and returns the last value, or throws a {@link Stop}. */
  public Object perform(Object input) {
    return StepRunner.runAll(tree.nodes(), this, input);
  }

  /** Returns the run as hooks see it. */
  public Object face() {
    return face;
  }

  /** Returns the value of the steps that a wrapper has just run; null if they were halted. */
  public @Nullable Object attemptsValue() {
    return attemptsValue;
  }

  public Context context() {
    return context;
  }

  public void context(Context context) {
    this.context = context;
  }

  /** Returns the run's place in its chain. */
  public int index() {
    return index;
  }

  /** Returns the place of the current item of the innermost loop, or -1. */
  public int itemIndex() {
    return itemIndex;
  }

  public int retries() {
    return retries;
  }

  /**
   * Runs an action after the commit of this chain's transaction.
   *
   * @param given the transaction among the side values
   */
  public void afterCommit(Runnable action, @Nullable Consumer<Runnable> given) {
    Runnable guarded =
        () -> LateFailures.run("An after-commit action of " + tree.operation(), action);
    chain.afterCommit(guarded, given);
  }

  /** Notes that the current step has found nothing to do, and so has nothing to compensate. */
  public void passOver() {
    passedOver = true;
  }

  /** Tells whether the run has steps, and passed over each one that it came to. */
  public boolean didNothing() {
    return completed == 0 && !tree.nodes().isEmpty();
  }

  /** Compensates all that the run has completed, once no transaction is open. */
  public void undoAll() {
    Settlement.settle(callInSince(0));
  }

  /** Returns the record of compensations, which grows while some still wait. */
  public @Nullable Compensations compensated() {
    return compensations;
  }

  /** Makes this run's work a part of its caller's. */
  public void handCompensationsTo(RunState caller) {
    if (compensations != null) {
      caller.compensations().adopt(compensations);
    }
  }

  /** Turns what a step threw into a stop that names the step. */
  public Stop stopAt(@Nullable String step, Exception thrown) {
    Stop stop = stopFor(thrown);
    if (stop.ending() == Stop.Ending.SUCCESS) {
      String problem = tree.objectionToOutput(requireNonNull(stop.output()));
      stop = problem == null ? stop : Stop.unexpected(new DefinitionException(problem));
    }
    return stop.at(this, step);
  }

  /** Sums the run up, as it ends now. */
  public RunSummary summary(List<String> tags, @Nullable Stop stop) {
    long nanos = System.nanoTime() - started;
    return new RunSummary(tree.operation(), tags, index, depth, nanos, retries, stop);
  }

  Stop stopFor(Exception thrown) {
    return thrown instanceof Stop stop ? stop : translator.stopFor(thrown, context);
  }

  List<Debt> callInSince(long moment) {
    return compensations == null ? List.of() : compensations.callInSince(moment);
  }

  Compensations compensations() {
    if (compensations == null) {
      compensations = new Compensations();
    }
    return compensations;
  }
}
