package dev.formwork.testkit;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A thing under test, and what to print about it when it is not as expected. */
record Expectation(Supplier<String> evidence, Consumer<String> fail) {
  void that(boolean holds, String expected) {
    if (!holds) {
      fail.accept("Expected " + expected + ":\n" + evidence.get().indent(2));
    }
  }

  void equal(String what, @Nullable Object expected, @Nullable Object found) {
    that(Objects.equals(expected, found), "%s %s, but found %s".formatted(what, expected, found));
  }
}
