package dev.formwork.spring;

import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Listener;
import dev.formwork.operations.Result;
import dev.formwork.operations.Run;
import dev.formwork.operations.internal.SafeText;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import java.util.Locale;
import java.util.function.Supplier;

/** Makes one Micrometer observation of each run, nested as the runs are. */
record ObservingListener(ObservationRegistry registry) implements Listener {
  @Override
  public void around(Run<?> run, Supplier<Result<?>> proceed) {
    Observation observation =
        Observation.createNotStarted("formwork.operation", registry)
            .contextualName(run.operation().name())
            .lowCardinalityKeyValue("operation", run.operation().name())
            // Until the result says otherwise: a meter needs the same tags every time.
            .lowCardinalityKeyValue("outcome", "failure")
            .lowCardinalityKeyValue("kind", "none")
            .highCardinalityKeyValue("chain", run.chain().id());
    observation.observe(() -> describe(proceed.get(), observation));
  }

  private static void describe(Result<?> result, Observation observation) {
    if (result instanceof Result.Failure<?> failure) {
      observation.lowCardinalityKeyValue("kind", failure.kind().name().toLowerCase(Locale.ROOT));
      if (failure.kind() == FailureKind.UNEXPECTED) {
        failure.cause().map(SafeText::redacted).ifPresent(observation::error);
      }
    } else {
      observation.lowCardinalityKeyValue(
          "outcome", result instanceof Result.Success ? "success" : "skipped");
    }
  }
}
