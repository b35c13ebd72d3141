package dev.formwork.operations;

/**
 * A step that makes the next value from the current one. It and its three relatives may throw any
 * exception, which fails the run.
 *
 * @param <V> the current value
 * @param <R> the next value
 */
@FunctionalInterface
public interface Step<V, R> {
  /** Returns the next value. */
  R apply(V value) throws Exception;

  /**
   * A step that makes the next value and sees the run.
   *
   * @param <I> the operation's input
   * @param <V> the current value
   * @param <R> the next value
   */
  @FunctionalInterface
  interface With<I, V, R> {
    /** Returns the next value. */
    R apply(Run<I> run, V value) throws Exception;
  }

  /**
   * A step that leaves the value as it is.
   *
   * @param <V> the current value
   */
  @FunctionalInterface
  interface Action<V> {
    /** Acts on the value. */
    void accept(V value) throws Exception;
  }

  /**
   * A step that leaves the value as it is and sees the run.
   *
   * @param <I> the operation's input
   * @param <V> the current value
   */
  @FunctionalInterface
  interface ActionWith<I, V> {
    /** Acts on the value. */
    void accept(Run<I> run, V value) throws Exception;
  }
}
