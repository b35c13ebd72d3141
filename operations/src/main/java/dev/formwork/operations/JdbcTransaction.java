package dev.formwork.operations;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.internal.SqlFailures;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Transactions on plain JDBC. Make one per data source and share it; it is thread-safe.
 *
 * <p>A unique or foreign key violation, a deadlock or a serialization failure becomes {@link
 * FailureKind#CONFLICT}, and a lost connection {@link FailureKind#UNAVAILABLE}, in a step or at the
 * commit.
 */
public final class JdbcTransaction implements Transaction {
  private static final class Open {
    final Connection connection;
    final List<Runnable> afterCommit = new ArrayList<>();
    @Nullable RuntimeException doom;

    Open(Connection connection) {
      this.connection = JoiningDataSource.borrowed(connection);
    }
  }

  private final DataSource source;
  private final DataSource joining;

  @SuppressWarnings("ThreadLocalUsage") // Per instance, so that two databases stay apart.
  private final ThreadLocal<@Nullable Open> current = new ThreadLocal<>();

  /** Takes a connection from the data source for each outermost transaction. */
  public JdbcTransaction(DataSource dataSource) {
    this.source = requireNonNull(dataSource, "dataSource");
    this.joining =
        JoiningDataSource.of(
            dataSource, () -> Optional.ofNullable(current.get()).map(open -> open.connection));
  }

  /**
   * Returns the connection of this thread's open transaction. Closing it does nothing, and it
   * refuses to commit or roll back.
   *
   * @throws IllegalStateException if no transaction is open
   */
  public Connection connection() {
    Open open = current.get();
    if (open == null) {
      throw new IllegalStateException(
          "No transaction is open on this thread. Put the step in within(transaction, ...).");
    }
    return open.connection;
  }

  /**
   * Returns a data source for repositories and jobs. It gives {@link #connection} while a
   * transaction is open on the calling thread, and an ordinary connection otherwise.
   */
  public DataSource dataSource() {
    return joining;
  }

  @Override
  public void execute(Runnable work) {
    Open open = current.get();
    try {
      if (open == null) {
        runOutermost(work).forEach(Runnable::run);
      } else {
        join(open, work);
      }
    } catch (SQLException e) {
      throw SqlFailures.translated(Halt.of(e));
    } catch (Halt halt) {
      throw SqlFailures.translated(halt);
    }
  }

  @Override
  public void afterCommit(Runnable action) {
    Runnable guarded = Log.guarded("An after-commit action", action);
    Open open = current.get();
    if (open == null) {
      guarded.run();
    } else {
      open.afterCommit.add(guarded);
    }
  }

  private static void join(Open open, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | Error e) {
      if (open.doom == null) {
        open.doom = e instanceof RuntimeException plain ? plain : new IllegalStateException(e);
      }
      throw e;
    }
  }

  private List<Runnable> runOutermost(Runnable work) throws SQLException {
    Connection connection = source.getConnection();
    boolean autoCommit = false;
    boolean committed = false;
    try {
      autoCommit = connection.getAutoCommit();
      connection.setAutoCommit(false);
      Open open = new Open(connection);
      current.set(open);
      work.run();
      if (open.doom != null) {
        throw open.doom;
      }
      requireNotAborted(connection);
      connection.commit();
      committed = true;
      return open.afterCommit;
    } finally {
      current.remove();
      release(connection, committed, autoCommit);
    }
  }

  // After a failed statement that a step caught, PostgreSQL answers a commit by rolling back
  // without a word. Any other command makes it say so.
  private static void requireNotAborted(Connection connection) throws SQLException {
    if (connection.getMetaData().getDatabaseProductName().equals("PostgreSQL")) {
      try (Statement probe = connection.createStatement()) {
        probe.execute("select 1");
      }
    }
  }

  private static void release(Connection connection, boolean committed, boolean autoCommit) {
    try (connection) {
      if (!committed) {
        connection.rollback();
      }
      // Not reached after a failed rollback, where switching auto-commit on would commit.
      connection.setAutoCommit(autoCommit);
    } catch (SQLException e) {
      Log.swallowed("Releasing a connection", e);
    }
  }
}
