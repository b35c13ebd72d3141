package dev.formwork.endpoints;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Repository;
import dev.formwork.operations.internal.bridge.FinderInternals;
import dev.formwork.representers.jsonapi.Resource;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What an endpoint offers undeclared, and the spellings that clients send. */
class QueryFormsTest {
  record Shelf(String code, String room) {}

  record Author(Long key, String name, boolean hidden) {}

  record Size(@JsonProperty("page_count") int pages) {}

  record Book(
      Long id,
      String title,
      Size size,
      Shelf shelf,
      Long authorKey,
      Author reviewer,
      List<Author> fans) {}

  interface Pet {
    Long getId();
  }

  record Cat(Long id, boolean shy) implements Pet {
    @Override
    public Long getId() {
      return id;
    }
  }

  record Home(Long id, List<Pet> pets) {}

  private final Api api = api();

  private static Api api() {
    List<Shelf> shelves =
        List.of(new Shelf("a", "hall"), new Shelf("b", "den"), new Shelf("c,d", "den"));
    List<Author> authors =
        List.of(
            new Author(1L, "Ann", false), new Author(2L, "Bob", true), new Author(3L, "Cy", false));
    Repository<Shelf> storedShelves = Repository.inMemory(Shelf::code, same -> same);
    Repository<Author> storedAuthors = Repository.inMemory(Author::key, same -> same);
    Repository<Book> books = Repository.inMemory(Book::id, same -> same);
    shelves.forEach(storedShelves::save);
    authors.forEach(storedAuthors::save);
    for (int i = 0; i < 3; i++) {
      books.save(
          new Book(
              i + 1L,
              List.of("x", "y", "x,y").get(i),
              new Size(30 - i),
              shelves.get(i),
              i + 1L,
              authors.get(i),
              authors.subList(i, 3)));
    }
    return Api.builder()
        .endpoints(
            Endpoint.builder(
                    Resource.builder("books", Book.class)
                        .id(Book::id)
                        .attribute(Book::title, title -> title.as("headline"))
                        .attribute(Book::size)
                        .toOne(Book::shelf, shelf -> shelf.as("place"))
                        .toOne(
                            "author",
                            Author.class,
                            author -> author.foreignKey(Book::authorKey).includable(true))
                        .toOne(Book::reviewer, reviewer -> reviewer.when((book, context) -> false))
                        .toMany(Book::fans)
                        .build(),
                    books)
                .finder(
                    Finder.builder(Book::id)
                        .by(Book::title)
                        .sort(Property.of(Book::size).then(Size::pages))
                        .filter(Property.of(Book::shelf).then(Shelf::room))
                        .filter(Property.anyOf(Book::fans).then(Author::key))
                        .build())
                .build(),
            Endpoint.builder(
                    Resource.builder("shelves", Shelf.class)
                        .id(Shelf::code)
                        .attribute(Shelf::room, room -> room.as("where"))
                        .build(),
                    storedShelves)
                .build(),
            Endpoint.builder(
                    Resource.builder("authors", Author.class)
                        .id(Author::key, key -> "A" + key, text -> Long.valueOf(text.substring(1)))
                        .build(),
                    storedAuthors)
                .policy(
                    Policy.builder(Author.class, String.class)
                        .scope(caller -> Property.of(Author::hidden).is(false))
                        .build())
                .build())
        .build();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /books?filter[id]=1,3                        | 1 3
          /books?filter[id]=1&filter[id]=3             | 1 3
          /books?filter[id][]=1&filter[id][]=3         | 1 3
          /books?filter[id][0]=1&filter[id][1]=3       | 1 3
          /books?filter[id][in][0]=1&filter[id][in][1]=3 | 1 3
          /books?filter[id][not_eq]=1,3                | 2
          /books?sort=-id                              | 3 2 1
          /shelves?sort=-id&filter[id]=a,b             | b a
          /shelves?filter[id]=c,d                      | c,d
          /shelves?filter[id][]=a,b                    | ''
          /authors?filter[id]=A1,A2,A3                 | A1 A3
          /books?filter[place]=a,b                     | 1 2
          /books?filter[author]=A1,A2                  | 1
          /books?filter[author][not_eq]=A1,A2          | 2 3
          /books?filter[fans]=A1,A2                    | 1
          /books?filter[fans.id][]=A1                  | 1
          /books?filter[headline]=x,y                  | 3
          /books?filter[title]=y                       | 2
          /books?sort=-headline                        | 2 3 1
          /books?sort=size.page_count                  | 3 2 1
          /books?sort=size.pages                       | 3 2 1
          /books?filter[place.where]=den               | 2 3
          /books?filter[shelf.room]=hall               | 1
          /books/1/fans?filter[id]=A2,A3               | A3
          /books?page[offset]=1&page[limit]=1          | 2
          """)
  void aQueryFinds(String target, String ids) {
    assertThat(ids(get(target).get("data"))).isEqualTo(ids);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          /books?filter[id]=1,x                        | filter[id]        | The value must be
          /books?filter[id][0]=1&filter[id][1]=x       | filter[id][1]     | The value must be
          /authors?filter[id]=1                        | filter[id]        | The value is not in the expected format.
          /books?filter[reviewer]=A1                   | filter[reviewer]  | Cannot filter by 'reviewer'.
          /books?filter[author]=                       | filter[author]    | Cannot filter in this way
          /books?filter[place][lt]=b                   | filter[place][lt] | The operator must be one of
          /books?filter[headlin]=x                     | filter[headlin]   | Cannot filter by 'headlin'. Did you mean 'headline'?
          /books?include[0]=place&include[1]=nothing   | include[1]        | The path 'nothing' is unknown
          /books?include[a]=place                      | include[a]        | Write include=
          /books?fields[books][]=nothing               | fields[books][]   | 'nothing' is not a field
          /books?sort[included.fans]=id                | sort[included.fans] | The parameter include does not have 'fans'.
          /books?include=place&sort[included.place]=id | sort[included.place] | Only a to-many
          /books?include=fans&sort[included.fans]=name | sort[included.fans] | Cannot sort by 'name'.
          /books/1?include=fans&filter[included.fans][id]=x  | filter[included.fans][id] | The value must be
          /books?include=fans&page[included.fans][limit]=101 | page[included.fans][limit] | The value must be a whole number from 1 to 100.
          /books?include=fans&page[included.fans][offset]=1  | page[included.fans][offset] | An included relationship takes only a limit.
          /books/1/relationships/fans?include=fans&sort[included.fans]=id | sort[included.fans] | This relationship is the primary data.
          """)
  void aWrongParameterIsNamedAsItWasSent(String target, String parameter, String detail) {
    JsonNode errors = get(target).path("errors");

    assertThat(errors).hasSize(1);
    assertThat(errors.at("/0/status").asString()).isEqualTo("400");
    assertThat(errors.at("/0/source/parameter").asString()).isEqualTo(parameter);
    assertThat(errors.at("/0/detail").asString()).startsWith(detail);
  }

  @Test
  void includesAndFieldsetsMayBeListsAndNameTheId() {
    JsonNode listed =
        get(
            "/books/1?include[]=place&include[]=fans&fields[books][0]=id&fields[books][1]=place&fields[books][2]=fans");
    JsonNode plain = get("/books/1?include=place,fans&fields[books]=place,fans");

    assertThat(listed.get("data")).isEqualTo(plain.get("data"));
    assertThat(ids(listed.get("included"))).isEqualTo("a A1 A3");
    assertThat(get("/books/1?fields[books]=id").get("data").propertyNames())
        .doesNotContain("attributes", "relationships")
        .contains("id");
  }

  @Test
  void theFinderListsTheNamesThatDocumentsShow() {
    Finder<Book> finder = api.crud(Book.class).finder();

    assertThat(finder.filters())
        .containsOnlyKeys("headline", "place.where", "fans.id", "fans", "id", "place", "author");
    assertThat(finder.filters().keySet())
        .filteredOn(name -> FinderInternals.takesIds(finder, name))
        .hasSize(5);
    assertThat(finder.sorts()).containsExactly("headline", "size.page_count", "id");
  }

  @Test
  void aDocumentWithSomeMembersHasTheStateOfTheWhole() {
    String some = "/books/1?include=fans&sort[included.fans]=-id&page[included.fans][limit]=1";

    assertThat(ids(get(some).at("/data/relationships/fans/data"))).isEqualTo("A3");
    assertThat(state(some)).isEqualTo(state("/books/1"));
  }

  @Test
  void aMemberThatItsSubtypesScopeHidesDoesNotCount() {
    Repository<Cat> cats = Repository.inMemory(Cat::id, same -> same);
    Repository<Home> homes = Repository.inMemory(Home::id, same -> same);
    homes.save(new Home(1L, List.of(cats.save(new Cat(1L, true)))));
    homes.save(new Home(2L, List.of(cats.save(new Cat(2L, false)))));
    Api pets =
        Api.builder()
            .endpoints(
                Endpoint.builder(
                        Resource.builder("homes", Home.class)
                            .id(Home::id)
                            .toMany(Home::pets)
                            .build(),
                        homes)
                    .finder(
                        Finder.builder(Home::id).filter(Property.of(Home::pets).count()).build())
                    .build(),
                Endpoint.builder(Resource.builder("cats", Cat.class).id(Cat::id).build(), cats)
                    .policy(
                        Policy.builder(Cat.class, String.class)
                            .scope(caller -> Property.of(Cat::shy).is(false))
                            .build())
                    .build())
            .build();

    Response response = pets.handle(Request.of("GET", "/homes?filter[pets.count]=0"));

    assertThat(ids(JsonMapper.shared().readTree(response.text()).get("data"))).isEqualTo("1");
  }

  @Test
  void aFinderGoesThroughACollectionWithoutAnEndpoint() {
    Finder<Book> finder =
        Finder.builder(Book::id)
            .filter(Property.anyOf(Book::fans).then(Author::key))
            .filter(Property.anyOf(Book::fans).then(Author::name))
            .filter(Property.of(Book::fans).count())
            .sort(Property.of(Book::fans).count())
            .build();
    Repository<Book> books = Repository.inMemory(Book::id, same -> same);
    api.crud(Book.class).list().call(finder.search("")).value().items().forEach(books::save);

    assertThat(finder.search("filter[fans.name][not_sw]=A&sort=fans.count").run(books).items())
        .extracting(Book::id)
        .containsExactly(3L, 2L);
  }

  private String state(String target) {
    return api.handle(Request.of("GET", target)).header("ETag").orElseThrow().split("-", -1)[0];
  }

  private JsonNode get(String target) {
    return JsonMapper.shared().readTree(api.handle(Request.of("GET", target)).text());
  }

  private static String ids(JsonNode resources) {
    StringJoiner ids = new StringJoiner(" ");
    resources.forEach(resource -> ids.add(resource.get("id").asString()));
    return ids.toString();
  }
}
