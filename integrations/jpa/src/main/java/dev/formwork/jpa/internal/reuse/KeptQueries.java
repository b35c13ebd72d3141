package dev.formwork.jpa.internal.reuse;

import dev.formwork.jpa.internal.provider.CriteriaDialect;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** The criteria queries of one persistence unit, by shape. Thread-safe. */
public final class KeptQueries {
  // Clients choose the shapes, so the memory for them is bounded.
  private static final int MOST_PARAMETERS = 300;
  private static final int WEIGHT_OF_A_QUERY = 20;
  private static final int MOST_WEIGHT = 30_000;

  private record Kept(CriteriaQuery<?> criteria, QueryParameters parameters) {}

  private final CriteriaDialect dialect;
  private final CriteriaBuilder builder;
  private final Map<List<Object>, Kept> kept = new ConcurrentHashMap<>();
  private final AtomicLong built = new AtomicLong();
  private int weight;

  /** Starts with none. */
  public KeptQueries(CriteriaDialect dialect, CriteriaBuilder builder) {
    this.dialect = dialect;
    this.builder = builder;
  }

  /** Returns a query with its values set. It is built only if none of its shape is kept. */
  public <R> TypedQuery<R> query(
      EntityManager manager, QueryShape shape, Function<QueryParameters, CriteriaQuery<R>> build) {
    Kept query = kept.get(shape.key);
    if (query != null) {
      return bound(manager, query, shape, true);
    }
    boolean mayKeep = dialect.reusesQueries() && shape.parameterCount() <= MOST_PARAMETERS;
    // Names of its own keep the provider from taking it for another query.
    var parameters =
        new QueryParameters(
            dialect, builder, "q" + built.incrementAndGet(), mayKeep ? shape : null);
    query = new Kept(build.apply(parameters), parameters);
    boolean reused = parameters.finish();
    TypedQuery<R> first = bound(manager, query, shape, reused);
    if (reused) {
      keep(shape, query);
    }
    return first;
  }

  // Starting anew costs a translation for each shape in use. Keeping the first would cost one for
  // every request of a shape that came late.
  private synchronized void keep(QueryShape shape, Kept query) {
    if (weight > MOST_WEIGHT) {
      kept.clear();
      weight = 0;
    }
    if (kept.putIfAbsent(shape.key, query) == null) {
      weight += WEIGHT_OF_A_QUERY + shape.parameterCount() + shape.key.size() / 4;
    }
  }

  @SuppressWarnings("unchecked") // The shape says what is selected.
  private <R> TypedQuery<R> bound(
      EntityManager manager, Kept query, QueryShape shape, boolean reused) {
    TypedQuery<R> typed = dialect.query(manager, (CriteriaQuery<R>) query.criteria, reused);
    query.parameters.bind(typed, shape);
    return typed;
  }
}
