package dev.formwork.contracttests.stores;

import dev.formwork.jpa.Jpa;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.hibernate.SessionFactory;
import org.hibernate.resource.jdbc.spi.StatementInspector;
import org.hibernate.stat.Statistics;

/** A persistence unit on a database of its own, and a second connection to judge it by. */
final class Store implements AutoCloseable {
  final EntityManagerFactory factory;
  final Jpa jpa;

  /** What the unit has sent to the database. */
  final List<String> statements = Collections.synchronizedList(new ArrayList<>());

  private final Connection judge;

  Store(Database database, List<Class<?>> entities) throws SQLException {
    String url = database.create();
    StatementInspector inspector =
        sql -> {
          statements.add(sql);
          return sql;
        };
    var unit =
        new PersistenceConfiguration("stores")
            .property(PersistenceConfiguration.JDBC_URL, url)
            .property("hibernate.hbm2ddl.auto", "create-only")
            .property("hibernate.hbm2ddl.halt_on_error", true)
            .property("hibernate.jdbc.batch_size", 20)
            .property("hibernate.classLoaders", List.of(entities.get(0).getClassLoader()))
            .property("hibernate.session_factory.statement_inspector", inspector);
    entities.forEach(unit::managedClass);
    factory = unit.createEntityManagerFactory();
    jpa = Jpa.of(factory);
    judge = DriverManager.getConnection(url);
  }

  /** Returns Hibernate's counts, which start at zero now. */
  Statistics countAnew() {
    Statistics counts = factory.unwrap(SessionFactory.class).getStatistics();
    counts.setStatisticsEnabled(true);
    counts.clear();
    statements.clear();
    return counts;
  }

  /** Runs plain SQL outside the unit, and returns each row's columns as text. */
  List<List<String>> rows(String sql) {
    try (Statement statement = judge.createStatement()) {
      List<List<String>> rows = new ArrayList<>();
      if (statement.execute(sql)) {
        for (ResultSet found = statement.getResultSet(); found.next(); ) {
          List<String> row = new ArrayList<>();
          for (int i = 1; i <= found.getMetaData().getColumnCount(); i++) {
            row.add(found.getString(i));
          }
          rows.add(row);
        }
      }
      return rows;
    } catch (SQLException e) {
      throw new IllegalStateException(sql, e);
    }
  }

  /** Does the same, and joins columns with commas and rows with spaces. */
  String sql(String sql) {
    return rows(sql).stream().map(row -> String.join(",", row)).collect(Collectors.joining(" "));
  }

  @Override
  public void close() throws SQLException {
    judge.close();
    factory.close();
  }
}
