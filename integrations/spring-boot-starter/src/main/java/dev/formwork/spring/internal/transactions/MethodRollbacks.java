package dev.formwork.spring.internal.transactions;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.jdbc.internal.TransactionWork;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.event.SmartApplicationListener;
import org.springframework.transaction.TransactionExecution;

/**
 * Tells a transaction's follower what was thrown through a {@code @Transactional} method, which a
 * manager's listeners do not hear.
 */
public final class MethodRollbacks implements SmartApplicationListener {
  // By name, since Spring 7.0.1 does not have it yet.
  private static final String EVENT =
      "org.springframework.transaction.interceptor.MethodRollbackEvent";

  @Override
  public boolean supportsEventType(Class<? extends ApplicationEvent> type) {
    return type.getName().equals(EVENT);
  }

  @Override
  public void onApplicationEvent(ApplicationEvent event) {
    BeanWrapper rollback = PropertyAccessorFactory.forBeanPropertyAccess(event);
    var thrown = (Throwable) requireNonNull(rollback.getPropertyValue("failure"));
    var lost = (TransactionExecution) requireNonNull(rollback.getPropertyValue("transaction"));
    TransactionFollower follower = TransactionFollower.registered();
    if (follower != null && lost.hasTransaction()) {
      boolean ok = TransactionWork.isOk(thrown);
      if (lost.isNewTransaction()) {
        follower.endedByFailure = !ok;
      } else {
        follower.spoiltBySkip |= ok;
      }
    }
  }
}
