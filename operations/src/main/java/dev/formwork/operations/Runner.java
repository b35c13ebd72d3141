package dev.formwork.operations;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.internal.LateFailures;
import dev.formwork.twins.common.Context;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes one call from its start, through listeners and steps, to its result. */
final class Runner {
  // Lets a step call an operation directly and still share its chain. Null between runs.
  private static final ThreadLocal<@Nullable Run<?>> CURRENT = new ThreadLocal<>();

  private Runner() {}

  static @Nullable Run<?> current() {
    return CURRENT.get();
  }

  static <I, O> Result<O> call(
      Operation<I, O> operation, I input, @Nullable Context given, boolean partOfParent) {
    Run<?> parent = CURRENT.get();
    Context inherited = parent == null ? Context.empty() : parent.context();
    Run<I> run = new Run<>(operation, input, given == null ? inherited : given, parent);
    Trace trace = run.chain().trace;
    Trace.Line line = trace == null ? null : trace.enter(run);
    Result<O> result;
    CURRENT.set(run);
    try {
      Listener listener = both(run.callersListener, operation.listener);
      result =
          listener == null ? perform(run) : Node.cast(listen(listener, run, () -> perform(run)));
    } finally {
      CURRENT.set(parent);
    }
    if (trace != null && line != null) {
      trace.leave(line, result.halt, true);
    }
    if (partOfParent && parent != null) {
      run.handCompensationsTo(parent);
    }
    run.chain().record(result);
    Log.ended(result);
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
        return halted(run, run.haltAt(null, e));
      }
      LateFailures.log("A listener of " + run.operation().name(), e);
    }
    return once.result == null ? halted(run, Halt.skip("Skipped by a listener")) : once.result;
  }

  private static <O> Result<O> perform(Run<?> run) {
    try {
      O output = Node.cast(Node.runAll(run.operation().nodes, run, run.input()));
      return new Result.Success<>(run, null, output);
    } catch (Halt halt) {
      return halted(run, halt);
    }
  }

  private static <O> Result<O> halted(Run<?> run, Halt halt) {
    return switch (halt.ending()) {
      case SUCCESS -> new Result.Success<>(run, halt, Node.<O>cast(requireNonNull(halt.payload())));
      case SKIP -> new Result.Skipped<>(run, halt);
      case FAILURE -> {
        run.compensations().undoSince(0);
        yield new Result.Failure<>(run, halt);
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
