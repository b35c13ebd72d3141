package dev.formwork.forms.internal.store;

import dev.formwork.forms.internal.constraints.ConstraintHint;
import dev.formwork.forms.internal.messages.Problem;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a column demands of a value, said as the standard constraints that come nearest. */
public final class ColumnLimits {
  private static final int ANY = Integer.MAX_VALUE;

  /** The constraint of every column that takes no null. */
  public static final ConstraintDescriptor<?> NOT_NULL =
      ImpliedConstraint.of(NotNull.class, Map.of());

  public final boolean required;

  /** Whether a new model that has no value may be given one as it is stored. */
  public final boolean defaulted;

  /** Whether the limits are those of each item of a collection. */
  public final boolean ofItems;

  /** Whether the models that the property loses are deleted. */
  public final boolean removesOrphans;

  private final int length;
  private final int integer;
  private final int fraction;
  private final @Nullable ConstraintDescriptor<?> size;
  private final @Nullable ConstraintDescriptor<?> digits;

  public ColumnLimits(
      boolean required,
      boolean defaulted,
      boolean ofItems,
      boolean removesOrphans,
      OptionalInt length,
      OptionalInt wholeDigits,
      OptionalInt scale) {
    this.required = required;
    this.defaulted = defaulted;
    this.ofItems = ofItems;
    this.removesOrphans = removesOrphans;
    this.length = length.orElse(ANY);
    this.fraction = scale.orElse(wholeDigits.isPresent() ? 0 : ANY);
    this.integer = wholeDigits.orElse(ANY);
    this.size =
        this.length == ANY ? null : ImpliedConstraint.of(Size.class, Map.of("max", this.length));
    this.digits =
        fraction == ANY
            ? null
            : ImpliedConstraint.of(Digits.class, Map.of("integer", integer, "fraction", fraction));
  }

  /** Returns the demand for a value, if the column makes it. */
  public Stream<ConstraintDescriptor<?>> presence() {
    return required ? Stream.of(NOT_NULL) : Stream.empty();
  }

  /** Returns the limits of a value, or of each item. */
  public Stream<ConstraintDescriptor<?>> bounds() {
    return Stream.<ConstraintDescriptor<?>>of(size, digits).filter(Objects::nonNull);
  }

  /** Returns the problem of a column that is left without a value. */
  public static Problem absent(@Nullable Validator validator) {
    return new ConstraintHint(NOT_NULL, validator);
  }

  /** Returns why a value does not fit; null if it does. */
  public @Nullable Problem refusal(@Nullable Object value, @Nullable Validator validator) {
    if (size != null && value instanceof String text) {
      // A database counts characters, of which Java may need two chars for one.
      boolean fits = text.length() <= length || text.codePointCount(0, text.length()) <= length;
      return fits ? null : new ConstraintHint(size, validator);
    }
    Object number = value instanceof BigInteger whole ? new BigDecimal(whole) : value;
    if (digits == null || !(number instanceof BigDecimal decimal) || fits(decimal)) {
      return null;
    }
    return integer == ANY
        ? new Problem.Keyed("Digits", "formwork.scale", Map.of("fraction", fraction), "")
        : new ConstraintHint(digits, validator);
  }

  // Zeros that the column drops or adds lose nothing.
  private boolean fits(BigDecimal number) {
    return number.signum() == 0
        || ((long) number.precision() - number.scale() <= integer
            && (number.scale() <= fraction || number.stripTrailingZeros().scale() <= fraction));
  }
}
