package dev.formwork.twins;

import static dev.formwork.twins.Music.ALBUM;
import static dev.formwork.twins.Music.SONG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.twins.Music.Album;
import dev.formwork.twins.Music.Song;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.common.SyncException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ModelKindsTest {
  static final class Money {
    private final BigDecimal amount;
    private final String currency;

    Money(BigDecimal amount, String currency) {
      this.amount = amount;
      this.currency = Objects.requireNonNull(currency);
    }

    BigDecimal getAmount() {
      return amount;
    }

    String getCurrency() {
      return currency;
    }
  }

  static final class Person {
    private String name;
    private final Set<Person> friends = new HashSet<>();
    private final Map<String, List<String>> notes = new HashMap<>();

    String name() {
      return name;
    }

    Person name(String name) {
      this.name = name;
      return this;
    }

    Set<Person> friends() {
      return friends;
    }

    Map<String, List<String>> notes() {
      return notes;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Person that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }
  }

  static class People {
    static final TwinType<Person> TYPE =
        TwinType.builder(Person.class)
            .field("name")
            .many(Person::friends, TwinType.choosing(Person.class, friend -> People.TYPE))
            .build();
  }

  @Test
  void anImmutableClassIsRebuiltWithItsOtherFields() {
    Money price = new Money(new BigDecimal("1.50"), "EUR");
    Twin<Money> twin = TwinType.builder(Money.class).field(Money::getAmount).build().twin(price);

    assertThat(twin.set(Money::getAmount, new BigDecimal("1.5")).sync()).isSameAs(price);
    Money raised = twin.set(Money::getAmount, BigDecimal.TEN).sync();

    assertThat(raised.getAmount() + raised.getCurrency()).isEqualTo("10EUR");
    assertThat(price.getAmount()).isEqualTo("1.50");
  }

  @Test
  void aConstructorThatThrowsNamesTheChangedFields() {
    var type = TwinType.builder(Money.class).field("amount").field("currency").build();
    Twin<Money> twin = type.twin(new Money(BigDecimal.ONE, "EUR")).set("currency", null);

    assertThatThrownBy(twin::sync)
        .isInstanceOfSatisfying(
            SyncException.class, e -> assertThat(e.field()).isEqualTo("currency"));
  }

  @Test
  void aMapIsRebuiltKeepsUndeclaredKeysAndReadsMissingLevelsAsEmpty() {
    var font = TwinType.mapBuilder().field("size").build();
    var look = TwinType.mapBuilder().field("theme").one("font", font, f -> {}).build();
    var type = TwinType.mapBuilder().field("lang").one("look", look, f -> {}).build();
    Map<String, Object> prefs = Map.of("lang", "de", "look", Map.of("theme", "dark", "zoom", 2));
    Twin<Map<String, Object>> twin = type.twin(prefs);

    assertThat(twin.one("look").one("font").get("size")).isNull();
    assertThat(twin.sync()).isSameAs(prefs);
    twin.set("lang", null).one("look").one("font").set("size", 12);

    assertThat(twin.sync())
        .isEqualTo(Map.of("look", Map.of("theme", "dark", "zoom", 2, "font", Map.of("size", 12))));
  }

  @Test
  void aCyclicGraphEndsAndHasOneTwinPerModel() {
    List<Person> people = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      people.add(new Person().name("P" + i));
    }
    people.forEach(person -> person.friends.addAll(people));
    Twin<Person> twin = People.TYPE.twin(people.get(0));
    Twin<Person> friend = twin.many(Person::friends).find("name", "P1").orElseThrow();

    assertThat(twin.changed()).isFalse();
    assertThat(friend.many(Person::friends).find("name", "P0")).containsSame(twin);
    friend.set("name", "Ada");

    assertThat(twin.changed()).isTrue();
    assertThat(twin.snapshot()).containsEntry("name", "P0");
    assertThat(twin.sync().friends.contains(new Person().name("Ada"))).isTrue();
    assertThat(people.get(0).friends).hasSize(30);
  }

  @Test
  void aTypeCanBeChosenPerModel() {
    class Cover extends Song {
      Cover() {
        super(3, "Cover");
      }

      String getOriginal() {
        return "Folk";
      }
    }
    var cover =
        TwinType.builder(Cover.class).field(Cover::getOriginal, TwinOptions::unwritable).build();
    TwinType<Song> any =
        TwinType.choosing(Song.class, song -> song instanceof Cover ? cover : SONG);
    Album album = Music.album();
    album.songs.add(new Cover());

    var songs = ALBUM.toBuilder().many(Album::getSongs, any).build().twin(album).many("songs");

    assertThat(songs.get(0).get("title")).isEqualTo("One");
    assertThat(songs.get(2).get("original")).isEqualTo("Folk");
  }

  @Test
  void containersOfValuesAreCopiedOnLoadAndEditedInPlace() {
    Person person = new Person();
    person.notes.putAll(Map.of("a", new ArrayList<>(List.of("x")), "b", List.of()));
    Twin<Person> twin = TwinType.builder(Person.class).field(Person::notes).build().twin(person);

    assertThatThrownBy(() -> twin.get(Person::notes).get("a").add("y"))
        .isInstanceOf(UnsupportedOperationException.class);
    twin.set(Person::notes, Map.of("a", List.of("z"))).sync();

    assertThat(person.notes).isEqualTo(Map.of("a", List.of("z")));
  }

  @Test
  void aListThatCannotBeEditedInPlaceGoesThroughTheSetter() {
    Album unmodifiable = Music.album();
    unmodifiable.songs = List.copyOf(unmodifiable.songs);
    Album copying =
        new Album() {
          @Override
          List<Song> getSongs() {
            return new ArrayList<>(songs);
          }
        };
    copying.songs = Music.album().songs;

    for (Album album : List.of(unmodifiable, copying)) {
      Twin<Album> twin = ALBUM.twin(album);
      Collections.reverse(twin.many(Album::getSongs));

      assertThat(twin.sync().songs).hasToString("[Two, One]");
      assertThat(album.writes).containsExactly("songs");
    }
  }

  @Test
  void declaredMethodsAddAndRemove() {
    Album album = Music.album();
    List<String> calls = new ArrayList<>();
    Twin<Album> twin =
        ALBUM.toBuilder()
            .many(
                Album::getSongs,
                SONG,
                f ->
                    f.<Song>linkWith(
                        (a, song) -> calls.add("add " + song + a.songs.add(song)),
                        (a, song) -> calls.add("remove " + song + a.songs.remove(song))))
            .build()
            .twin(album);
    twin.many(Album::getSongs).set(0, SONG.twin(new Song(0, "Intro")));

    assertThat(twin.sync().songs).hasToString("[Intro, Two]");
    assertThat(calls).containsExactly("remove Onetrue", "add Introtrue");
  }

  @Test
  void aMistakeInTheMappingFailsTheBuild() {
    assertThatThrownBy(() -> TwinType.builder(Album.class).field("titel").build())
        .isInstanceOf(DefinitionException.class)
        .hasMessage(
            "Twin<Album>.titel: Album has no property 'titel'. Did you mean 'title'? Name the"
                + " property with from(...), or make the field virtual().");
    assertThatThrownBy(() -> ALBUM.toBuilder().field("name", f -> f.from("artist.name")).build())
        .hasMessage(
            "Twin<Album>.name: Another field writes Album.artist too. Make one of them"
                + " unwritable().");
    assertThatThrownBy(() -> ALBUM.toBuilder().one("artist", SONG, f -> {}).build())
        .hasMessage(
            "Twin<Album>.artist: The model holds Artist, but the nested definition is for Song.");
  }
}
