package dev.formwork.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.operations.Operation;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Operator;
import dev.formwork.operations.finder.Page;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Repository;
import jakarta.persistence.EntityManagerFactory;
import org.junit.jupiter.api.Test;

/** The samples of the manual's page on finders. */
class FindersManualTest {
  @Test
  void aFinderRunsOnJpaWithinAScope() {
    Finder<Song> finder =
        Finder.builder(Song::getId)
            .by(Song::getTitle, Song::getRating)
            .filter(Property.of(Song::getBand).then(Band::getName))
            .filter(
                "q", String.class, text -> Property.of(Song::getTitle).is(Operator.CONTAINS, text))
            .orderBy(Property.of(Song::getReleased).descending())
            .build();
    Condition<Song> visible = Property.of(Song::getBand).then(Band::isSecret).is(true).not();

    try (EntityManagerFactory factory = Databases.h2()) {
      Jpa jpa = Jpa.of(factory);
      Repository<Song> songs = jpa.repository(Song.class);

      Operation<String, Page<Song>> list =
          Operation.builder("songs.list", String.class)
              .within(
                  jpa.transaction(),
                  steps ->
                      steps.map("find", query -> finder.search(query).within(visible).run(songs)))
              .build();

      jpa.transaction()
          .execute(
              () -> {
                songs.save(new Song(1, "Sun", 5, null));
                songs.save(
                    new Song(
                        2,
                        "Sunday",
                        5,
                        jpa.repository(Band.class).save(new Band(1, "secret", true))));
              });
      assertThat(list.call("filter[q]=sun&sort=-rating").value().items())
          .extracting(Song::getId)
          .containsExactly(1L);
    }
  }
}
