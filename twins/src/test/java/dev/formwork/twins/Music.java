package dev.formwork.twins;

import dev.formwork.twins.common.Store;
import java.util.ArrayList;
import java.util.List;

/** Models that note each call of a setter, and a store that notes what it is asked. */
final class Music {
  private Music() {}

  static final TwinType<Artist> ARTIST = TwinType.builder(Artist.class).field(Artist::name).build();

  static final TwinType<Song> SONG =
      TwinType.builder(Song.class).field(Song::getTrack).field(Song::getTitle).build();

  static final TwinType<Album> ALBUM =
      TwinType.builder(Album.class)
          .field(Album::getTitle)
          .one(Album::getArtist, ARTIST)
          .many(Album::getSongs, SONG)
          .build();

  record Artist(String name, String country) {}

  /** Returns "Live" by Ada, with the songs 1 "One" and 2 "Two". */
  static Album album() {
    Album album = new Album();
    album.title = "Live";
    album.artist = new Artist("Ada", "UK");
    album.songs = new ArrayList<>(List.of(new Song(1, "One"), new Song(2, "Two")));
    return album;
  }

  static class Album {
    final List<String> writes = new ArrayList<>();
    String title;
    Artist artist;
    List<Song> songs;

    String getTitle() {
      return title;
    }

    void setTitle(String title) {
      writes.add("title");
      this.title = title;
    }

    Artist getArtist() {
      return artist;
    }

    void setArtist(Artist artist) {
      writes.add("artist");
      this.artist = artist;
    }

    List<Song> getSongs() {
      return songs;
    }

    void setSongs(List<Song> songs) {
      writes.add("songs");
      this.songs = songs;
    }

    @Override
    public String toString() {
      return title;
    }
  }

  static class Song {
    private int track;
    private String title;

    Song(int track, String title) {
      this.track = track;
      this.title = title;
    }

    int getTrack() {
      return track;
    }

    void setTrack(int track) {
      if (track < 0) {
        throw new IllegalArgumentException("negative");
      }
      this.track = track;
    }

    String getTitle() {
      return title;
    }

    void setTitle(String title) {
      this.title = title;
    }

    @Override
    public String toString() {
      return title;
    }
  }

  static final class Shelf implements Store {
    final List<String> calls = new ArrayList<>();
    final List<Object> held = new ArrayList<>();
    final List<Object> refused = new ArrayList<>();

    @Override
    public boolean save(Object model) {
      calls.add("save " + (model instanceof Artist artist ? artist.name() : model));
      return !refused.contains(model) && held.add(model);
    }

    @Override
    public boolean destroy(Object model) {
      calls.add("destroy " + model);
      return !refused.contains(model);
    }

    @Override
    public boolean isPersisted(Object model) {
      return held.contains(model);
    }
  }
}
