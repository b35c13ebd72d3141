package dev.formwork.operations.internal.transactions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The transactions that this thread is in, whatever their kind. */
public final class OpenTransactions {
  /** A framework that begins transactions which never pass through Formwork. */
  public interface Framework {
    /** Returns the transaction that it has open on this thread. */
    @Nullable OpenTransaction current();

    /**
     * Unbinds a transaction that has ended but is still bound to this thread, as it is in its
     * callbacks, where a write that joined it would be lost.
     *
     * @return what binds it again, or null if there is none
     */
    @Nullable Runnable leaveEnded();

    /**
     * Tells its open transactions whenever they are used.
     *
     * @return what ends that
     */
    Runnable watchUse();
  }

  /** One stay of the thread in a transaction, which it began or joined. */
  public static final class Stay {
    private final @Nullable Stay outer = INNERMOST.get();
    private final OpenTransaction transaction;
    private final Consumer<Runnable> afterCommit;

    private Stay(OpenTransaction transaction, Consumer<Runnable> afterCommit) {
      this.transaction = transaction;
      this.afterCommit = afterCommit;
    }

    public OpenTransaction transaction() {
      return transaction;
    }

    /** Ends the stay, which must be the innermost. */
    public void leave() {
      INNERMOST.set(outer);
    }
  }

  private static final ThreadLocal<@Nullable Stay> INNERMOST = new ThreadLocal<>();
  private static final AtomicLong CLOCK = new AtomicLong();
  private static volatile @Nullable Framework framework;

  private OpenTransactions() {}

  /** Makes a framework's transactions count as open. */
  public static void watch(Framework watched) {
    framework = watched;
  }

  /** Returns a number that is greater than any before, by which a thread's events are ordered. */
  public static long now() {
    return CLOCK.incrementAndGet();
  }

  /** Returns the last number that {@link #now} gave, which is cheaper than taking a new one. */
  public static long latest() {
    return CLOCK.get();
  }

  /**
   * Notes that the thread works in a transaction.
   *
   * @param afterCommit how a step's action waits for its commit
   */
  public static Stay enter(OpenTransaction transaction, Consumer<Runnable> afterCommit) {
    Stay stay = new Stay(transaction, afterCommit);
    INNERMOST.set(stay);
    return stay;
  }

  /** Returns the thread's latest stay that has not ended. */
  public static @Nullable Stay innermost() {
    return INNERMOST.get();
  }

  /** Returns how to wait for the innermost open transaction that was entered within a stay. */
  public static @Nullable Consumer<Runnable> enteredWithin(@Nullable Stay boundary) {
    for (Stay stay = innermost(); stay != null && !stay.equals(boundary); stay = stay.outer) {
      if (stay.transaction.isOpen()) {
        return stay.afterCommit;
      }
    }
    return null;
  }

  /** Tells whether an open transaction has been doomed since a moment. */
  public static boolean anyDoomedSince(long moment) {
    return open().stream().anyMatch(transaction -> transaction.doomedSince(moment) != null);
  }

  /**
   * Dooms the transaction that a step ran in, if its failure says that the database has rolled that
   * back. After a deadlock, H2 and MySQL begin another with the next statement, so a retry or a
   * recovery would commit the later writes without the earlier ones.
   *
   * @param stepBegan from {@link #latest}
   */
  public static void doomIfRolledBack(Exception failure, long stepBegan) {
    if (OpenTransaction.reportsRollback(failure)) {
      Stream.concat(open().stream().limit(1), Stream.ofNullable(frameworks()))
          .max(Comparator.comparingLong(transaction -> transaction.began))
          // Otherwise the failure may be that of a transaction which the step began itself.
          .filter(transaction -> transaction.hasHeldThreadSince(stepBegan))
          .ifPresent(transaction -> transaction.doomAsRolledBack(failure));
    }
  }

  /** Returns the transaction that a framework has open on this thread. */
  public static @Nullable OpenTransaction frameworks() {
    Framework watched = framework;
    return watched == null ? null : watched.current();
  }

  /** Does as {@link Framework#leaveEnded} says. */
  public static @Nullable Runnable leaveEnded() {
    Framework watched = framework;
    return watched == null ? null : watched.leaveEnded();
  }

  /** Does as {@link Framework#watchUse} says. */
  static Runnable watchUse() {
    Framework watched = framework;
    return watched == null ? () -> {} : watched.watchUse();
  }

  /** Returns the open transactions, innermost first. One that is joined appears again. */
  static List<OpenTransaction> open() {
    List<OpenTransaction> open = new ArrayList<>();
    for (Stay stay = innermost(); stay != null; stay = stay.outer) {
      if (stay.transaction.isOpen()) {
        open.add(stay.transaction);
      }
    }
    OpenTransaction others = frameworks();
    if (others != null) {
      open.add(others);
    }
    return open;
  }
}
