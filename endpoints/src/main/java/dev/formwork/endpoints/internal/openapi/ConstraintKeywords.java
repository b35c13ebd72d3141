package dev.formwork.endpoints.internal.openapi;

import dev.formwork.forms.FieldInfo;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Says a field's demand for content and its standard constraints in JSON Schema's keywords. */
final class ConstraintKeywords {
  private static final Set<String> REFUSING_NULL = Set.of("NotNull", "NotBlank", "NotEmpty");

  // Beyond this a client that reads numbers as doubles has none.
  private static final int MOST_DIGITS = 300;

  private ConstraintKeywords() {}

  static void addTo(ObjectNode schema, FieldInfo field) {
    if (isFilled(field)) {
      size(schema, "min", 1);
    }
    flattened(field.constraints()).forEach(constraint -> apply(constraint, schema));
    if (schema.get(field.list() ? "items" : "additionalProperties") instanceof ObjectNode items
        && field.reference().isEmpty()) {
      flattened(field.itemConstraints()).forEach(constraint -> apply(constraint, items));
    }
  }

  private static void apply(ConstraintDescriptor<?> constraint, ObjectNode schema) {
    Map<String, Object> given = constraint.getAttributes();
    boolean inclusive = !Boolean.FALSE.equals(given.get("inclusive"));
    switch (name(constraint)) {
      case "Size", "Length" -> {
        size(schema, "min", number(given.get("min")).intValue());
        size(schema, "max", number(given.get("max")).intValue());
      }
      case "NotEmpty" -> size(schema, "min", 1);
      case "NotBlank" -> pattern(schema, "\\S");
      case "Pattern" -> {
        // @Email is composed of one that takes anything. Flags have no place in a schema.
        boolean plain = given.get("flags") instanceof Object[] flags && flags.length == 0;
        if (plain && !".*".equals(given.get("regexp"))) {
          pattern(schema, "^(?:" + given.get("regexp") + ")$");
        }
      }
      case "Email" -> schema.put("format", "email");
      case "Min", "DecimalMin" -> atLeast(schema, number(given.get("value")), inclusive);
      case "Max", "DecimalMax" -> atMost(schema, number(given.get("value")), inclusive);
      case "Positive" -> atLeast(schema, BigDecimal.ZERO, false);
      case "PositiveOrZero" -> atLeast(schema, BigDecimal.ZERO, true);
      case "Negative" -> atMost(schema, BigDecimal.ZERO, false);
      case "NegativeOrZero" -> atMost(schema, BigDecimal.ZERO, true);
      case "Digits" ->
          digits(
              schema,
              number(given.get("integer")).intValue(),
              number(given.get("fraction")).intValue());
      case "AssertTrue" -> schema.put("const", true);
      case "AssertFalse" -> schema.put("const", false);
      default -> {}
    }
  }

  private static void digits(ObjectNode schema, int integer, int fraction) {
    String type = schema.path("type").asString("");
    if (integer <= MOST_DIGITS && (type.equals("number") || type.equals("integer"))) {
      BigDecimal beyond = new BigDecimal(BigDecimal.ONE.scaleByPowerOfTen(integer).toPlainString());
      atLeast(schema, beyond.negate(), false);
      atMost(schema, beyond, false);
    }
    if (fraction <= MOST_DIGITS && type.equals("number")) {
      BigDecimal step = BigDecimal.ONE.movePointLeft(fraction);
      tighten(schema, "multipleOf", step, BigDecimal::max);
    }
  }

  private static void atLeast(ObjectNode schema, BigDecimal bound, boolean inclusive) {
    tighten(schema, inclusive ? "minimum" : "exclusiveMinimum", bound, BigDecimal::max);
  }

  private static void atMost(ObjectNode schema, BigDecimal bound, boolean inclusive) {
    tighten(schema, inclusive ? "maximum" : "exclusiveMaximum", bound, BigDecimal::min);
  }

  private static void tighten(
      ObjectNode schema, String keyword, BigDecimal bound, BinaryOperator<BigDecimal> tighter) {
    schema.put(
        keyword,
        schema.has(keyword) ? tighter.apply(schema.get(keyword).decimalValue(), bound) : bound);
  }

  private static void size(ObjectNode schema, String end, int bound) {
    String unit =
        switch (schema.path("type").asString("")) {
          case "string" -> "Length";
          case "array" -> "Items";
          default -> schema.has("additionalProperties") ? "Properties" : "";
        };
    boolean tighter =
        end.equals("min")
            ? bound > schema.path(end + unit).asInt(0)
            : bound < schema.path(end + unit).asInt(Integer.MAX_VALUE);
    if (tighter && !unit.isEmpty() && !schema.has("enum")) {
      schema.put(end + unit, bound);
    }
  }

  private static void pattern(ObjectNode schema, String pattern) {
    ObjectNode holder =
        schema.has("pattern") ? schema.withArrayProperty("allOf").addObject() : schema;
    holder.put("pattern", pattern);
  }

  static boolean isFilled(FieldInfo field) {
    return field.input().filled() || field.object().filled();
  }

  static boolean refusesNull(FieldInfo field) {
    return flattened(field.constraints()).stream().anyMatch(c -> REFUSING_NULL.contains(name(c)));
  }

  private static List<ConstraintDescriptor<?>> flattened(Collection<ConstraintDescriptor<?>> all) {
    List<ConstraintDescriptor<?>> flat = new ArrayList<>(all);
    all.forEach(constraint -> flat.addAll(flattened(constraint.getComposingConstraints())));
    return flat;
  }

  /** Returns "" for an application's own annotation, whatever it is called. */
  private static String name(ConstraintDescriptor<?> constraint) {
    Class<?> annotation = constraint.getAnnotation().annotationType();
    boolean standard =
        annotation.getName().matches("(jakarta.validation|org.hibernate.validator)\\..*");
    return standard ? annotation.getSimpleName() : "";
  }

  private static BigDecimal number(@Nullable Object value) {
    return new BigDecimal(String.valueOf(value));
  }
}
