package dev.formwork.representers;

import static dev.formwork.representers.Music.SONGS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.representers.Music.Song;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RoundTripTest {
  private static final List<String> PIECES =
      List.of(
          "", " ", "1", "1e3", "true", "null", "~", "a", "entry", "type", "é", "😀", "\n", "\r",
          "\t", "<", "&", "]]>", "'", "\"", "\\", ": ", "- ", "#", "*a", "{", "\u0085", "\u2028");

  record Detail(String note, List<String> words, Map<String, String> extras) {}

  record Row(
      String text,
      String label,
      long count,
      BigDecimal price,
      Boolean flag,
      LocalDate day,
      List<String> tags,
      Detail detail,
      Song song,
      List<Row> rows,
      Map<String, Song> byKey) {}

  private static final Representer<Row> ROWS =
      Representer.builder(Row.class)
          .naming(Naming.KEBAB)
          .property(Row::text)
          .property(Row::label, PropertyOptions::xmlAttribute)
          .section("numbers", numbers -> numbers.property(Row::count).property(Row::price))
          .property(Row::flag)
          .property(Row::day, PropertyOptions::omitNull)
          .property(Row::tags, o -> o.flow().xmlItems("tag"))
          .property(Row::detail)
          .one(Row::song, SONGS, PropertyOptions::inline)
          .many(
              Row::rows, Representer.deferred(() -> RoundTripTest.ROWS), PropertyOptions::embedded)
          .map(Row::byKey, SONGS.wrapped(), o -> o.xmlNamespace("k", "urn:keys"))
          .link("self", (row, context) -> Link.to("/rows"))
          .build();

  @Property(seed = "1", tries = 150)
  void whatIsRenderedIsReadBack(@ForAll long seed) {
    Random random = new Random(seed);
    List<Row> rows = some(random, () -> row(random, 2));
    for (Format format : List.of(Format.JSON, Format.HAL, Format.XML, Format.YAML)) {
      byte[] document = ROWS.list().render(rows).as(format).toBytes();
      assertThat(ROWS.list().parse(document).as(format).create())
          .as(new String(document, UTF_8))
          .isEqualTo(rows);
    }
  }

  private static Row row(Random random, int depth) {
    Supplier<String> text =
        () -> String.join("", some(random, () -> PIECES.get(random.nextInt(PIECES.size()))));
    Supplier<Song> song = () -> new Song(orNull(random, text.get()), random.nextInt());
    return new Row(
        orNull(random, text.get()),
        orNull(random, text.get()),
        random.nextLong(),
        orNull(random, BigDecimal.valueOf(random.nextLong(), random.nextInt(25))),
        orNull(random, random.nextBoolean()),
        orNull(random, LocalDate.ofEpochDay(random.nextInt(30_000))),
        orNull(random, some(random, () -> orNull(random, text.get()))),
        orNull(random, new Detail(text.get(), some(random, text), keyed(some(random, text), text))),
        orNull(random, song.get()),
        depth == 0 ? List.of() : some(random, () -> row(random, depth - 1)),
        keyed(some(random, text), song));
  }

  private static <T> T orNull(Random random, T value) {
    return random.nextInt(4) == 0 ? null : value;
  }

  private static <T> List<T> some(Random random, Supplier<T> item) {
    return Stream.generate(item).limit(random.nextInt(3)).toList();
  }

  private static <T> Map<String, T> keyed(List<String> keys, Supplier<T> value) {
    return keys.stream().distinct().collect(Collectors.toMap(key -> key, key -> value.get()));
  }
}
