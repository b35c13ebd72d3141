package dev.formwork.spring.internal.transactions;

import static org.springframework.transaction.support.TransactionSynchronizationManager.isActualTransactionActive;
import static org.springframework.transaction.support.TransactionSynchronizationManager.isSynchronizationActive;

import dev.formwork.operations.internal.transactions.OpenTransaction;
import dev.formwork.operations.internal.transactions.OpenTransactions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Tells operations of the transaction that Spring has bound to their thread, as for
 * {@code @Transactional}.
 */
enum BoundTransactions implements OpenTransactions.Framework {
  INSTANCE;

  /** Runs work where it cannot join a transaction that has ended. */
  static void outsideEnded(Runnable work) {
    Runnable rebind = INSTANCE.leaveEnded();
    try {
      work.run();
    } finally {
      if (rebind != null) {
        rebind.run();
      }
    }
  }

  @Override
  public @Nullable OpenTransaction current() {
    TransactionFollower follower = TransactionFollower.ofThisThread();
    return follower == null || follower.hasCommitted() ? null : follower.transaction;
  }

  @Override
  public @Nullable Runnable leaveEnded() {
    if (!isActualTransactionActive()) {
      return null;
    }
    // Spring ends synchronization before afterCompletion, where transactional event listeners run.
    TransactionFollower follower = TransactionFollower.registered();
    boolean ended = !isSynchronizationActive() || (follower != null && follower.hasCommitted());
    return ended ? unbind() : null;
  }

  @Override
  public Runnable watchUse() {
    return ManagersTransactions.watchUse();
  }

  // Not a manager's own suspension: the transaction may be any manager's.
  private static Runnable unbind() {
    Map<Object, Object> resources =
        new HashMap<>(TransactionSynchronizationManager.getResourceMap());
    resources
        .keySet()
        .removeIf(key -> TransactionSynchronizationManager.unbindResourceIfPossible(key) == null);
    List<TransactionSynchronization> callbacks =
        isSynchronizationActive() ? TransactionSynchronizationManager.getSynchronizations() : null;
    String name = TransactionSynchronizationManager.getCurrentTransactionName();
    boolean readOnly = TransactionSynchronizationManager.isCurrentTransactionReadOnly();
    Integer isolation = TransactionSynchronizationManager.getCurrentTransactionIsolationLevel();
    TransactionSynchronizationManager.clear();
    return () -> {
      resources.forEach(TransactionSynchronizationManager::bindResource);
      if (callbacks != null) {
        TransactionSynchronizationManager.initSynchronization();
        callbacks.forEach(TransactionSynchronizationManager::registerSynchronization);
      }
      TransactionSynchronizationManager.setCurrentTransactionName(name);
      TransactionSynchronizationManager.setCurrentTransactionReadOnly(readOnly);
      TransactionSynchronizationManager.setCurrentTransactionIsolationLevel(isolation);
      TransactionSynchronizationManager.setActualTransactionActive(true);
    };
  }
}
