package dev.formwork.twins.internal.faces;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The way from a public class to what it keeps from users. The class opens it in its static
 * initializer, which has run by the time anyone holds an instance. Thread-safe.
 *
 * @param <F> the public class
 * @param <I> what lies behind it
 */
public final class Inside<F, I> {
  private volatile @Nullable Function<F, I> way;

  /** Says how to get there. */
  public void open(Function<F, I> way) {
    this.way = way;
  }

  /** Returns what lies behind an instance. */
  public I of(F face) {
    return requireNonNull(way).apply(face);
  }
}
