package dev.formwork.jpa.internal.provider;

import dev.formwork.forms.internal.store.SchemaColumn;
import dev.formwork.twins.internal.warnings.Warnings;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.hibernate.StatelessSession;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;

/**
 * Asks the database for its columns, once for each table. An empty result describes them, so the
 * table's name is resolved just as in Hibernate's own statements.
 */
final class HibernateSchema {
  private static final Pattern TEXT =
      Pattern.compile("n?(var|bp)?char2?|(national )?character( varying)?|varchar_ignorecase");
  private static final Pattern DECIMAL = Pattern.compile("numeric|decimal|number");

  // Drivers give a greater number for a column that has no limit of its own.
  private static final int LONGEST_TEXT = 10 << 20;
  private static final int MOST_DIGITS = 1000;

  private final SessionFactoryImplementor factory;
  private final Map<String, Map<String, SchemaColumn>> tables = new ConcurrentHashMap<>();

  HibernateSchema(SessionFactoryImplementor factory) {
    this.factory = factory;
  }

  SchemaColumn column(Class<?> entity, MappedColumn column) {
    return tables
        .computeIfAbsent(column.tableInSql(), table -> read(entity, table))
        .getOrDefault(column.name(), SchemaColumn.UNKNOWN);
  }

  private Map<String, SchemaColumn> read(Class<?> entity, String table) {
    try (StatelessSession session = factory.openStatelessSession()) {
      // In a transaction of its own, since a failure would end a caller's.
      return ((SharedSessionContractImplementor) session)
          .getTransactionCoordinator()
          .createIsolationDelegate()
          .delegateWork((executor, connection) -> describe(connection, table), true);
    } catch (RuntimeException unavailable) {
      Warnings.once(
          entity,
          "",
          "The columns of %s cannot be read (%s), so contracts check only the limits that annotations state."
              .formatted(table, unavailable),
          "Create the schema before the endpoints, or state the limits with @Column.");
      return Map.of();
    }
  }

  private static Map<String, SchemaColumn> describe(Connection connection, String table)
      throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet none = statement.executeQuery("select * from " + table + " t where 1=0")) {
      ResultSetMetaData described = none.getMetaData();
      Map<String, SchemaColumn> columns = new HashMap<>();
      for (int i = 1; i <= described.getColumnCount(); i++) {
        columns.merge(
            MappedColumn.plain(described.getColumnName(i)),
            limits(described, i),
            (one, sameButForCase) -> SchemaColumn.UNKNOWN);
      }
      return columns;
    }
  }

  private static SchemaColumn limits(ResultSetMetaData described, int index) throws SQLException {
    String type = described.getColumnTypeName(index).toLowerCase(Locale.ROOT);
    int size = described.getPrecision(index);
    boolean text = TEXT.matcher(type).matches() && size > 0 && size <= LONGEST_TEXT;
    int scale = described.getScale(index);
    boolean decimal =
        DECIMAL.matcher(type).matches()
            && size > 0
            && size <= MOST_DIGITS
            && scale >= 0
            && scale <= size;
    return new SchemaColumn(
        described.isNullable(index) == ResultSetMetaData.columnNoNulls,
        text ? OptionalInt.of(size) : OptionalInt.empty(),
        decimal ? OptionalInt.of(size) : OptionalInt.empty(),
        decimal ? OptionalInt.of(scale) : OptionalInt.empty());
  }
}
