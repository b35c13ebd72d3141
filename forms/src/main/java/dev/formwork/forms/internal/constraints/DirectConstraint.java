package dev.formwork.forms.internal.constraints;

import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import org.jspecify.annotations.Nullable;

/** One constraint, as the engine has set it up. Thread-safe. */
final class DirectConstraint {
  private final ConstraintValidator<?, Object> validator;
  private final ConstraintViolation<?> sample;
  private final InterpolationContext.Terms terms;
  private final Violation prototype;
  private final boolean shared;
  private final boolean takesPlainEmail;
  private volatile @Nullable String textForAnyValue;

  /**
   * Takes over what a {@link ValidatorCapture} has found.
   *
   * @param sample a violation of the constraint, by some other value
   */
  DirectConstraint(
      ConstraintValidator<?, Object> validator,
      ConstraintViolation<?> sample,
      InterpolationContext.Terms terms,
      @Nullable Validator supplied) {
    this.validator = validator;
    this.sample = sample;
    this.terms = terms;
    this.prototype =
        new Violation(sample, terms, BootWording.orElse(Violation.interpolatorOf(supplied)));
    this.shared = supplied == null;
    this.takesPlainEmail = PlainEmail.satisfies(sample.getConstraintDescriptor().getAnnotation());
  }

  /** Returns the violation as the engine would word it; null if the value is valid. */
  @SuppressWarnings("NullAway") // The standard validators do without a context.
  @Nullable Violation check(@Nullable Object value) {
    if ((takesPlainEmail && value instanceof String text && PlainEmail.is(text))
        || validator.isValid(value, null)) {
      return null;
    }
    // An application's texts may change, or differ by caller, so none of those is kept.
    return prototype.by(value, shared ? sharedTextFor(value) : null);
  }

  private String sharedTextFor(@Nullable Object value) {
    String text = textForAnyValue;
    if (text == null) {
      InterpolationContext context = new InterpolationContext(sample, value, terms);
      text = SharedValidator.INTERPOLATOR.interpolate(sample.getMessageTemplate(), context);
      textForAnyValue = context.valueWasRead() ? null : text;
    }
    return text;
  }
}
