package dev.formwork.operations.jdbc;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Lends a transaction's connection to code that believes it opens and closes its own. */
final class JoiningDataSource {
  private JoiningDataSource() {}

  static DataSource of(DataSource target, Supplier<Optional<Connection>> open) {
    return proxy(
        DataSource.class,
        (self, method, arguments) -> {
          boolean connects = method.getName().equals("getConnection");
          Optional<Connection> joined = connects ? open.get() : Optional.empty();
          return joined.isPresent() ? joined.get() : forward(self, target, method, arguments);
        });
  }

  static Connection borrowed(Connection target) {
    return proxy(
        Connection.class,
        (self, method, arguments) -> {
          String name = method.getName();
          if (name.equals("commit")
              || (name.equals("rollback") && arguments == null)
              || (name.equals("setAutoCommit") && arguments[0].equals(true))) {
            throw new SQLException(
                name + " would end a transaction that JdbcTransaction began. Fail a step instead.");
          }
          return name.equals("close") ? null : forward(self, target, method, arguments);
        });
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    ClassLoader loader = JoiningDataSource.class.getClassLoader();
    return type.cast(Proxy.newProxyInstance(loader, new Class<?>[] {type}, handler));
  }

  private static @Nullable Object forward(
      Object self, Object target, Method method, Object[] arguments) throws Throwable {
    if (method.getName().equals("equals")) {
      return self == arguments[0];
    }
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    }
  }
}
