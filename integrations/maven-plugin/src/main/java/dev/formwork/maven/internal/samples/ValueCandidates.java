package dev.formwork.maven.internal.samples;

import com.github.curiousoddman.rgxgen.RgxGen;
import com.github.curiousoddman.rgxgen.config.RgxGenOption;
import com.github.curiousoddman.rgxgen.config.RgxGenProperties;
import dev.formwork.representers.Naming;
import dev.formwork.twins.internal.properties.Types;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Currency;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Values of a type that might do, the most readable first. The constraints only give hints here;
 * the validator has the last word.
 */
final class ValueCandidates {
  private static final List<String> ADJECTIVES = List.of("Sample", "Other", "Third", "Fourth");
  private static final List<String> CHECKSUMMED =
      List.of("4111111111111111", "9780306406157", "4006381333931", "192.0.2.1");
  private static final int PATTERN_TRIES = 200;
  private static final int LONGEST_TEXT = 10_000;

  private static final Map<Class<?>, Function<BigDecimal, Object>> NUMBERS =
      Map.of(
          Byte.class, BigDecimal::byteValueExact,
          Short.class, BigDecimal::shortValueExact,
          Integer.class, BigDecimal::intValueExact,
          Long.class, BigDecimal::longValueExact,
          BigInteger.class, BigDecimal::toBigIntegerExact,
          Float.class, BigDecimal::floatValue,
          Double.class, BigDecimal::doubleValue,
          BigDecimal.class, number -> number);
  private static final Map<Class<?>, Function<ZonedDateTime, Object>> TIMES =
      Map.ofEntries(
          Map.entry(LocalDate.class, ZonedDateTime::toLocalDate),
          Map.entry(LocalTime.class, ZonedDateTime::toLocalTime),
          Map.entry(LocalDateTime.class, ZonedDateTime::toLocalDateTime),
          Map.entry(OffsetDateTime.class, ZonedDateTime::toOffsetDateTime),
          Map.entry(ZonedDateTime.class, time -> time),
          Map.entry(Instant.class, ZonedDateTime::toInstant),
          Map.entry(Year.class, Year::from),
          Map.entry(YearMonth.class, YearMonth::from),
          Map.entry(Date.class, time -> Date.from(time.toInstant())),
          Map.entry(Timestamp.class, time -> Timestamp.from(time.toInstant())),
          Map.entry(java.sql.Date.class, time -> java.sql.Date.valueOf(time.toLocalDate())));
  private static final Map<Class<?>, List<Object>> FIXED =
      Map.of(
          Boolean.class, List.of(true, false),
          Character.class, List.of('A', 'B', 'C'),
          Duration.class, List.of(Duration.ofHours(1), Duration.ofHours(2)),
          Period.class, List.of(Period.ofDays(1), Period.ofDays(2)),
          ZoneId.class, List.of(ZoneId.of("Europe/Paris"), ZoneId.of("Asia/Tokyo")),
          Locale.class, List.of(Locale.ENGLISH, Locale.FRENCH),
          Currency.class, List.of(Currency.getInstance("EUR"), Currency.getInstance("USD")),
          URI.class,
              List.of(URI.create("https://example.com/a"), URI.create("https://example.com/b")));

  private final String name;
  private final int position;
  private final List<BigDecimal> bounds = new ArrayList<>();
  private final List<String> patterns = new ArrayList<>();

  /**
   * @param position the property's place in its class. A later one gets a later time, so that an
   *     end follows its start
   */
  ValueCandidates(String name, int position, List<ConstraintDescriptor<?>> constraints) {
    this.name = Naming.KEBAB.apply(name).replace('_', '-');
    this.position = position;
    for (ConstraintDescriptor<?> constraint : constraints) {
      Map<String, Object> attributes = constraint.getAttributes();
      Stream.of("min", "max", "value")
          .map(key -> String.valueOf(attributes.get(key)))
          .filter(text -> text.matches("-?\\d+(\\.\\d+)?"))
          .forEach(text -> bounds.add(new BigDecimal(text)));
      if (attributes.get("regexp") instanceof String pattern && !pattern.equals(".*")) {
        patterns.add(pattern);
      }
    }
  }

  /** Returns the candidates, given the length of a column for text. */
  Stream<?> of(Class<?> declared, int length) {
    Class<?> type = Types.boxed(declared);
    Function<BigDecimal, Object> number = NUMBERS.get(type);
    Function<ZonedDateTime, Object> time = TIMES.get(type);
    if (type == String.class) {
      return texts(length);
    } else if (type.isEnum()) {
      return Arrays.stream(type.getEnumConstants());
    } else if (type == UUID.class) {
      return uuids();
    } else if (type == byte[].class) {
      return Stream.of((Object) new byte[] {1});
    } else if (number != null) {
      return numbers().flatMap(value -> unlessRefused(() -> Stream.of(number.apply(value))));
    } else if (time != null) {
      return times().map(time);
    }
    return FIXED.getOrDefault(type, List.of()).stream();
  }

  private Stream<String> texts(int length) {
    List<String> phrases = each(word -> word + " " + name.replace('-', ' '));
    List<String> slugs = each(word -> word.toLowerCase(Locale.ROOT) + "-" + name);
    List<String> addresses = each(word -> word.toLowerCase(Locale.ROOT) + "@example.com");
    List<String> links = each(word -> "https://example.com/" + word.toLowerCase(Locale.ROOT));
    List<String> likeliest =
        name.contains("email") ? addresses : name.matches(".*(url|website)") ? links : phrases;
    Stream<String> resized =
        Stream.concat(
                Stream.of(length),
                bounds.stream().map(bound -> bound.min(new BigDecimal(LONGEST_TEXT)).intValue()))
            .filter(size -> size > 0 && size < LONGEST_TEXT)
            .sorted()
            .flatMap(size -> slugs.stream().map(slug -> slug.repeat(size).substring(0, size)));
    return Stream.of(
            Stream.of(likeliest, slugs, addresses, links).flatMap(List::stream),
            resized,
            patterns.stream().flatMap(pattern -> unlessRefused(() -> matching(pattern))),
            uuids().map(UUID::toString),
            numbers().map(BigDecimal::toPlainString),
            CHECKSUMMED.stream())
        .flatMap(texts -> texts)
        .filter(text -> text.length() <= length && text.matches("[!-~]([ -~]*[!-~])?"));
  }

  private static Stream<String> matching(String pattern) {
    RgxGenProperties properties = new RgxGenProperties();
    RgxGenOption.INFINITE_PATTERN_REPETITION.setInProperties(properties, 8);
    RgxGen generator = RgxGen.parse(properties, pattern);
    Random seeded = new Random(1);
    return Stream.generate(() -> generator.generate(seeded)).limit(PATTERN_TRIES).toList().stream();
  }

  private Stream<BigDecimal> numbers() {
    List<BigDecimal> steps =
        Stream.of("1", "2", "3", "0", "-1", "-2", "0.5", "-0.5", "0.01", "-0.01")
            .map(BigDecimal::new)
            .toList();
    return Stream.concat(Stream.of(BigDecimal.ZERO), bounds.stream())
        .flatMap(bound -> steps.stream().map(bound::add));
  }

  // Far enough from today that the test goes on passing.
  private Stream<ZonedDateTime> times() {
    return IntStream.of(2020, 2021, 2022, 2120, 2121, 2122)
        .mapToObj(year -> ZonedDateTime.of(year, 1, 1, 9, year % 10, 30, 0, ZoneOffset.UTC))
        .map(time -> time.plusDays(position).plusMinutes(position));
  }

  private static Stream<UUID> uuids() {
    return IntStream.rangeClosed(1, 4)
        .mapToObj(last -> UUID.fromString("00000000-0000-4000-8000-00000000000" + last));
  }

  private static List<String> each(Function<String, String> text) {
    return ADJECTIVES.stream().map(text).toList();
  }

  // Such as a fraction for a whole number, or a pattern that the generator cannot read.
  private static <T> Stream<T> unlessRefused(Supplier<Stream<T>> values) {
    try {
      return values.get();
    } catch (RuntimeException e) {
      return Stream.empty();
    }
  }
}
