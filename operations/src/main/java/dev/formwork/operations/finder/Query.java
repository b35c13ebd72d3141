package dev.formwork.operations.finder;

import java.util.List;

/**
 * What a {@link Repository} is asked to find.
 *
 * @param where which models
 * @param order their order, most significant first
 * @param offset how many to skip
 * @param limit how many to return at most
 * @param <T> the model
 */
public record Query<T>(Condition<T> where, List<Order<T>> order, int offset, int limit) {
  /** Copies the order. */
  public Query {
    order = List.copyOf(order);
  }

  /** Returns the query for every model that meets a condition, in no set order. */
  public static <T> Query<T> all(Condition<T> where) {
    return new Query<>(where, List.of(), 0, Integer.MAX_VALUE);
  }

  /** One key of an order. Nulls come last in both directions. */
  public record Order<T>(Property<T, ?> property, boolean descending) {}
}
