package dev.formwork.operations.internal.transactions;

import dev.formwork.operations.internal.LateFailures;
import dev.formwork.operations.internal.SafeText;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** One transaction from its beginning to its end, and what is owed then. Belongs to one thread. */
public final class OpenTransaction {
  private enum State {
    OPEN,
    COMMITTED,
    ROLLED_BACK,
    /** Over as far as can be seen from here, with an outcome that is not known. */
    LEFT
  }

  private record Doom(long moment, RuntimeException failure) {}

  private record Waiting(long moment, Runnable action) {}

  /** The time from a savepoint to the rollback to it. */
  private record TakenBack(long from, long to) {}

  final long began = OpenTransactions.now();
  final List<Debt> debts = new ArrayList<>();
  private final List<Waiting> afterCommit = new ArrayList<>();
  private final List<Waiting> afterRollback = new ArrayList<>();
  private final List<Doom> dooms = new ArrayList<>();
  private final List<TakenBack> takenBack = new ArrayList<>();
  private State state = State.OPEN;
  private long heldThreadSince;
  private Supplier<@Nullable DataSource> lender = () -> null;
  private Supplier<@Nullable RuntimeException> health = () -> doomedSince(0);
  private boolean seesUse;
  long lastUse;

  /** Tells whether a failure says that the database has rolled a whole transaction back. */
  public static boolean reportsRollback(Throwable failure) {
    return SafeText.causes(failure).stream()
        .anyMatch(cause -> cause instanceof SQLException sql && "40001".equals(sql.getSQLState()));
  }

  /** Runs an action whose failure comes too late to undo the commit before it. */
  public static void runAfterCommit(Runnable action) {
    LateFailures.run("An after-commit action", action);
  }

  public boolean isOpen() {
    return state == State.OPEN;
  }

  public boolean hasCommitted() {
    return state == State.COMMITTED;
  }

  /** Tells whether what was written at a moment is rolled back, with all or to a savepoint. */
  boolean hasLost(long moment) {
    return state == State.ROLLED_BACK
        || takenBack.stream().anyMatch(span -> span.from < moment && moment < span.to);
  }

  /** Notes that the thread's statements go to another transaction, or to none, for now. */
  public void suspend() {
    heldThreadSince = Long.MAX_VALUE;
  }

  /** Notes that the thread's statements go to this transaction again. */
  public void resume() {
    heldThreadSince = OpenTransactions.now();
  }

  /** Tells whether it has not been suspended at any time after a moment. */
  boolean hasHeldThreadSince(long moment) {
    return heldThreadSince <= moment;
  }

  /** Says how to get a data source that hands out this transaction's own connection. */
  public void lentBy(Supplier<@Nullable DataSource> lender) {
    this.lender = lender;
  }

  /** Returns that data source, if one is known. */
  public @Nullable DataSource lender() {
    return lender.get();
  }

  /** Keeps an action for the commit. */
  public void afterCommit(Runnable action) {
    afterCommit.add(new Waiting(OpenTransactions.now(), action));
  }

  /** Notes that work which joined has failed, so that there can be no commit. */
  public void doom(RuntimeException failure) {
    dooms.add(new Doom(OpenTransactions.now(), failure));
  }

  /** Dooms it with a failure that {@link #reportsRollback}. */
  public void doomAsRolledBack(Throwable failure) {
    doom(new IllegalStateException("The database has rolled the transaction back", failure));
  }

  /** Says how to learn why it cannot commit. By default, only {@link #doom} tells. */
  public void checkedBy(Supplier<@Nullable RuntimeException> health) {
    this.health = health;
  }

  /** Returns why it cannot commit, if that is known by now. */
  @Nullable RuntimeException obstacle() {
    return isOpen()
        ? Uninterrupted.call(() -> Optional.ofNullable(health.get())).orElse(null)
        : null;
  }

  /** Says whether {@link #noteUse} hears of all use from now on. Otherwise any is assumed. */
  public void seesUse(boolean sees) {
    seesUse = sees;
  }

  /** Notes that someone takes its connection or entity manager. */
  public void noteUse() {
    lastUse = OpenTransactions.latest();
  }

  boolean mayHaveBeenUsedSince(long moment) {
    return !seesUse || lastUse >= moment;
  }

  /** Returns the first failure that has doomed it since a moment, or since 0 for any. */
  public @Nullable RuntimeException doomedSince(long moment) {
    for (Doom doom : dooms) {
      if (doom.moment > moment) {
        return doom.failure;
      }
    }
    return null;
  }

  /** Forgets the actions and failures since a moment, as the rollback to a savepoint asks. */
  public void rollBackTo(long moment) {
    afterCommit.removeIf(waiting -> waiting.moment > moment);
    dooms.removeIf(doom -> doom.moment > moment);
    takenBack.add(new TakenBack(moment, OpenTransactions.now()));
  }

  /** Does what is owed. The transaction must no longer be bound to the thread. */
  public void end(boolean committed) {
    state = committed ? State.COMMITTED : State.ROLLED_BACK;
    try {
      if (committed) {
        afterCommit.forEach(waiting -> Uninterrupted.run(() -> runAfterCommit(waiting.action)));
      }
      for (Waiting redo : afterRollback) {
        if (hasLost(redo.moment)) {
          Uninterrupted.run(
              () -> LateFailures.run("Repeating a compensation's write", redo.action));
        }
      }
    } finally {
      Settlement.settle(debts);
    }
  }

  void afterRollback(Runnable action) {
    afterRollback.add(new Waiting(OpenTransactions.now(), action));
  }

  /** Notes the outcome of a transaction that is only watched. Its debts wait for {@link #leave}. */
  void seenToEnd(boolean committed) {
    state = committed ? State.COMMITTED : State.LEFT;
  }

  /** Stops watching. */
  void leave() {
    state = isOpen() ? State.LEFT : state;
    Settlement.settle(debts);
  }
}
