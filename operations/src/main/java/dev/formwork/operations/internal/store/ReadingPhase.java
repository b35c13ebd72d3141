package dev.formwork.operations.internal.store;

import java.util.IdentityHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of one thread's work that changes no model, so that a store need not look for changes
 * before each of its queries.
 */
public final class ReadingPhase {
  /** What a store held when the phase first used it. */
  public enum Start {
    /** Nothing, so all that it holds now is as the phase has read it. */
    EMPTY,
    /** Models, which may be older than their rows. */
    IN_USE
  }

  private static final ThreadLocal<@Nullable ReadingPhase> CURRENT = new ThreadLocal<>();

  private final IdentityHashMap<Object, Start> stores = new IdentityHashMap<>(2);

  private ReadingPhase() {}

  /** Runs work as a phase, or as a part of the one that is under way. */
  public static <R> R run(Supplier<R> work) {
    if (CURRENT.get() != null) {
      return work.get();
    }
    CURRENT.set(new ReadingPhase());
    try {
      return work.get();
    } finally {
      CURRENT.remove();
    }
  }

  /**
   * Tells how a store entered the current phase; null outside any.
   *
   * @param enter runs once for each store, and writes the changes that it holds
   */
  public static @Nullable Start of(Object store, Supplier<Start> enter) {
    ReadingPhase phase = CURRENT.get();
    if (phase == null) {
      return null;
    }
    Start start = phase.stores.get(store);
    if (start == null) {
      start = enter.get();
      phase.stores.put(store, start);
    }
    return start;
  }
}
