package dev.formwork.operations;

import static java.util.Objects.requireNonNull;

import dev.formwork.forms.Errors;
import dev.formwork.forms.Form;
import dev.formwork.operations.internal.LateFailures;
import dev.formwork.operations.internal.SafeText;
import dev.formwork.operations.internal.outcome.Stop;
import dev.formwork.operations.internal.transactions.CurrentRun;
import dev.formwork.twins.common.Context;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Stops the current run when thrown from a step, a wrapper or any code they call.
 *
 * <p>A halt is immutable, thread-safe and has no stack trace, so a failure can be declared once as
 * a constant: {@code Halt.fail("Card declined").withCode("card_declined")}. The reason is logged
 * and may be shown to the caller; keep secrets out of it.
 */
@SuppressWarnings("StaticAssignmentOfThrowable") // Halts are immutable and have no stack trace.
public final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final Halt PLAIN = fail(Stop.UNSPECIFIED);

  final transient Stop stop;

  Halt(Stop stop) {
    super(stop.reason(), stop.getCause(), false, false);
    this.stop = stop;
  }

  /** Fails as {@link FailureKind#REFUSED} with the reason "Unspecified". */
  public static Halt fail() {
    return PLAIN;
  }

  /** Fails as {@link FailureKind#REFUSED}. */
  public static Halt fail(String reason) {
    return fail(FailureKind.REFUSED, reason);
  }

  /** Fails with a kind. */
  public static Halt fail(FailureKind kind, String reason) {
    return new Halt(Stop.failure(requireNonNull(kind, "kind"), requireNonNull(reason, "reason")));
  }

  /** Fails as {@link FailureKind#INVALID} with a form, and the errors that it has now. */
  public static Halt invalid(Form<?, ?> form) {
    return invalid(form.errors()).change(c -> c.form = form);
  }

  /** Fails as {@link FailureKind#INVALID} with errors. */
  public static Halt invalid(Errors errors) {
    return fail(FailureKind.INVALID, "Invalid input").withErrors(errors);
  }

  /** Ends the run as skipped, which counts as ok: transactions commit and nothing is undone. */
  public static Halt skip(String reason) {
    CurrentRun.forgetRollbacks();
    return new Halt(Stop.skip(requireNonNull(reason, "reason")));
  }

  /**
   * Ends the run as a success with this value. The operation must declare its output with {@link
   * Steps#yields}, against which the value is checked.
   */
  public static Halt succeed(Object value) {
    CurrentRun.forgetRollbacks();
    return PLAIN.change(
        c -> {
          c.ending = Stop.Ending.SUCCESS;
          c.output = requireNonNull(value, "value");
        });
  }

  /** Returns a copy with a stable code for programs. The default is the kind in lower case. */
  public Halt withCode(String code) {
    return change(c -> c.code = requireNonNull(code, "code"));
  }

  /** Returns a copy with one more entry of metadata. Metadata is never logged. */
  public Halt with(String key, Object value) {
    Map<String, Object> metadata = new LinkedHashMap<>(stop.metadata());
    metadata.put(requireNonNull(key, "key"), requireNonNull(value, "value"));
    return change(c -> c.metadata = Collections.unmodifiableMap(metadata));
  }

  /** Returns a copy with form errors, as a conflict on a unique field may have. */
  public Halt withErrors(Errors errors) {
    return change(c -> c.errors = requireNonNull(errors, "errors"));
  }

  /** Returns a copy with the exception behind it. */
  public Halt withCause(Throwable cause) {
    return change(c -> c.cause = requireNonNull(cause, "cause"));
  }

  /** Returns a copy that passes by every {@code onFailure} and {@code recover} step. */
  public Halt fast() {
    return change(c -> c.fast = true);
  }

  /** Tells whether this is a failure rather than a skip or an early success. */
  public boolean isFailure() {
    return stop.isFailure();
  }

  /** Returns the kind of failure. It means nothing unless {@link #isFailure}. */
  public FailureKind kind() {
    return stop.kind();
  }

  /** Returns the stable code. */
  public String code() {
    return stop.code();
  }

  /** Returns the reason, for people. */
  public String reason() {
    return stop.reason();
  }

  /** Returns the metadata in the order it was added. */
  public Map<String, Object> metadata() {
    return stop.metadata();
  }

  /** Returns the form errors, which may be none. */
  public Errors errors() {
    return stop.errors();
  }

  /** Returns the halt that an exception stands for, and keeps an interrupt set. */
  static Halt of(Exception thrown) {
    for (Throwable cause : SafeText.causes(thrown)) {
      Halt halt = cause instanceof OperationException fault ? fault.halt() : null;
      halt = cause instanceof Halt direct ? direct : halt;
      // Frameworks wrap what passes through them. A wrapped skip must not hide their error.
      if (halt != null && (halt.isFailure() || cause == thrown)) {
        return halt;
      } else if (cause instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
    }
    return new Halt(Stop.unexpected(thrown));
  }

  /**
   * Returns the halt that an exception stands for, asking a translator about one without a kind.
   */
  static Halt of(Exception thrown, Context context) {
    Halt halt = of(thrown);
    if (!halt.isFailure() || halt.kind() != FailureKind.UNEXPECTED) {
      return halt;
    }
    try {
      return context
          .find(Translator.class)
          .flatMap(translator -> translator.translate(thrown))
          .filter(Halt::isFailure)
          .orElse(halt);
    } catch (RuntimeException broken) {
      LateFailures.log("A translator of exceptions", broken);
      return halt;
    }
  }

  private Halt change(Consumer<Stop.Draft> edit) {
    return new Halt(stop.with(edit));
  }

  /**
   * Gives a kind to exceptions of other code, such as a framework's denial. A run asks the one that
   * its context holds under this class. It must be thread-safe.
   */
  @FunctionalInterface
  public interface Translator {
    /** Returns the failure that an exception stands for; empty to leave it unexpected. */
    Optional<Halt> translate(Exception thrown);
  }
}
