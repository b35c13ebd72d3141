package dev.formwork.operations.internal.running;

import dev.formwork.operations.internal.LateFailures;
import dev.formwork.operations.internal.steps.StepNode;
import dev.formwork.operations.internal.transactions.Debt;
import dev.formwork.operations.internal.transactions.OpenTransactions;
import dev.formwork.operations.internal.transactions.WatchedTransaction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a run would have to undo, and what it has undone. */
public final class Compensations {
  /** One compensation that ran, and what it threw or why its work was lost. */
  public static final class Done {
    public final String operation;
    public final String step;
    private volatile @Nullable Exception error;

    private Done(Work work) {
      this.operation = work.operation;
      this.step = work.step;
    }

    public Optional<Exception> error() {
      return Optional.ofNullable(error);
    }

    private void fail(Exception failure) {
      if (error == null) {
        error = failure;
        LateFailures.log("The compensation of " + step + " in " + operation, failure);
      }
    }
  }

  /** Work that was done. If it is that of a whole transaction block, a rollback undoes it. */
  record Work(
      String operation,
      String step,
      Object value,
      StepNode.Undo undo,
      @Nullable WatchedTransaction block) {}

  private record Pending(long moment, Work work) {}

  private final List<Pending> pending = new ArrayList<>();
  // Results read this from any thread, while compensations that had to wait still add to it.
  private final List<Done> done = Collections.synchronizedList(new ArrayList<>());
  private @Nullable Compensations adopter;

  Compensations() {}

  /** Returns those that have run so far, in that order. */
  public List<Done> done() {
    return List.copyOf(done);
  }

  void add(Work work) {
    pending.add(new Pending(OpenTransactions.now(), work));
  }

  void adopt(Compensations nested) {
    pending.addAll(nested.pending);
    nested.pending.clear();
    done.addAll(nested.done);
    nested.adopter = this;
  }

  /** Gives up the work done since a moment, as debts that are now due. */
  List<Debt> callInSince(long moment) {
    List<Debt> debts = new ArrayList<>();
    while (!pending.isEmpty() && pending.get(pending.size() - 1).moment > moment) {
      Pending last = pending.remove(pending.size() - 1);
      Done undone = new Done(last.work);
      debts.add(new Debt(last.moment, () -> undo(last.work, undone), undone::fail));
    }
    return debts;
  }

  private void undo(Work work, Done undone) {
    if (work.block != null && work.block.hasRolledBack()) {
      return;
    }
    try {
      work.undo.accept(work.value);
    } catch (Exception e) {
      undone.fail(e);
    }
    for (Compensations each = this; each != null; each = each.adopter) {
      each.done.add(undone);
    }
  }
}
