package dev.formwork.operations;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.internal.LateFailures;
import dev.formwork.operations.internal.outcome.Stop;
import dev.formwork.operations.internal.running.RunState;
import dev.formwork.operations.internal.steps.StepNode;
import dev.formwork.operations.internal.tracing.RunLog;
import dev.formwork.operations.internal.tracing.Trace;
import dev.formwork.operations.internal.transactions.CurrentRun;
import dev.formwork.operations.internal.transactions.OpenTransactions;
import dev.formwork.operations.internal.transactions.Uninterrupted;
import dev.formwork.twins.common.Context;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes one call from its start, through listeners and steps, to its result. */
final class Calls {
  static final RunState.Translator TRANSLATOR =
      new RunState.Translator() {
        @Override
        public Stop stopFor(Exception thrown, Context context) {
          return Halt.of(thrown, context).stop;
        }

        @Override
        public Context withFailedItem(
            Context context, int index, Object item, List<Object> collected) {
          return context.with(Run.FailedItem.class, new Run.FailedItem(index, item, collected));
        }
      };

  private Calls() {}

  /** Lets a step call an operation directly and still share its chain. */
  static @Nullable Run<?> current() {
    return CurrentRun.get() instanceof RunState state ? (Run<?>) state.face() : null;
  }

  static <I, O> Result<O> call(
      Operation<I, O> operation, I input, @Nullable Context given, boolean partOfParent) {
    Run<?> parent = current();
    Context inherited = parent == null ? Context.empty() : parent.context();
    Run<I> run = new Run<>(operation, input, given == null ? inherited : given, parent);
    Trace trace = run.chain().state.trace();
    Trace.Line line = trace == null ? null : trace.enterRun(run.state.index(), operation.name());
    Result<O> result;
    Runnable rebind = OpenTransactions.leaveEnded();
    CurrentRun.set(run.state);
    try {
      Listener listener = both(run.callersListener, operation.listener);
      result =
          listener == null
              ? perform(run)
              : StepNode.cast(listen(listener, run, () -> perform(run)));
    } finally {
      CurrentRun.set(parent == null ? null : parent.state);
      if (rebind != null) {
        rebind.run();
      }
    }
    if (trace != null && line != null) {
      trace.leave(line, result.stop, true);
    }
    if (partOfParent && parent != null) {
      run.state.handCompensationsTo(parent.state);
    }
    run.chain().record(result);
    if (RunLog.wants(result.summary)) {
      Uninterrupted.run(() -> RunLog.ended(result.summary, run.chain().id()));
    }
    return result;
  }

  static @Nullable Listener both(@Nullable Listener outer, @Nullable Listener inner) {
    if (outer == null) {
      return inner;
    }
    return inner == null ? outer : outer.and(inner);
  }

  /** Runs the rest within a listener, which can prevent it but not alter its result. */
  static Result<?> listen(Listener listener, Run<?> run, Supplier<Result<?>> rest) {
    Once once = new Once(rest);
    try {
      listener.around(run, once);
    } catch (Exception e) {
      if (once.result == null) {
        return stopped(run, run.state.stopAt(null, e));
      }
      LateFailures.log("A listener of " + run.operation().name(), e);
    }
    return once.result == null ? stopped(run, Stop.skip("Skipped by a listener")) : once.result;
  }

  private static <O> Result<O> perform(Run<?> run) {
    try {
      O output = StepNode.cast(run.state.perform(run.input()));
      return new Result.Success<>(run, null, output);
    } catch (Stop stop) {
      return stopped(run, stop);
    }
  }

  private static <O> Result<O> stopped(Run<?> run, Stop stop) {
    return switch (stop.ending()) {
      case SUCCESS ->
          new Result.Success<>(run, stop, StepNode.<O>cast(requireNonNull(stop.output())));
      case SKIP -> new Result.Skipped<>(run, stop);
      case FAILURE -> {
        run.state.undoAll();
        yield new Result.Failure<>(run, stop);
      }
    };
  }

  private static final class Once implements Supplier<Result<?>> {
    private final Supplier<Result<?>> rest;
    private @Nullable Result<?> result;

    Once(Supplier<Result<?>> rest) {
      this.rest = rest;
    }

    @Override
    public Result<?> get() {
      if (result == null) {
        result = rest.get();
      }
      return result;
    }
  }
}
