package dev.formwork.spring.internal.transactions;

import dev.formwork.operations.internal.transactions.CurrentRun.Loss;
import dev.formwork.operations.internal.transactions.OpenTransaction;
import jakarta.persistence.EntityManager;
import java.lang.reflect.Method;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Asks and watches the entity managers that Spring has bound to a thread. Needs spring-orm. */
final class BoundEntityManagers {
  private BoundEntityManagers() {}

  /** Tells whether a holder's entity manager has changes that it has not sent. Hibernate's says. */
  static Loss pending(Object holder) {
    EntityManager entities = ((EntityManagerHolder) holder).getEntityManager();
    Method isDirty = ClassUtils.getMethodIfAvailable(entities.getClass(), "isDirty");
    try {
      if (isDirty == null) {
        return Loss.UNKNOWN;
      }
      return isDirty.invoke(entities).equals(true) ? Loss.WRITES : Loss.NOTHING;
    } catch (ReflectiveOperationException broken) {
      return Loss.UNKNOWN;
    }
  }

  /** Runs an action between the commit's flush and the commit, if the provider is Hibernate. */
  static void afterLastFlush(Object holder, Runnable action) {
    Object transaction = ((EntityManagerHolder) holder).getEntityManager().getTransaction();
    Method hook =
        ClassUtils.getMethodIfAvailable(
            transaction.getClass(), "runBeforeCompletion", Runnable.class);
    if (hook != null) {
      ReflectionUtils.invokeMethod(hook, transaction, action);
    }
  }

  /** Returns a holder's stand-in, which tells the transaction of each use. */
  static Object watchingUse(Object holder, OpenTransaction transaction) {
    EntityManagerHolder real = (EntityManagerHolder) holder;
    EntityManager target = real.getEntityManager();
    ProxyFactory proxies = new ProxyFactory(target);
    proxies.addAdvice(
        (MethodInterceptor)
            call -> {
              String name = call.getMethod().getName();
              Object self = ((ProxyMethodInvocation) call).getProxy();
              if (name.equals("unwrap")
                  && call.getArguments()[0] instanceof Class<?> type
                  && type.isInstance(self)) {
                return self;
              }
              // Merely joining the transaction asks these.
              if (!name.startsWith("is") && !name.equals("getTransaction")) {
                transaction.noteUse();
              }
              return call.proceed();
            });
    return new StandIn(real, (EntityManager) proxies.getProxy(target.getClass().getClassLoader()));
  }

  private static final class StandIn extends EntityManagerHolder {
    private final EntityManagerHolder real;

    StandIn(EntityManagerHolder real, EntityManager watched) {
      super(watched);
      this.real = real;
      setTransactionActive(true);
      setSynchronizedWithTransaction(true);
    }

    @Override
    public boolean hasTimeout() {
      return real.hasTimeout();
    }

    @Override
    public long getTimeToLiveInMillis() {
      return real.getTimeToLiveInMillis();
    }
  }
}
