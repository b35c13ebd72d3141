package dev.formwork.spring.internal.transactions;

import dev.formwork.operations.internal.transactions.CurrentRun.Loss;
import dev.formwork.operations.internal.transactions.OpenTransaction;
import dev.formwork.operations.jdbc.internal.AbortedTransactions;
import dev.formwork.operations.jdbc.internal.DeadlockWatch;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.datasource.ConnectionHandle;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.function.SingletonSupplier;

/** Asks and watches the connections that Spring has bound to a thread. Needs spring-jdbc. */
final class BoundConnections {
  // PostgreSQL also gives an id for a row's lock, but that takes no RowExclusiveLock.
  private static final Map<String, String> HAS_WRITTEN =
      Map.of(
          "H2",
          "select transaction_id() is not null",
          "PostgreSQL",
          "select txid_current_if_assigned() is not null and exists (select 1 from pg_locks"
              + " where pid = pg_backend_pid() and mode = 'RowExclusiveLock')");

  private BoundConnections() {}

  /** Returns the refusal to commit, if a database has aborted its transaction. */
  static @Nullable RuntimeException refusal() {
    for (Object resource : TransactionSynchronizationManager.getResourceMap().values()) {
      if (resource instanceof ConnectionHolder holder && holder.getConnectionHandle() != null) {
        RuntimeException refusal =
            AbortedTransactions.refusal(StandIn.real(holder).getConnection());
        if (refusal != null) {
          return refusal;
        }
      }
    }
    return null;
  }

  /** Asks the database whether a holder's transaction has written anything. */
  static Loss uncommitted(Object holder) {
    Connection connection = ((ConnectionHolder) holder).getConnection();
    try {
      String question = HAS_WRITTEN.get(connection.getMetaData().getDatabaseProductName());
      if (question == null) {
        return Loss.UNKNOWN;
      }
      try (Statement statement = connection.createStatement();
          ResultSet answer = statement.executeQuery(question)) {
        return answer.next() && answer.getBoolean(1) ? Loss.WRITES : Loss.NOTHING;
      }
    } catch (SQLException abortedOrGone) {
      return Loss.UNKNOWN;
    }
  }

  /** Returns a holder's stand-in, which dooms the transaction on a deadlock. */
  static Object watchingDeadlocks(Object holder, boolean active, OpenTransaction transaction) {
    ConnectionHolder real = (ConnectionHolder) holder;
    SingletonSupplier<Connection> watched =
        SingletonSupplier.of(
            () -> {
              try {
                return DeadlockWatch.on(real.getConnection(), transaction::doomAsRolledBack);
              } catch (SQLException e) {
                throw new CannotGetJdbcConnectionException("The connection is broken", e);
              }
            });
    return new StandIn(real, active, watched::obtain);
  }

  /** Returns a holder's stand-in, which tells the transaction of each use. */
  static Object watchingUse(Object holder, boolean active, OpenTransaction transaction) {
    ConnectionHolder real = (ConnectionHolder) holder;
    return new StandIn(
        real,
        active,
        () -> {
          transaction.noteUse();
          return real.getConnection();
        });
  }

  /** Lends a connection in its own way, and leaves all state with the manager's holder. */
  private static final class StandIn extends ConnectionHolder {
    private final ConnectionHolder real;
    private final ConnectionHandle lender;

    /** {@code active} says that the manager is one of plain JDBC. */
    StandIn(ConnectionHolder real, boolean active, ConnectionHandle lender) {
      super(lender);
      this.real = real;
      this.lender = lender;
      setTransactionActive(active);
      setSynchronizedWithTransaction(true);
    }

    static ConnectionHolder real(ConnectionHolder holder) {
      return holder instanceof StandIn standIn ? real(standIn.real) : holder;
    }

    @Override
    public Connection getConnection() {
      return lender.getConnection();
    }

    @Override
    public Savepoint createSavepoint() throws SQLException {
      return real.createSavepoint();
    }

    @Override
    public void setRollbackOnly() {
      real.setRollbackOnly();
    }

    @Override
    public void resetRollbackOnly() {
      real.resetRollbackOnly();
    }

    @Override
    public boolean isRollbackOnly() {
      return real.isRollbackOnly();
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
