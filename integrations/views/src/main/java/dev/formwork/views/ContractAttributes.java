package dev.formwork.views;

import dev.formwork.forms.FieldInfo;
import dev.formwork.forms.FieldView;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import org.hibernate.validator.constraints.CompositionType;
import org.hibernate.validator.constraints.ConstraintComposition;
import org.jspecify.annotations.Nullable;

/** What a contract always demands of a field, as attributes that refuse no valid value. */
final class ContractAttributes {
  private static final Pattern WHOLE =
      Pattern.compile(
          "\\b(byte|short|int|long|Byte|Short|Integer|Long|BigInteger|Optional(Int|Long))\\b");
  private static final Pattern TEXT = Pattern.compile("\\bString\\b");
  private static final Set<String> STANDARD_PACKAGES =
      Set.of("jakarta.validation.constraints", "org.hibernate.validator.constraints");

  // What a browser's numbers are sure to hold.
  private static final int EXACT_DIGITS = 15;

  private record Bound(BigDecimal value, boolean inclusive) {}

  private final boolean whole;
  private final boolean text;
  private final Map<String, BigDecimal> lengths = new LinkedHashMap<>();
  private final List<Bound> least = new ArrayList<>();
  private final List<Bound> most = new ArrayList<>();
  private @Nullable Integer scale;
  private boolean required;
  private boolean ticked;

  ContractAttributes(FieldView view) {
    FieldInfo field = view.info();
    whole = WHOLE.matcher(field.type().getTypeName()).find();
    scale = whole ? 0 : null;
    text = TEXT.matcher(field.type().getTypeName()).find() && !field.list();
    required = field.input().filled() || field.object().filled();
    read(field.constraints());
    if (view.skippable()) {
      required = false;
      ticked = false;
    }
  }

  boolean required() {
    return required;
  }

  /** Returns the attributes for an input's type, or for {@code textarea} or {@code select}. */
  Map<String, @Nullable String> of(String control) {
    Map<String, @Nullable String> attributes = new LinkedHashMap<>();
    attributes.put("required", Markup.flag(control.equals("checkbox") ? ticked : required));
    if (control.equals("number") || control.equals("range")) {
      least.stream()
          .map(bound -> firstAllowed(bound.value, bound.inclusive))
          .max(BigDecimal::compareTo)
          .ifPresent(min -> attributes.put("min", min.toPlainString()));
      most.stream()
          .map(bound -> firstAllowed(bound.value.negate(), bound.inclusive).negate())
          .min(BigDecimal::compareTo)
          .ifPresent(max -> attributes.put("max", max.toPlainString()));
      attributes.put(
          "step",
          whole
              ? null
              : scale == null ? "any" : BigDecimal.ONE.movePointLeft(scale).toPlainString());
    } else if (text && !control.equals("select")) {
      lengths.forEach((name, bound) -> attributes.put(name, bound.toPlainString()));
    }
    return attributes;
  }

  private void read(Collection<ConstraintDescriptor<?>> constraints) {
    for (ConstraintDescriptor<?> constraint : constraints) {
      Class<?> annotation = constraint.getAnnotation().annotationType();
      if (STANDARD_PACKAGES.contains(annotation.getPackageName())) {
        read(annotation.getSimpleName(), constraint.getAttributes());
      }
      if (needsAllParts(annotation)) {
        read(constraint.getComposingConstraints());
      }
    }
  }

  private void read(String constraint, Map<String, Object> given) {
    boolean inclusive = !Boolean.FALSE.equals(given.get("inclusive"));
    switch (constraint) {
      case "NotNull", "NotEmpty", "NotBlank" -> required = true;
      case "AssertTrue" -> ticked = true;
      case "Size", "Length" -> {
        length("minlength", number(given.get("min")), BigDecimal::max);
        length("maxlength", number(given.get("max")), BigDecimal::min);
      }
      case "Min", "DecimalMin" -> least.add(new Bound(number(given.get("value")), inclusive));
      case "Max", "DecimalMax" -> most.add(new Bound(number(given.get("value")), inclusive));
      case "Positive", "PositiveOrZero" ->
          least.add(new Bound(BigDecimal.ZERO, constraint.endsWith("Zero")));
      case "Negative", "NegativeOrZero" ->
          most.add(new Bound(BigDecimal.ZERO, constraint.endsWith("Zero")));
      case "Digits" ->
          digits(number(given.get("integer")).intValue(), number(given.get("fraction")).intValue());
      default -> {}
    }
  }

  private void length(String name, BigDecimal bound, BinaryOperator<BigDecimal> tighter) {
    int length = bound.intValue();
    if (length != 0 && length != Integer.MAX_VALUE) {
      lengths.merge(name, bound, tighter);
    }
  }

  private void digits(int integer, int fraction) {
    if (fraction <= EXACT_DIGITS) {
      scale = scale == null ? fraction : Math.min(scale, fraction);
    }
    if ((long) integer + (whole ? 0 : fraction) <= EXACT_DIGITS) {
      BigDecimal beyond = BigDecimal.ONE.scaleByPowerOfTen(integer);
      least.add(new Bound(beyond.negate(), false));
      most.add(new Bound(beyond, false));
    }
  }

  // HTML has no exclusive bound, and counts the steps from the min.
  private BigDecimal firstAllowed(BigDecimal bound, boolean inclusive) {
    if (scale == null) {
      return bound;
    }
    return inclusive
        ? bound.setScale(scale, RoundingMode.CEILING)
        : bound.setScale(scale, RoundingMode.FLOOR).add(BigDecimal.ONE.movePointLeft(scale));
  }

  private static boolean needsAllParts(Class<?> annotation) {
    ConstraintComposition composition = annotation.getAnnotation(ConstraintComposition.class);
    return composition == null || composition.value() == CompositionType.AND;
  }

  private static BigDecimal number(@Nullable Object value) {
    return new BigDecimal(String.valueOf(value));
  }
}
