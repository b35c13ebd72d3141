package dev.formwork.contracttests.stores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.endpoints.Request;
import dev.formwork.endpoints.Response;
import dev.formwork.forms.Contract;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.Resource;
import dev.formwork.twins.common.Context;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.hibernate.annotations.SQLJoinTableRestriction;
import org.hibernate.annotations.SoftDelete;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/** A to-many that is not loaded behaves as one that is. Player n is of club n, but for player 3. */
class UnloadedListsTest extends OnEachStore {
  @Entity(name = "player")
  static class Player {
    @Id Long id;

    @ManyToOne(fetch = FetchType.LAZY)
    Club club;

    @ManyToOne(fetch = FetchType.LAZY)
    @JoinColumn(updatable = false)
    Club origin;

    @ManyToMany(mappedBy = "idols")
    Set<Club> fans = new HashSet<>();

    public Long getId() {
      return id;
    }

    public Club getClub() {
      return club;
    }

    public void setClub(Club club) {
      this.club = club;
    }

    public Club getOrigin() {
      return origin;
    }

    public Set<Club> getFans() {
      return fans;
    }
  }

  @Entity(name = "club")
  static class Club {
    @Id Long id;

    String name;

    @OneToMany(mappedBy = "club")
    Set<Player> squad = new HashSet<>();

    @OneToMany(mappedBy = "origin")
    Set<Player> pupils = new HashSet<>();

    @OneToMany
    @JoinColumn(name = "payer_id", nullable = false)
    Set<Player> paid = new HashSet<>();

    @OneToMany
    @JoinColumn(name = "club_id", insertable = false, updatable = false)
    Set<Player> listed = new HashSet<>();

    @ManyToMany
    @JoinTable(
        name = "idols",
        joinColumns = @JoinColumn(name = "club"),
        inverseJoinColumns = @JoinColumn(name = "player"))
    Set<Player> idols = new HashSet<>();

    @ManyToMany
    @SoftDelete
    @JoinTable(
        name = "guests",
        joinColumns = @JoinColumn(name = "club"),
        inverseJoinColumns = @JoinColumn(name = "player"))
    Set<Player> guests = new HashSet<>();

    @ManyToMany
    @SQLJoinTableRestriction("player <> 2")
    @JoinTable(
        name = "picks",
        joinColumns = @JoinColumn(name = "club"),
        inverseJoinColumns = @JoinColumn(name = "player"))
    Set<Player> picks = new HashSet<>();

    public Long getId() {
      return id;
    }

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public Set<Player> getSquad() {
      return squad;
    }

    public Set<Player> getPupils() {
      return pupils;
    }

    public Set<Player> getPaid() {
      return paid;
    }

    public Set<Player> getListed() {
      return listed;
    }

    public Set<Player> getIdols() {
      return idols;
    }

    public Set<Player> getGuests() {
      return guests;
    }

    public Set<Player> getPicks() {
      return picks;
    }
  }

  record ClubForm(
      String name,
      Set<Long> squad,
      Set<Long> pupils,
      Set<Long> paid,
      Set<Long> listed,
      Set<Long> idols,
      Set<Long> guests) {}

  record PlayerForm(Long club, Set<Long> fans) {}

  record Manager() {}

  private Api api;
  private Predicate<Club> mayChange;

  @BeforeEach
  void rows() {
    mayChange = club -> true;
    store.sql("insert into club(id) values (1), (2)");
    store.sql(
        "insert into player(id, club_id, origin_id, payer_id) values (1, 1, 1, 1), (2, 2, 2, 2), (3, 1, 1, 1)");
    var clubs =
        Resource.builder("clubs", Club.class)
            .id(Club::getId)
            .attribute(Club::getName)
            .toMany(Club::getSquad, it -> it.linksOnly())
            .toMany(Club::getPupils, it -> it.linksOnly())
            .toMany(Club::getPaid, it -> it.linksOnly())
            .toMany(Club::getListed, it -> it.linksOnly())
            .toMany(Club::getIdols, it -> it.linksOnly())
            .toMany(Club::getGuests, it -> it.linkageWhenIncluded())
            .toMany(Club::getPicks, it -> it.linkageWhenIncluded());
    var players =
        Resource.builder("players", Player.class)
            .id(Player::getId)
            .toOne(Player::getClub)
            .toMany(Player::getFans, it -> it.linksOnly());
    api =
        Api.builder()
            .transaction(store.jpa.transaction())
            .endpoints(
                updating(clubs.build(), ClubForm.class),
                updating(players.build(), PlayerForm.class))
            .build();
  }

  @ParameterizedTest
  @CsvSource({
    "DELETE, paid, 1",
    "POST, pupils, 2",
    "DELETE, pupils, 1",
    "POST, listed, 2",
    "DELETE, listed, 1"
  })
  void aChangeThatTheMappingCannotWriteIsRefused(String method, String relationship, int player) {
    String before = store.sql("select * from player order by id");
    assertThat(relate(method, relationship, player).status()).isEqualTo(403);
    assertThat(store.sql("select * from player order by id")).isEqualTo(before);
  }

  @Test
  void aSoftlyDeletedLinkIsNotTakenForOneThatIsThere() {
    assertThat(relate("POST", "guests", 1).status()).isEqualTo(204);
    assertThat(relate("DELETE", "guests", 1).status()).isEqualTo(204);
    // Its row still has the table's key.
    assertThat(relate("POST", "guests", 1).status()).isEqualTo(409);
  }

  @ParameterizedTest
  @ValueSource(strings = {"guests", "picks"})
  void aLinkThatItsTableHidesIsNotShown(String name) {
    store.sql("insert into guests(club, player, deleted) values (1, 1, false), (1, 2, true)");
    store.sql("insert into picks(club, player) values (1, 1), (1, 2)");

    assertThat(ids("/clubs/1/" + name, "/data")).containsExactly("1");
    assertThat(ids("/clubs?include=%1$s&page[included.%1$s][limit]=5".formatted(name), "/included"))
        .containsExactly("1");
  }

  // The first operation locks both clubs, so the last has no query that would write what waits.
  @Test
  void anOperationSeesTheToOneThatAnEarlierOneHasSet() {
    perform(
        "{'op':'update','data':{'type':'clubs','id':'1','attributes':{'name':'n'}}}",
        replace("players", 1, "club", "{'type':'clubs','id':'2'}"),
        replace("clubs", 2, "squad", "[]"));
    assertThat(store.sql("select id from player where club_id is null order by id"))
        .isEqualTo("1 2");
  }

  @Test
  void anOperationSeesTheListThatAnEarlierOneHasReplaced() {
    perform(
        replace("players", 3, "club", "null"),
        replace("clubs", 2, "idols", "[{'type':'players','id':'1'}]"),
        replace("players", 1, "fans", "[]"));
    assertThat(store.sql("select count(*) from idols")).isEqualTo("0");
  }

  @Test
  void aRuleSeesALinkThatAnotherResourcesOperationHasChanged() {
    mayChange =
        club -> club.id != 2 || club.getPaid().iterator().next().getOrigin().getSquad().size() == 1;
    store.sql("update player set origin_id = 1");
    perform(
        "{'op':'update','data':{'type':'clubs','id':'1','attributes':{'name':'n'}}}",
        replace("players", 3, "club", "null"),
        "{'op':'update','data':{'type':'clubs','id':'2','attributes':{'name':'m'}}}");
    assertThat(store.sql("select name from club order by id")).isEqualTo("n m");
  }

  private <T> Endpoint<T> updating(Resource<T> resource, Class<?> form) {
    Class<T> model = resource.modelClass();
    return Endpoint.builder(resource, repository(model))
        .policy(
            Policy.builder(model, Manager.class)
                .allow(
                    (caller, one) -> !(one instanceof Club club) || mayChange.test(club),
                    Policy.Action.UPDATE)
                .build())
        .update(Contract.builder(model, form).build())
        .build();
  }

  private static String replace(String type, int id, String relationship, String data) {
    return "{'op':'update','ref':{'type':'%s','id':'%d','relationship':'%s'},'data':%s}"
        .formatted(type, id, relationship, data);
  }

  private void perform(String... operations) {
    Response response =
        send(
            "POST",
            "/operations",
            JsonApi.MEDIA_TYPE + "; ext=\"https://jsonapi.org/ext/atomic\"",
            "{'atomic:operations':" + List.of(operations) + "}");
    assertThat(response.status()).as(response.text()).isIn(200, 204);
  }

  private Response relate(String method, String relationship, int player) {
    return send(
        method,
        "/clubs/1/relationships/" + relationship,
        JsonApi.MEDIA_TYPE,
        "{'data':[{'type':'players','id':'" + player + "'}]}");
  }

  private Response send(String method, String target, String mediaType, String body) {
    return api.handle(
        Request.of(method, target)
            .withContext(Context.of(Manager.class, new Manager()))
            .withHeader("Content-Type", mediaType)
            .withBody(body.replace('\'', '"')));
  }

  private List<String> ids(String target, String pointer) {
    return JsonMapper.shared()
        .readTree(api.handle(Request.of("GET", target)).text())
        .at(pointer)
        .valueStream()
        .map(one -> one.get("id").asString())
        .toList();
  }
}
