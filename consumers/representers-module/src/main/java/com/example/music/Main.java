package com.example.music;

import dev.formwork.representers.Representer;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.Resource;

/** Prints a song as plain JSON and as JSON:API, and reads each document back. */
public final class Main {
  record Song(Long id, String title) {}

  static final Representer<Song> PLAIN =
      Representer.builder(Song.class).property(Song::id).property(Song::title).build();

  static final JsonApi API =
      JsonApi.builder()
          .resources(
              Resource.builder("songs", Song.class).id(Song::id).attribute(Song::title).build())
          .build();

  private Main() {}

  public static void main(String[] args) {
    Song song = new Song(1L, "Blue");

    String plain = PLAIN.render(song).toText();
    System.out.println(plain);
    System.out.println(PLAIN.parse(plain).create());

    String document = API.one(song).toJson();
    System.out.println(document);
    System.out.println(API.read(document).one(Song.class));
  }
}
