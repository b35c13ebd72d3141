package dev.formwork.testkit;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.Halt;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.operations.Step;

/** Results and operations with a fixed outcome, for tests of the code that calls them. */
public final class Stubs {
  private static final Operation<String, String> STUB =
      Operation.builder("stub", String.class).build();

  private Stubs() {}

  /** Returns a success with this value. */
  public static <T> Result<T> success(T value) {
    return STUB.toBuilder().<T>append(steps -> steps.map("stub", input -> value)).build().call("");
  }

  /** Returns the failure or the skipped result that this halt causes. */
  public static <T> Result<T> halted(Halt halt) {
    return STUB.toBuilder().<T>append(steps -> steps.map("stub", throwing(halt))).build().call("");
  }

  /** Returns a stand-in for an operation, with its name and types, that runs one step instead. */
  public static <I, O> Operation<I, O> answering(Operation<I, O> real, Step<I, O> answer) {
    return Operation.builder(real.name(), real.inputType()).<O>map("stub", answer).build();
  }

  /** Returns a stand-in for an operation that always stops with this halt. */
  public static <I, O> Operation<I, O> halting(Operation<I, O> real, Halt halt) {
    return answering(real, throwing(halt));
  }

  private static <I, O> Step<I, O> throwing(Halt halt) {
    requireNonNull(halt, "halt");
    return input -> {
      throw halt;
    };
  }
}
