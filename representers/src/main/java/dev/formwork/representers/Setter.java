package dev.formwork.representers;

import dev.formwork.twins.common.Context;
import org.jspecify.annotations.Nullable;

/**
 * Writes a value to a model.
 *
 * @param <T> the model's class
 * @param <V> the value's type
 */
@FunctionalInterface
public interface Setter<T, V extends @Nullable Object> {
  /** Writes the value. */
  void set(T model, @Nullable V value, Context context);
}
