package dev.formwork.twins;

import static dev.formwork.twins.Music.ALBUM;
import static dev.formwork.twins.Music.ARTIST;
import static dev.formwork.twins.Music.SONG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.twins.Music.Album;
import dev.formwork.twins.Music.Artist;
import dev.formwork.twins.Music.Song;
import dev.formwork.twins.common.SyncException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TwinTest {
  private final Album album = Music.album();
  private final Twin<Album> twin = ALBUM.twin(album);

  @Test
  void editsReachNoModelBeforeSync() {
    TwinType<Album> type =
        TwinType.builder(Album.class)
            .field(Album::getTitle)
            .one(Album::getArtist, ARTIST)
            .many(Album::getSongs, SONG)
            .build();

    Twin<Album> twin = type.twin(album);
    twin.set(Album::getTitle, "Unplugged");
    twin.one(Album::getArtist).set(Artist::name, "Grace");
    twin.many(Album::getSongs).append(new Song(3, "Three"));

    assertThat(twin.changed(Album::getSongs)).isTrue();
    assertThat(album.getTitle()).isEqualTo("Live");
    twin.sync();
    assertThat(album.getTitle()).isEqualTo("Unplugged");

    assertThat(album.artist).isEqualTo(new Artist("Grace", "UK"));
    assertThat(album.songs).hasToString("[One, Two, Three]");
    assertThat(album.writes).containsExactly("title", "artist");
  }

  @Test
  void changeIsMeasuredAgainstWhatWasLoaded() {
    assertThat(twin.changed()).isFalse();
    assertThat(twin.set("title", "B").set("title", "B").changed("title")).isTrue();
    assertThat(twin.set("title", "Live").changed()).isFalse();

    twin.sync();

    assertThat(album.writes).isEmpty();
  }

  @Test
  void changeBubblesUpAndSurvivesSync() {
    Twin<Song> song = twin.many(Album::getSongs).get(1).set(Song::getTitle, "Deux");

    twin.sync();

    assertThat(song.parent()).containsSame(twin);
    assertThat(twin.parent()).isEmpty();
    assertThat(List.of(twin.changed(), twin.changed("songs"), twin.changed("artist")))
        .containsExactly(true, true, false);
    assertThat(album.songs).hasToString("[One, Deux]");
  }

  @Test
  void aLaterSyncWritesWhatChangedSinceTheLastOne() {
    twin.set("title", "B").sync();
    twin.sync();
    twin.set("title", "Live").sync();

    assertThat(album.writes).containsExactly("title", "title");
    assertThat(album.title).isEqualTo("Live");
  }

  @Test
  void nullClearsAChildAndEmptiesAList() {
    List<Song> songs = album.songs;

    twin.set(Album::getArtist, null).set(Album::getSongs, null).sync();

    assertThat(album.artist).isNull();
    assertThat(album.songs).isSameAs(songs).isEmpty();
  }

  @Test
  void overridesBeatModelAndDefaultAndAreSyncedWithoutBeingChanges() {
    var type = ALBUM.toBuilder().field(Album::getTitle, f -> f.defaultValue(() -> "?")).build();
    Twin<Album> overridden = type.twin(album, Collections.singletonMap("title", null));

    assertThat(overridden.get("title")).isNull();
    assertThat(overridden.changed()).isFalse();
    assertThat(overridden.sync().title).isNull();
  }

  @Test
  void aDefaultReplacesNullOnlyIsFreshAndIsNoChange() {
    List<String> made = new ArrayList<>(List.of("first", "second"));
    var type =
        ALBUM.toBuilder().field(Album::getTitle, f -> f.defaultValue(() -> made.remove(0))).build();
    album.title = "";
    assertThat(type.twin(album).get("title")).isEqualTo("");
    album.title = null;
    Twin<Album> first = type.twin(album);

    assertThat(first.get("title")).isEqualTo("first");
    assertThat(type.twin(album).get("title")).isEqualTo("second");
    assertThat(first.changed()).isFalse();
    assertThat(first.sync().title).isNull();
    assertThat(first.set("title", "first").sync().title).isEqualTo("first");
  }

  @Test
  void accessOptionsDecideWhatIsLoadedAndSynced() {
    Twin<Album> limited =
        TwinType.builder(Album.class)
            .field(Album::getTitle, TwinOptions::unreadable)
            .one(Album::getArtist, ARTIST, TwinOptions::unwritable)
            .field("note", TwinOptions::virtual)
            .build()
            .twin(album);

    assertThat(limited.get("title")).isNull();
    limited.one(Album::getArtist).set(Artist::name, "Grace");
    limited.set("note", "hi").sync();
    assertThat(album.writes).isEmpty();
    limited.set("title", null).sync();
    assertThat(album.title).isNull();
  }

  @Test
  void aFieldCanHaveAnotherNameOrLiftANestedOne() {
    Twin<Album> renamed =
        TwinType.builder(Album.class)
            .field("headline", field -> field.from(Album::getTitle))
            .field("artistName", field -> field.from("artist.name"))
            .build()
            .twin(album);

    assertThat(renamed.get("artistName")).isEqualTo("Ada");
    renamed.set("headline", "New").set("artistName", "Grace").sync();

    assertThat(album.title).isEqualTo("New");
    assertThat(album.artist).isEqualTo(new Artist("Grace", "UK"));
  }

  @Test
  void aSnapshotHasModelNamesVirtualsAndNullsButNoNullLists() {
    var type =
        ALBUM.toBuilder()
            .field("title", f -> f.unwritable())
            .field("country", f -> f.from("artist.country").unwritable())
            .field("note", TwinOptions::virtual)
            .build();

    assertThat(type.twin(album).set("title", "New").snapshot())
        .hasToString(
            "{title=New, artist={name=Ada, country=UK},"
                + " songs=[{track=1, title=One}, {track=2, title=Two}], note=null}");
    album.songs = null;
    assertThat(ALBUM.twin(album).snapshot())
        .isEqualTo(Map.of("title", "Live", "artist", Map.of("name", "Ada")));
    assertThat(album.writes).isEmpty();
  }

  @Test
  void aListKnowsWhatWasAddedAndDeleted() {
    TwinList<Song> songs = twin.many(Album::getSongs);
    Twin<Song> two = songs.find(Song::getTrack, "2").orElseThrow();
    Twin<Song> intro = songs.insert(0, new Song(0, "Intro"));

    assertThat(songs.delete(two)).isTrue();
    assertThat(songs.delete(SONG.twin(new Song(9, "Other")))).isFalse();

    assertThat(songs.added()).containsExactly(intro);
    assertThat(songs.deleted()).containsExactly(two);
    assertThat(twin.get(Album::getSongs)).hasToString("[Intro, One]");
    assertThat(album.songs).hasToString("[One, Two]");
    assertThat(twin.sync().songs).hasToString("[Intro, One]");
  }

  @Test
  void aSetterThatThrowsIsNamedAndEarlierFieldsStayWritten() {
    twin.set("title", "New").many(Album::getSongs).get(1).set("track", -1).set("title", "Deux");

    assertThatThrownBy(twin::sync)
        .isInstanceOf(SyncException.class)
        .hasMessage(
            "Could not write songs[1].track: the model threw IllegalArgumentException. Earlier"
                + " fields are already written.")
        .hasRootCauseMessage("negative");
    assertThat(album.title + album.songs).isEqualTo("New[One, Two]");
  }

  @Test
  void refusesAnUnknownFieldOrAWrongValue() {
    assertThatThrownBy(() -> twin.get("titel"))
        .hasMessage("Twin<Album> has no field 'titel'. Did you mean 'title'?");
    assertThatThrownBy(() -> twin.set("title", 5))
        .hasMessage("The field 'title' holds String, not Integer.");
    assertThatThrownBy(() -> twin.many(Album::getSongs).get(0).set("track", null))
        .hasMessage("The field 'track' holds int, not null.");
  }
}
