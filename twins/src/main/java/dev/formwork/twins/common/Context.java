package dev.formwork.twins.common;

import java.util.Arrays;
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
  private static final Context EMPTY = new Context(new Class<?>[0], new Object[0]);

  // A request copies its context often, and a few classes are found fastest one after another.
  private final Class<?>[] types;
  private final Object[] values;

  private Context(Class<?>[] types, Object[] values) {
    this.types = types;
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
    int index = indexOf(type);
    if (value == null) {
      return index < 0 ? this : without(index);
    }
    int length = index < 0 ? types.length + 1 : types.length;
    Class<?>[] moreTypes = Arrays.copyOf(types, length);
    Object[] moreValues = Arrays.copyOf(values, length);
    moreTypes[index < 0 ? types.length : index] = type;
    moreValues[index < 0 ? types.length : index] = type.cast(value);
    return new Context(moreTypes, moreValues);
  }

  /** Returns a copy that also holds the other context's values, which win. */
  public Context with(Context other) {
    Class<?>[] moreTypes = Arrays.copyOf(other.types, other.types.length + types.length);
    Object[] moreValues = Arrays.copyOf(other.values, moreTypes.length);
    int length = other.types.length;
    for (int i = 0; i < types.length; i++) {
      if (other.indexOf(types[i]) < 0) {
        moreTypes[length] = types[i];
        moreValues[length++] = values[i];
      }
    }
    return new Context(Arrays.copyOf(moreTypes, length), Arrays.copyOf(moreValues, length));
  }

  /** Returns the value held under the type, if there is one. */
  public <T> Optional<T> find(Class<T> type) {
    int index = indexOf(Objects.requireNonNull(type, "type"));
    return index < 0 ? Optional.empty() : Optional.of(type.cast(values[index]));
  }

  /**
   * Returns the value held under the type.
   *
   * @throws NoSuchElementException if there is none
   */
  public <T> T get(Class<T> type) {
    int index = indexOf(type);
    if (index < 0) {
      String name = type.getSimpleName();
      throw new NoSuchElementException(
          "The context holds no " + name + ". Add one with context.with(" + name + ".class, ...).");
    }
    return type.cast(values[index]);
  }

  /** Names the types only, as the values may be secret. */
  @Override
  public String toString() {
    return "Context" + Arrays.stream(types).map(Class::getSimpleName).sorted().toList();
  }

  private int indexOf(Class<?> type) {
    int index = types.length - 1;
    while (index >= 0 && types[index] != type) {
      index--;
    }
    return index;
  }

  private Context without(int index) {
    int last = types.length - 1;
    Class<?>[] fewerTypes = Arrays.copyOf(types, last);
    Object[] fewerValues = Arrays.copyOf(values, last);
    if (index < last) {
      fewerTypes[index] = types[last];
      fewerValues[index] = values[last];
    }
    return new Context(fewerTypes, fewerValues);
  }
}
