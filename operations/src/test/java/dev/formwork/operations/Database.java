package dev.formwork.operations;

import dev.formwork.operations.jdbc.JdbcTransaction;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.h2.jdbcx.JdbcDataSource;

/** An empty H2 database with one table of unique names. */
final class Database {
  final JdbcDataSource source = new JdbcDataSource();
  final JdbcTransaction transaction = new JdbcTransaction(source);

  Database() {
    source.setURL("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1");
    execute("create table names (name varchar(100) primary key)");
  }

  void execute(String sql) {
    try (Connection connection = transaction.dataSource().getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  void insert(String name) throws SQLException {
    try (PreparedStatement insert =
        transaction.connection().prepareStatement("insert into names values (?)")) {
      insert.setString(1, name);
      insert.executeUpdate();
    }
  }

  /** Reads on a connection of its own, and so sees only what is committed. */
  List<String> committed() {
    try (Connection connection = source.getConnection();
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("select name from names order by name")) {
      List<String> names = new ArrayList<>();
      while (rows.next()) {
        names.add(rows.getString(1));
      }
      return names;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
