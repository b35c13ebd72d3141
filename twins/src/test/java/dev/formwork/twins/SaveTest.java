package dev.formwork.twins;

import static dev.formwork.twins.Music.ALBUM;
import static dev.formwork.twins.Music.SONG;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.twins.Music.Album;
import dev.formwork.twins.Music.Shelf;
import dev.formwork.twins.Music.Song;
import dev.formwork.twins.TwinEvents.Event;
import dev.formwork.twins.common.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SaveTest {
  private final Album album = Music.album();
  private final Twin<Album> twin = ALBUM.twin(album);
  private final TwinList<Song> songs = twin.many(Album::getSongs);
  private final Shelf store = new Shelf();

  @Test
  void savesTheRootThenItsChildrenAndDestroysLast() {
    Twin<Song> one = songs.get(0);
    songs.destroy(one);
    assertThat(songs.deleted()).containsExactly(one);
    assertThat(songs.destroyed()).isEmpty();

    assertThat(twin.set("title", "New").save(store).succeeded()).isTrue();

    assertThat(store.calls).containsExactly("save New", "save Ada", "save Two", "destroy One");
    assertThat(songs.destroyed()).containsExactly(one);
  }

  @Test
  void deletingOnlyDetachesAndPuttingBackSparesAModel() {
    Twin<Song> two = songs.get(1);
    songs.delete(songs.get(0));
    songs.destroy(two);
    songs.add(two);

    twin.save(store);

    assertThat(store.calls).containsExactly("save Live", "save Ada", "save Two");
  }

  @Test
  void aRefusalStopsTheSaveAndIsReported() {
    store.refused.add(album.songs.get(0));

    assertThat(twin.save(store).refused()).containsExactly("songs[0]");
    assertThat(store.calls).endsWith("save One");
  }

  @Test
  void anUnsavedFieldIsStillSynced() {
    var unsaved =
        ALBUM.toBuilder().many(Album::getSongs, SONG, TwinOptions::unsaved).build().twin(album);
    unsaved.many(Album::getSongs).get(0).set("title", "Uno");

    unsaved.save(store);

    assertThat(store.calls).containsExactly("save Live", "save Ada");
    assertThat(album.songs).hasToString("[Uno, Two]");
  }

  @Test
  void createdMeansThatThisSaveMadeTheModelPersistent() {
    store.held.add(album);

    twin.save(store);

    assertThat(twin.created()).isFalse();
    assertThat(songs.get(0).created()).isTrue();
  }

  @Test
  void aCompositionTriesEveryModel() {
    record Release(Album album, Song single) {}

    TwinType<Release> type =
        TwinType.builder(Release.class)
            .field("title", field -> field.on(Release::album))
            .field("singleTitle", field -> field.on(Release::single).from("title"))
            .build();
    Twin<Release> release = type.twin(new Release(album, new Song(1, "Hit")));
    store.refused.add(album);

    release.set("title", "A").set("singleTitle", "B");

    assertThat(release.snapshot())
        .isEqualTo(Map.of("album", Map.of("title", "A"), "single", Map.of("title", "B")));
    assertThat(release.save(store).refused()).containsExactly("album");
    assertThat(store.calls).containsExactly("save A", "save B");
  }

  @Test
  void eventsRunInDeclaredOrderForEachMatchingTwin() {
    List<String> seen = new ArrayList<>();
    var songEvents = TwinEvents.builder(Song.class);
    for (Event event : Event.values()) {
      songEvents.on(event, event.name(), (song, context) -> seen.add(event + " " + song.model()));
    }
    Song known = new Song(4, "Known");
    store.held.addAll(album.songs);
    store.held.add(known);
    songs.get(0).set("title", "Uno");
    songs.destroy(songs.get(1));
    songs.append(new Song(3, "New"));
    songs.append(known);
    twin.save(store);

    TwinEvents.builder(Album.class)
        .many(Album::getSongs, songEvents.build())
        .build()
        .run(twin, Context.empty());

    assertThat(seen)
        .containsExactly(
            "CHANGE Uno",
            "CREATE New",
            "UPDATE Uno",
            "ADD New",
            "ADD Known",
            "ADD_CREATED New",
            "DELETE Two",
            "DESTROY Two");
  }

  @Test
  void eventGroupsInheritDropHooksTakeAContextAndReportWhatRan() {
    List<String> log = new ArrayList<>();
    TwinEvents<Song> songEvents =
        TwinEvents.builder(Song.class)
            .on(Event.ADD, "announce", (song, context) -> log.add(context.get(String.class)))
            .build();
    TwinEvents<Album> events =
        TwinEvents.builder(Album.class)
            .onChange(Album::getTitle, "reindex", (changed, context) -> log.add("reindex"))
            .many(Album::getSongs, songEvents)
            .build();
    Context context = Context.of(String.class, "for Ada");
    songs.append(new Song(3, "Three"));

    assertThat(events.run(twin, context)).containsExactly("songs.announce");
    twin.set("title", "New");
    assertThat(events.toBuilder().without("songs").build().run(twin, context))
        .containsExactly("reindex");
    assertThat(log).containsExactly("for Ada", "reindex");
  }
}
