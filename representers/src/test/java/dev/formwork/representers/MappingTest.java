package dev.formwork.representers;

import static dev.formwork.representers.Music.ALBUMS;
import static dev.formwork.representers.Music.ARTISTS;
import static dev.formwork.representers.Music.SONGS;
import static dev.formwork.representers.Music.albums;
import static dev.formwork.representers.Music.assertJson;
import static dev.formwork.representers.Music.assertRefused;
import static dev.formwork.representers.Music.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.representers.Music.Album;
import dev.formwork.representers.Music.Artist;
import dev.formwork.representers.Music.Song;
import dev.formwork.twins.common.Context;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

class MappingTest {
  private final Album album = Music.album();

  @Test
  void rendersInDeclaredOrder() {
    assertJson(
        ALBUMS.render(album),
        """
        {'title': 'Blue', 'artist': {'name': 'Jo', 'city': null},
         'songs': [{'title': 'One', 'track': 1}, {'title': 'Two', 'track': 2}]}
        """);
  }

  @Test
  void absentLeavesNullOverwritesAndUnknownIsIgnored() {
    assertThat(ALBUMS.parse(json("{'artist': null, 'live': true, 'class': 1}")).into(album))
        .isSameAs(album);
    assertThat(album)
        .extracting(Album::getTitle, Album::getArtist, Album::isLive)
        .containsExactly("Blue", null, false);
  }

  @Test
  void aRecordIsMadeAnewWithWhatIsAbsentKept() {
    assertThat(SONGS.parse(json("{'track': 7}")).into(new Song("One", 1)))
        .isEqualTo(new Song("One", 7));
    assertThat(SONGS.parse("{}").create()).isEqualTo(new Song(null, 0));
  }

  @Test
  void namesFollowARuleTheirOwnOrTheContext() {
    Representer<Album> named =
        albums()
            .naming(Naming.SNAKE)
            .property(Album::getReleasedOn)
            .property(Album::isLive, o -> o.as("isLive"))
            .property(Album::getTitle, o -> o.as(context -> "title_" + context.get(Locale.class)))
            .build();
    Context german = Context.of(Locale.class, Locale.GERMAN);
    assertJson(
        named.render(album).context(german),
        "{'released_on': null, 'isLive': false, 'title_de': 'Blue'}");
    assertThat(named.parse(json("{'title_de': 'Blau'}")).context(german).create().title)
        .isEqualTo("Blau");
  }

  @Test
  void emptiesRenderUnlessOmitted() {
    Representer<Album> all =
        albums()
            .property(Album::getReleasedOn)
            .property(Album::isLive)
            .property(Album::getTags)
            .build();
    assertJson(all.render(album), "{'releasedOn': null, 'live': false, 'tags': []}");
    assertJson(
        all.toBuilder().defaults(PropertyOptions::omitNull).build().render(album),
        "{'live': false, 'tags': []}");
    assertJson(
        all.toBuilder()
            .defaults(PropertyOptions::omitEmpty)
            .amend("releasedOn", PropertyOptions::omitNothing)
            .build()
            .render(album),
        "{'releasedOn': null, 'live': false}");
  }

  @Test
  void aDefaultStandsInForAnAbsentKeyAndForNullOnRendering() {
    Representer<Album> titled =
        albums().property(Album::getTitle, o -> o.defaultValue(() -> "Untitled")).build();
    assertThat(titled.parse("{}").into(album).title).isEqualTo("Untitled");
    assertThat(titled.parse(json("{'title': null}")).into(album).title).isNull();
    assertJson(titled.render(album), "{'title': 'Untitled'}");
  }

  @Test
  void directionHoldsForNullToo() {
    Representer<Album> oneWay =
        albums()
            .property(Album::getTitle, PropertyOptions::readOnly)
            .property(Album::isLive, PropertyOptions::writeOnly)
            .build();
    oneWay.parse(json("{'title': null, 'live': true}")).into(album);
    assertThat(album.live).isTrue();
    assertJson(oneWay.render(album), "{'title': 'Blue'}");
  }

  @Test
  void aConditionGatesBothWaysAndSeesTheModelAsItWas() {
    Representer<Album> gated =
        albums()
            .property(Album::isLive)
            .property(Album::getTitle, o -> o.when((a, context) -> a.live))
            .build();
    assertJson(gated.render(album), "{'live': false}");
    String document = json("{'live': true, 'title': 'Red'}");
    assertThat(gated.parse(document).into(album).title).isEqualTo("Blue");
    assertThat(gated.parse(document).into(album).title).isEqualTo("Red");
    assertThat(gated.parse(document).create().title).isEqualTo("Red");
    assertThat(gated.parse(json("{'title': 'Red'}")).create().title).isNull();
    assertJson(gated.render(album).except("title"), "{'live': true}");
  }

  @Test
  void skipsAreOneWayAndPerItem() {
    Representer<Album> skipping =
        albums()
            .many(
                Album::getSongs,
                SONGS,
                o ->
                    o.skipRender((song, c) -> song.track() == 1)
                        .skipParse((song, c) -> song.isEmpty()))
            .build();
    skipping.parse(json("{'songs': [{'track': 1}, {}, {'track': 3}]}")).into(album);
    assertThat(album.songs).map(Song::track).containsExactly(1, 3);
    assertJson(skipping.render(album), "{'songs': [{'title': null, 'track': 3}]}");
  }

  @Test
  void aCallSelectsOneLevelAndChildrenTakeTheirOwnLists() {
    assertJson(
        ALBUMS.render(album).only("artist", "songs.track"),
        "{'artist': {'name': 'Jo', 'city': null}, 'songs': [{'track': 1}, {'track': 2}]}");
    assertJson(
        ALBUMS.render(album).except("title", "artist", "songs.track"),
        "{'songs': [{'title': 'One'}, {'title': 'Two'}]}");
    ALBUMS
        .parse(json("{'title': 'Red', 'songs': [{'title': 'A', 'track': 9}]}"))
        .only("songs")
        .except("songs.track")
        .into(album);
    assertThat(album)
        .extracting(Album::getTitle, Album::getSongs)
        .containsExactly("Blue", List.of(new Song("A", 0)));
    assertThatThrownBy(() -> ALBUMS.render(album).except("songs.titel"))
        .hasMessage("There is no member 'titel'. Did you mean 'title'?");
  }

  @Test
  void theContextReachesAnyDepthAndAChildsOwnIsHiddenFromItsSiblings() {
    Representer<Artist> seen =
        Representer.builder(Artist.class)
            .property(
                Artist::getName,
                o -> o.getter((a, c) -> c.toString()).onParse((name, c) -> c.get(String.class)))
            .build();
    Representer<Album> parent =
        albums()
            .one(Album::getArtist, seen, o -> o.context((a, c) -> c.with(String.class, a.title)))
            .one("sibling", a -> a.artist, seen, o -> {})
            .property(Album::getTitle)
            .build();
    assertJson(
        parent.render(album).context(Context.of(Long.class, 1L)),
        "{'artist': {'name': 'Context[Long, String]'}, 'sibling': {'name': 'Context[Long]'}, 'title': 'Blue'}");
    assertThat(parent.parse(json("{'artist': {'name': ''}, 'title': 'Red'}")).create().artist.name)
        .isEqualTo("Red");
  }

  @Test
  void hooksReplaceModelAccessAndFiltersChain() {
    Representer<Album> hooked =
        albums()
            .property(
                "name",
                String.class,
                o ->
                    o.getter((a, c) -> a.title)
                        .setter((a, value, c) -> a.title = value)
                        .onRender((v, c) -> v + "1")
                        .onRender((v, c) -> v + "2")
                        .onParse((v, c) -> v.strip())
                        .onParse((v, c) -> v + "!"))
            .one(
                Album::getArtist,
                ARTISTS,
                o ->
                    o.convert(
                        String.class,
                        (artist, c) -> artist.name,
                        (name, c) -> Music.album().artist))
            .build();
    assertJson(hooked.render(album), "{'name': 'Blue12', 'artist': 'Jo'}");
    Album parsed = hooked.parse(json("{'name': ' Red ', 'artist': 'Jo'}")).create();
    assertThat(List.of(parsed.title, parsed.artist.name)).containsExactly("Red!", "Jo");
  }

  @Test
  void hooksReplaceDocumentAccess() {
    Representer<Album> split =
        albums()
            .property(
                Album::getTitle,
                o ->
                    o.writer(
                            (a, c) ->
                                new TreeMap<>(
                                    Map.of(
                                        "first", a.title.charAt(0), "rest", a.title.substring(1))))
                        .reader(
                            (object, c) ->
                                object.path("first").asString() + object.path("rest").asString()))
            .build();
    assertJson(split.render(album), "{'first': 'B', 'rest': 'lue'}");
    for (Format format : List.of(Format.JSON, Format.XML)) {
      assertThat(split.parse(split.render(album).as(format).toText()).as(format).create().title)
          .isEqualTo("Blue");
    }
  }

  @Test
  void childrenAreNewUnlessAHookSuppliesThem() {
    Artist jo = album.artist;
    String document = json("{'artist': {'city': 'Oslo'}}");
    assertThat(ALBUMS.parse(document).into(Music.album()).artist.name).isNull();
    Representer<Album> finding =
        albums()
            .one(Album::getArtist, ARTISTS, o -> o.instance((parent, fragment, c) -> parent.artist))
            .build();
    assertThat(finding.parse(document).into(album).artist)
        .isSameAs(jo)
        .extracting(Artist::getName, Artist::getCity)
        .containsExactly("Jo", "Oslo");
  }

  @Test
  void aSetterCanAttachChildrenItself() {
    Representer<Album> adding =
        albums()
            .many(Album::getSongs, SONGS, o -> o.setter((a, songs, c) -> a.songs.addAll(songs)))
            .build();
    assertThat(adding.parse(json("{'songs': [{'track': 3}]}")).into(album).songs)
        .map(Song::track)
        .containsExactly(1, 2, 3);
  }

  @Test
  void badInputWritesNothing() {
    Representer<Album> finding =
        ALBUMS.toBuilder()
            .one(Album::getArtist, ARTISTS, o -> o.instance((parent, fragment, c) -> parent.artist))
            .build();
    assertRefused(
        () ->
            finding
                .parse(
                    json(
                        "{'title': 'Red', 'artist': {'name': 'Al'}, 'songs': [{}, {'track': 'x'}]}"))
                .into(album),
        "At '/songs/1/track': The value must be a whole number within range.");
    assertThat(album).usingRecursiveComparison().isEqualTo(Music.album());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          []                           | The value must be an object.
          null                         | The value must be something other than null.
          {'artist': []}               | At '/artist': The value must be an object.
          {'songs': {}}                | At '/songs': The value must be an array.
          {'songs': [{'track': null}]} | At '/songs/0/track': The value must be a whole number within range.
          {'title': 'a', 'title': 'b'} | At '/title': The member 'title' appears twice.
          {'title': 'a'} x             | The body goes on after the JSON ends at line 1, column 15.
          """)
  void aWrongShapeNamesItsPlace(String document, String message) {
    assertRefused(() -> ALBUMS.parse(json(document)).create(), message);
  }

  @Test
  void rendersToAndParsesFromTreesMapsAndStreams() {
    Song song = new Song("One", 1);
    assertThat(SONGS.render(song).toMap()).isEqualTo(Map.of("title", "One", "track", 1));
    assertThat(SONGS.parse(SONGS.render(song).toMap()).create()).isEqualTo(song);
    assertThat(SONGS.parse(SONGS.render(song).toTree()).create()).isEqualTo(song);
    assertThat(SONGS.parse(new ByteArrayInputStream(SONGS.render(song).toBytes())).create())
        .isEqualTo(song);
  }

  @Test
  void theRootsMapperConvertsItsChildrensValuesToo() {
    JsonMapper quoting =
        JsonMapper.builder()
            .enable(tools.jackson.core.json.JsonWriteFeature.WRITE_NUMBERS_AS_STRINGS)
            .build();
    assertJson(
        ALBUMS.withMapper(quoting).render(album).only("songs.track"),
        "{'songs': [{'track': '1'}, {'track': '2'}]}");
  }
}
