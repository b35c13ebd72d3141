package dev.formwork.operations;

import static java.util.Objects.requireNonNull;

import dev.formwork.forms.Errors;
import dev.formwork.forms.Form;
import dev.formwork.operations.internal.outcome.RunSummary;
import dev.formwork.operations.internal.outcome.Stop;
import dev.formwork.operations.internal.running.Compensations;
import dev.formwork.operations.internal.tracing.Trace;
import dev.formwork.twins.common.Context;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended: {@link Success}, {@link Skipped} or {@link Failure}. Thread-safe, and immutable
 * but for {@link #rollback}. Its {@code toString} and {@link #trace} show neither input nor output.
 *
 * @param <T> the operation's output
 */
public abstract sealed class Result<T> {
  private final Operation<?, ?> operation;
  private final Chain chain;
  private final Context context;
  private final @Nullable Compensations rollback;
  final RunSummary summary;
  final boolean didNothing;
  final @Nullable Stop stop;

  private Result(Run<?> run, @Nullable Stop stop) {
    this.operation = run.operation();
    this.chain = run.chain();
    this.context = run.context();
    this.rollback = run.state.compensated();
    this.summary = run.state.summary(operation.tags(), stop);
    this.stop = stop;
    this.didNothing = stop == null && run.state.didNothing();
  }

  /**
   * Returns the output of a success.
   *
   * @throws OperationException if the run failed or was skipped
   */
  public T value() {
    throw new OperationException(this, new Halt(passOn()));
  }

  /** Tells whether the run succeeded or was skipped. */
  public final boolean isOk() {
    return !(this instanceof Failure);
  }

  /** Tells whether the run reached its end, rather than being interrupted at a step. */
  public final boolean isComplete() {
    return stop == null;
  }

  /** Returns the step that interrupted the run; empty if it completed or a listener stopped it. */
  public final Optional<String> step() {
    return Optional.ofNullable(stop == null ? null : stop.step());
  }

  /** Returns the halt's reason, or "Unspecified". */
  public final String reason() {
    return stop == null ? Stop.UNSPECIFIED : stop.reason();
  }

  /** Returns the halt's metadata. */
  public final Map<String, Object> metadata() {
    return stop == null ? Map.of() : stop.metadata();
  }

  /** Returns the operation that ran. */
  public final Operation<?, ?> operation() {
    return operation;
  }

  /** Returns the side values as the run left them. */
  public final Context context() {
    return context;
  }

  /** Returns the chain of runs that this one belongs to. */
  public final Chain chain() {
    return chain;
  }

  /** Returns the run's place in its chain, in order of starting. The outermost run is 0. */
  public final int index() {
    return summary.index();
  }

  /** Returns how long the run took, compensation included. */
  public final Duration duration() {
    return Duration.ofNanos(summary.nanos());
  }

  /** Returns how often a wrapper ran its steps again. */
  public final int retries() {
    return summary.retries();
  }

  /**
   * Returns the compensations that ran, those of nested operations too, in order of running. Those
   * that wait for a caller's transaction appear once it has ended.
   */
  public final List<Compensation> rollback() {
    if (rollback == null) {
      return List.of();
    }
    return rollback.done().stream()
        .map(done -> new Compensation(done.operation, done.step, done.error()))
        .toList();
  }

  /**
   * Prints this run and those nested in it as a tree, with outcomes and times. Under {@link
   * Chain#traced} the tree has every step that ran.
   */
  public final String trace() {
    List<RunSummary> runs = chain.results().stream().map(result -> result.summary).toList();
    return Trace.print(summary, runs, chain.state.trace());
  }

  /** Hands the output of a success to the handler. Returns this result. */
  public final Result<T> onSuccess(Consumer<? super T> handler) {
    if (this instanceof Success) {
      handler.accept(value());
    }
    return this;
  }

  /** Hands a skipped result to the handler. Returns this result. */
  public final Result<T> onSkipped(Consumer<? super Skipped<T>> handler) {
    if (this instanceof Skipped<T> skipped) {
      handler.accept(skipped);
    }
    return this;
  }

  /** Hands a failure to the handler. Returns this result. */
  public final Result<T> onFailure(Consumer<? super Failure<T>> handler) {
    if (this instanceof Failure<T> failure) {
      handler.accept(failure);
    }
    return this;
  }

  /** Returns one line such as {@code checkout failed at charge (refused): Card declined}. */
  @Override
  public final String toString() {
    return Trace.headline(summary);
  }

  /** Returns how an enclosing run stops for want of this one's value. */
  final Stop passOn() {
    return requireNonNull(stop)
        .passedOn(isOk() ? null : new Stop.PassedOnBy(this, summary.origin()));
  }

  /**
   * One step's compensation having run.
   *
   * @param operation the name of the operation that declares the step
   * @param step the step's name
   * @param error what the compensation threw
   */
  public record Compensation(String operation, String step, Optional<Exception> error) {}

  /**
   * A run that gave its output.
   *
   * @param <T> the operation's output
   */
  public static final class Success<T> extends Result<T> {
    private final T value;

    Success(Run<?> run, @Nullable Stop stop, T value) {
      super(run, stop);
      this.value = value;
    }

    /** Returns the output. */
    @Override
    public T value() {
      return value;
    }
  }

  /**
   * A run that found nothing to do.
   *
   * @param <T> the output it would have had
   */
  public static final class Skipped<T> extends Result<T> {
    Skipped(Run<?> run, Stop stop) {
      super(run, stop);
    }
  }

  /**
   * A run that failed.
   *
   * @param <T> the output it would have had
   */
  public static final class Failure<T> extends Result<T> {
    private final Stop failure;
    private final @Nullable Form<?, ?> form;

    Failure(Run<?> run, Stop stop) {
      super(run, stop);
      this.failure = stop;
      Failure<?> source = sourceOf(stop);
      Form<?, ?> nested = source == null ? null : source.form;
      Form<?, ?> latest = nested == null ? run.form : nested;
      this.form = stop.form() == null ? latest : stop.form();
    }

    /** Returns the kind. */
    public FailureKind kind() {
      return failure.kind();
    }

    /** Returns the stable code; by default the kind in lower case. */
    public String code() {
      return failure.code();
    }

    /** Returns the form errors, which may be none. */
    public Errors errors() {
      return failure.errors();
    }

    /**
     * Returns the form to show again: the rejected one, or else the last that was validated. Unlike
     * the result, it is mutable and belongs to one thread.
     */
    public Optional<Form<?, ?>> form() {
      return Optional.ofNullable(form);
    }

    /** Returns {@link #form()} if it has this record. */
    public <F> Optional<Form<?, F>> form(Class<F> record) {
      return Run.typed(form, record);
    }

    /** Returns the exception behind the failure. Its message may hold the request's values. */
    public Optional<Throwable> cause() {
      return Optional.ofNullable(failure.getCause());
    }

    /** Returns the result of the nested run that passed this failure on, if one did. */
    public Optional<Failure<?>> passedOnBy() {
      return Optional.ofNullable(sourceOf(failure));
    }

    /** Returns the result of the run where the failure arose, which may be this one. */
    public Failure<?> origin() {
      Failure<?> source = sourceOf(failure);
      return source == null ? this : source.origin();
    }

    /** Returns a halt that fails the current run in the same way and names this one as source. */
    public Halt toHalt() {
      return new Halt(passOn());
    }

    private static @Nullable Failure<?> sourceOf(Stop stop) {
      Stop.PassedOnBy source = stop.source();
      return source == null ? null : (Failure<?>) source.result();
    }
  }
}
