package dev.formwork.operations.jdbc;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.Transaction;
import dev.formwork.operations.jdbc.internal.AbortedTransactions;
import dev.formwork.operations.jdbc.internal.DeadlockWatch;
import dev.formwork.operations.jdbc.internal.LocalTransactions;
import dev.formwork.operations.jdbc.internal.SqlFailures;
import java.sql.Connection;
import java.sql.SQLException;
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
  private final DataSource source;
  private final DataSource joining;
  private final LocalTransactions<Connection, SQLException> open =
      new LocalTransactions<>(this::begin);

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
      open.execute(work);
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

  private LocalTransactions.Begun<Connection, SQLException> begin() throws SQLException {
    Connection connection = source.getConnection();
    try {
      Connection lent =
          JoiningDataSource.borrowed(DeadlockWatch.on(connection, open::rolledBackBy));
      boolean autoCommit = connection.getAutoCommit();
      connection.setAutoCommit(false);
      return new OnConnection(connection, lent, autoCommit);
    } catch (SQLException | RuntimeException e) {
      try (connection) {
        throw e;
      }
    }
  }

  private record OnConnection(Connection connection, Connection resource, boolean autoCommit)
      implements LocalTransactions.Begun<Connection, SQLException> {
    @Override
    public @Nullable RuntimeException obstacle() {
      return AbortedTransactions.refusal(connection);
    }

    @Override
    public void commit() throws SQLException {
      AbortedTransactions.refuse(connection);
      connection.commit();
    }

    @Override
    public void release(boolean committed) throws SQLException {
      try (connection) {
        if (!committed) {
          connection.rollback();
        }
        // Not reached after a failed rollback, where switching auto-commit on would commit.
        connection.setAutoCommit(autoCommit);
      }
    }
  }
}
