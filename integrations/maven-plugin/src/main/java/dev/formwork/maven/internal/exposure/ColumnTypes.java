package dev.formwork.maven.internal.exposure;

import dev.formwork.twins.internal.properties.Types;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.Locale;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;

/** The types that both a column and a form hold without being told how. */
final class ColumnTypes {
  private static final Set<Class<?>> IDS =
      Set.of(Long.class, Integer.class, Short.class, BigInteger.class, String.class, UUID.class);
  private static final Set<Class<?>> OTHERS =
      Set.of(
          Boolean.class,
          Character.class,
          Byte.class,
          Float.class,
          Double.class,
          BigDecimal.class,
          URI.class,
          Locale.class,
          Currency.class,
          TimeZone.class,
          Calendar.class);

  private ColumnTypes() {}

  static boolean isId(Class<?> type) {
    return IDS.contains(Types.boxed(type));
  }

  static boolean isPlain(Class<?> type) {
    return isId(type)
        || OTHERS.contains(Types.boxed(type))
        || type.isEnum()
        || type.getPackageName().equals("java.time")
        || Date.class.isAssignableFrom(type);
  }
}
