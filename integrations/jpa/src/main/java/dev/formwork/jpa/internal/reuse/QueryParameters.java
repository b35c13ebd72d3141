package dev.formwork.jpa.internal.reuse;

import static java.util.Objects.requireNonNull;

import dev.formwork.jpa.internal.provider.CriteriaDialect;
import dev.formwork.twins.internal.properties.Types;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The parameters of one criteria query, and how each gets its value from a query of its shape. */
public final class QueryParameters {
  private record Source(int place, List<String> names, UnaryOperator<Object> derive) {}

  private final CriteriaDialect dialect;
  private final CriteriaBuilder builder;
  private final String prefix;
  private final List<Source> sources = new ArrayList<>();
  private final BitSet taken = new BitSet();
  // Only while the query is built, as it holds a request's values.
  private @Nullable QueryShape shape;
  private boolean holdsValues;

  QueryParameters(
      CriteriaDialect dialect, CriteriaBuilder builder, String prefix, @Nullable QueryShape shape) {
    this.dialect = dialect;
    this.builder = builder;
    this.prefix = prefix;
    this.shape = shape;
  }

  /** Returns those of a query that is not kept, and so has its values in it. */
  public static QueryParameters none(CriteriaDialect dialect, CriteriaBuilder builder) {
    return new QueryParameters(dialect, builder, "", null);
  }

  /**
   * Returns parameters for the values that the shape knows by a holder. If it returns none, the
   * caller uses the values themselves, and the query is not kept.
   *
   * @param compared what the values are compared with
   * @param derive makes a parameter's value from an operand
   */
  public List<Expression<?>> of(
      Object holder, Expression<?> compared, UnaryOperator<Object> derive) {
    int place = shape == null ? -1 : shape.placeOf(holder);
    List<?> values = place < 0 ? List.of() : requireNonNull(shape).operands.get(place);
    Class<?> boxed = Types.boxed(dialect.typeOf(compared));
    // A provider may take a parameter that is a collection for several.
    if (values.isEmpty()
        || Iterable.class.isAssignableFrom(boxed)
        || !values.stream().map(derive).allMatch(boxed::isInstance)) {
      dependsOnValues();
      return List.of();
    }
    List<String> names = new ArrayList<>();
    for (int i = 0; i < QueryShape.padded(values.size()); i++) {
      names.add(prefix + "_" + sources.size() + "_" + i);
    }
    sources.add(new Source(place, names, derive));
    taken.set(place);
    return names.stream()
        .<Expression<?>>map(name -> dialect.parameter(builder, boxed, name))
        .toList();
  }

  /** Returns the test for being one of some values. */
  public Predicate among(Expression<?> expression, List<?> values) {
    List<Expression<?>> parameters = of(values, expression, value -> value);
    return parameters.isEmpty()
        ? expression.in(values)
        : expression.in(parameters.toArray(Expression<?>[]::new));
  }

  /** Notes that other values of the same shape could need another query. */
  public void dependsOnValues() {
    holdsValues = true;
  }

  /** Lets go of the first values, and tells whether the query serves all of their shape. */
  boolean finish() {
    boolean whole = shape != null && taken.cardinality() == shape.operands.size();
    shape = null;
    return whole && !holdsValues;
  }

  void bind(TypedQuery<?> query, QueryShape asked) {
    for (Source source : sources) {
      List<?> values = asked.operands.get(source.place);
      for (int i = 0; i < source.names.size(); i++) {
        Object value = values.get(Math.min(i, values.size() - 1));
        query.setParameter(source.names.get(i), source.derive.apply(value));
      }
    }
  }
}
