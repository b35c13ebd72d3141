package dev.formwork.spring.internal.transactions;

import dev.formwork.operations.internal.transactions.CurrentRun.Loss;
import dev.formwork.operations.internal.transactions.OpenTransaction;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ClassUtils;

/**
 * The connection and the entity manager of a manager's open transaction. Spring JDBC and ORM may be
 * absent, and of a manager for anything else nothing is known.
 */
record ManagersResources(PlatformTransactionManager manager) {
  static final boolean HAS_JDBC =
      isPresent("org.springframework.jdbc.datasource.DataSourceTransactionManager");
  private static final boolean HAS_ORM =
      isPresent("org.springframework.orm.jpa.JpaTransactionManager");

  /** Returns a data source that gives the connection of the manager's transaction, if known. */
  @Nullable DataSource joining() {
    DataSource source = dataSource();
    return source == null ? null : new TransactionAwareDataSourceProxy(source);
  }

  /** Dooms a transaction on a deadlock in plain SQL, until what is returned is run. */
  Runnable watchDeadlocks(OpenTransaction transaction) {
    return swap(
        dataSource(),
        real -> BoundConnections.watchingDeadlocks(real, unit() == null, transaction));
  }

  /** Tells a transaction whenever it is used, until what is returned is run. */
  Runnable watchUse(OpenTransaction transaction) {
    transaction.seesUse(bound(dataSource()) != null || bound(unit()) != null);
    Runnable connection =
        swap(dataSource(), real -> BoundConnections.watchingUse(real, unit() == null, transaction));
    Runnable entities = swap(unit(), real -> BoundEntityManagers.watchingUse(real, transaction));
    return () -> {
      entities.run();
      connection.run();
    };
  }

  /** Runs an action after the flush that is part of the commit, where there is one to wait for. */
  void afterLastFlush(Runnable action) {
    Object entities = bound(unit());
    if (entities != null) {
      BoundEntityManagers.afterLastFlush(entities, action);
    }
  }

  /**
   * Returns what a rollback would throw away now.
   *
   * @param flushable whether the entity manager's pending changes could still have been stored
   */
  Loss atStake(boolean flushable) {
    Object connection = bound(dataSource());
    Object entities = bound(unit());
    Loss pending = entities == null ? Loss.NOTHING : BoundEntityManagers.pending(entities);
    if (pending == Loss.WRITES && flushable) {
      return pending;
    }
    Loss sent = connection == null ? Loss.UNKNOWN : BoundConnections.uncommitted(connection);
    return sent == Loss.NOTHING && pending != Loss.NOTHING ? Loss.UNKNOWN : sent;
  }

  private @Nullable DataSource dataSource() {
    if (HAS_JDBC && manager instanceof DataSourceTransactionManager jdbc) {
      return jdbc.getDataSource();
    }
    return HAS_ORM && manager instanceof JpaTransactionManager jpa ? jpa.getDataSource() : null;
  }

  private @Nullable Object unit() {
    return HAS_ORM && manager instanceof JpaTransactionManager jpa
        ? jpa.getResourceFactory()
        : null;
  }

  private static @Nullable Object bound(@Nullable Object key) {
    return key == null ? null : TransactionSynchronizationManager.getResource(key);
  }

  /** Binds a stand-in in place of a holder, if there is one, and returns what takes that back. */
  private static Runnable swap(@Nullable Object key, UnaryOperator<Object> standInFor) {
    Object real = bound(key);
    if (key == null || real == null) {
      return () -> {};
    }
    Object standIn = standInFor.apply(real);
    TransactionSynchronizationManager.unbindResource(key);
    TransactionSynchronizationManager.bindResource(key, standIn);
    return () -> {
      TransactionSynchronizationManager.unbindResourceIfPossible(key);
      TransactionSynchronizationManager.bindResource(key, real);
    };
  }

  private static boolean isPresent(String type) {
    return ClassUtils.isPresent(type, ManagersResources.class.getClassLoader());
  }
}
