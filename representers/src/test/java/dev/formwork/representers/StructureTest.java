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
import dev.formwork.twins.Twin;
import dev.formwork.twins.TwinType;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.DefinitionException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.core.type.TypeReference;

class StructureTest {
  private final Album album = Music.album();

  sealed interface Part {}

  record Leaf(String text) implements Part {}

  record Branch(List<Part> parts) implements Part {}

  static final Representer<Part> PARTS =
      Representer.oneOf(Part.class)
          .option(Representer.builder(Leaf.class).property(Leaf::text).build(), "kind", "leaf")
          .option(
              Representer.builder(Branch.class)
                  .many(Branch::parts, Representer.deferred(() -> StructureTest.PARTS))
                  .build(),
              (branch, context) -> true,
              (fragment, context) -> fragment.has("parts"))
          .build();

  @ParameterizedTest
  @EnumSource(names = {"JSON", "HAL", "XML", "YAML"})
  void theRepresenterIsChosenPerItemAndMayContainItself(Format format) {
    Part tree = new Branch(List.of(new Leaf("a"), new Branch(List.of(new Leaf("b")))));
    assertJson(
        PARTS.render(tree),
        "{'parts': [{'text': 'a', 'kind': 'leaf'}, {'parts': [{'text': 'b', 'kind': 'leaf'}]}]}");
    assertThat(PARTS.parse(PARTS.render(tree).as(format).toBytes()).as(format).create())
        .isEqualTo(tree);
  }

  @Test
  void noTypeIsAnError() {
    assertRefused(
        () -> PARTS.parse(json("{'parts': [{'kind': 'root'}]}")).create(),
        "At '/parts/0': The value is of no known type.");
  }

  @ParameterizedTest
  @EnumSource(names = {"JSON", "XML"})
  void aCycleIsAnErrorAndNotAnOverflow(Format format) {
    Branch branch = new Branch(new ArrayList<>());
    branch.parts().add(branch);
    assertThatThrownBy(() -> PARTS.render(branch).as(format).toText())
        .hasMessage(
            "The models nest without end at Branch. Break the cycle with except(...) or when(...).");
  }

  record LinerNote(String text) {}

  @Test
  void anEnvelopeIsFixedComputedOrTheTypesNameAndCanBeChangedForOneUse() {
    Representer<LinerNote> notes =
        Representer.builder(LinerNote.class).property(LinerNote::text).build().wrapped();
    LinerNote note = new LinerNote("a");
    assertJson(notes.render(note), "{'liner_note': {'text': 'a'}}");
    assertJson(notes.render(note).wrapped("once"), "{'once': {'text': 'a'}}");
    assertJson(
        notes.wrapped(c -> c.get(String.class)).render(note).context(Context.of(String.class, "c")),
        "{'c': {'text': 'a'}}");
    assertJson(notes.list().render(List.of(note)), "[{'liner_note': {'text': 'a'}}]");
    assertJson(
        notes.unwrapped().list().wrapped("notes").render(List.of(note)),
        "{'notes': [{'text': 'a'}]}");
    assertThat(notes.parse(notes.render(note).toText()).create()).isEqualTo(note);
    assertRefused(
        () -> notes.parse(json("{'text': 'a'}")).create(), "The member 'liner_note' is missing.");
  }

  @Test
  void aSectionGroupsTheSameModelsMembers() {
    Representer<Song> grouped =
        Representer.builder(Song.class)
            .property(Song::title)
            .section("position", s -> s.property(Song::track))
            .build();
    assertJson(grouped.render(new Song("One", 1)), "{'title': 'One', 'position': {'track': 1}}");
    assertThat(grouped.parse(json("{'position': {'track': 2}}")).create())
        .isEqualTo(new Song(null, 2));
    assertRefused(
        () -> grouped.parse(json("{'position': 2}")).create(),
        "At '/position': The value must be an object.");
  }

  @Test
  void anInlineChildSharesItsParentsObject() {
    Representer<Album> flat =
        albums()
            .one(Album::getArtist, ARTISTS, PropertyOptions::inline)
            .property(Album::getTitle)
            .build();
    flat.parse(json("{'city': 'Oslo'}")).into(album);
    assertJson(flat.render(album), "{'name': 'Jo', 'city': 'Oslo', 'title': 'Blue'}");
    assertThat(flat.parse(json("{'name': 'Al'}")).create().artist.name).isEqualTo("Al");
    assertJson(flat.render(flat.parse("{}").create()), "{'title': null}");
  }

  @Test
  void bareContainersHoldScalarsOrObjectsAndParsingReplacesTheirContent() {
    List<LocalDate> dates = new ArrayList<>(List.of(LocalDate.EPOCH));
    Representer.value(LocalDate.class).list().parse(json("['2020-01-02']")).into(dates);
    assertThat(dates).containsExactly(LocalDate.of(2020, 1, 2));

    Map<String, Song> byKey = new TreeMap<>(Map.of("old", new Song("Old", 0)));
    SONGS
        .map()
        .parse(json("{'a': {'track': 1}, 'b': {'track': 2}, 'c': {}}"))
        .except("c")
        .into(byKey);
    assertThat(byKey).containsOnlyKeys("a", "b");
    assertJson(SONGS.map().render(byKey).only("b.track"), "{'b': {'track': 2}}");
    assertJson(SONGS.list().render(album.songs).only("track"), "[{'track': 1}, {'track': 2}]");
  }

  @ParameterizedTest
  @EnumSource
  void aStreamRendersAsItsListDoesAndIsClosed(Format format) {
    AtomicBoolean closed = new AtomicBoolean();
    assertThat(
            SONGS
                .renderAll(album.songs.stream().onClose(() -> closed.set(true)))
                .as(format)
                .toText())
        .isEqualTo(SONGS.list().render(album.songs).as(format).toText());
    assertThat(closed).isTrue();
  }

  static final class Bootleg extends Album {}

  @Test
  void variantsAndMixinsNeverAlterTheirSource() {
    Representer<Album> dated =
        albums().property(Album::getReleasedOn).link("self", (a, c) -> Link.to("/a")).build();
    Representer<Bootleg> bootlegs =
        ALBUMS
            .subtype(Bootleg.class)
            .include(dated)
            .without("songs")
            .amend("artist", PropertyOptions::omitNull)
            .property("title", b -> "Secret")
            .naming(Naming.KEBAB)
            .build();
    assertJson(
        bootlegs.render(new Bootleg()),
        "{'title': 'Secret', 'released-on': null, 'links': [{'rel': 'self', 'href': '/a'}]}");
    assertJson(ALBUMS.render(new Bootleg()), "{'title': null, 'artist': null, 'songs': []}");
  }

  @Test
  void aMapIsAModelToo() {
    Representer<Map<String, Object>> rows =
        Representer.builder(new TypeReference<Map<String, Object>>() {})
            .property("on", LocalDate.class, o -> {})
            .create(HashMap::new)
            .build();
    assertThat(rows.parse(json("{'on': '1970-01-01', 'other': 1}")).create())
        .isEqualTo(Map.of("on", LocalDate.EPOCH));
    assertJson(rows.render(Map.of("on", LocalDate.EPOCH, "other", 1)), "{'on': '1970-01-01'}");
  }

  record Release(Album album, Artist artist) {}

  @Test
  void aComposedTwinRendersAndParsesWithoutTouchingItsModels() {
    Twin<Release> twin =
        TwinType.builder(Release.class)
            .field("title", field -> field.on(Release::album))
            .field("name", field -> field.on(Release::artist))
            .build()
            .twin(new Release(album, album.artist));
    Representer<Twin<Release>> releases =
        Representer.builder(new TypeReference<Twin<Release>>() {})
            .property("title", String.class, o -> {})
            .property("name", String.class, o -> o.as("artist"))
            .build();
    releases.parse(json("{'title': 'Red'}")).into(twin);
    assertJson(releases.render(twin), "{'title': 'Red', 'artist': 'Jo'}");
    assertThat(album.title).isEqualTo("Blue");
  }

  @Test
  void mistakesFailAtBuildAndNameTheFix() {
    assertMistake(
        ALBUMS.toBuilder().property(Album::isLive, o -> o.as("title")),
        "Two members are written as 'title'. Rename one with as(...).");
    assertMistake(
        albums().property("titel", String.class, o -> {}),
        "'titel' has no getter. Correct the name, give it getter(...) or make it writeOnly().");
    assertMistake(
        albums().property(Album::getTags, PropertyOptions::xmlAttribute),
        "'tags' is not a single value, so it cannot be an XML attribute or text.");
    assertMistake(
        albums().many(Album::getSongs, SONGS, PropertyOptions::inline),
        "'songs' cannot be inline. Declare it with one(...) and a representer of an object, without an envelope.");
  }

  private static void assertMistake(RepresenterBuilder<?> builder, String message) {
    assertThatThrownBy(builder::build)
        .isInstanceOf(DefinitionException.class)
        .hasMessage("Representer of Album: " + message);
  }
}
