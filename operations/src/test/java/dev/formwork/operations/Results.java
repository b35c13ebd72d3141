package dev.formwork.operations;

import static org.assertj.core.api.Assertions.assertThat;

/** Shorthands for the tests of this module. */
public final class Results {
  private Results() {}

  public static <T> Result.Failure<T> failure(Result<T> result) {
    assertThat(result).isInstanceOf(Result.Failure.class);
    return (Result.Failure<T>) result;
  }

  public static String withoutTimes(String trace) {
    return trace.replaceAll(" \\[\\d+\\.\\d{3} ms]", "");
  }

  public static <V> Step.Action<V> throwing(Exception exception) {
    return value -> {
      throw exception;
    };
  }

  /** Starts an operation named "op" on a text. */
  public static Operation.Builder<String> op() {
    return Operation.builder("op", String.class);
  }
}
