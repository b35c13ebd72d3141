package dev.formwork.operations.jdbc.internal;

import dev.formwork.operations.internal.LateFailures;
import dev.formwork.operations.internal.transactions.OpenTransaction;
import dev.formwork.operations.internal.transactions.TimeLimit;
import dev.formwork.operations.internal.transactions.Uninterrupted;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Begins, joins and ends the transactions of one database where no container does.
 *
 * @param <R> what a transaction holds, such as a connection
 * @param <E> what beginning and ending throw
 */
public final class LocalTransactions<R, E extends Exception> {
  /**
   * A transaction that has begun.
   *
   * @param <R> what it holds
   * @param <E> what ending it throws
   */
  public interface Begun<R, E extends Exception> {
    /** Returns what the work is to use. */
    R resource();

    /** Returns why a commit would fail, if the resource knows that already. */
    @Nullable RuntimeException obstacle();

    /** Commits, or throws. */
    void commit() throws E;

    /** Rolls back unless it has committed, and gives the resource back in any case. */
    void release(boolean committed) throws E;
  }

  private record Bound<R>(R resource, OpenTransaction transaction) {}

  private final Uninterrupted.Work<Begun<R, E>, E> begin;

  @SuppressWarnings("ThreadLocalUsage") // Per instance, so that two databases stay apart.
  private final ThreadLocal<@Nullable Bound<R>> bound = new ThreadLocal<>();

  /** Takes the way to begin a transaction. */
  public LocalTransactions(Uninterrupted.Work<Begun<R, E>, E> begin) {
    this.begin = begin;
  }

  /** Returns what this thread's transaction holds, if one is open. */
  public Optional<R> current() {
    Bound<R> open = bound.get();
    if (open == null) {
      return Optional.empty();
    }
    open.transaction.noteUse();
    return Optional.of(open.resource);
  }

  /** Notes a failure by which the database has rolled this thread's transaction back. */
  public void rolledBackBy(Throwable failure) {
    Bound<R> open = bound.get();
    if (open != null) {
      open.transaction.doomAsRolledBack(failure);
    }
  }

  /** Returns what this thread's transaction holds, or says how to open one. */
  public R required() {
    return current()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "No transaction is open on this thread. Put the step in within(transaction,"
                        + " ...)."));
  }

  /** Runs work in the open transaction, or in a new one. Throws only if that has not committed. */
  public void execute(Runnable work) throws E {
    Bound<R> open = bound.get();
    if (open != null) {
      TransactionWork.run(open.transaction, this::afterCommit, work);
      return;
    }
    Begun<R, E> begun = Uninterrupted.withinTimeLimits(begin);
    OpenTransaction transaction = new OpenTransaction();
    transaction.seesUse(true);
    transaction.checkedBy(
        () -> {
          RuntimeException doom = transaction.doomedSince(0);
          return doom == null ? begun.obstacle() : doom;
        });
    boolean committed = false;
    try {
      bound.set(new Bound<>(begun.resource(), transaction));
      TransactionWork.run(transaction, this::afterCommit, work);
      TransactionWork.requireCommittable(transaction);
      // A provider's callback after the commit must not join.
      bound.remove();
      Uninterrupted.run(begun::commit);
      committed = true;
      TimeLimit.noteCommit();
    } finally {
      bound.remove();
      release(begun, committed);
      transaction.end(committed);
    }
  }

  /**
   * Keeps an action for the commit, or runs it if no transaction is open. Its failure is logged.
   */
  public void afterCommit(Runnable action) {
    Bound<R> open = bound.get();
    if (open == null) {
      OpenTransaction.runAfterCommit(action);
    } else {
      open.transaction.afterCommit(action);
    }
  }

  private void release(Begun<R, E> begun, boolean committed) {
    try {
      Uninterrupted.run(() -> begun.release(committed));
    } catch (Exception e) {
      LateFailures.log("Releasing a connection", e);
    }
  }
}
