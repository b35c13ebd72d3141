package dev.formwork.contracttests.robustness;

import static java.util.stream.Collectors.joining;

import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Makes large input. */
final class Bodies {
  private Bodies() {}

  static String repeat(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(joining(separator));
  }

  static String list(int count, String item) {
    return "[" + (item + ",").repeat(count - 1) + item + "]";
  }

  static String object(int count, IntFunction<String> name, String value) {
    return "{" + repeat(count, ",", i -> '"' + name.apply(i) + "\":" + value) + "}";
  }

  static String nested(int depth) {
    return "[".repeat(depth) + "]".repeat(depth);
  }

  /** Returns one of 16,384 names that share a hash code, as "Aa" and "BB" do. */
  static String colliding(int index) {
    return repeat(14, "", bit -> (index >> bit & 1) == 0 ? "Aa" : "BB");
  }

  static String operations(int count, String operation) {
    return "{\"atomic:operations\":" + list(count, operation) + "}";
  }
}
