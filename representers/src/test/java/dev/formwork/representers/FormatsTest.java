package dev.formwork.representers;

import static dev.formwork.representers.Music.ALBUMS;
import static dev.formwork.representers.Music.SONGS;
import static dev.formwork.representers.Music.albums;
import static dev.formwork.representers.Music.assertJson;
import static dev.formwork.representers.Music.assertRefused;
import static dev.formwork.representers.Music.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.representers.Music.Album;
import dev.formwork.representers.Music.Song;
import dev.formwork.twins.common.Limits;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
  private static final Representer<Album> LINKED =
      albums()
          .link("self", (a, c) -> Link.to("/albums").withSegment(a.title).with("title", a.title))
          .link("none", (a, c) -> null)
          .links("curies", (a, c) -> List.of())
          .many(
              Album::getSongs,
              SONGS.toBuilder()
                  .without("title")
                  .link("self", (s, c) -> Link.to("/" + s.track()))
                  .build(),
              o -> o.embedded().omitEmpty())
          .property(Album::getTitle)
          .build();

  private final Album album = Music.album();

  @Test
  void jsonHasAListOfLinksThatACallCanSuppress() {
    assertJson(
        LINKED.render(album).except("songs"),
        "{'title': 'Blue', 'links': [{'rel': 'self', 'href': '/albums/Blue', 'title': 'Blue'}]}");
    assertJson(
        LINKED.render(album).withoutLinks(),
        "{'songs': [{'track': 1}, {'track': 2}], 'title': 'Blue'}");
  }

  @ParameterizedTest
  @EnumSource(names = {"JSON", "HAL", "XML", "YAML"})
  void parsedLinksAreFoundByRelation(Format format) {
    Parsing<Album> parsing = LINKED.parse(LINKED.render(album).as(format).toText()).as(format);
    Album copy = parsing.create();
    assertThat(parsing.links(copy, "self"))
        .containsExactly(Link.to("/albums/Blue").with("title", "Blue"));
    assertThat(parsing.links(copy.songs.get(1), "self")).containsExactly(Link.to("/2"));
    assertThat(parsing.links(copy, "none")).isEmpty();
  }

  @Test
  void halEmbedsMarkedMembersAndEndsWithItsLinks() {
    album.songs.remove(1);
    assertJson(
        LINKED.render(album).as(Format.HAL),
        """
        {'title': 'Blue', '_embedded': {'songs': [{'track': 1, '_links': {'self': {'href': '/1'}}}]},
         '_links': {'self': {'href': '/albums/Blue', 'title': 'Blue'}, 'curies': []}}
        """);
    album.songs.clear();
    assertJson(LINKED.render(album).as(Format.HAL).withoutLinks(), "{'title': 'Blue'}");
    assertThat(LINKED.parse(json("{'title': 'Red'}")).as(Format.HAL).create().title)
        .isEqualTo("Red");
  }

  @Test
  void aListInHalIsAResourceThatEmbedsIt() {
    Representer<List<Song>> songs = SONGS.list().wrapped("songs");
    Representation page =
        songs.render(album.songs.subList(0, 1)).as(Format.HAL).link("next", Link.to("/2"));
    assertJson(
        page,
        "{'_embedded': {'songs': [{'title': 'One', 'track': 1}]}, '_links': {'next': {'href': '/2'}}}");
    Parsing<List<Song>> parsing = songs.parse(page.toText()).as(Format.HAL);
    assertThat(parsing.links(parsing.create(), "next")).containsExactly(Link.to("/2"));
  }

  @Test
  void yamlHasBlockListsFlowWhereAskedAndQuotedText() {
    album.title = "1";
    album.tags.addAll(List.of("true", "b"));
    Representer<Album> yaml =
        albums()
            .property(Album::getTitle)
            .property(Album::getTags, PropertyOptions::flow)
            .many(Album::getSongs, SONGS)
            .build();
    assertThat(yaml.render(album).as(Format.YAML).toText())
        .isEqualTo(
            """
            title: "1"
            tags: ["true", "b"]
            songs:
            - title: "One"
              track: 1
            - title: "Two"
              track: 2
            """);
  }

  @Test
  void badYamlIsLocated() {
    assertRefused(
        () -> ALBUMS.parse("x: &a b\ntitle: *a").as(Format.YAML).create(),
        "At '/title': YAML aliases are not read. Write the value out.");
    assertRefused(
        () -> ALBUMS.parse("title: a\ntitle: b").as(Format.YAML).create(),
        "At '/title': The member 'title' appears twice.");
    assertRefused(
        () ->
            ALBUMS
                .withLimits(Limits.defaults().withItems(1))
                .parse("songs: [{}, {}]")
                .as(Format.YAML)
                .create(),
        "At '/songs': The array has more than 1 items (the limit items).");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "title: [a",
        "a: b\n---\nc: d",
        "title: \u0001",
        "songs: [{track: .inf}]",
        "? [a]: b",
        "x: !!binary '%'",
        "songs: [{track: !!int x}]",
        "x: !!float y"
      })
  void oddYamlIsAReadException(String document) {
    assertThatThrownBy(() -> ALBUMS.parse(document).as(Format.YAML).create())
        .isInstanceOf(ReadException.class);
  }

  @Test
  void csvHasAHeaderAndAColumnForEachMemberOfAChild() {
    Album other = new Album();
    other.title = "Say \"hi\",\nJo";
    assertThat(
            ALBUMS
                .list()
                .render(List.of(album, other))
                .as(Format.CSV)
                .except("songs.title")
                .toText())
        .isEqualTo(
            """
            title,artist.name,artist.city,songs\r
            Blue,Jo,,"[{""track"":1},{""track"":2}]"\r
            "Say ""hi"",
            Jo",,,[]\r
            """);
    assertThat(SONGS.list().render(List.of()).as(Format.CSV).toText()).isEqualTo("title,track\r\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-1", "@SUM(A1)", "\tx", "\rx", "  =1", "＝1"})
  void csvNeutralisesFormulasButNotNumbers(String formula) {
    assertThat(SONGS.render(new Song(formula, -1)).as(Format.CSV).toText())
        .isEqualTo("title,track\r\n\"'" + formula + "\",-1\r\n");
  }

  /** Runs without the format modules. */
  public static final class Bare implements Supplier<String> {
    @Override
    public String get() {
      Song song = SONGS.parse(SONGS.render(new Song("One", 1)).as(Format.HAL).toText()).create();
      StringBuilder report = new StringBuilder(song.title());
      for (Format format : List.of(Format.XML, Format.YAML, Format.CSV)) {
        try {
          SONGS.render(song).as(format);
        } catch (IllegalStateException e) {
          report.append('\n').append(e.getMessage());
        }
      }
      return report.toString();
    }
  }

  @Test
  void aMissingModuleIsNamedAndTheRestWorksWithoutIt() throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry :
        System.getProperty("java.class.path").split(java.io.File.pathSeparator, -1)) {
      if (!entry.contains("dataformat")
          && !entry.contains("snakeyaml")
          && !entry.contains("woodstox")) {
        path.add(Path.of(entry).toUri().toURL());
      }
    }
    try (var loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      assertThat(
              ((Supplier<?>) loader.loadClass(Bare.class.getName()).getConstructor().newInstance())
                  .get())
          .isEqualTo(
              """
              One
              XML needs the artifact tools.jackson.dataformat:jackson-dataformat-xml. Add it to your dependencies, and to a module-info.java "requires tools.jackson.dataformat.xml;".
              YAML needs the artifact tools.jackson.dataformat:jackson-dataformat-yaml. Add it to your dependencies, and to a module-info.java "requires tools.jackson.dataformat.yaml;".
              CSV needs the artifact tools.jackson.dataformat:jackson-dataformat-csv. Add it to your dependencies, and to a module-info.java "requires tools.jackson.dataformat.csv;".""");
    }
  }
}
