package dev.formwork.operations;

import static java.util.Objects.requireNonNull;

import dev.formwork.forms.Errors;
import dev.formwork.forms.Form;
import dev.formwork.operations.internal.SafeText;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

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
  static final String UNSPECIFIED = "Unspecified";

  enum Ending {
    SUCCESS,
    SKIP,
    FAILURE
  }

  /** What a halt says. Mutable only between being copied and being given to a new halt. */
  private static final class Content {
    Ending ending = Ending.FAILURE;
    FailureKind kind = FailureKind.REFUSED;
    String reason = UNSPECIFIED;
    Map<String, Object> metadata = Map.of();
    Errors errors = Errors.of();
    boolean fast;
    @Nullable Form<?, ?> form;
    @Nullable String code;
    @Nullable Throwable cause;
    @Nullable Object payload;
    @Nullable Run<?> run;
    @Nullable String step;
    Result.@Nullable Failure<?> source;

    Content copy() {
      Content copy = new Content();
      copy.ending = ending;
      copy.kind = kind;
      copy.reason = reason;
      copy.metadata = metadata;
      copy.errors = errors;
      copy.form = form;
      copy.fast = fast;
      copy.code = code;
      copy.cause = cause;
      copy.payload = payload;
      copy.run = run;
      copy.step = step;
      copy.source = source;
      return copy;
    }
  }

  private static final Halt PLAIN = new Halt(new Content());

  private final transient Content content;

  private Halt(Content content) {
    super(content.reason, content.cause, false, false);
    this.content = content;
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
    return PLAIN.change(
        c -> {
          c.kind = requireNonNull(kind, "kind");
          c.reason = requireNonNull(reason, "reason");
        });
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
    return fail(reason).withCode("skipped").change(c -> c.ending = Ending.SKIP);
  }

  /**
   * Ends the run as a success with this value. The operation must declare its output with {@link
   * Steps#yields}, against which the value is checked.
   */
  public static Halt succeed(Object value) {
    return PLAIN.change(
        c -> {
          c.ending = Ending.SUCCESS;
          c.payload = requireNonNull(value, "value");
        });
  }

  /** Returns a copy with a stable code for programs. The default is the kind in lower case. */
  public Halt withCode(String code) {
    return change(c -> c.code = requireNonNull(code, "code"));
  }

  /** Returns a copy with one more entry of metadata. Metadata is never logged. */
  public Halt with(String key, Object value) {
    Map<String, Object> metadata = new LinkedHashMap<>(content.metadata);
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
    return content.ending == Ending.FAILURE;
  }

  /** Returns the kind of failure. It means nothing unless {@link #isFailure}. */
  public FailureKind kind() {
    return content.kind;
  }

  /** Returns the stable code. */
  public String code() {
    return content.code == null ? content.kind.code() : content.code;
  }

  /** Returns the reason, for people. */
  public String reason() {
    return content.reason;
  }

  /** Returns the metadata in the order it was added. */
  public Map<String, Object> metadata() {
    return content.metadata;
  }

  /** Returns the form errors, which may be none. */
  public Errors errors() {
    return content.errors;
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
    return fail(FailureKind.UNEXPECTED, "Unexpected error").withCause(thrown);
  }

  /** Returns a copy that knows the step of this run where it arose, unless it does already. */
  Halt at(Run<?> run, @Nullable String step) {
    if (content.run == run) {
      return this;
    }
    return change(
        c -> {
          c.run = run;
          c.step = step;
        });
  }

  /** Returns a copy that takes the place of another halt, as when a wrapper translates it. */
  Halt inPlaceOf(Halt other) {
    return change(
        c -> {
          c.run = other.content.run;
          c.step = other.content.step;
          c.source = other.content.source;
        });
  }

  /** Returns a copy for an enclosing run to stop with. Being fast ends with the run. */
  Halt passedOn(Result.@Nullable Failure<?> source) {
    return change(
        c -> {
          c.run = null;
          c.step = null;
          c.fast = false;
          c.source = source;
        });
  }

  Ending ending() {
    return content.ending;
  }

  boolean isRecoverable() {
    return isFailure() && !content.fast;
  }

  @Nullable Object payload() {
    return content.payload;
  }

  @Nullable Form<?, ?> form() {
    return content.form;
  }

  @Nullable String step() {
    return content.step;
  }

  Result.@Nullable Failure<?> source() {
    return content.source;
  }

  private Halt change(Consumer<Content> edit) {
    Content copy = content.copy();
    edit.accept(copy);
    return new Halt(copy);
  }
}
