package dev.formwork.representers.jsonapi;

import static java.util.Objects.requireNonNull;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A link or a meta member that is computed from a model and something beside it. */
record Computed<B>(String name, BiFunction<Object, B, @Nullable Object> function) {
  @SuppressWarnings("unchecked") // Each builder ties the function to its model's class.
  static <B> Computed<B> of(String name, BiFunction<?, ?, ?> function) {
    return new Computed<>(
        MemberNames.checked(name),
        (BiFunction<Object, B, @Nullable Object>) requireNonNull(function));
  }
}
