package dev.formwork.endpoints.internal.routes;

import dev.formwork.endpoints.Response;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Result;
import java.util.function.Function;

/**
 * Rides on a failure that could be the fault of any of several writes, since the store was given
 * them together. Once the transaction is rolled back, the dispatcher makes the attempt.
 *
 * @param attempt does those writes again one by one, and always fails, so that it leaves nothing
 */
public record FaultSearch(Function<Exchange, Response> attempt) {
  public static final String KEY = "formwork.faultSearch";

  // The rows may have changed meanwhile, or the transaction was a caller's, and is lost. What
  // was a conflict among rows is invalid input once a unique field's own check sees it.
  Result.Failure<Response> better(Result.Failure<Response> unplaced, Result<Response> again) {
    return again instanceof Result.Failure<Response> placed
            && (placed.kind() == unplaced.kind() || placed.kind() == FailureKind.INVALID)
        ? placed
        : unplaced;
  }
}
