package dev.formwork.representers;

import static dev.formwork.representers.Music.ALBUMS;
import static dev.formwork.representers.Music.ARTISTS;
import static dev.formwork.representers.Music.SONGS;
import static dev.formwork.representers.Music.albums;
import static dev.formwork.representers.Music.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.representers.Music.Album;
import dev.formwork.representers.Music.Song;
import dev.formwork.twins.common.Limits;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XmlTest {
  private static final Representer<Song> TERSE =
      Representer.builder(Song.class)
          .property(Song::title, PropertyOptions::xmlText)
          .property(Song::track, PropertyOptions::xmlAttribute)
          .build();

  private final Album album = Music.album();

  private static <T> String xml(Representer<T> representer, T value) {
    return representer
        .render(value)
        .as(Format.XML)
        .toText()
        .replaceFirst("<\\?xml.*?\\?>", "")
        .replace('"', '\'');
  }

  private static <T> T parse(Representer<T> representer, String xml) {
    return representer.parse(xml).as(Format.XML).create();
  }

  @Test
  void membersAreElementsAttributesOrTextAndListsRepeat() {
    album.tags.addAll(List.of("a<b", "c"));
    album.prices.putAll(new TreeMap<>(Map.of("eur", 1, "U$", 2)));
    Representer<Album> representer =
        albums()
            .property(Album::getTags)
            .many(Album::getSongs, TERSE, o -> o.xmlItems("song"))
            .property("all", Album::getPrices)
            .map(
                Album::getPrices,
                Representer.value(Integer.class),
                o -> o.as("short").xmlAttribute())
            .property(Album::getTitle, PropertyOptions::xmlAttribute)
            .build();
    String expected =
        "<album title='Blue'><tags>a&lt;b</tags><tags>c</tags>"
            + "<songs><song track='1'>One</song><song track='2'>Two</song></songs>"
            + "<all><entry key='U$'>2</entry><eur>1</eur></all>"
            + "<short eur='1'><entry key='U$'>2</entry></short></album>";
    assertThat(xml(representer, album)).isEqualTo(expected);
    assertThat(parse(representer, expected))
        .usingRecursiveComparison()
        .ignoringFields("artist")
        .ignoringCollectionOrderInFields("tags")
        .isEqualTo(album);
  }

  @Test
  void theRootsNameIsNotCheckedAndAnAbsentAttributeLeavesItsValue() {
    assertThat(TERSE.parse("<any>New</any>").as(Format.XML).into(new Song("Old", 4)))
        .isEqualTo(new Song("New", 4));
    assertThat(xml(TERSE.list().wrapped("songs"), album.songs))
        .isEqualTo("<songs><song track='1'>One</song><song track='2'>Two</song></songs>");
  }

  @Test
  void nullIsNilAndNotEmptyText() {
    String nil =
        "<song><title xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xsi:nil='true'/><track>1</track></song>";
    assertThat(xml(SONGS, new Song(null, 1))).isEqualTo(nil);
    assertThat(SONGS.parse(nil).as(Format.XML).into(new Song("Old", 0)))
        .isEqualTo(new Song(null, 1));
    assertThat(parse(SONGS, "<song><title/></song>").title()).isEmpty();
  }

  @Test
  void namespacesAreDeclaredOnTheRootAndMatchedByUri() {
    Representer<Album> spaced =
        albums()
            .xmlNamespace("", "urn:album")
            .property(Album::isLive, PropertyOptions::xmlAttribute)
            .property(Album::getTitle, o -> o.xmlNamespace("dc", "urn:dc"))
            .one(
                Album::getArtist,
                ARTISTS.toBuilder().without("city").xmlNamespace("dc", "urn:artist").build())
            .build();
    assertThat(xml(spaced, album))
        .isEqualTo(
            "<album xmlns='urn:album' xmlns:dc='urn:dc' xmlns:ns1='urn:artist' live='false'>"
                + "<dc:title>Blue</dc:title><artist><ns1:name>Jo</ns1:name></artist></album>");
    assertThat(parse(spaced, xml(spaced, album)).artist.name).isEqualTo("Jo");
    assertThat(parse(spaced, "<a xmlns:x='urn:dc'><x:title>Red</x:title></a>").title)
        .isEqualTo("Red");
    String other = "<a xmlns:dc='urn:other'><dc:title>Red</dc:title></a>";
    assertThat(parse(spaced, other).title).isNull();
    assertThat(spaced.parse(other).as(Format.XML).ignoreNamespaces().create().title)
        .isEqualTo("Red");
  }

  @Test
  void aDoctypeIsRefusedSoNoEntityIsResolved(@TempDir Path directory) throws IOException {
    URI file = Files.writeString(directory.resolve("entity.txt"), "private").toUri();
    for (String doctype :
        List.of(
            "[<!ENTITY e SYSTEM '" + file + "'>]", "SYSTEM '" + file + "'", "[<!ENTITY e 'x'>]")) {
      assertRefused(
          () -> parse(SONGS, "<!DOCTYPE song " + doctype + "><song><title>&e;</title></song>"),
          "A DOCTYPE is not allowed.");
    }
  }

  @Test
  void bytesAreReadInTheEncodingThatTheyDeclare() {
    byte[] latin1 =
        "<?xml version='1.0' encoding='ISO-8859-1'?><s><title>é</title></s>"
            .getBytes(Charset.forName("ISO-8859-1"));
    assertThat(SONGS.parse(latin1).as(Format.XML).create().title()).isEqualTo("é");
  }

  @Test
  void aCharacterThatXmlCannotHoldIsReplaced() {
    assertThat(xml(TERSE, new Song("a\u0001b", 1))).isEqualTo("<song track='1'>a\uFFFDb</song>");
  }

  @Test
  void badXmlIsLocated() {
    assertRefused(
        () -> parse(SONGS, "<s><title>a</title><title>b</title></s>"),
        "At '/title': The member 'title' appears twice.");
    assertRefused(
        () -> parse(SONGS, "<s><track>x</track></s>"),
        "At '/track': The value must be a whole number within range.");
    assertRefused(
        () -> parse(ALBUMS, "<a><artist>Jo</artist></a>"),
        "At '/artist': The value must be elements, not text.");
    assertRefused(
        () -> parse(SONGS.withLimits(Limits.defaults().withNesting(2)), "<s><a><b/></a></s>"),
        "At '/a/b': The document nests deeper than 2 levels (the limit nesting).");
    assertRefused(
        () -> parse(Representer.value(BigDecimal.class), "<n>1e9999</n>"),
        "The number has more than 1000 digits (the limit numberDigits).");
  }

  @Test
  void aStrayByteAndAnOddDateNameTheirCause() {
    byte[] legacy = "<s><title>Zoë</title></s>".getBytes(ISO_8859_1);

    assertRefused(
        () -> SONGS.parse(legacy).as(Format.XML).create(),
        "The body is not valid in the encoding that it declares, or else in UTF-8.");
    assertRefused(
        () -> parse(Representer.value(LocalDate.class), "<d>31/01/2026</d>"),
        "The value must be a date or time in the expected format, by default ISO 8601.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<%s/>", "<a %s=''/>", "<a xmlns:%s='urn:a'/>", "<?%s?>"})
  void namesThatAreMadeToCollideAreRefused(String markup) {
    StringBuilder document = new StringBuilder("<s>");
    for (int i = 1_024; i < 2_048; i++) {
      document.append(
          markup.formatted(Integer.toBinaryString(i).replace("0", "Aa").replace("1", "BB")));
    }

    assertRefused(
        () -> parse(SONGS, document + "</s>"), "The document has names that are too alike.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "<s>",
        "<s></t>",
        "<s/><s/>",
        "<s>&e;</s>",
        "<s>a&#0;</s>",
        "<?xml version='1.0' encoding='nope'?><s/>"
      })
  void malformedXmlIsAReadException(String document) {
    assertThatThrownBy(() -> SONGS.parse(document.getBytes(UTF_8)).as(Format.XML).create())
        .isInstanceOf(ReadException.class)
        .hasMessageStartingWith("The body is not valid XML");
  }
}
