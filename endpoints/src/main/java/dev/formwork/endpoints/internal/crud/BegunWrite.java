package dev.formwork.endpoints.internal.crud;

import dev.formwork.endpoints.Command;
import dev.formwork.endpoints.internal.writing.Write;
import dev.formwork.endpoints.internal.writing.WritePlan;
import dev.formwork.operations.Run;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A side value: the write that an operation's steps carry on for one command. */
public final class BegunWrite<T> {
  final Write<T> write;

  /** The very model whose preconditions a request has just met; null outside a request. */
  final @Nullable T model;

  private @Nullable Command command;

  public BegunWrite(Command command, Write<T> write, @Nullable T model) {
    this.command = command;
    this.write = write;
    this.model = model;
  }

  /** Lets go of the input, which the run's result would hold until a long request ends. */
  public void end() {
    command = null;
  }

  /** Finds the write of this run, and not that of a run which called it. */
  @SuppressWarnings("unchecked") // It has this plan.
  static <T> Optional<BegunWrite<T>> of(Run<Command> run, WritePlan<T> plan) {
    return run.context()
        .find(BegunWrite.class)
        .map(begun -> (BegunWrite<T>) begun)
        .filter(begun -> run.input().equals(begun.command) && begun.write.plan.equals(plan));
  }
}
