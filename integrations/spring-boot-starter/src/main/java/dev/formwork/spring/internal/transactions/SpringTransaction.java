package dev.formwork.spring.internal.transactions;

import dev.formwork.operations.Transaction;
import dev.formwork.operations.internal.LateFailures;
import dev.formwork.operations.internal.transactions.OpenTransaction;
import dev.formwork.operations.internal.transactions.TimeLimit;
import dev.formwork.operations.internal.transactions.Uninterrupted;
import dev.formwork.operations.jdbc.internal.SqlFailures;
import dev.formwork.operations.jdbc.internal.TransactionWork;
import java.util.Objects;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;

/** Joins the transaction that Spring has open on this thread, or begins one with its manager. */
public final class SpringTransaction implements Transaction {
  private final PlatformTransactionManager manager;
  private final ManagersTransactions transactions;

  public SpringTransaction(PlatformTransactionManager manager) {
    this.manager = manager;
    this.transactions = ManagersTransactions.of(manager);
  }

  @Override
  public void execute(Runnable work) {
    BoundTransactions.outsideEnded(
        () -> {
          try {
            beginOrJoin(work);
          } catch (RuntimeException thrown) {
            throw SqlFailures.translated(
                thrown, SpringTransaction::isLostRace, SpringTransaction::isOutage);
          }
        });
  }

  @Override
  public void afterCommit(Runnable action) {
    BoundTransactions.outsideEnded(
        () -> {
          TransactionFollower follower = transactions.follower();
          if (follower == null) {
            OpenTransaction.runAfterCommit(action);
          } else {
            follower.takePart().afterCommit(action);
          }
        });
  }

  private void beginOrJoin(Runnable work) {
    TransactionStatus status =
        Uninterrupted.withinTimeLimits(
            () -> manager.getTransaction(TransactionDefinition.withDefaults()));
    // A manager that has synchronization turned off tells nobody how its transactions end.
    TransactionFollower follower =
        Objects.requireNonNullElseGet(transactions.follower(), TransactionFollower::new);
    follower.transaction.lentBy(transactions.resources::joining);
    if (!status.isNewTransaction()) {
      follower.takePart();
      runOrRollBack(status, follower, work);
      manager.commit(status);
      return;
    }
    OpenTransaction transaction = follower.own();
    boolean committed = false;
    try {
      runOrRollBack(status, follower, work);
      commit(status, follower);
      committed = true;
      TimeLimit.noteCommit();
    } finally {
      // Only now is the connection back in the pool, so what is owed cannot starve it.
      transaction.end(committed || follower.hasCommitted());
    }
  }

  // Not TransactionTemplate, which logs the exception, values and all, if the rollback fails too.
  private void runOrRollBack(
      TransactionStatus status, TransactionFollower follower, Runnable work) {
    try {
      TransactionWork.run(
          follower.transaction, this::afterCommit, () -> watchingForDeadlocks(follower, work));
      if (status.isNewTransaction()) {
        TransactionWork.requireCommittable(follower.transaction);
      }
    } catch (Throwable failure) {
      try {
        Uninterrupted.run(() -> manager.rollback(status));
      } catch (RuntimeException alsoFailed) {
        failure.addSuppressed(alsoFailed);
      }
      throw failure;
    }
  }

  private void watchingForDeadlocks(TransactionFollower follower, Runnable work) {
    if (follower.watchedForDeadlocks) {
      work.run();
      return;
    }
    follower.watchedForDeadlocks = true;
    Runnable unwatch = transactions.resources.watchDeadlocks(follower.transaction);
    try {
      work.run();
    } finally {
      unwatch.run();
      follower.watchedForDeadlocks = false;
    }
  }

  private void commit(TransactionStatus status, TransactionFollower follower) {
    try {
      Uninterrupted.run(() -> manager.commit(status));
    } catch (Exception thrown) {
      // A callback in Kotlin may throw a checked exception.
      if (!follower.hasCommitted()) {
        throw thrown;
      }
      LateFailures.log("A callback after the commit", thrown);
    }
  }

  private static boolean isLostRace(Throwable cause) {
    return cause instanceof ConcurrencyFailureException || cause instanceof DuplicateKeyException;
  }

  private static boolean isOutage(Throwable cause) {
    return cause instanceof CannotCreateTransactionException
        || cause instanceof DataAccessResourceFailureException;
  }
}
