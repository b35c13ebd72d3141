package dev.formwork.endpoints.internal.routes;

import dev.formwork.endpoints.Response;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import java.util.function.Function;

/**
 * Rides on the failure of writes that were stored together, if any of them could be at fault or one
 * may have seen a stale row. Once the transaction is rolled back, the dispatcher makes the attempt.
 *
 * @param attempt does the request again, writing its rows one by one; its outcome stands
 */
public record FaultSearch(Function<Exchange, Response> attempt) {
  static final String KEY = "formwork.faultSearch";

  /** Returns the failure that carries it, which no client gets to see. */
  public Halt halt() {
    return Halt.fail(FailureKind.CONFLICT, "The request starts over").with(KEY, this);
  }
}
