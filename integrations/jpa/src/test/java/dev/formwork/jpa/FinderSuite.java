package dev.formwork.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Operator;
import dev.formwork.operations.finder.Page;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Repository;
import dev.formwork.operations.finder.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every repository must do under a finder. */
abstract class FinderSuite {
  private static final Property<Song, Long> ID = Property.of(Song::getId);
  private static final Property<Song, String> BAND_NAME =
      Property.of(Song::getBand).then(Band::getName);
  private static final Finder<Song> FINDER =
      Finder.builder(Song::getId)
          .by(
              Song::getId,
              Song::getTitle,
              Song::getRating,
              Song::getReleased,
              Song::getAdded,
              Song::getMood)
          .filter(BAND_NAME)
          .sort(BAND_NAME)
          .filter(
              "better", Integer.class, n -> Property.of(Song::getRating).is(Operator.GREATER, n))
          .filter("by", String.class, BAND_NAME::is)
          .build();

  private Band police;

  abstract Repository<Band> bands();

  abstract Repository<Song> songs();

  abstract void clear();

  abstract void atomically(Runnable work);

  @BeforeEach
  void store() {
    clear();
    atomically(
        () -> {
          police = bands().save(new Band(1, "police", false));
          Band secret = bands().save(new Band(2, "secret", true));
          songs().save(new Song(1, "Invisible Sun", 5, police));
          songs().save(new Song(2, "100% pure", 3, police));
          songs().save(new Song(3, "a_b! c\\d, é", null, secret));
          songs().save(new Song(4, "", 3, null));
          songs().save(new Song(5, null, 1, secret));
          songs().save(new Song(6, "sun king", null, null));
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          filter[rating]=3                           | 2 4
          filter[rating][eq]=+3+                     | 2 4
          filter[rating][not_eq]=3                   | 1 3 5 6
          filter[rating]=                            | 3 6
          filter[rating][in]=1,5                     | 1 5
          filter[rating][in]=                        | ''
          filter[title][in][]=a_b!+c\\d,+é&filter[title][in][]=x | 3
          filter[title][blank]=true                  | 4 5
          filter[title][blank]=no                    | 1 2 3 6
          filter[title][not_blank]=1                 | 1 2 3 6
          filter[rating][lt]=3                       | 5
          filter[rating][lte]=3                      | 2 4 5
          filter[rating][gt]=3                       | 1
          filter[released][gte]=2003-01-31           | 1 2 4
          filter[title][cont]=SUN                    | 1 6
          filter[title][not_cont]=sun                | 2 3 4 5
          filter[title][sw]=sun                      | 6
          filter[title][not_sw]=sun                  | 1 2 3 4 5
          filter[title][ew]=sun                      | 1
          filter[title][not_ew]=sun                  | 2 3 4 5 6
          filter[title][cont]=                       | 1 2 3 4 5 6
          filter[title][cont]=%25                    | 2
          filter[title][cont]=_                      | 3
          filter[title][cont]=!                      | 3
          filter[title][cont]=%5C                    | 3
          filter[title][cont]=%27+or+1%3D1--         | ''
          filter[mood]=calm                          | 2 4 6
          filter[band.name]=police                   | 1 2
          filter[band.name][not_eq]=police           | 3 4 5 6
          filter%5Bband.name%5D%5Bblank%5D=true      | 4 6
          filter[better]=3                           | 1
          filter[rating]=3&filter[band.name]=police  | 2
          sort=rating                                | 5 2 4 1 3 6
          sort=-rating                               | 1 2 4 5 3 6
          sort=-rating,-id                           | 1 4 2 5 6 3
          sort=-band.name,rating                     | 5 3 2 1 4 6
          page[size]=4&page[number]=2                | 5 6
          page[size]=4&page[number]=3                | ''
          """)
  void findsWhatTheQueryAsksFor(String query, String expected) {
    assertThat(ids(FINDER.search(query))).isEqualTo(expected);
  }

  @Test
  void letterCaseIsIgnoredInAnyServerLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try {
      assertThat(ids(FINDER.search("filter[title][sw]=invisible"))).isEqualTo("1");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aScopeHoldsForItemsAndTotal() {
    Search<Song> search =
        FINDER.search("page[size]=1&filter[rating][not_eq]=5").within(ID.is(Operator.AT_MOST, 3L));

    assertThat(ids(search)).isEqualTo("2");
    assertThat(run(search).total()).hasValue(2);
  }

  @ParameterizedTest
  @CsvSource({
    "filter[band.name]=secret, ''",
    "filter[by]=secret, ''",
    "filter[band.name][not_sw]=s, 1 2 3 4 5 6",
    "filter[band.name][blank]=true, 3 4 5 6",
    "filter[band.name]=police, 1 2"
  })
  void aHiddenRelatedModelLooksLikeNone(String query, String expected) {
    assertThat(ids(withoutSecretBands(query))).isEqualTo(expected);
  }

  @Test
  void anOrderCannotRevealAHiddenRelatedModel() {
    assertThatThrownBy(() -> run(withoutSecretBands("sort=band.name")))
        .hasMessage("At 'sort': Cannot sort through a relationship whose targets may be hidden.");
  }

  @Test
  void findsTheMembersOfACollection() {
    assertThat(
            ids(
                FINDER
                    .search("sort=-id")
                    .within(new Condition.MemberOf<>(police, "songs", ID, police.getSongs()))))
        .isEqualTo("2 1");
    assertThat(
            ids(
                FINDER
                    .search("")
                    .within(
                        new Condition.MemberOf<>(
                            police, "computed", ID, police.getSongs().subList(1, 2)))))
        .isEqualTo("2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id",
        "-id",
        "rating",
        "-rating,title",
        "-title",
        "added,-released",
        "-mood",
        "band.name,-rating"
      })
  void cursorsWalkTheSameOrderAsNumbers(String sort) {
    assertThat(walk("sort=" + sort + "&page[size]=1&page[after]=", () -> {}))
        .isEqualTo(ids(FINDER.search("sort=" + sort)));
  }

  @Test
  void cursorsSkipAndRepeatNothingWhileRowsAreInserted() {
    long[] next = {100};
    Runnable insertAhead =
        () -> atomically(() -> songs().save(new Song(next[0]++, "new", 0, null)));

    assertThat(walk("sort=rating&page[size]=2&page[after]=", insertAhead)).isEqualTo("5 2 4 1 3 6");
  }

  @Test
  void aCursorOverLongTextStaysShortAndExpiresWithIt() {
    atomically(
        () ->
            List.of("c", "a", "b")
                .forEach(
                    end -> songs().save(new Song(end.charAt(0), "z".repeat(3000) + end, 9, null))));
    String first = "filter[rating]=9&sort=-title&page[size]=1&page[after]=";
    String second = run(FINDER.search(first)).links().get("next");

    assertThat(second).hasSizeLessThan(200);
    assertThat(walk(first, () -> {})).isEqualTo("99 98 97");

    atomically(() -> songs().findOne(ID.is(99L)).orElseThrow().setTitle("changed"));
    assertThatThrownBy(() -> run(FINDER.search(second)))
        .hasMessage("At 'page[after]': The cursor has expired. Start again from the first page.");
  }

  private static Search<Song> withoutSecretBands(String query) {
    return FINDER
        .search(query)
        .withRelatedScopes(
            type ->
                type == Band.class ? Property.of(Band::isSecret).is(false) : Condition.always());
  }

  private String walk(String first, Runnable between) {
    List<String> pages = new ArrayList<>();
    for (String query = first; query != null && pages.size() < 20; between.run()) {
      Page<Long> page = run(FINDER.search(query));
      pages.add(joined(page));
      query = page.links().get("next");
    }
    return String.join(" ", pages);
  }

  private String ids(Search<Song> search) {
    return joined(run(search));
  }

  private static String joined(Page<Long> page) {
    return page.items().stream().map(String::valueOf).collect(Collectors.joining(" "));
  }

  private Page<Long> run(Search<Song> search) {
    return reading(() -> search.run(songs()).map(Song::getId));
  }

  <R> R reading(Supplier<R> work) {
    AtomicReference<R> result = new AtomicReference<>();
    atomically(() -> result.set(work.get()));
    return result.get();
  }
}
