package dev.formwork.operations.jdbc.internal;

import dev.formwork.operations.internal.LateFailures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The part that every local transaction shares: which one is open on a thread, joining it, and what
 * waits for its commit.
 *
 * @param <R> what a transaction holds, such as a connection
 */
public final class OpenTransactions<R> {
  private final class Open {
    final R resource;
    final List<Runnable> afterCommit = new ArrayList<>();
    @Nullable RuntimeException doom;

    Open(R resource) {
      this.resource = resource;
    }
  }

  @SuppressWarnings("ThreadLocalUsage") // Per instance, so that two databases stay apart.
  private final ThreadLocal<@Nullable Open> current = new ThreadLocal<>();

  /** Returns what this thread's transaction holds, if one is open. */
  public Optional<R> current() {
    return Optional.ofNullable(current.get()).map(open -> open.resource);
  }

  /** Returns what this thread's transaction holds, or says how to open one. */
  public R required() {
    return current()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "No transaction is open on this thread. Put the step in within(transaction,"
                        + " ...)."));
  }

  /** Runs work in the open transaction, which a failure dooms. False if none is open. */
  public boolean join(Runnable work) {
    Open open = current.get();
    if (open == null) {
      return false;
    }
    try {
      work.run();
      return true;
    } catch (RuntimeException | Error e) {
      if (open.doom == null) {
        open.doom = e instanceof RuntimeException plain ? plain : new IllegalStateException(e);
      }
      throw e;
    }
  }

  /** Runs work as the outermost transaction. Returns what to run after committing, or throws. */
  public List<Runnable> runOutermost(R resource, Runnable work) {
    Open open = new Open(resource);
    current.set(open);
    try {
      work.run();
    } finally {
      current.remove();
    }
    if (open.doom != null) {
      throw open.doom;
    }
    return open.afterCommit;
  }

  /**
   * Keeps an action for the commit, or runs it if no transaction is open. Its failure is logged.
   */
  public void afterCommit(Runnable action) {
    Open open = current.get();
    if (open == null) {
      runLoggingFailure(action);
    } else {
      open.afterCommit.add(() -> runLoggingFailure(action));
    }
  }

  /** Runs an action whose failure comes too late to undo the commit before it. */
  public static void runLoggingFailure(Runnable action) {
    LateFailures.run("An after-commit action", action);
  }
}
