package dev.formwork.operations.finder;

import dev.formwork.twins.Getter;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Where models of one class are kept. Implementations are thread-safe, and take part in the calling
 * thread's transaction if they have transactions.
 *
 * @param <T> the model
 */
public interface Repository<T> {
  /**
   * Returns a repository in memory, for tests and prototypes. It has no transactions and hands out
   * the objects that it holds.
   *
   * @param identify gives a model that is saved without an id its id, and returns it or its copy
   */
  static <T> Repository<T> inMemory(Getter<T, ?> id, UnaryOperator<T> identify) {
    return new MemoryRepository<>(id, identify);
  }

  /** Returns the models that a query selects. */
  List<T> find(Query<T> query);

  /** Returns a model that meets the condition, if one does. */
  default Optional<T> findOne(Condition<T> where) {
    return find(new Query<>(where, List.of(), 0, 1)).stream().findFirst();
  }

  /** Counts the models that meet the condition. */
  long count(Condition<T> where);

  /** Stores a new or changed model, and returns it as stored, with its id. */
  T save(T model);

  /** Removes a model. */
  void delete(T model);

  /**
   * Loads one relationship of many models at once, so that reading it costs no query per model. By
   * default it does nothing.
   */
  default void preload(Collection<? extends T> models, String property) {}

  /**
   * Returns a value that changes with every save, if the model has one. Then {@link #save} and
   * {@link #delete} must fail when someone else saved the model since it was read.
   */
  default Optional<Object> version(T model) {
    return Optional.empty();
  }

  /**
   * Keeps other writers from a model until the transaction ends, and brings it up to date. It
   * guards a conditional write of a model that has no version. By default it does nothing.
   */
  default void lock(T model) {}
}
