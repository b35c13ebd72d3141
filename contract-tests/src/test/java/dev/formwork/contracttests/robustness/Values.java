package dev.formwork.contracttests.robustness;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import tools.jackson.databind.json.JsonMapper;

/** One field of every type that forms read, and some that they leave to the mapper. */
record Values(
    String text,
    Character letter,
    Boolean flag,
    Byte tiny,
    Integer count,
    Long big,
    BigInteger huge,
    Float rough,
    Double real,
    BigDecimal price,
    LocalDate day,
    LocalTime time,
    OffsetTime offsetTime,
    LocalDateTime local,
    OffsetDateTime offset,
    ZonedDateTime zoned,
    Instant instant,
    YearMonth month,
    MonthDay birthday,
    Year year,
    Duration duration,
    Period period,
    ZoneId zone,
    UUID uuid,
    URI uri,
    Colour colour,
    Locale locale,
    List<Integer> numbers,
    Set<String> tags,
    Map<String, Integer> stock,
    List<List<Long>> grid,
    Object free) {

  enum Colour {
    RED,
    INDIGO
  }

  static final String JSON =
      """
      {"text":"Zoë","letter":"a","flag":true,"tiny":1,"count":1234,"big":3,"huge":4,"rough":0.5,\
      "real":1.5,"price":1234.5,"day":"2026-01-31","time":"10:00:01","offsetTime":"10:00:01+01:00",\
      "local":"2026-01-31T10:00:01","offset":"2026-01-31T10:00:01Z","zoned":"2026-01-31T10:00:01Z",\
      "instant":"2026-01-31T10:00:01Z","month":"2026-01","birthday":"--01-31","year":"2026",\
      "duration":"PT1H","period":"P1D","zone":"Europe/Paris",\
      "uuid":"123e4567-e89b-12d3-a456-426614174000","uri":"urn:a","colour":"INDIGO","locale":"it",\
      "numbers":[1,2],"tags":["a"],"stock":{"a":1},"grid":[[1]],"free":{"a":[null]}}\
      """;

  static final Values SAMPLE = JsonMapper.shared().readValue(JSON, Values.class);
}
