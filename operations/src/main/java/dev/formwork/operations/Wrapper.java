package dev.formwork.operations;

import static java.util.Objects.requireNonNull;

import dev.failsafe.Policy;
import dev.failsafe.RetryPolicy;
import dev.failsafe.RetryPolicyBuilder;
import dev.failsafe.Timeout;
import dev.formwork.operations.internal.steps.StepNames;
import java.time.Duration;
import java.util.function.Function;

/**
 * Surrounds some of an operation's steps: a transaction, a lock, a retry. A wrapper must be
 * thread-safe.
 */
@FunctionalInterface
public interface Wrapper {
  /**
   * Runs the steps on this thread, any number of times. If this returns, their last outcome stands,
   * or the run is skipped if they never ran. If it throws, that is the outcome.
   *
   * @param steps throws a {@link Halt} if a step fails. For a step's own exception its kind is
   *     {@link FailureKind#UNEXPECTED} and its cause is that exception. A skip or an early success
   *     returns normally.
   */
  void around(Run<?> run, Runnable steps) throws Exception;

  /** Returns the name of the step that this wrapper makes. The default is "within". */
  default String name() {
    return "within";
  }

  /** Returns a wrapper with a name of its own. */
  static Wrapper named(String name, Wrapper wrapper) {
    Wrapper actual = NamedWrapper.unnamed(wrapper);
    return new NamedWrapper(StepNames.checked(name), requireNonNull(actual, "wrapper"));
  }

  /**
   * Returns the wrapper "rescue", which fails with the handler's halt when a step throws this type
   * of exception. Other exceptions stay unexpected.
   */
  static <E extends Exception> Wrapper rescue(Class<E> type, Function<? super E, Halt> handler) {
    requireNonNull(type, "type");
    requireNonNull(handler, "handler");
    return named(
        "rescue",
        (run, steps) -> {
          try {
            steps.run();
          } catch (Halt halt) {
            if (!halt.stop.onlyStandsForItsCause() || !type.isInstance(halt.getCause())) {
              throw halt;
            }
            E cause = type.cast(halt.getCause());
            throw handler.apply(cause).withCause(cause);
          }
        });
  }

  /**
   * Returns the wrapper "retry", which runs the steps again after an unexpected, unavailable or
   * timed-out failure. The delay doubles up to 32 times the first and varies by a quarter. What an
   * attempt completed is compensated before the next. Put it outside a transaction.
   *
   * @param attempts the most runs, the first included
   * @param firstDelay may be zero
   */
  static Wrapper retry(int attempts, Duration firstDelay) {
    if (attempts < 1) {
      throw new IllegalArgumentException("attempts must be at least 1, not " + attempts);
    }
    RetryPolicyBuilder<Object> retry =
        RetryPolicy.builder()
            .handleIf((result, thrown) -> FailsafeWrapper.mayPass(thrown))
            .withMaxAttempts(attempts);
    if (!firstDelay.isZero()) {
      retry.withBackoff(firstDelay, firstDelay.multipliedBy(32)).withJitter(0.25);
    }
    return named("retry", policy(retry.build()));
  }

  /**
   * Returns the wrapper "timeout", which interrupts the steps after the limit and fails as {@link
   * FailureKind#TIMEOUT} once they return. No step starts and no transaction commits after it. A
   * running SQL statement is not cancelled.
   */
  static Wrapper timeout(Duration limit) {
    return named("timeout", policy(Timeout.builder(limit).withInterrupt().build()));
  }

  /**
   * Returns the wrapper "policy" for any Failsafe policy. The policy sees the steps' value as the
   * result. Of a failure it sees a step's own exception, or else the halt, or the one of the halt's
   * causes that it asks for. An open circuit, a full bulkhead and a rate limit are {@link
   * FailureKind#UNAVAILABLE}.
   */
  static Wrapper policy(Policy<Object> policy) {
    return policy instanceof Timeout<Object> timeout
        ? new TimeoutWrapper(timeout)
        : new FailsafeWrapper(policy);
  }
}
