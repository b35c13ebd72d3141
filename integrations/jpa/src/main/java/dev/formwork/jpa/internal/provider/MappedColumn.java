package dev.formwork.jpa.internal.provider;

import java.util.Locale;
import java.util.function.UnaryOperator;

/**
 * One column of an attribute, under its names in the database.
 *
 * @param tableInSql the table as statements spell it
 * @param inEveryRow whether each entity has a row in that table
 * @param length the most characters that the mapping expects, or 0
 * @param enumerated whether its SQL type is a list of names
 * @param roundTrip gives a value as its converter would read it back
 */
public record MappedColumn(
    String table,
    String name,
    String tableInSql,
    boolean inEveryRow,
    long length,
    boolean lob,
    boolean enumerated,
    UnaryOperator<Object> roundTrip) {
  /** Returns an SQL name without its schema, quotes or letter case. */
  public static String plain(String name) {
    return name.substring(name.lastIndexOf('.') + 1)
        .replaceAll("[\"`\\[\\]]", "")
        .toLowerCase(Locale.ROOT);
  }
}
