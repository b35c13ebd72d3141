package dev.formwork.contracttests.stores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.endpoints.Request;
import dev.formwork.endpoints.Response;
import dev.formwork.forms.Content;
import dev.formwork.forms.Contract;
import dev.formwork.operations.finder.Property;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.Resource;
import dev.formwork.twins.common.Limits;
import jakarta.persistence.*;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.Version;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Adding or removing a member costs by the change, unless a rule can see the whole list. Shelf 1
 * has books 1 to 30 in each relationship, which is more than the limit. Book 2 and 40 are hidden.
 */
class LongListsTest extends OnEachStore {
  @Entity(name = "book")
  static class Book {
    @Id Long id;
    boolean hidden;

    @ManyToOne(fetch = FetchType.LAZY)
    Shelf home;

    @ManyToOne(fetch = FetchType.LAZY)
    Shelf lender;

    @ManyToOne(fetch = FetchType.LAZY)
    Shelf maker;

    @ManyToMany
    @JoinTable(
        name = "cited",
        joinColumns = @JoinColumn(name = "book"),
        inverseJoinColumns = @JoinColumn(name = "shelf"))
    Set<Shelf> citing = new HashSet<>();

    public Long getId() {
      return id;
    }

    public boolean isHidden() {
      return hidden;
    }
  }

  @Entity(name = "shelf")
  static class Shelf {
    @Id Long id;
    @Version long version;
    String name;
    int updates;

    @ManyToMany
    @JoinTable(
        name = "liked",
        joinColumns = @JoinColumn(name = "shelf"),
        inverseJoinColumns = @JoinColumn(name = "book"))
    Set<Book> liked = new HashSet<>();

    @ManyToMany
    @JoinTable(
        name = "piled",
        joinColumns = @JoinColumn(name = "shelf"),
        inverseJoinColumns = @JoinColumn(name = "book"))
    List<Book> piled = new ArrayList<>();

    @ManyToMany(mappedBy = "citing")
    Set<Book> cited = new HashSet<>();

    @OneToMany(mappedBy = "home")
    @OrderBy("id desc")
    List<Book> kept = new ArrayList<>();

    @OneToMany
    @JoinColumn(name = "owner_id")
    Set<Book> owned = new HashSet<>();

    @OneToMany(mappedBy = "lender")
    List<Book> lent = new ArrayList<>();

    @OneToMany(mappedBy = "maker", orphanRemoval = true)
    Set<Book> made = new HashSet<>();

    @Size(max = 30)
    @ManyToMany
    @JoinTable(
        name = "capped",
        joinColumns = @JoinColumn(name = "shelf"),
        inverseJoinColumns = @JoinColumn(name = "book"))
    Set<Book> capped = new HashSet<>();

    @PreUpdate
    void count() {
      updates++;
    }

    public Long getId() {
      return id;
    }

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public Set<Book> getLiked() {
      return liked;
    }

    public List<Book> getPiled() {
      return piled;
    }

    public Set<Book> getCited() {
      return cited;
    }

    public List<Book> getKept() {
      return kept;
    }

    public Set<Book> getOwned() {
      return owned;
    }

    public Set<Book> getMade() {
      return made;
    }

    public Set<Book> getCapped() {
      return capped;
    }

    public List<Book> getLent() {
      return Collections.unmodifiableList(lent);
    }

    void lend(Book book) {
      if (book.id != 33) {
        lent.add(book);
      }
    }

    void takeBack(Book book) {
      book.lender = null;
    }
  }

  record ShelfForm(
      String name,
      Set<Long> liked,
      List<Long> piled,
      List<Long> cited,
      List<Long> kept,
      List<Long> owned,
      List<Long> lent,
      List<Long> made) {}

  record Capped(List<Long> capped) {}

  record Liked(String name, List<Long> liked) {}

  record Sized(@Size(max = 30) List<Long> liked) {}

  record Asserted(List<Long> liked) {
    @AssertTrue
    boolean isShort() {
      return liked.size() <= 30;
    }
  }

  record Refusing(String name, List<Long> liked) {
    Refusing {
      if (liked.size() > ("small".equals(name) ? 5 : 30)) {
        throw new IllegalArgumentException("too many");
      }
    }
  }

  @BeforeEach
  void rows() {
    store.sql("insert into shelf(id, version, updates, name) values (1, 0, 0, 'a')");
    store.sql(
        "insert into book(id, hidden) values "
            + IntStream.rangeClosed(1, 40)
                .mapToObj(n -> "(" + n + ", " + (n == 2 || n == 40) + ")")
                .collect(Collectors.joining(",")));
    store.sql(
        "update book set home_id = 1, owner_id = 1, lender_id = 1, maker_id = 1 where id <= 30");
    for (String table : List.of("liked", "piled", "cited")) {
      store.sql("insert into " + table + "(shelf, book) select 1, id from book where id <= 30");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "liked, book from liked where 1 = 1",
    "piled, book from piled where 1 = 1",
    "cited, book from cited where 1 = 1",
    "kept, id from book where home_id = 1",
    "owned, id from book where owner_id = 1",
    "lent, id from book where lender_id = 1"
  })
  void aChangeReadsOnlyWhatItNames(String relationship, String members) {
    Api api = api(everyList().build());
    Statistics counts = store.countAnew();

    assertThat(relate(api, "POST", relationship, 31, 1, 32, 31).status()).isEqualTo(204);
    assertThat(relate(api, "DELETE", relationship, 3, 2, 35, 32).status()).isEqualTo(204);
    assertThat(relate(api, "POST", relationship, 34, 2).status()).isEqualTo(404);

    // Hibernate's own validation loads the one list that has a constraint.
    assertThat(counts.getCollectionLoadCount()).isEqualTo(loads(counts, "capped"));
    assertThat(counts.getEntityLoadCount()).isLessThan(15);
    assertThat(store.rows("select " + members).stream().map(row -> Integer.valueOf(row.get(0))))
        .containsExactlyInAnyOrderElementsOf(
            IntStream.rangeClosed(1, 31).filter(n -> n != 3).boxed().toList());
    assertThat(store.sql("select version from shelf")).isEqualTo("2");
  }

  @Test
  void theOwnersCallbackRunsAsIfTheListWereLoaded() {
    Api api = api(everyList().build());
    relate(api, "POST", "liked", 31);
    relate(api, "POST", "liked", 31);
    assertThat(store.sql("select version, updates from shelf")).isEqualTo("1,1");
  }

  @Test
  void aRemovedOrphanIsDeleted() {
    store.sql("update book set maker_id = 1 where id = 36");
    Api api = api(everyList().build());
    Statistics counts = store.countAnew();
    assertThat(relate(api, "DELETE", "made", 36).status()).isEqualTo(204);
    assertThat(counts.getEntityLoadCount()).isLessThan(5);
    assertThat(store.sql("select count(*), count(maker_id) from book")).isEqualTo("39,30");
  }

  @Test
  void behindAViewTheModelMayDecline() {
    relate(api(everyList().build()), "POST", "lent", 33, 34);
    assertThat(store.sql("select id from book where id > 30 and lender_id = 1")).isEqualTo("34");
  }

  @Test
  void anotherFieldChangesWithoutTheLists() {
    Api api =
        api(
            everyList()
                .object(
                    rules ->
                        rules.checkValue(ShelfForm::name, name -> name.length() < 3, "is long"))
                .build());
    Statistics counts = store.countAnew();
    assertThat(rename(api, "b").status()).isEqualTo(200);
    assertThat(rename(api, "long").status()).isEqualTo(422);
    assertThat(loads(counts, "liked")).isZero();
    assertThat(store.sql("select name, (select count(*) from liked) from shelf")).isEqualTo("b,30");
  }

  @Test
  void whateverCanSeeTheListSeesAllOfIt() {
    List<Contract<Shelf, ?>> contracts =
        List.of(
            Contract.builder(Shelf.class, Sized.class).reference(Sized::liked, Book::getId).build(),
            Contract.builder(Shelf.class, Asserted.class)
                .reference(Asserted::liked, Book::getId)
                .build(),
            Contract.builder(Shelf.class, Refusing.class)
                .reference(Refusing::liked, Book::getId)
                .build(),
            liked()
                .object(rules -> rules.checkValue(Liked::liked, ids -> ids.size() <= 30, "is long"))
                .build(),
            liked()
                .object(
                    rules -> rules.check(Liked::name, form -> form.liked().size() <= 30, "is long"))
                .build(),
            liked()
                .input(
                    rules ->
                        rules.rule(
                            check -> {
                              if (check.value().liked().size() > 30) {
                                check.reject(Liked::liked, "is long");
                              }
                            }))
                .build(),
            liked()
                .object(
                    rules ->
                        rules.when(
                            form -> form.liked().size() > 30,
                            then -> then.checkValue(Liked::name, String::isEmpty, "must go")))
                .build());
    for (Contract<Shelf, ?> contract : contracts) {
      Api api = api(contract);
      assertThat(relate(api, "POST", "liked", 31).status())
          .as("%s", contract.formClass())
          .isEqualTo(422);
      assertThat(relate(api, "DELETE", "liked", 30).status()).isEqualTo(204);
      assertThat(relate(api, "POST", "liked", 30).status()).isEqualTo(204);
      assertThat(store.sql("select count(*) from liked")).isEqualTo("30");
    }
  }

  @Test
  void soDoHooksAndDemandsForContent() {
    List<Integer> seen = new ArrayList<>();
    relate(
        api(liked().afterSync((shelf, form) -> seen.add(form.liked().size())).build()),
        "POST",
        "liked",
        31);
    assertThat(seen).containsExactly(31);

    Api filled = api(liked().object(rules -> rules.required(Liked::liked, Content.FILLED)).build());
    assertThat(relate(filled, "DELETE", "liked", 31).status()).isEqualTo(204);
    assertThat(rename(filled, "b").status()).isEqualTo(200);
  }

  @Test
  void soDoesAConstructorThatLooksOnlyForSomeInput() {
    Api api =
        api(
            Contract.builder(Shelf.class, Refusing.class)
                .reference(Refusing::liked, Book::getId)
                .build());
    assertThat(rename(api, "small").status()).isEqualTo(422);
  }

  @Test
  void soDoesTheEntitysOwnConstraint() {
    store.sql("insert into capped(shelf, book) select shelf, book from liked");
    assertThat(
            relate(api(Contract.builder(Shelf.class, Capped.class).build()), "POST", "capped", 31)
                .status())
        .isEqualTo(422);
    assertThat(store.sql("select count(*) from capped")).isEqualTo("30");
  }

  @Test
  void aReferencesOwnLookUpStillDecides() {
    Api api =
        api(
            Contract.builder(Shelf.class, Liked.class)
                .reference(Liked::liked, Book::getId, (Set<Long> ids) -> List.<Book>of())
                .build());
    assertThat(relate(api, "POST", "liked", 31).status()).isBetween(400, 499);
    assertThat(store.sql("select count(*) from liked")).isEqualTo("30");
  }

  private static long loads(Statistics counts, String list) {
    return counts.getCollectionStatistics(Shelf.class.getName() + "." + list).getLoadCount();
  }

  private static Contract.Builder<Shelf, Liked> liked() {
    return Contract.builder(Shelf.class, Liked.class).reference(Liked::liked, Book::getId);
  }

  private static Contract.Builder<Shelf, ShelfForm> everyList() {
    return Contract.builder(Shelf.class, ShelfForm.class)
        .modelConstraints()
        .field(ShelfForm::lent, it -> it.linkWith(Shelf::lend, Shelf::takeBack));
  }

  private Api api(Contract<Shelf, ?> contract) {
    var shelves =
        Resource.builder("shelves", Shelf.class)
            .id(Shelf::getId)
            .attribute(Shelf::getName)
            .toMany(Shelf::getLiked, it -> it.linksOnly())
            .toMany(Shelf::getPiled, it -> it.linksOnly())
            .toMany(Shelf::getCited, it -> it.linksOnly())
            .toMany(Shelf::getKept, it -> it.linksOnly())
            .toMany(Shelf::getOwned, it -> it.linksOnly())
            .toMany(Shelf::getLent, it -> it.linksOnly())
            .toMany(Shelf::getMade, it -> it.linksOnly())
            .toMany(Shelf::getCapped, it -> it.linksOnly());
    return Api.builder()
        .transaction(store.jpa.transaction())
        .jsonApi(api -> api.limits(Limits.defaults().withItems(20)))
        .endpoints(
            Endpoint.builder(shelves.build(), repository(Shelf.class))
                .policy(
                    Policy.builder(Shelf.class, Caller.class)
                        .allowEveryone(Policy.Action.UPDATE)
                        .build())
                .update(contract)
                .build(),
            Endpoint.builder(
                    Resource.builder("books", Book.class).id(Book::getId).build(),
                    repository(Book.class))
                .policy(
                    Policy.builder(Book.class, Caller.class)
                        .scope(caller -> Property.of(Book::isHidden).is(false))
                        .build())
                .build())
        .build();
  }

  private static Response relate(Api api, String method, String relationship, int... books) {
    return send(
        api,
        method,
        "/shelves/1/relationships/" + relationship,
        IntStream.of(books)
            .mapToObj(id -> "{'type':'books','id':'" + id + "'}")
            .toList()
            .toString());
  }

  private static Response rename(Api api, String name) {
    return send(
        api,
        "PATCH",
        "/shelves/1",
        "{'type':'shelves','id':'1','attributes':{'name':'" + name + "'}}");
  }

  private static Response send(Api api, String method, String target, String data) {
    return api.handle(
        Request.of(method, target)
            .withHeader("Content-Type", JsonApi.MEDIA_TYPE)
            .withBody(("{'data':" + data + "}").replace('\'', '"')));
  }
}
