package dev.formwork.spring.internal.transactions;

import dev.formwork.operations.internal.LateFailures;
import java.util.List;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Someone's callback, whose failure after the commit is only logged. Spring would throw it in place
 * of the method's answer, and so fail a step whose work is stored.
 */
record GuardedCallback(TransactionSynchronization callback) implements TransactionSynchronization {
  /** Guards this thread's callbacks. Those for the time before the commit must have run. */
  static void guardAll() {
    List<TransactionSynchronization> callbacks =
        TransactionSynchronizationManager.getSynchronizations();
    if (callbacks.stream().allMatch(GuardedCallback::isSafe)) {
      return;
    }
    TransactionSynchronizationManager.clearSynchronization();
    TransactionSynchronizationManager.initSynchronization();
    for (TransactionSynchronization each : callbacks) {
      TransactionSynchronizationManager.registerSynchronization(
          isSafe(each) ? each : new GuardedCallback(each));
    }
  }

  private static boolean isSafe(TransactionSynchronization callback) {
    return callback instanceof TransactionFollower || callback instanceof GuardedCallback;
  }

  @Override
  public int getOrder() {
    return callback.getOrder();
  }

  @Override
  public void suspend() {
    callback.suspend();
  }

  @Override
  public void resume() {
    callback.resume();
  }

  @Override
  public void afterCommit() {
    LateFailures.run("A callback after the commit", callback::afterCommit);
  }

  @Override
  public void afterCompletion(int status) {
    callback.afterCompletion(status);
  }
}
