package dev.formwork.forms.internal.store;

import java.util.OptionalInt;

/**
 * What a database itself demands of a column, whatever a mapping says.
 *
 * @param length the most characters of a text
 * @param precision the most digits of a decimal
 * @param scale how many of those follow the point
 */
public record SchemaColumn(
    boolean required, OptionalInt length, OptionalInt precision, OptionalInt scale) {
  /** A column of which nothing is known. */
  public static final SchemaColumn UNKNOWN =
      new SchemaColumn(false, OptionalInt.empty(), OptionalInt.empty(), OptionalInt.empty());

  /** A stored property whose column can be looked up. */
  public interface Source {
    /** Returns the limits that hold for the property's values. It may ask the database. */
    SchemaColumn inSchema();
  }
}
