package dev.formwork.jpa.internal.mapping;

import dev.formwork.forms.internal.store.SchemaColumn;
import dev.formwork.jpa.internal.provider.AttributeFacts;
import dev.formwork.jpa.internal.provider.AttributeFacts.Fact;
import dev.formwork.jpa.internal.provider.MappedColumn;
import jakarta.persistence.Column;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** How much an attribute's column holds, by its annotation or by the database's schema. */
record ColumnSizes(Optional<Column> column, AttributeFacts facts, boolean lob) {
  private static final int DEFAULT_LENGTH = 255;

  // An annotation's default says nothing of a schema that was written by hand.
  OptionalInt length() {
    return stated(
        it -> it.length() != DEFAULT_LENGTH && facts.target() == String.class && !lob,
        Column::length);
  }

  OptionalInt precision() {
    return stated(it -> isDecimal() && it.precision() > 0, Column::precision);
  }

  OptionalInt scale() {
    return stated(it -> isDecimal() && (it.precision() > 0 || it.scale() > 0), Column::scale);
  }

  /** Returns those of the schema's limits that hold for the attribute's own values. */
  SchemaColumn inSchema(Function<MappedColumn, SchemaColumn> schema) {
    if (facts.columns().size() != 1 || facts.facts().contains(Fact.DERIVED)) {
      return SchemaColumn.UNKNOWN;
    }
    MappedColumn only = facts.columns().get(0);
    SchemaColumn found = schema.apply(only);
    boolean text = facts.target() == String.class && !isConverted() && !only.lob();
    boolean decimal = isDecimal() && !isConverted();
    return new SchemaColumn(
        found.required() && only.inEveryRow(),
        text ? found.length() : OptionalInt.empty(),
        decimal ? found.precision() : OptionalInt.empty(),
        decimal ? found.scale() : OptionalInt.empty());
  }

  private boolean isConverted() {
    return facts.facts().contains(Fact.CONVERTED);
  }

  private boolean isDecimal() {
    return facts.target() == BigDecimal.class || facts.target() == BigInteger.class;
  }

  private OptionalInt stated(Predicate<Column> isStated, ToIntFunction<Column> value) {
    return column
        .filter(it -> it.columnDefinition().isEmpty() && !isConverted() && isStated.test(it))
        .stream()
        .mapToInt(value)
        .findFirst();
  }
}
