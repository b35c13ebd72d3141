package dev.formwork.spring.internal.transactions;

import dev.formwork.operations.internal.transactions.CurrentRun;
import dev.formwork.operations.internal.transactions.CurrentRun.Loss;
import dev.formwork.operations.internal.transactions.OpenTransactions;
import dev.formwork.operations.internal.transactions.Uninterrupted;
import dev.formwork.operations.jdbc.internal.TransactionWork;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.ConfigurableTransactionManager;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.support.AbstractTransactionStatus;
import org.springframework.transaction.support.DefaultTransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Has every transaction of one manager followed, whoever begins it. Spring keeps one list of
 * callbacks for a thread, that of the transaction begun last, so with two managers a callback would
 * hear of the wrong commit.
 */
final class ManagersTransactions implements TransactionExecutionListener {
  private record Begun(ManagersTransactions by, TransactionFollower follower) {}

  private static final TransactionDefinition JOINING =
      new DefaultTransactionDefinition(TransactionDefinition.PROPAGATION_MANDATORY);

  // Innermost first.
  private static final ThreadLocal<@Nullable List<Begun>> BEGUN = new ThreadLocal<>();

  private final PlatformTransactionManager manager;
  final ManagersResources resources;

  private ManagersTransactions(PlatformTransactionManager manager) {
    this.manager = manager;
    this.resources = new ManagersResources(manager);
  }

  /** Returns the manager's one listener of this kind, which is added if need be. */
  static synchronized ManagersTransactions of(PlatformTransactionManager manager) {
    OpenTransactions.watch(BoundTransactions.INSTANCE);
    ManagersTransactions fresh = new ManagersTransactions(manager);
    if (manager instanceof ConfigurableTransactionManager configurable) {
      // A new list, as the manager's own may be immutable or in use.
      var listeners = new ArrayList<>(configurable.getTransactionExecutionListeners());
      for (TransactionExecutionListener listener : listeners) {
        if (listener instanceof ManagersTransactions earlier) {
          return earlier;
        }
      }
      listeners.add(fresh);
      configurable.setTransactionExecutionListeners(listeners);
    }
    return fresh;
  }

  /** Forgets a transaction of this thread. */
  static void ended(TransactionFollower follower) {
    List<Begun> begun = BEGUN.get();
    if (begun != null) {
      begun.removeIf(each -> each.follower.equals(follower));
      if (begun.isEmpty()) {
        BEGUN.remove();
      }
    }
  }

  /**
   * Tells the transaction that each manager would join whenever it is used, until that is ended.
   */
  static Runnable watchUse() {
    List<Begun> begun = BEGUN.get();
    List<Runnable> ends = new ArrayList<>();
    for (Begun each : begun == null ? List.<Begun>of() : List.copyOf(begun)) {
      if (each.follower.equals(each.by.follower())) {
        ends.add(each.by.resources.watchUse(each.follower.transaction));
      } else {
        // Nobody can use one that is suspended.
        each.follower.transaction.seesUse(true);
      }
    }
    return () -> ends.forEach(Runnable::run);
  }

  /** Returns the follower of the transaction that the manager would join, else of the thread's. */
  @Nullable TransactionFollower follower() {
    TransactionFollower threads = TransactionFollower.ofThisThread();
    TransactionFollower managers = begunLast();
    return managers == null || managers.equals(threads) || !canJoin() ? threads : managers;
  }

  @Override
  public void afterBegin(TransactionExecution execution, @Nullable Throwable failure) {
    TransactionFollower follower =
        failure == null && execution.isNewTransaction() ? TransactionFollower.ofThisThread() : null;
    if (follower != null) {
      List<Begun> begun = BEGUN.get();
      if (begun == null) {
        begun = new ArrayList<>(2);
        BEGUN.set(begun);
      }
      follower.begunAs(execution, begun.isEmpty());
      begun.add(0, new Begun(this, follower));
    }
  }

  @Override
  public void beforeCommit(TransactionExecution execution) {
    TransactionFollower follower =
        execution.isNewTransaction() ? TransactionFollower.ofThisThread() : null;
    if (follower != null) {
      follower.refuseIfACallbackFailed();
      if (!TransactionSynchronizationManager.isCurrentTransactionReadOnly()) {
        TransactionWork.requireInTime();
      }
      if (CurrentRun.get() != null && !follower.isOwned()) {
        GuardedCallback.guardAll();
        // An entity's listener may add another.
        resources.afterLastFlush(GuardedCallback::guardAll);
      }
    }
  }

  /** Tells a step what its own transaction loses, in case a skip is the cause. */
  @Override
  public void beforeRollback(TransactionExecution execution) {
    CurrentRun run = CurrentRun.get();
    TransactionFollower follower = run == null ? null : TransactionFollower.registered();
    boolean wanted =
        execution instanceof AbstractTransactionStatus status && status.isLocalRollbackOnly();
    if (run == null || follower == null || wanted || execution.isReadOnly()) {
      return;
    }
    boolean whole = execution.isNewTransaction();
    if (whole && (follower.isOwned() || follower.endedByFailure)) {
      return;
    }
    Loss loss;
    try {
      // What a failed flush has left pending was never going to be stored.
      loss =
          Uninterrupted.call(
              () -> resources.atStake(follower.spoiltBySkip || !execution.isRollbackOnly()));
    } catch (RuntimeException broken) {
      // Nothing may keep Spring from rolling back.
      loss = Loss.UNKNOWN;
    }
    // The writes may be older than a savepoint.
    run.rolledBack(loss == Loss.WRITES && !whole ? Loss.UNKNOWN : loss);
  }

  private @Nullable TransactionFollower begunLast() {
    List<Begun> begun = BEGUN.get();
    for (Begun each : begun == null ? List.<Begun>of() : begun) {
      if (each.by.equals(this) && !each.follower.hasCommitted()) {
        return each.follower;
      }
    }
    return null;
  }

  // Only the manager knows whether its transaction is suspended, or merely lies beneath another's.
  private boolean canJoin() {
    try {
      manager.commit(manager.getTransaction(JOINING));
      return true;
    } catch (IllegalTransactionStateException none) {
      return false;
    }
  }
}
