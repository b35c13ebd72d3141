package dev.formwork.operations.internal;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Failures that come too late to change a result, and so are only logged. */
public final class LateFailures {
  private static final Logger LOGGER = LoggerFactory.getLogger("dev.formwork.operations");

  private LateFailures() {}

  /** Logs what failed. */
  public static void log(String what, Exception thrown) {
    if (thrown instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
    LOGGER.error("{} failed", what, SafeText.redacted(thrown));
  }

  /** Runs an action, and logs its failure. */
  public static void run(String what, Runnable action) {
    try {
      action.run();
    } catch (RuntimeException e) {
      log(what, e);
    }
  }
}
