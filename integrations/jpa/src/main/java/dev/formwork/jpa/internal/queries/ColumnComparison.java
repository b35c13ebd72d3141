package dev.formwork.jpa.internal.queries;

import static java.util.Objects.requireNonNull;

import dev.formwork.jpa.internal.provider.CriteriaDialect;
import dev.formwork.jpa.internal.provider.MappedColumn;
import dev.formwork.jpa.internal.provider.Provider;
import dev.formwork.jpa.internal.queries.PropertyPaths.PathColumn;
import dev.formwork.jpa.internal.reuse.QueryParameters;
import dev.formwork.operations.finder.Operator;
import dev.formwork.twins.internal.properties.Types;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compares and orders single columns so that the two agree, which cursors depend on. */
record ColumnComparison(CriteriaBuilder builder, Provider provider, QueryParameters parameters) {
  // MariaDB and MySQL sort by a text's first 1,024 bytes, and compare all of it.
  private static final int SORTED_CHARACTERS = 256;
  private static final int MOST_SORTED_CHARACTERS = 4096;
  // Longer columns cannot be in an index, which more keys would keep from being used.
  private static final int LONGEST_INDEXED = 768;
  // PostgreSQL takes 65,535 in a statement. Only ids that the library collects come to that many.
  private static final int MOST_PARAMETERS = 10_000;
  private static final Pattern WILDCARD = Pattern.compile("[!%_]");
  private static final Set<Class<?>> LITERALS =
      Set.of(Long.class, Integer.class, UUID.class, String.class);

  Predicate compare(PathColumn column, Operator operator, List<?> operands) {
    Expression<?> value = comparable(column);
    return switch (operator) {
      case PRESENT -> column.path().isNotNull();
      case IN -> in(column, isEnumerated(column) ? column.path() : value, operands);
      case LESS, AT_MOST, GREATER, AT_LEAST -> beyond(column, ordered(value), operator, operands);
      case CONTAINS -> like(column, value, "%", operands, "%");
      case STARTS_WITH -> like(column, value, "", operands, "%");
      case ENDS_WITH -> like(column, value, "%", operands, "");
    };
  }

  /** Returns what to sort by for a column, most significant first. */
  List<Expression<?>> sortKeys(PathColumn column) {
    Expression<?> value = comparable(column);
    List<Expression<?>> keys = new ArrayList<>(List.of(value));
    long length =
        has(column, MappedColumn::lob)
            ? Long.MAX_VALUE
            : columns(column).mapToLong(MappedColumn::length).sum();
    if (isMySql() && column.path().getJavaType() == String.class && length > LONGEST_INDEXED) {
      for (int from = SORTED_CHARACTERS;
          from < Math.min(length, MOST_SORTED_CHARACTERS);
          from += SORTED_CHARACTERS) {
        keys.add(builder.substring(value.as(String.class), from + 1, SORTED_CHARACTERS));
      }
    }
    return keys;
  }

  private Expression<?> comparable(PathColumn column) {
    Path<Object> path = column.path();
    if (path.getJavaType().equals(String.class) && has(column, MappedColumn::lob)) {
      return provider.criteria().textOf(builder, path);
    } else if (isShortFloat(column)) {
      return path.cast(String.class).cast(Double.class);
    }
    return isEnumerated(column) ? path.cast(String.class) : path;
  }

  private Object operand(PathColumn column, Object whole) {
    Object part = requireNonNull(column.part().apply(whole));
    return part instanceof Float && isShortFloat(column) ? Double.valueOf(part.toString()) : part;
  }

  // These databases show a float to six digits, and compare it with all that it has.
  private boolean isShortFloat(PathColumn column) {
    return isMySql() && Types.boxed(column.path().getJavaType()) == Float.class;
  }

  // They also sort an enum column by position, and compare it by name.
  private boolean isEnumerated(PathColumn column) {
    return isMySql() && has(column, MappedColumn::enumerated);
  }

  private boolean isMySql() {
    return provider.database() == Provider.Database.MYSQL;
  }

  private Predicate in(PathColumn column, Expression<?> value, List<?> whole) {
    List<Expression<?>> given = parameters.of(whole, value, one -> operand(column, one));
    if (!given.isEmpty()) {
      return given.size() == 1
          ? builder.equal(value, given.get(0))
          : value.in(given.toArray(Expression<?>[]::new));
    }
    List<Object> operands = whole.stream().map(one -> operand(column, one)).toList();
    if (operands.size() > MOST_PARAMETERS && LITERALS.contains(operands.get(0).getClass())) {
      return value.in(operands.stream().map(builder::literal).toArray(Expression<?>[]::new));
    }
    return operands.size() == 1 ? builder.equal(value, operands.get(0)) : value.in(operands);
  }

  private Predicate beyond(
      PathColumn column, Expression<Comparable<Object>> value, Operator operator, List<?> whole) {
    List<Expression<?>> given = parameters.of(whole, value, one -> bound(column, one));
    Expression<Comparable<Object>> parameter = given.isEmpty() ? null : ordered(given.get(0));
    Comparable<Object> bound = bound(column, whole.get(0));
    return switch (operator) {
      case LESS ->
          parameter == null ? builder.lessThan(value, bound) : builder.lessThan(value, parameter);
      case AT_MOST ->
          parameter == null
              ? builder.lessThanOrEqualTo(value, bound)
              : builder.lessThanOrEqualTo(value, parameter);
      case GREATER ->
          parameter == null
              ? builder.greaterThan(value, bound)
              : builder.greaterThan(value, parameter);
      default ->
          parameter == null
              ? builder.greaterThanOrEqualTo(value, bound)
              : builder.greaterThanOrEqualTo(value, parameter);
    };
  }

  // The wildcards in a user's text are plain characters.
  private Predicate like(
      PathColumn column, Expression<?> value, String before, List<?> whole, String after) {
    UnaryOperator<Object> pattern =
        text ->
            before
                + WILDCARD
                    .matcher(operand(column, text).toString())
                    .replaceAll(CriteriaDialect.ESCAPE + "$0")
                + after;
    Expression<String> searched = value.as(String.class);
    List<Expression<?>> given = parameters.of(whole, searched, pattern);
    return provider
        .criteria()
        .like(
            builder,
            searched,
            given.isEmpty()
                ? provider.criteria().value(builder, (String) pattern.apply(whole.get(0)))
                : text(given.get(0)));
  }

  @SuppressWarnings("unchecked") // It was made as one.
  private static Expression<String> text(Expression<?> parameter) {
    return (Expression<String>) parameter;
  }

  @SuppressWarnings("unchecked") // The database does the comparing.
  private Comparable<Object> bound(PathColumn column, Object whole) {
    Object operand = operand(column, whole);
    return (Comparable<Object>)
        (operand instanceof Enum<?> constant && isEnumerated(column) ? constant.name() : operand);
  }

  @SuppressWarnings("unchecked") // As above.
  private static Expression<Comparable<Object>> ordered(Expression<?> value) {
    return (Expression<Comparable<Object>>) value;
  }

  private static boolean has(
      PathColumn column, java.util.function.Predicate<MappedColumn> quality) {
    return columns(column).anyMatch(quality);
  }

  private static Stream<MappedColumn> columns(PathColumn column) {
    return Stream.ofNullable(column.mapped()).flatMap(mapped -> mapped.columns().stream());
  }
}
