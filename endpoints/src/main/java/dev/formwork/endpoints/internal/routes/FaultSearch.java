package dev.formwork.endpoints.internal.routes;

import dev.formwork.endpoints.Response;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Result;
import java.util.function.Function;

/**
 * Rides on a failure that could be the fault of any of several writes, since the store was given
 * them together. Once the transaction is rolled back, the dispatcher makes the attempt.
 *
 * @param attempt does the request again, writing its rows one by one; its outcome stands
 */
public record FaultSearch(Function<Exchange, Response> attempt) {
  public static final String KEY = "formwork.faultSearch";

  // A caller's transaction is lost, so there the attempt can only say where. What was a conflict
  // among rows is invalid input once a unique field's own check sees it.
  Result<Response> better(
      Result.Failure<Response> unplaced, Result<Response> again, boolean ownTransaction) {
    boolean places =
        again instanceof Result.Failure<Response> placed
            && (placed.kind() == unplaced.kind() || placed.kind() == FailureKind.INVALID);
    return ownTransaction || places ? again : unplaced;
  }
}
