package dev.formwork.representers.jsonapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.TimeZone;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.core.util.JsonGeneratorDelegate;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.json.JsonMapper;

/** The quick ways to write and read instants and ids give what the mapper would. */
class ShortcutsTest {
  record Event(Long id, Instant at, List<Event> causes) {}

  record Label(String id) {}

  private static final List<JsonApi> APIS =
      Stream.of(
              JsonMapper.builder(),
              JsonMapper.builder().enable(DateTimeFeature.WRITE_DATES_AS_TIMESTAMPS),
              JsonMapper.builder()
                  .enable(DateTimeFeature.TRUNCATE_TO_MSECS_ON_WRITE)
                  .enable(DateTimeFeature.TRUNCATE_TO_MSECS_ON_READ),
              JsonMapper.builder().defaultTimeZone(TimeZone.getTimeZone(ZoneId.of("Asia/Tokyo"))),
              JsonMapper.builder()
                  .withConfigOverride(
                      Instant.class,
                      instants ->
                          instants.setFormat(
                              JsonFormat.Value.forPattern("uuuu-dd-MM'T'HH:mm:ssX")
                                  .withTimeZone(TimeZone.getTimeZone(ZoneId.of("UTC"))))))
          .map(mapper -> api(mapper.build()))
          .toList();

  @Provide
  Arbitrary<Instant> instants() {
    return Combinators.combine(
            Arbitraries.longs().between(-70_000_000_000L, 260_000_000_000L),
            Arbitraries.integers().between(0, 999),
            Arbitraries.of(0, 1, 1_000, 1_000_000, 1_001_001))
        .as((second, fraction, unit) -> Instant.ofEpochSecond(second, (long) fraction * unit));
  }

  @Provide
  Arbitrary<String> nearlyInstants() {
    return Combinators.combine(
            Arbitraries.oneOf(
                instants().map(Instant::toString),
                Arbitraries.of(
                    "2023-02-28T23:59:59Z",
                    "2016-12-31T23:59:60Z",
                    "2024-02-29T24:00:00Z",
                    "2023-02-29T00:00:00.Z",
                    "2023-02-29T00:00:00Z")),
            Arbitraries.integers().between(0, 40),
            Arbitraries.of("", "0", "1", "3", "6", "9", "99", "z", ".", " ", "+01:00", "٣"))
        .as(
            (text, at, other) ->
                at >= text.length()
                    ? text
                    : text.substring(0, at) + other + text.substring(at + 1));
  }

  @Property(seed = "20261219", tries = 300)
  void writesAnInstantAsTheMapperDoes(@ForAll("instants") Instant at) {
    for (JsonApi api : APIS) {
      assertThat(api.one(new Event(1L, at, List.of())).toJson())
          .contains("{\"at\":" + api.mapper().writeValueAsString(at) + "}");
    }
  }

  @Property(seed = "20261219", tries = 500)
  void readsAnInstantAsTheMapperDoes(@ForAll("nearlyInstants") String text) {
    String value = '"' + text + '"';
    String json = "{\"data\":{\"type\":\"events\",\"id\":\"1\",\"attributes\":{\"at\":%s}}}";
    for (JsonApi api : APIS) {
      assertThat(outcome(() -> api.read(json.formatted(value)).one(Event.class).at()))
          .isEqualTo(outcome(() -> api.mapper().readValue(value, Instant.class)));
    }
  }

  @Property(seed = "20261219", tries = 200)
  void anyLongIdComesBack(@ForAll long id) {
    JsonApi api = APIS.get(0);
    Event cause = new Event(id, Instant.EPOCH, List.of());
    Event effect = new Event(id + 1, Instant.EPOCH, Arrays.asList(null, cause));

    String json = api.one(effect).include("causes").toJson();

    assertThat(json).contains("\"data\":[{\"type\":\"events\",\"id\":\"" + id + "\"}]");
    assertThat(api.read(json).one(Event.class).causes()).containsExactly(cause);
  }

  @Example
  void digitsStayTextInATextId() {
    List<Label> labels =
        Stream.of("7", "07", "0", "7a", "99999999999999999999").map(Label::new).toList();
    JsonApi api = APIS.get(0);

    assertThat(api.read(api.many(labels).toBytes()).many(Label.class)).isEqualTo(labels);
  }

  @Example
  void aLeadingZeroIsNoLongId() {
    assertThatThrownBy(() -> APIS.get(0).read("{\"data\":{\"type\":\"events\",\"id\":\"07\"}}"))
        .hasMessageContaining("'07' cannot be an id of 'events'.");
  }

  @Example
  void identifiersFollowTheMappersStyle() {
    JsonFactory decorated =
        JsonFactory.builder().addDecorator((factory, out) -> new Shouting(out)).build();
    for (JsonMapper mapper :
        List.of(
            JsonMapper.builder().enable(SerializationFeature.INDENT_OUTPUT).build(),
            JsonMapper.builder().disable(JsonWriteFeature.QUOTE_PROPERTY_NAMES).build(),
            new JsonMapper(JsonFactory.builder().quoteChar('\'').build()),
            new JsonMapper(decorated))) {
      List<Event> events = List.of(new Event(12L, Instant.EPOCH, List.of()));

      assertThat(api(mapper).identifiers(events).toJson())
          .isEqualTo(mapper.writeValueAsString(APIS.get(0).identifiers(events).toTree()));
    }
  }

  private static final class Shouting extends JsonGeneratorDelegate {
    Shouting(JsonGenerator out) {
      super(out, false);
    }

    @Override
    public JsonGenerator writeEndObject() {
      return super.writeEndObject().writeRaw('!');
    }
  }

  private static Object outcome(Supplier<Instant> read) {
    try {
      return String.valueOf(read.get());
    } catch (RuntimeException e) {
      return "refused";
    }
  }

  private static JsonApi api(JsonMapper mapper) {
    return JsonApi.builder()
        .mapper(mapper)
        .resources(
            Resource.builder("events", Event.class)
                .id(Event::id)
                .attribute(Event::at)
                .toMany(Event::causes)
                .build(),
            Resource.builder("labels", Label.class).id(Label::id).build())
        .build();
  }
}
