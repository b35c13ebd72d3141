package dev.formwork.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Query;
import dev.formwork.operations.finder.Repository;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The finder suite on a database, and what only a database can show. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class JpaSuite extends FinderSuite {
  private EntityManagerFactory factory;
  private Statistics statistics;
  private Jpa jpa;

  abstract EntityManagerFactory open() throws Exception;

  void stopDatabase() throws Exception {}

  @BeforeAll
  void connect() throws Exception {
    factory = open();
    statistics = factory.unwrap(SessionFactory.class).getStatistics();
    jpa = Jpa.of(factory);
  }

  @AfterAll
  void disconnect() throws Exception {
    factory.close();
    stopDatabase();
  }

  @Override
  Repository<Band> bands() {
    return jpa.repository(Band.class);
  }

  @Override
  Repository<Song> songs() {
    return jpa.repository(Song.class);
  }

  @Override
  void clear() {
    Databases.clear(jpa);
  }

  @Override
  void atomically(Runnable work) {
    jpa.transaction().execute(work);
  }

  @Test
  void aPageLoadsOnlyItsOwnRows() {
    statistics.clear();
    atomically(
        () ->
            Finder.builder(Song::getId).build().search("page[size]=2&page[number]=2").run(songs()));

    assertThat(statistics.getEntityLoadCount()).isEqualTo(2);
  }

  @Test
  void preloadingTakesOneQueryPerRelationship() {
    atomically(
        () -> {
          List<Song> songs = songs().find(Query.all(Condition.always()));
          statistics.clear();
          songs().preload(songs, "band");
          List<Band> bands =
              songs.stream().map(Song::getBand).filter(band -> band != null).toList();
          bands().preload(bands, "songs");
          bands().preload(bands, "songs");
          bands().preload(bands, "name");

          assertThat(bands)
              .extracting(band -> band.getName() + band.getSongs().size())
              .containsOnly("police2", "secret2");
          assertThat(statistics.getPrepareStatementCount()).isEqualTo(2);
        });
  }

  @Test
  void ofTwoSavesThatTouchOnlyChildRowsTheLaterConflicts() {
    Result<?> later =
        attempt(
            () -> {
              Band band = police();
              CompletableFuture.runAsync(() -> atomically(() -> retitle(police(), 0, "first")))
                  .join();
              retitle(band, 1, "second");
            });

    assertThat(kindOf(later)).isEqualTo(FailureKind.CONFLICT);
    assertThat(reading(() -> police().getSongs().stream().map(Song::getTitle).toList()))
        .contains("first")
        .doesNotContain("second");
  }

  @Test
  void theVersionAfterSavingIsTheStoredOne() {
    Optional<Object> before = reading(() -> bands().version(police()));
    Optional<Object> saved = reading(() -> bands().version(bands().save(police())));

    assertThat(saved).isNotEqualTo(before).isEqualTo(reading(() -> bands().version(police())));
  }

  @Test
  void lockingAModelWithoutAVersionBringsItUpToDate() {
    Supplier<Song> first = () -> songs().findOne(Property.of(Song::getId).is(1L)).orElseThrow();
    atomically(
        () -> {
          Song song = first.get();
          CompletableFuture.runAsync(() -> atomically(() -> first.get().setTitle("newer"))).join();
          songs().lock(song);

          assertThat(songs().version(song)).isEmpty();
          assertThat(song.getTitle()).isEqualTo("newer");
        });
  }

  @Test
  void deletingWhatSomeoneElseChangedConflicts() {
    Result<?> deletion =
        attempt(
            () -> {
              Band band = police();
              CompletableFuture.runAsync(() -> atomically(() -> bands().save(police()))).join();
              bands().delete(band);
            });

    assertThat(kindOf(deletion)).isEqualTo(FailureKind.CONFLICT);
  }

  @Test
  void aTakenUniqueValueConflicts() {
    String rename = "update Band set name = 'same'";

    Result<?> result = attempt(() -> jpa.entityManager().createQuery(rename).executeUpdate());

    assertThat(kindOf(result)).isEqualTo(FailureKind.CONFLICT);
  }

  @Test
  void aFailureRollsBackAndRunsNoAfterCommitAction() {
    List<String> ran = new ArrayList<>();
    Result<?> result =
        attempt(
            () -> {
              bands().delete(police());
              jpa.transaction().afterCommit(() -> ran.add("announced"));
              throw Halt.fail("No");
            });

    assertThat(kindOf(result)).isEqualTo(FailureKind.REFUSED);
    assertThat(ran).isEmpty();
    assertThat(reading(() -> songs().count(Condition.always()))).isEqualTo(6);
  }

  @Test
  void anAfterCommitActionWaitsForTheOutermostCommit() {
    List<String> ran = new ArrayList<>();
    atomically(
        () -> {
          atomically(() -> jpa.transaction().afterCommit(() -> ran.add("committed")));
          ran.add("outer");
        });

    assertThat(ran).containsExactly("outer", "committed");
  }

  @Test
  void aTransactionMarkedForRollbackDoesNotPassAsCommitted() {
    Result<?> result = attempt(() -> jpa.entityManager().getTransaction().setRollbackOnly());

    assertThat(kindOf(result)).isEqualTo(FailureKind.UNEXPECTED);
  }

  @Test
  void aClassThatIsNoEntityIsRefused() {
    assertThatThrownBy(() -> jpa.repository(String.class))
        .hasMessage(
            "String is not an entity of this persistence unit. Annotate it with @Entity and add it to the unit.");
  }

  private Band police() {
    return bands().findOne(Property.of(Band::getId).is(1L)).orElseThrow();
  }

  private void retitle(Band band, int song, String title) {
    band.getSongs().get(song).setTitle(title);
    bands().save(band);
  }

  private Result<?> attempt(Runnable work) {
    return Operation.builder("attempt", Runnable.class)
        .within(jpa.transaction(), steps -> steps.step("work", Runnable::run))
        .build()
        .call(work);
  }

  private static FailureKind kindOf(Result<?> result) {
    assertThat(result).isInstanceOf(Result.Failure.class);
    return ((Result.Failure<?>) result).kind();
  }
}
