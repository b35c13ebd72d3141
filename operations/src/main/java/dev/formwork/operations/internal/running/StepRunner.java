package dev.formwork.operations.internal.running;

import dev.formwork.operations.internal.outcome.Stop;
import dev.formwork.operations.internal.running.Compensations.Work;
import dev.formwork.operations.internal.steps.StepNode;
import dev.formwork.operations.internal.steps.StepNode.Kind;
import dev.formwork.operations.internal.tracing.Trace;
import dev.formwork.operations.internal.transactions.OpenTransactions;
import dev.formwork.operations.internal.transactions.TimeLimit;
import dev.formwork.operations.internal.transactions.WatchedTransaction;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.internal.warnings.Warnings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs steps in order, on the track of values or on that of a failure. */
final class StepRunner {
  private StepRunner() {}

  /** Returns the last value, or throws a stop that names its step. */
  static Object runAll(List<StepNode> nodes, RunState run, Object first) {
    Object value = first;
    Stop failure = null;
    for (int i = 0; i < nodes.size(); i++) {
      StepNode node = nodes.get(i);
      try {
        if (!node.isOnFailureTrack()) {
          value = failure == null ? runOne(node, run, value) : value;
        } else if (failure != null && TimeLimit.exceeded() == null) {
          value = runOne(node, run, failure);
          failure = node.kind() == Kind.RECOVER ? null : failure;
        }
      } catch (Stop stop) {
        if (!stop.isRecoverable()) {
          throw stop;
        }
        failure = stop;
      }
    }
    if (failure != null) {
      throw failure;
    }
    return value;
  }

  private static Object runOne(StepNode node, RunState run, Object value) {
    Trace trace = node.kind() == Kind.CHECK ? null : run.chain.trace;
    Trace.Line line = trace == null ? null : trace.enter(node.name());
    Stop stop = null;
    long began = OpenTransactions.latest();
    try {
      return node.kind() == Kind.CHECK
          ? node.hook().apply(run.face, value)
          : complete(node, run, value);
    } catch (Exception e) {
      stop = run.stopAt(node.name(), e instanceof Stop ? e : withRollbacks(node, run, e, began));
      throw stop;
    } finally {
      if (trace != null && line != null) {
        trace.leave(line, stop, false);
      }
    }
  }

  /** Returns the stop for what a step threw, in view of the rollbacks that came with it. */
  private static Stop withRollbacks(StepNode node, RunState run, Exception thrown, long stepBegan) {
    Stop stop = run.stopFor(thrown);
    if (stop.onlyStandsForItsCause()) {
      OpenTransactions.doomIfRolledBack(thrown, stepBegan);
    }
    if (stop.isFailure()) {
      return stop;
    }
    return switch (run.lostSince(stepBegan)) {
      case NOTHING -> stop;
      case WRITES -> Stop.rolledBack(thrown);
      case UNKNOWN -> doubted(stop, run, node.name());
    };
  }

  /** Leaves a skip ok, as it is right if it came before any write, but tells of the rollback. */
  private static Stop doubted(Stop stop, RunState run, String step) {
    Warnings.once(
        run.face.getClass(),
        "",
        "Step '%s' of %s throws a skip or an early success through a transaction of its own, which"
                .formatted(step, run.tree.operation())
            + " rolls back whatever it has written.",
        "Throw it after that transaction, or add noRollbackFor = Halt.class.");
    Map<String, Object> metadata = new LinkedHashMap<>(stop.metadata());
    metadata.put("rolledBack", true);
    return stop.with(draft -> draft.metadata = Collections.unmodifiableMap(metadata));
  }

  /** Runs a step if there is still time, and notes how to undo it if it did anything. */
  private static Object complete(StepNode node, RunState run, Object value) throws Exception {
    Stop late = run.timeLimit == null ? null : run.timeLimit.admitStep();
    if (late != null) {
      throw late;
    }
    int before = run.completed;
    WrappedSteps wrapped = node.kind() == Kind.WITHIN ? new WrappedSteps(node, run, value) : null;
    Object next = wrapped == null ? perform(node, run, value) : wrapped.runWithinWrapper();
    if (run.passedOver) {
      run.passedOver = false;
    } else if (run.completed != before || node.children().isEmpty()) {
      run.completed++;
      if (node.undo() != null) {
        WatchedTransaction block = wrapped == null ? null : wrapped.transaction();
        run.compensations()
            .add(new Work(run.tree.operation(), node.name(), next, node.undo(), block));
      }
    }
    return next;
  }

  private static Object perform(StepNode node, RunState run, Object value) throws Exception {
    Object answer = node.hook().apply(run.face, value);
    return switch (node.kind()) {
      case WHEN -> runIf((Boolean) answer, node, run, value);
      case EACH -> runItems(node, run, (Iterable<?>) answer);
      case BRANCH -> runOne(pick(node, (String) answer), run, value);
      case CASE -> runAll(node.children(), run, value);
      default -> answer;
    };
  }

  private static Object runIf(boolean holds, StepNode node, RunState run, Object value) {
    if (holds) {
      return runAll(node.children(), run, value);
    }
    run.passOver();
    return value;
  }

  private static StepNode pick(StepNode branch, String caseName) {
    for (StepNode candidate : branch.children()) {
      if (candidate.name().equals(caseName)) {
        return candidate;
      }
    }
    throw new DefinitionException(
        "The branch '%s' has no case for this key. Add one, or otherwise(...)."
            .formatted(branch.name()));
  }

  private static List<Object> runItems(StepNode node, RunState run, Iterable<?> items) {
    List<Object> collected = new ArrayList<>();
    for (Object item : items) {
      collected.add(runItem(node, run, item, collected));
    }
    return Collections.unmodifiableList(collected);
  }

  private static Object runItem(StepNode node, RunState run, Object item, List<Object> collected) {
    Context after = run.context;
    int outerIndex = run.itemIndex;
    run.itemIndex = collected.size();
    try {
      return runAll(node.children(), run, item);
    } catch (Stop stop) {
      if (stop.isFailure()) {
        List<Object> earlier = Collections.unmodifiableList(collected);
        after = run.translator.withFailedItem(after, run.itemIndex, item, earlier);
      }
      throw stop;
    } finally {
      run.context = after;
      run.itemIndex = outerIndex;
    }
  }
}
