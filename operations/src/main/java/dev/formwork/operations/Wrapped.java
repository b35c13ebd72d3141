package dev.formwork.operations;

import org.jspecify.annotations.Nullable;

/** The inner steps of one {@code within}, as its wrapper runs them any number of times. */
@SuppressWarnings("StaticAssignmentOfThrowable") // Halts are immutable and have no stack trace.
final class Wrapped implements Runnable {
  private static final Halt NOT_RUN = Halt.skip("Skipped by a wrapper");

  private final Node node;
  private final Run<?> run;
  private final Object input;
  private final int mark;
  private boolean started;
  private Object output;
  private @Nullable Halt halt = NOT_RUN;

  Wrapped(Node node, Run<?> run, Object input) {
    this.node = node;
    this.run = run;
    this.input = input;
    this.output = input;
    this.mark = run.compensations().mark();
  }

  Object within(Wrapper wrapper) {
    Chain chain = run.chain();
    Transaction outer = chain.openTransaction;
    Wrapper actual = wrapper instanceof NamedWrapper named ? named.wrapper() : wrapper;
    if (actual instanceof Transaction transaction) {
      chain.openTransaction = transaction;
      chain.lastTransaction = transaction;
    }
    try {
      wrapper.around(run, this);
    } catch (Exception e) {
      Halt thrown = Halt.of(e);
      if (actual instanceof Transaction && !thrown.isFailure()) {
        // A transaction that throws has rolled back, and that must never be reported as ok.
        thrown = Halt.fail(FailureKind.UNEXPECTED, "Rolled back").withCause(e);
      }
      halt =
          halt != null && halt.isFailure() && thrown.isFailure() ? thrown.inPlaceOf(halt) : thrown;
    } finally {
      chain.openTransaction = outer;
    }
    if (halt == null) {
      return output;
    } else if (halt.isFailure()) {
      // Now rather than at the run's end, as a later step may recover from the block's failure.
      run.compensations().undoSince(mark);
    }
    throw halt;
  }

  @Override
  public void run() {
    if (started) {
      run.countRetry();
      run.compensations().undoSince(mark);
    }
    started = true;
    try {
      output = Node.runAll(node.children(), run, input);
      halt = null;
    } catch (Halt stopped) {
      halt = stopped;
      // A skip or an early success is ok: the wrapper must commit, not roll back.
      if (stopped.isFailure()) {
        throw stopped;
      }
    }
  }
}
