package dev.formwork.representers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import tools.jackson.databind.json.JsonMapper;

/** The models and representers that most tests here use. Documents have single quotes. */
final class Music {
  static final Representer<Song> SONGS =
      Representer.builder(Song.class).property(Song::title).property(Song::track).build();
  static final Representer<Artist> ARTISTS =
      Representer.builder(Artist.class).property(Artist::getName).property(Artist::getCity).build();
  static final Representer<Album> ALBUMS =
      Representer.builder(Album.class)
          .property(Album::getTitle)
          .one(Album::getArtist, ARTISTS)
          .many(Album::getSongs, SONGS)
          .build();

  private Music() {}

  static Album album() {
    Album album = new Album();
    album.title = "Blue";
    album.artist = new Artist();
    album.artist.name = "Jo";
    album.songs = new ArrayList<>(List.of(new Song("One", 1), new Song("Two", 2)));
    return album;
  }

  static RepresenterBuilder<Album> albums() {
    return Representer.builder(Album.class);
  }

  static String json(String singleQuoted) {
    return singleQuoted.replace('\'', '"');
  }

  static void assertJson(Representation actual, String expected) {
    assertThat(actual.toText()).isEqualTo(JsonMapper.shared().readTree(json(expected)).toString());
  }

  static void assertRefused(ThrowingCallable call, String message) {
    assertThatThrownBy(call).isInstanceOf(ReadException.class).hasMessage(message);
  }

  record Song(String title, int track) {}

  static class Artist {
    String name;
    String city;

    String getName() {
      return name;
    }

    void setName(String name) {
      this.name = name;
    }

    String getCity() {
      return city;
    }
  }

  static class Album {
    String title;
    LocalDate releasedOn;
    boolean live;
    Artist artist;
    List<Song> songs = new ArrayList<>();
    Set<String> tags = new LinkedHashSet<>();
    Map<String, Integer> prices = new LinkedHashMap<>();

    String getTitle() {
      return title;
    }

    void setTitle(String title) {
      this.title = title;
    }

    LocalDate getReleasedOn() {
      return releasedOn;
    }

    boolean isLive() {
      return live;
    }

    Artist getArtist() {
      return artist;
    }

    List<Song> getSongs() {
      return songs;
    }

    Set<String> getTags() {
      return tags;
    }

    Map<String, Integer> getPrices() {
      return prices;
    }
  }
}
