package dev.formwork.operations.jdbc.internal;

import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/**
 * After a failed statement that a step caught, PostgreSQL answers a commit by rolling back without
 * a word. Any other command makes it say so.
 */
public final class AbortedTransactions {
  private static final @Nullable Method DRIVERS_STATE = driversState();

  private AbortedTransactions() {}

  /** Throws if a commit on this connection would be a rollback. */
  public static void refuse(Connection connection) throws SQLException {
    if (connection.getMetaData().getDatabaseProductName().equals("PostgreSQL")
        && mayBeAborted(connection)) {
      try (Statement probe = connection.createStatement()) {
        probe.execute("select 1");
      }
    }
  }

  /** Returns what {@link #refuse} would throw, as the cause of an unchecked exception. */
  public static @Nullable RuntimeException refusal(Connection connection) {
    try {
      refuse(connection);
      return null;
    } catch (SQLException e) {
      return new IllegalStateException("The database has aborted the transaction", e);
    }
  }

  // The usual driver knows, which saves a round trip for each commit.
  private static boolean mayBeAborted(Connection connection) {
    if (DRIVERS_STATE == null) {
      return true;
    }
    try {
      Object state = DRIVERS_STATE.invoke(connection.unwrap(DRIVERS_STATE.getDeclaringClass()));
      return String.valueOf(state).equals("FAILED");
    } catch (SQLException | ReflectiveOperationException anotherDriver) {
      return true;
    }
  }

  private static @Nullable Method driversState() {
    try {
      return Class.forName("org.postgresql.core.BaseConnection").getMethod("getTransactionState");
    } catch (ReflectiveOperationException absent) {
      return null;
    }
  }
}
