package dev.formwork.spring.internal.transactions;

import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.transaction.PlatformTransactionManager;

/** Follows each of an application's managers, since a step may call a service on any of them. */
public final class FollowedManagers implements BeanPostProcessor {
  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    if (bean instanceof PlatformTransactionManager manager) {
      ManagersTransactions unused = ManagersTransactions.of(manager);
    }
    return bean;
  }
}
