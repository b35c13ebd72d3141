package dev.formwork.operations;

import dev.formwork.operations.internal.LateFailures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a run would have to undo, and what it has undone. */
final class Compensations {
  private record Pending(String operation, String step, Object value, Step.Action<Object> undo) {}

  private final List<Pending> pending = new ArrayList<>();
  private final List<Result.Compensation> done = new ArrayList<>();

  void add(String operation, String step, Object value, Step.Action<Object> undo) {
    pending.add(new Pending(operation, step, value, undo));
  }

  void adopt(Compensations nested) {
    pending.addAll(nested.pending);
    done.addAll(nested.done);
  }

  /** Returns a mark for {@link #undoSince}. */
  int mark() {
    return pending.size();
  }

  List<Result.Compensation> done() {
    return List.copyOf(done);
  }

  void undoSince(int mark) {
    // A pending interrupt would break every compensation that blocks, so it waits until they end.
    boolean interrupted = false;
    try {
      while (pending.size() > mark) {
        interrupted |= Thread.interrupted();
        Pending next = pending.remove(pending.size() - 1);
        Exception error = null;
        try {
          next.undo.accept(next.value);
        } catch (Exception e) {
          error = e;
          interrupted |= e instanceof InterruptedException;
          LateFailures.log("The compensation of " + next.step + " in " + next.operation, e);
        }
        done.add(new Result.Compensation(next.operation, next.step, Optional.ofNullable(error)));
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
