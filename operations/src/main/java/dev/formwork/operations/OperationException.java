package dev.formwork.operations;

/** Carries a result that has no value. Thrown within a step, it passes that result on. */
public final class OperationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Result<?> result;
  private final Halt halt;

  OperationException(Result<?> result, Halt halt) {
    super(result.toString(), halt.getCause());
    this.result = result;
    this.halt = halt;
  }

  /** Returns the failure, or the skipped result whose value was asked for. */
  public Result<?> result() {
    return result;
  }

  Halt halt() {
    return halt;
  }
}
