package dev.formwork.operations;

import dev.failsafe.BulkheadFullException;
import dev.failsafe.CircuitBreakerOpenException;
import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.FailsafeExecutor;
import dev.failsafe.Policy;
import dev.failsafe.RateLimitExceededException;
import dev.failsafe.TimeoutExceededException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs steps under a Failsafe policy, and translates the policy's own refusals. */
final class FailsafeWrapper implements Wrapper {
  private final FailsafeExecutor<Object> executor;

  FailsafeWrapper(Policy<Object> policy) {
    this.executor = Failsafe.with(List.of(policy));
  }

  /** Tells whether another attempt could end differently. */
  static boolean mayPass(@Nullable Throwable thrown) {
    if (thrown instanceof Halt halt) {
      return halt.kind() == FailureKind.UNAVAILABLE || halt.kind() == FailureKind.TIMEOUT;
    }
    return thrown instanceof Exception && !Thread.currentThread().isInterrupted();
  }

  @Override
  public String name() {
    return "policy";
  }

  @Override
  public void around(Run<?> run, Runnable steps) {
    try {
      executor.run(() -> runUnwrapping(steps));
    } catch (TimeoutExceededException e) {
      throw Halt.fail(FailureKind.TIMEOUT, "Timed out").withCause(e);
    } catch (CircuitBreakerOpenException | BulkheadFullException | RateLimitExceededException e) {
      throw Halt.fail(FailureKind.UNAVAILABLE, "Unavailable").withCause(e);
    } catch (RuntimeException e) {
      // Failsafe wraps checked exceptions in exactly this class.
      boolean wrapped = e.getClass() == FailsafeException.class;
      throw Halt.of(wrapped && e.getCause() instanceof Exception checked ? checked : e);
    }
  }

  private static void runUnwrapping(Runnable steps) throws Exception {
    try {
      steps.run();
    } catch (Halt halt) {
      boolean unexpected = halt.kind() == FailureKind.UNEXPECTED;
      throw unexpected && halt.getCause() instanceof Exception cause ? cause : halt;
    }
  }
}
