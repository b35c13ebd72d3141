package dev.formwork.operations;

import dev.failsafe.BulkheadFullException;
import dev.failsafe.CircuitBreakerOpenException;
import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.FailsafeExecutor;
import dev.failsafe.Fallback;
import dev.failsafe.Policy;
import dev.failsafe.RateLimitExceededException;
import dev.failsafe.RetryPolicy;
import dev.failsafe.TimeoutExceededException;
import dev.failsafe.function.CheckedBiPredicate;
import dev.failsafe.function.CheckedSupplier;
import dev.failsafe.spi.FailurePolicy;
import dev.formwork.operations.internal.SafeText;
import dev.formwork.operations.internal.transactions.TimeLimit;
import dev.formwork.twins.internal.warnings.Warnings;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs steps under a Failsafe policy, and translates the policy's own refusals. */
final class FailsafeWrapper implements Wrapper {
  private final Policy<Object> policy;
  private final FailsafeExecutor<Object> executor;

  FailsafeWrapper(Policy<Object> policy) {
    this.policy = policy;
    this.executor = Failsafe.with(List.of(policy));
  }

  /** Tells whether another attempt could end differently. */
  static boolean mayPass(@Nullable Throwable thrown) {
    if (Thread.currentThread().isInterrupted() || TimeLimit.exceeded() != null) {
      return false;
    } else if (thrown instanceof Halt halt) {
      return halt.kind() == FailureKind.UNAVAILABLE
          || halt.kind() == FailureKind.TIMEOUT
          || halt.kind() == FailureKind.UNEXPECTED;
    }
    return thrown instanceof Exception;
  }

  @Override
  public String name() {
    return "policy";
  }

  @Override
  public void around(Run<?> run, Runnable steps) {
    Attempts attempts = new Attempts(run, steps);
    try {
      Object answer = executor.get(attempts);
      if (policy instanceof Fallback
          && (attempts.failure != null || !Objects.equals(answer, attempts.value))) {
        Warnings.once(
            Wrapper.class,
            "policy",
            "The value of a Fallback in "
                + run.operation().name()
                + " is not used: the steps' own outcome stands.",
            "Declare recover(...) in its place.");
      }
    } catch (RuntimeException e) {
      // Failsafe wraps checked exceptions in exactly this class.
      boolean wrapped = e.getClass() == FailsafeException.class;
      Exception thrown = wrapped && e.getCause() instanceof Exception checked ? checked : e;
      Halt failure = attempts.failure;
      boolean stepsOwn =
          failure != null && (e.equals(attempts.shown) || thrown.equals(attempts.shown));
      throw failure != null && stepsOwn && !failure.stop.onlyStandsForItsCause()
          ? failure
          : translated(thrown);
    }
  }

  private static Halt translated(Exception thrown) {
    if (thrown instanceof TimeoutExceededException) {
      return Halt.fail(FailureKind.TIMEOUT, "Timed out").withCause(thrown);
    } else if (thrown instanceof CircuitBreakerOpenException
        || thrown instanceof BulkheadFullException
        || thrown instanceof RateLimitExceededException) {
      return Halt.fail(FailureKind.UNAVAILABLE, "Unavailable").withCause(thrown);
    }
    return Halt.of(thrown);
  }

  /**
   * Returns what the policy is to see of a failure. One policy asks for a halt's kind, and another
   * for the exception that a transaction has turned into that halt.
   */
  private Exception shownFor(Halt halt) {
    if (!(halt.getCause() instanceof Exception cause)) {
      return halt;
    } else if (halt.stop.onlyStandsForItsCause()) {
      return cause;
    }
    boolean showsCause = halt.kind() == FailureKind.UNEXPECTED && !(cause instanceof Halt);
    Exception usual = showsCause ? cause : halt;
    Exception aborting = singledOut(usual, halt, this::aborts);
    Exception chosen = aborting == null ? singledOut(usual, halt, this::handles) : aborting;
    return chosen == null ? usual : chosen;
  }

  private static @Nullable Exception singledOut(
      Exception usual, Halt halt, Predicate<Exception> condition) {
    if (condition.test(usual)) {
      return usual;
    }
    for (Throwable cause : SafeText.causes(halt)) {
      if (cause instanceof Exception exception && condition.test(exception)) {
        // A condition that takes any exception but this halt means to leave the halt alone.
        return condition.test(new RuntimeException()) ? null : exception;
      }
    }
    return null;
  }

  private boolean handles(Exception thrown) {
    return policy instanceof FailurePolicy<Object> judge && judge.isFailure(null, thrown);
  }

  private boolean aborts(Exception thrown) {
    return policy instanceof RetryPolicy<Object> retry
        && retry.getConfig().getAbortConditions().stream().anyMatch(abort -> holds(abort, thrown));
  }

  private static boolean holds(CheckedBiPredicate<Object, Throwable> condition, Exception thrown) {
    try {
      return condition.test(null, thrown);
    } catch (Throwable ignoredAsByFailsafe) {
      return false;
    }
  }

  /** The steps as the policy runs them, and their last failure. */
  private final class Attempts implements CheckedSupplier<@Nullable Object> {
    private final Run<?> run;
    private final Runnable steps;
    @Nullable Object value;
    @Nullable Halt failure;
    @Nullable Exception shown;

    Attempts(Run<?> run, Runnable steps) {
      this.run = run;
      this.steps = steps;
    }

    @Override
    public @Nullable Object get() throws Exception {
      try {
        steps.run();
        value = run.state.attemptsValue();
        return value;
      } catch (Halt halt) {
        failure = halt;
        shown = shownFor(halt);
        throw shown;
      }
    }
  }
}
