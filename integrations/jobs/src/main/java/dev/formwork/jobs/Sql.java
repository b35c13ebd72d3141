package dev.formwork.jobs;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.Transaction;
import dev.formwork.operations.internal.SafeText;
import dev.formwork.twins.common.DefinitionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javax.sql.DataSource;

/** The few statements that this module runs itself. */
record Sql(DataSource dataSource, Transaction transaction) {
  private static final int LONGEST_KEY = 200;

  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Keys appear in db-scheduler's log, so they must be harmless there. */
  static boolean isKey(String key) {
    return !key.isEmpty() && key.length() <= LONGEST_KEY && SafeText.line(key).equals(key);
  }

  static String checkedKey(String key) {
    if (!isKey(key)) {
      throw new IllegalArgumentException(
          "A key is 1 to 200 characters on one line, without quotes or backslashes.");
    }
    return key;
  }

  static boolean hasState(RuntimeException thrown, String state) {
    return SafeText.causes(thrown).stream()
        .anyMatch(cause -> cause instanceof SQLException sql && state.equals(sql.getSQLState()));
  }

  void createSchema() {
    try (InputStream in = requireNonNull(Sql.class.getResourceAsStream("schema.sql"))) {
      String script = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      atomically(() -> update(script));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs work in the caller's transaction, or in one of its own. */
  <T> T atomically(Supplier<T> work) {
    return transaction.call(work);
  }

  /**
   * Runs an insert in the open transaction, unless its row exists. PostgreSQL aborts a transaction
   * on a duplicate, so a savepoint keeps a lost race from costing the caller its own work.
   */
  boolean insertUnless(Supplier<Boolean> exists, Runnable insert) {
    try (Connection connection = joined()) {
      Savepoint savepoint = connection.setSavepoint();
      try {
        insert.run();
        connection.releaseSavepoint(savepoint);
        return true;
      } catch (RuntimeException e) {
        connection.rollback(savepoint);
        if (exists.get()) {
          return false;
        }
        throw e;
      }
    } catch (SQLException e) {
      throw failed(e);
    }
  }

  int update(String sql, Object... parameters) {
    try (Connection connection = joined();
        PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, parameters);
      return statement.executeUpdate();
    } catch (SQLException e) {
      throw failed(e);
    }
  }

  <T> List<T> query(String sql, Row<T> reader, Object... parameters) {
    try (Connection connection = dataSource.getConnection();
        PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, parameters);
      try (ResultSet rows = statement.executeQuery()) {
        List<T> found = new ArrayList<>();
        while (rows.next()) {
          found.add(reader.read(rows));
        }
        return List.copyOf(found);
      }
    } catch (SQLException e) {
      throw failed(e);
    }
  }

  private Connection joined() throws SQLException {
    Connection connection = dataSource.getConnection();
    if (connection.getAutoCommit()) {
      connection.close();
      throw new DefinitionException(
          "The data source of Jobs does not join its transaction, so a rollback would not take a"
              + " job back. Use JdbcTransaction.dataSource() or Spring's"
              + " TransactionAwareDataSourceProxy.");
    }
    return connection;
  }

  private static void bind(PreparedStatement statement, Object[] parameters) throws SQLException {
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
  }

  private static IllegalStateException failed(SQLException cause) {
    return new IllegalStateException("A statement on Formwork's job tables failed.", cause);
  }
}
