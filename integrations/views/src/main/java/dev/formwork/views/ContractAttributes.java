package dev.formwork.views;

import dev.formwork.forms.FieldInfo;
import dev.formwork.forms.FieldView;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.LinkedHashMap;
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

  private final boolean whole;
  private final boolean text;
  private final Map<String, BigDecimal> lengths = new LinkedHashMap<>();
  private final Map<String, BigDecimal> range = new LinkedHashMap<>();
  private boolean required;
  private boolean ticked;

  ContractAttributes(FieldView view) {
    FieldInfo field = view.info();
    whole = WHOLE.matcher(field.type().getTypeName()).find();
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
      range.forEach((name, bound) -> attributes.put(name, bound.toPlainString()));
      attributes.put("step", whole ? null : "any");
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
      case "Min", "DecimalMin" -> atLeast(number(given.get("value")), inclusive);
      case "Max", "DecimalMax" -> atMost(number(given.get("value")), inclusive);
      case "Positive", "PositiveOrZero" -> atLeast(BigDecimal.ZERO, constraint.endsWith("Zero"));
      case "Negative", "NegativeOrZero" -> atMost(BigDecimal.ZERO, constraint.endsWith("Zero"));
      default -> {}
    }
  }

  private void length(String name, BigDecimal bound, BinaryOperator<BigDecimal> tighter) {
    int length = bound.intValue();
    if (length != 0 && length != Integer.MAX_VALUE) {
      lengths.merge(name, bound, tighter);
    }
  }

  // HTML has no exclusive bound, and counts the steps of a whole number from its min.
  private void atLeast(BigDecimal bound, boolean inclusive) {
    range.merge("min", whole ? firstWhole(bound, inclusive) : bound, BigDecimal::max);
  }

  private void atMost(BigDecimal bound, boolean inclusive) {
    range.merge(
        "max", whole ? firstWhole(bound.negate(), inclusive).negate() : bound, BigDecimal::min);
  }

  private static BigDecimal firstWhole(BigDecimal bound, boolean inclusive) {
    return inclusive
        ? bound.setScale(0, RoundingMode.CEILING)
        : bound.setScale(0, RoundingMode.FLOOR).add(BigDecimal.ONE);
  }

  private static boolean needsAllParts(Class<?> annotation) {
    ConstraintComposition composition = annotation.getAnnotation(ConstraintComposition.class);
    return composition == null || composition.value() == CompositionType.AND;
  }

  private static BigDecimal number(@Nullable Object value) {
    return new BigDecimal(String.valueOf(value));
  }
}
