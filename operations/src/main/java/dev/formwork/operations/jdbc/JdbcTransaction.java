package dev.formwork.operations.jdbc;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.Transaction;
import dev.formwork.operations.internal.LateFailures;
import dev.formwork.operations.jdbc.internal.OpenTransactions;
import dev.formwork.operations.jdbc.internal.SqlFailures;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import javax.sql.DataSource;

/**
 * Transactions on plain JDBC. Make one per data source and share it; it is thread-safe.
 *
 * <p>A unique or foreign key violation, a deadlock or a serialization failure becomes {@link
 * FailureKind#CONFLICT}, and a lost connection {@link FailureKind#UNAVAILABLE}, in a step or at the
 * commit.
 */
public final class JdbcTransaction implements Transaction {
  private final DataSource source;
  private final DataSource joining;
  private final OpenTransactions<Connection> open = new OpenTransactions<>();

  /** Takes a connection from the data source for each outermost transaction. */
  public JdbcTransaction(DataSource dataSource) {
    this.source = requireNonNull(dataSource, "dataSource");
    this.joining = JoiningDataSource.of(dataSource, open::current);
  }

  /**
   * Returns the connection of this thread's open transaction. Closing it does nothing, and it
   * refuses to commit or roll back.
   *
   * @throws IllegalStateException if no transaction is open
   */
  public Connection connection() {
    return open.required();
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
    try {
      if (!open.join(work)) {
        runOutermost(work).forEach(Runnable::run);
      }
    } catch (SQLException e) {
      throw SqlFailures.translated(
          Halt.fail(FailureKind.UNEXPECTED, "Unexpected error").withCause(e));
    } catch (Halt halt) {
      throw SqlFailures.translated(halt);
    }
  }

  @Override
  public void afterCommit(Runnable action) {
    open.afterCommit(requireNonNull(action, "action"));
  }

  private List<Runnable> runOutermost(Runnable work) throws SQLException {
    Connection connection = source.getConnection();
    boolean autoCommit = false;
    boolean committed = false;
    try {
      autoCommit = connection.getAutoCommit();
      connection.setAutoCommit(false);
      List<Runnable> afterCommit = open.runOutermost(JoiningDataSource.borrowed(connection), work);
      requireNotAborted(connection);
      connection.commit();
      committed = true;
      return afterCommit;
    } finally {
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
      LateFailures.log("Releasing a connection", e);
    }
  }
}
