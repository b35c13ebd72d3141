package dev.formwork.twins.common;

import java.util.HashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a caller hands to checks, conditions and hooks at any depth: the signed-in user, a locale,
 * services. Values are found by the class they were added under; to keep two of one class apart,
 * wrap each in a record of its own. Immutable and thread-safe.
 */
public final class Context {
  private static final Context EMPTY = new Context(Map.of());

  private final Map<Class<?>, Object> values;

  private Context(Map<Class<?>, Object> values) {
    this.values = values;
  }

  /** Returns the context without values. */
  public static Context empty() {
    return EMPTY;
  }

  /** Returns a context with one value, or the empty one if the value is null. */
  public static <T> Context of(Class<T> type, @Nullable T value) {
    return EMPTY.with(type, value);
  }

  /** Returns a copy that holds the value under its type. Null removes the type's value. */
  public <T> Context with(Class<T> type, @Nullable T value) {
    Objects.requireNonNull(type, "type");
    Map<Class<?>, Object> copy = new HashMap<>(values);
    if (value == null) {
      copy.remove(type);
    } else {
      copy.put(type, type.cast(value));
    }
    return new Context(copy);
  }

  /** Returns a copy that also holds the other context's values, which win. */
  public Context with(Context other) {
    Map<Class<?>, Object> copy = new HashMap<>(values);
    copy.putAll(other.values);
    return new Context(copy);
  }

  /** Returns the value held under the type, if there is one. */
  public <T> Optional<T> find(Class<T> type) {
    return Optional.ofNullable(type.cast(values.get(type)));
  }

  /**
   * Returns the value held under the type.
   *
   * @throws NoSuchElementException if there is none
   */
  public <T> T get(Class<T> type) {
    Object value = values.get(type);
    if (value == null) {
      String name = type.getSimpleName();
      throw new NoSuchElementException(
          "The context holds no " + name + ". Add one with context.with(" + name + ".class, ...).");
    }
    return type.cast(value);
  }

  /** Names the types only, as the values may be secret. */
  @Override
  public String toString() {
    return "Context" + values.keySet().stream().map(Class::getSimpleName).sorted().toList();
  }
}
