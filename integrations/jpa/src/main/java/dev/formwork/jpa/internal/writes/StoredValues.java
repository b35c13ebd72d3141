package dev.formwork.jpa.internal.writes;

import dev.formwork.jpa.internal.mapping.MappedAttribute;
import dev.formwork.jpa.internal.mapping.MappedType;
import dev.formwork.jpa.internal.mapping.UnitMapping;
import dev.formwork.jpa.internal.provider.AttributeFacts.Fact;
import dev.formwork.jpa.internal.provider.MappedColumn;
import dev.formwork.operations.finder.StoredProperty.Trait;
import jakarta.persistence.Column;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells which values a database may keep otherwise than it was given them. */
final class StoredValues {
  private static final Pattern FIXED_LENGTH = Pattern.compile("(?i)(n|bp)?char(acter)?\\s*\\(.*");

  private StoredValues() {}

  /** Judges by the value alone, as a column's real size is often not in the mapping. */
  static boolean mayDiffer(MappedAttribute property, Object model) {
    if (property.is(Trait.RELATIONSHIP) || !property.isLoaded(model)) {
      return false;
    }
    List<MappedAttribute> parts = property.targetType().map(MappedType::leaves).orElse(List.of());
    for (Object value : property.members(model)) {
      if (value != null
          && (parts.isEmpty()
              ? isInexact(property, value)
              : parts.stream().anyMatch(part -> mayDiffer(part, value)))) {
        return true;
      }
    }
    return false;
  }

  /** Returns a property's value in a form that can be compared after it was read again. */
  static Object snapshot(UnitMapping unit, MappedAttribute property, Object model) {
    Stream<Object> members =
        property.members(model).stream()
            .filter(Objects::nonNull)
            .map(
                member ->
                    property.is(Trait.RELATIONSHIP) ? unit.identity(member) : comparable(member));
    return property.has(Fact.INDEXED) ? members.toList() : members.collect(Collectors.toSet());
  }

  @SuppressWarnings("JavaUtilDate") // The application's type.
  private static Object comparable(Object value) {
    if (value instanceof BigDecimal number) {
      return number.stripTrailingZeros();
    } else if (value instanceof Date date) {
      return date.getTime();
    }
    return value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value;
  }

  private static boolean isInexact(MappedAttribute property, Object value) {
    if (value instanceof BigDecimal number) {
      return number.scale() != property.scale().orElse(Integer.MIN_VALUE);
    } else if (value instanceof Instant
        || value instanceof LocalDateTime
        || value instanceof LocalTime) {
      return ((TemporalAccessor) value).get(ChronoField.NANO_OF_SECOND) != 0;
    } else if (value instanceof Duration duration) {
      return duration.toNanosPart() != 0;
    }
    return value instanceof Float
        || value instanceof Double
        || value instanceof Date
        || value instanceof Calendar
        || (value instanceof TemporalAccessor time && time.isSupported(ChronoField.OFFSET_SECONDS))
        // A column of fixed length pads, and others cut what spaces do not fit.
        || (value instanceof String text && (text.endsWith(" ") || isFixedLength(property)))
        || isChangedByConversion(property, value);
  }

  private static boolean isChangedByConversion(MappedAttribute property, Object value) {
    for (MappedColumn column : property.columns()) {
      if (!Objects.deepEquals(column.roundTrip().apply(value), value)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isFixedLength(MappedAttribute property) {
    Column column = property.annotation(Column.class).orElse(null);
    return column != null
        && !column.columnDefinition().isEmpty()
        && FIXED_LENGTH.matcher(column.columnDefinition()).matches();
  }
}
