package dev.formwork.operations;

import dev.formwork.operations.internal.SafeText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import org.slf4j.spi.LoggingEventBuilder;

/** Logs how operations end. No input, output, metadata or side value reaches it. */
final class Log {
  private static final Logger LOGGER = LoggerFactory.getLogger("dev.formwork.operations");

  private Log() {}

  static void ended(Result<?> result) {
    Level level = result instanceof Result.Failure<?> failure ? levelOf(failure) : Level.INFO;
    if (LOGGER.isEnabledForLevel(level)) {
      event(result, LOGGER.atLevel(level)).log("{}", result.toString());
    }
  }

  static void deprecated(Run<?> run, String advice) {
    LOGGER.warn("{} is deprecated: {}", run.operation().name(), SafeText.line(advice));
  }

  private static LoggingEventBuilder event(Result<?> result, LoggingEventBuilder start) {
    LoggingEventBuilder event =
        start
            .addKeyValue("chain", SafeText.line(result.chain().id()))
            .addKeyValue("index", result.index())
            .addKeyValue("operation", result.operation().name())
            .addKeyValue("tags", result.operation().tags())
            .addKeyValue("outcome", outcomeOf(result))
            .addKeyValue("durationMs", Math.round(result.nanos / 1e3) / 1e3)
            .addKeyValue("retries", result.retries());
    if (!result.isComplete()) {
      event =
          event
              .addKeyValue("step", result.step().orElse(""))
              .addKeyValue("reason", SafeText.line(result.reason()));
    }
    if (result instanceof Result.Failure<?> failure) {
      event =
          event
              .addKeyValue("kind", failure.kind().code())
              .addKeyValue("code", SafeText.line(failure.code()))
              .addKeyValue("origin", failure.origin().operation().name());
      Throwable cause = failure.cause().orElse(null);
      if (cause != null) {
        event = event.addKeyValue("cause", SafeText.describe(cause));
        if (failure.kind() == FailureKind.UNEXPECTED && failure.passedOnBy().isEmpty()) {
          event = event.setCause(SafeText.redacted(cause));
        }
      }
    }
    return event;
  }

  private static String outcomeOf(Result<?> result) {
    if (result instanceof Result.Success) {
      return "success";
    }
    return result.isOk() ? "skipped" : "failure";
  }

  private static Level levelOf(Result.Failure<?> failure) {
    return switch (failure.kind()) {
      case UNEXPECTED -> Level.ERROR;
      case UNAVAILABLE, TIMEOUT -> Level.WARN;
      default -> Level.INFO;
    };
  }
}
