package dev.formwork.jpa;

import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.Transaction;
import dev.formwork.operations.internal.SafeText;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PessimisticLockException;

/** Reports a race that was lost over a row as a conflict, not as an unexpected error. */
record LockConflicts(Transaction transaction) implements Transaction {
  @Override
  public void execute(Runnable work) {
    try {
      transaction.execute(work);
    } catch (RuntimeException thrown) {
      boolean decided = thrown instanceof Halt halt && halt.kind() != FailureKind.UNEXPECTED;
      throw decided ? thrown : translated(thrown);
    }
  }

  @Override
  public void afterCommit(Runnable action) {
    transaction.afterCommit(action);
  }

  private static RuntimeException translated(RuntimeException thrown) {
    for (Throwable cause : SafeText.causes(thrown)) {
      // A row that is gone when its proxy is read was deleted since the row that refers to it.
      if (cause instanceof OptimisticLockException
          || cause instanceof PessimisticLockException
          || cause instanceof LockTimeoutException
          || cause instanceof EntityNotFoundException) {
        return Halt.fail(FailureKind.CONFLICT, "Conflicts with another change").withCause(cause);
      }
    }
    return thrown;
  }
}
