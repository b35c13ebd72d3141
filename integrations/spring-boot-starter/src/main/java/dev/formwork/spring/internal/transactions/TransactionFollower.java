package dev.formwork.spring.internal.transactions;

import dev.formwork.operations.internal.transactions.OpenTransaction;
import dev.formwork.operations.internal.transactions.OpenTransactions;
import dev.formwork.operations.internal.transactions.TimeLimit;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Follows one of Spring's transactions to its end, and holds what is owed then. */
final class TransactionFollower implements TransactionSynchronization {
  final OpenTransaction transaction = new OpenTransaction();
  private final IdentityHashMap<Object, Long> savepoints = new IdentityHashMap<>(1);
  private long callbacksBegan;
  private boolean takesPart;
  private boolean owned;
  private boolean committed;
  boolean watchedForDeadlocks;
  boolean endedByFailure;
  boolean spoiltBySkip;

  /** Returns the follower of this thread's transaction, which is made if need be. */
  static @Nullable TransactionFollower ofThisThread() {
    TransactionFollower follower = registered();
    if (follower == null && isFollowable()) {
      follower = new TransactionFollower();
      TransactionSynchronizationManager.registerSynchronization(follower);
    }
    return follower;
  }

  /** Returns the follower of this thread's transaction, if it has one. */
  static @Nullable TransactionFollower registered() {
    if (isFollowable()) {
      for (TransactionSynchronization each :
          TransactionSynchronizationManager.getSynchronizations()) {
        if (each instanceof TransactionFollower follower) {
          return follower;
        }
      }
    }
    return null;
  }

  /** Notes that a result or an action depends on the commit, which must then not fail unseen. */
  OpenTransaction takePart() {
    takesPart = true;
    return transaction;
  }

  /** Leaves ending the transaction to the caller, who began it. */
  OpenTransaction own() {
    owned = true;
    return takePart();
  }

  /** Takes the status that its beginner holds, which alone shows that one's wish to roll back. */
  void begunAs(TransactionExecution beginners, boolean outermost) {
    transaction.checkedBy(
        () -> {
          RuntimeException obstacle = obstacle(beginners);
          return obstacle != null && outermost && !owned && SpringTests.willRollBack()
              ? null
              : obstacle;
        });
  }

  boolean isOwned() {
    return owned;
  }

  private @Nullable RuntimeException obstacle(TransactionExecution execution) {
    RuntimeException doom = transaction.doomedSince(0);
    if (doom != null) {
      return doom;
    } else if (execution.isRollbackOnly()) {
      return new UnexpectedRollbackException("The transaction is marked for rollback only");
    }
    return ManagersResources.HAS_JDBC ? BoundConnections.refusal() : null;
  }

  /** Spring looks for failed work before its callbacks, so it would commit what failed in one. */
  void refuseIfACallbackFailed() {
    RuntimeException doom = transaction.doomedSince(callbacksBegan);
    if (doom != null) {
      // Not one of Spring's TransactionExceptions, after which it would not roll back.
      throw new IllegalStateException(
          "Work that a callback did before the commit has failed", doom);
    }
  }

  boolean hasCommitted() {
    return committed;
  }

  // First, so that it knows of the commit before any other callback can call an operation.
  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  @Override
  public void suspend() {
    transaction.suspend();
  }

  @Override
  public void resume() {
    transaction.resume();
  }

  @Override
  public void savepoint(Object savepoint) {
    savepoints.put(savepoint, OpenTransactions.now());
  }

  @Override
  public void savepointRollback(Object savepoint) {
    transaction.rollBackTo(savepoints.getOrDefault(savepoint, 0L));
  }

  @Override
  public void beforeCommit(boolean readOnly) {
    callbacksBegan = OpenTransactions.now();
    RuntimeException refusal =
        takesPart && ManagersResources.HAS_JDBC ? BoundConnections.refusal() : null;
    if (refusal != null) {
      throw refusal;
    }
  }

  @Override
  public void afterCommit() {
    committed = true;
    if (!TransactionSynchronizationManager.isCurrentTransactionReadOnly()) {
      TimeLimit.noteCommit();
    }
  }

  @Override
  public void afterCompletion(int status) {
    committed = status == STATUS_COMMITTED;
    ManagersTransactions.ended(this);
    if (!owned) {
      BoundTransactions.outsideEnded(() -> transaction.end(committed));
    }
  }

  private static boolean isFollowable() {
    return TransactionSynchronizationManager.isActualTransactionActive()
        && TransactionSynchronizationManager.isSynchronizationActive();
  }
}
