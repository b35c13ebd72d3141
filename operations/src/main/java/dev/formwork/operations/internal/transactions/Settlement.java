package dev.formwork.operations.internal.transactions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides when compensations run, and sees that no rollback takes their work back unnoticed. */
public final class Settlement {
  private static final ThreadLocal<@Nullable List<OpenTransaction>> AROUND_COMPENSATION =
      new ThreadLocal<>();

  private Settlement() {}

  /**
   * Runs compensations once no transaction is open, since any that is may yet roll back and take
   * their writes with it.
   */
  public static void settle(List<Debt> debts) {
    if (debts.isEmpty()) {
      return;
    }
    List<OpenTransaction> open = OpenTransactions.open();
    if (open.isEmpty()) {
      pay(debts, open);
    } else {
      open.get(open.size() - 1).debts.addAll(debts);
    }
  }

  /** Tells whether {@link #settleBeforeRepeating} would run any in a doomed transaction. */
  public static boolean wouldBeLost(long moment) {
    List<OpenTransaction> open = OpenTransactions.open();
    return open.stream()
            .flatMap(each -> each.debts.stream())
            .anyMatch(debt -> debt.moment() > moment)
        && open.stream().anyMatch(each -> each.obstacle() != null);
  }

  /**
   * Runs the compensations that wait for work since a moment. Steps that are repeated need this, or
   * the undoing of one attempt would come after the next and undo that. They run in the open
   * transactions, as from outside they could neither see the attempt's rows nor get its locks.
   */
  public static void settleBeforeRepeating(long moment) {
    List<Debt> due = new ArrayList<>();
    List<OpenTransaction> open = OpenTransactions.open();
    for (OpenTransaction transaction : open) {
      transaction.debts.stream().filter(debt -> debt.moment() > moment).forEach(due::add);
      transaction.debts.removeIf(debt -> debt.moment() > moment);
    }
    pay(due, open.stream().distinct().toList());
  }

  /**
   * Writes in the innermost transaction. If that is a compensation's write, a rollback does not
   * lose it: it is then done again.
   */
  public static void writeToLast(Runnable write, Runnable again) {
    OpenTransactions.Stay stay = OpenTransactions.innermost();
    List<OpenTransaction> around = AROUND_COMPENSATION.get();
    // A transaction that the compensation began itself is its own affair.
    if (stay == null || around == null || !around.contains(stay.transaction())) {
      write.run();
      return;
    }
    OpenTransaction transaction = stay.transaction();
    transaction.afterRollback(again);
    long used = transaction.lastUse;
    write.run();
    transaction.lastUse = used;
  }

  private static void pay(List<Debt> debts, List<OpenTransaction> around) {
    List<Debt> latestFirst = new ArrayList<>(debts);
    latestFirst.sort(Comparator.comparingLong(Debt::moment).reversed());
    List<OpenTransaction> outer = AROUND_COMPENSATION.get();
    AROUND_COMPENSATION.set(around);
    Runnable unwatch = around.isEmpty() || debts.isEmpty() ? () -> {} : OpenTransactions.watchUse();
    try {
      latestFirst.forEach(debt -> pay(debt, around));
    } finally {
      unwatch.run();
      AROUND_COMPENSATION.set(outer);
    }
  }

  private static void pay(Debt debt, List<OpenTransaction> around) {
    long began = OpenTransactions.now();
    Uninterrupted.run(debt.undo()::run);
    for (OpenTransaction transaction : around) {
      if (transaction.mayHaveBeenUsedSince(began)) {
        transaction.afterRollback(() -> debt.lost().accept(new LostCompensation()));
      }
    }
  }

  /** Its name says what happened, since logs leave messages out. */
  private static final class LostCompensation extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    LostCompensation() {
      super(
          "It ran between two attempts, in a transaction that has since rolled back, so anything"
              + " that it wrote there is lost. Put the retry outside the transaction, or enqueue a job.");
    }
  }
}
