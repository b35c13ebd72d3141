package dev.formwork.spring;

import dev.formwork.operations.Transaction;
import dev.formwork.operations.jdbc.internal.OpenTransactions;
import dev.formwork.operations.jdbc.internal.SqlFailures;
import java.util.ArrayList;
import java.util.List;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Joins the transaction that Spring has open on this thread, or begins one with its manager. */
final class SpringTransaction implements Transaction {
  private final PlatformTransactionManager manager;
  private final TransactionTemplate outsideTransaction;

  SpringTransaction(PlatformTransactionManager manager) {
    this.manager = manager;
    this.outsideTransaction = new TransactionTemplate(manager);
    outsideTransaction.setPropagationBehavior(TransactionDefinition.PROPAGATION_NOT_SUPPORTED);
  }

  @Override
  public void execute(Runnable work) {
    Pending pending = new Pending();
    try {
      commit(work, pending);
    } catch (RuntimeException thrown) {
      throw SqlFailures.translated(
          thrown, SpringTransaction::isLostRace, SpringTransaction::isOutage);
    }
    // Only now is the connection back in the pool, so an action that needs one cannot starve it.
    pending.actions.forEach(OpenTransactions::runLoggingFailure);
  }

  @Override
  public void afterCommit(Runnable action) {
    if (!TransactionSynchronizationManager.isActualTransactionActive()
        || !TransactionSynchronizationManager.isSynchronizationActive()) {
      OpenTransactions.runLoggingFailure(action);
      return;
    }
    for (TransactionSynchronization each :
        TransactionSynchronizationManager.getSynchronizations()) {
      if (each instanceof Pending pending) {
        pending.actions.add(action);
        return;
      }
    }
    TransactionSynchronizationManager.registerSynchronization(new AfterOthersCommit(action));
  }

  // Not TransactionTemplate, which logs the exception, values and all, if the rollback fails too.
  private void commit(Runnable work, Pending pending) {
    TransactionStatus status = manager.getTransaction(TransactionDefinition.withDefaults());
    try {
      if (status.isNewTransaction()) {
        TransactionSynchronizationManager.registerSynchronization(pending);
      }
      work.run();
    } catch (RuntimeException | Error failure) {
      try {
        manager.rollback(status);
      } catch (RuntimeException alsoFailed) {
        failure.addSuppressed(alsoFailed);
      }
      throw failure;
    }
    manager.commit(status);
  }

  private static boolean isLostRace(Throwable cause) {
    return cause instanceof ConcurrencyFailureException || cause instanceof DuplicateKeyException;
  }

  private static boolean isOutage(Throwable cause) {
    return cause instanceof CannotCreateTransactionException
        || cause instanceof DataAccessResourceFailureException;
  }

  /** Marks a transaction as begun here, and holds what waits for its commit. */
  private static final class Pending implements TransactionSynchronization {
    final List<Runnable> actions = new ArrayList<>();
  }

  /** Waits for a transaction that someone else began, as {@code @Transactional} does. */
  private final class AfterOthersCommit implements TransactionSynchronization {
    private final Runnable action;

    AfterOthersCommit(Runnable action) {
      this.action = action;
    }

    @Override
    public void afterCompletion(int status) {
      // The finished transaction is still bound to the thread. A write that joined it would be
      // lost.
      if (status == STATUS_COMMITTED) {
        OpenTransactions.runLoggingFailure(
            () -> outsideTransaction.executeWithoutResult(unused -> action.run()));
      }
    }
  }
}
