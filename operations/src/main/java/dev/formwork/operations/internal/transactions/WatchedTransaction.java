package dev.formwork.operations.internal.transactions;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A transaction around some steps, as seen from outside. It may be anyone's implementation, so all
 * that is known of it comes from an action that waits for its commit.
 */
public final class WatchedTransaction {
  private final OpenTransaction watched = new OpenTransaction();
  private final Consumer<Runnable> afterCommit;
  private final OpenTransactions.Stay stay;
  private final long entered = OpenTransactions.now();
  private OpenTransaction actual = watched;
  private boolean waiting;

  /** Counts the transaction as open until {@link #leave}, so that compensations wait for that. */
  public WatchedTransaction(Consumer<Runnable> afterCommit) {
    this.afterCommit = afterCommit;
    this.stay = OpenTransactions.enter(watched, afterCommit);
  }

  /** To be called from within the transaction, before the steps. */
  public void begun() {
    actual = requireNonNull(OpenTransactions.innermost()).transaction();
    waiting = false;
    try {
      // If this runs at once, there is no transaction behind the wrapper.
      afterCommit.accept(() -> watched.seenToEnd(waiting));
    } catch (UnsupportedOperationException noAfterCommit) {
      return;
    }
    waiting = true;
  }

  /** Returns the first failure that has doomed the transaction since a moment. */
  public @Nullable RuntimeException doomedSince(long moment) {
    return actual.doomedSince(moment);
  }

  /** Returns why a transaction that was joined cannot commit. A new one's commit says so itself. */
  public @Nullable RuntimeException obstacleInJoined() {
    return actual.began < entered ? actual.obstacle() : null;
  }

  /** Tells whether it has committed, as opposed to having been joined or rolled back. */
  public boolean hasCommitted() {
    return watched.hasCommitted();
  }

  /** Tells whether it is known to have rolled back, which for a joined one comes later. */
  public boolean hasRolledBack() {
    return actual.hasLost(entered);
  }

  /** Stops watching, and settles the compensations that have waited. */
  public void leave(boolean failed) {
    stay.leave();
    if (hasCommitted()) {
      TimeLimit.noteCommit();
    }
    // Of an application's own kind of transaction, only this tells that it is lost.
    if (failed && actual.equals(watched) && watched.isOpen()) {
      watched.end(false);
    } else {
      watched.leave();
    }
  }
}
