package dev.formwork.operations.jdbc.internal;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.internal.transactions.OpenTransaction;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Hears of a deadlock even if a step catches it. Some databases roll back on one and begin anew
 * with the next statement, so a commit would store only what came after it.
 */
public final class DeadlockWatch implements InvocationHandler {
  private static final Set<String> BEGINNING_ANEW = Set.of("H2", "MariaDB", "MySQL");

  private final Object target;
  private final Consumer<Throwable> rolledBack;

  private DeadlockWatch(Object target, Consumer<Throwable> rolledBack) {
    this.target = target;
    this.rolledBack = rolledBack;
  }

  /** Returns a transaction's connection, to lend out. Where it is watched, closing does nothing. */
  public static Connection on(Connection connection, Consumer<Throwable> rolledBack)
      throws SQLException {
    return BEGINNING_ANEW.contains(connection.getMetaData().getDatabaseProductName())
        ? (Connection) new DeadlockWatch(connection, rolledBack).as(Connection.class)
        : connection;
  }

  @Override
  public @Nullable Object invoke(Object self, Method method, Object[] arguments) throws Throwable {
    if (method.getName().equals("equals")) {
      return self == arguments[0] || target.equals(arguments[0]);
    } else if (method.getName().equals("close") && target instanceof Connection) {
      return null;
    }
    try {
      Object answer = method.invoke(target, arguments);
      return answer != null && Statement.class.isAssignableFrom(method.getReturnType())
          ? new DeadlockWatch(answer, rolledBack).as(method.getReturnType())
          : answer;
    } catch (InvocationTargetException e) {
      Throwable failure = requireNonNull(e.getCause());
      if (OpenTransaction.reportsRollback(failure)) {
        rolledBack.accept(failure);
      }
      throw failure;
    }
  }

  private Object as(Class<?> type) {
    return Proxy.newProxyInstance(
        DeadlockWatch.class.getClassLoader(), new Class<?>[] {type}, this);
  }
}
