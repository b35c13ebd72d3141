package dev.formwork.operations.internal.outcome;

import dev.formwork.forms.Errors;
import dev.formwork.forms.Form;
import dev.formwork.operations.FailureKind;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Why and where steps stopped. The runner throws it; users' code only ever sees it as a halt.
 * Immutable, and without a stack trace.
 */
public final class Stop extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The reason of a stop that gives none. */
  public static final String UNSPECIFIED = "Unspecified";

  private static final String UNEXPECTED_ERROR = "Unexpected error";

  /** What a stop makes of its run. */
  public enum Ending {
    SUCCESS,
    SKIP,
    FAILURE
  }

  /**
   * The nested run that passed a failure on.
   *
   * @param result that run's result, which means nothing to the runner
   * @param origin the name of the operation where the failure arose
   */
  public record PassedOnBy(Object result, String origin) {}

  /** What a stop says. Mutable only between being copied and being given to a new stop. */
  public static final class Draft {
    public Ending ending = Ending.FAILURE;
    public FailureKind kind = FailureKind.REFUSED;
    public String reason = UNSPECIFIED;
    public Map<String, Object> metadata = Map.of();
    public Errors errors = Errors.of();
    public boolean fast;
    public @Nullable Form<?, ?> form;
    public @Nullable String code;
    public @Nullable Throwable cause;
    public @Nullable Object output;
    private @Nullable Object run;
    private @Nullable String step;
    private @Nullable PassedOnBy source;

    private Draft() {}

    private Draft copy() {
      Draft copy = new Draft();
      copy.ending = ending;
      copy.kind = kind;
      copy.reason = reason;
      copy.metadata = metadata;
      copy.errors = errors;
      copy.form = form;
      copy.fast = fast;
      copy.code = code;
      copy.cause = cause;
      copy.output = output;
      copy.run = run;
      copy.step = step;
      copy.source = source;
      return copy;
    }
  }

  private final transient Draft content;

  private Stop(Draft content) {
    super(content.reason, content.cause, false, false);
    this.content = content;
  }

  /** Returns a failure. */
  public static Stop failure(FailureKind kind, String reason) {
    Draft draft = new Draft();
    draft.kind = kind;
    draft.reason = reason;
    return new Stop(draft);
  }

  /** Returns the failure that stands for an exception. */
  public static Stop unexpected(Throwable thrown) {
    return failure(FailureKind.UNEXPECTED, UNEXPECTED_ERROR).with(c -> c.cause = thrown);
  }

  /** Returns the failure of steps that would be ok if their transaction were not lost. */
  public static Stop rolledBack(Throwable thrown) {
    return failure(FailureKind.UNEXPECTED, "Rolled back").with(c -> c.cause = thrown);
  }

  /** Returns a skip. */
  public static Stop skip(String reason) {
    Draft draft = new Draft();
    draft.ending = Ending.SKIP;
    draft.code = "skipped";
    draft.reason = reason;
    return new Stop(draft);
  }

  /** Returns a changed copy. */
  public Stop with(Consumer<Draft> change) {
    Draft copy = content.copy();
    change.accept(copy);
    return new Stop(copy);
  }

  /** Returns a copy that knows the step of this run where it arose, unless it does already. */
  public Stop at(Object run, @Nullable String step) {
    if (run.equals(content.run)) {
      return this;
    }
    return with(
        c -> {
          c.run = run;
          c.step = step;
        });
  }

  /** Returns a copy that takes the place of another stop, as when a wrapper translates it. */
  public Stop inPlaceOf(Stop other) {
    return with(
        c -> {
          c.run = other.content.run;
          c.step = other.content.step;
          c.source = other.content.source;
        });
  }

  /** Returns a copy for an enclosing run to stop with. Being fast ends with the run. */
  public Stop passedOn(@Nullable PassedOnBy source) {
    return with(
        c -> {
          c.run = null;
          c.step = null;
          c.fast = false;
          c.source = source;
        });
  }

  public Ending ending() {
    return content.ending;
  }

  public boolean isFailure() {
    return content.ending == Ending.FAILURE;
  }

  /** Tells whether the steps that handle failures get to see it. */
  public boolean isRecoverable() {
    return isFailure() && !content.fast;
  }

  /** Tells whether someone gave it a code or metadata. */
  public boolean hasDetails() {
    return content.code != null || !content.metadata.isEmpty();
  }

  /**
   * Tells whether it says no more than that an exception was thrown, so that it may be replaced.
   */
  public boolean onlyStandsForItsCause() {
    return content.kind == FailureKind.UNEXPECTED
        && content.cause != null
        && content.reason.equals(UNEXPECTED_ERROR)
        && !hasDetails();
  }

  public FailureKind kind() {
    return content.kind;
  }

  /** Returns the kind in lower case, which is the code of a failure that declares none. */
  public String kindCode() {
    return content.kind.name().toLowerCase(Locale.ROOT);
  }

  public String code() {
    return content.code == null ? kindCode() : content.code;
  }

  public String reason() {
    return content.reason;
  }

  public Map<String, Object> metadata() {
    return content.metadata;
  }

  public Errors errors() {
    return content.errors;
  }

  /** Returns the value of an early success. */
  public @Nullable Object output() {
    return content.output;
  }

  public @Nullable Form<?, ?> form() {
    return content.form;
  }

  public @Nullable String step() {
    return content.step;
  }

  public @Nullable PassedOnBy source() {
    return content.source;
  }
}
