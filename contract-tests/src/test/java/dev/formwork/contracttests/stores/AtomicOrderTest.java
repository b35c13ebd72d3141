package dev.formwork.contracttests.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.Response;
import dev.formwork.forms.Contract;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Operator;
import dev.formwork.operations.finder.Property;
import dev.formwork.representers.jsonapi.Resource;
import dev.formwork.twins.common.Context;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Operations that are written together must end as they would one request at a time. The rules look
 * at what earlier operations did, also from the other side of a relationship.
 */
class AtomicOrderTest extends OnEachStore {
  @Entity(name = "folder")
  @SQLRestriction("id <> 99")
  static class Folder {
    @Id Long id;
    String name;
    boolean hidden;
    Integer shelf;

    @Formula("(select count(*) from sheet s where s.folder_id = id)")
    Integer thickness;

    @OneToOne(mappedBy = "folder", cascade = CascadeType.ALL, orphanRemoval = true)
    Cover cover;

    @OneToMany(mappedBy = "folder")
    Set<Sheet> sheets = new HashSet<>();

    public Long getId() {
      return id;
    }

    public void setId(Long id) {
      this.id = id;
    }

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public boolean isHidden() {
      return hidden;
    }

    public void setHidden(boolean hidden) {
      this.hidden = hidden;
    }

    // The column stays null.
    public Integer getShelf() {
      return shelf == null ? 0 : shelf;
    }

    public Integer getThickness() {
      return thickness;
    }

    public Cover getCover() {
      return cover;
    }

    public void setCover(Cover cover) {
      this.cover = cover;
    }

    public Set<Sheet> getSheets() {
      return sheets;
    }
  }

  @Entity(name = "sheet")
  static class Sheet {
    @Id Long id;
    String name;

    @ManyToOne(fetch = FetchType.LAZY)
    Folder folder;

    public Long getId() {
      return id;
    }

    public void setId(Long id) {
      this.id = id;
    }

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public Folder getFolder() {
      return folder;
    }

    public void setFolder(Folder folder) {
      this.folder = folder;
    }
  }

  @Entity(name = "cover")
  static class Cover {
    @Id Long id;

    @OneToOne(fetch = FetchType.LAZY)
    Folder folder;

    public Long getId() {
      return id;
    }

    public void setId(Long id) {
      this.id = id;
    }

    public Folder getFolder() {
      return folder;
    }

    public void setFolder(Folder folder) {
      this.folder = folder;
    }
  }

  /** Notes how many sheets its folder has when it is made. */
  @Entity(name = "tally")
  static class Tally {
    @Id Long id;
    int sheets;

    @ManyToOne(fetch = FetchType.LAZY)
    Folder folder;

    public Long getId() {
      return id;
    }

    public void setId(Long id) {
      this.id = id;
    }

    public Folder getFolder() {
      return folder;
    }

    public void setFolder(Folder folder) {
      this.folder = folder;
    }
  }

  record FolderForm(String name, boolean hidden, List<Long> sheets, Long cover) {}

  record CoverForm(Long folder) {}

  record SheetForm(String name, Long folder) {}

  record TallyForm(Long folder) {}

  private static final String STATE =
      "select concat('f', id, name, case when hidden then '-' else '' end) from folder where id < 100 union all select concat('s', id, name, '@', coalesce(folder_id, 0)) from sheet union all select concat('t', id, '=', sheets) from tally union all select concat('c', id, '@', coalesce(folder_id, 0)) from cover order by 1";

  private static final Condition<Folder> NOT_HIDDEN = Property.of(Folder::isHidden).is(false);

  private Supplier<Condition<Folder>> shown;
  private Policy.Builder<Sheet, String> sheetPolicy;

  @BeforeEach
  void start() {
    shown = () -> NOT_HIDDEN;
    sheetPolicy = sheetsIn(() -> shown.get());
    rows();
  }

  private void rows() {
    store.sql("delete from tally");
    store.sql("delete from cover");
    store.sql("delete from sheet");
    store.sql("delete from folder");
    store.sql(
        "insert into folder(id, name, hidden) values (1, 'a', false), (2, 'b', false), (3, 'c', false)");
    store.sql(
        "insert into sheet(id, name, folder_id) values (1, 'a', 1), (2, 'b', 2), (3, 'c', 2)");
    store.sql("insert into cover(id, folder_id) values (1, 1), (2, null)");
  }

  @ParameterizedTest
  @CsvSource({
    "0, false, 1, 1",
    "60, false, 1, 2",
    "60, true, 1, 1",
    "0, false, 3, 1",
    "60, false, 3, 2"
  })
  void aHookSeesTheRowsThatEarlierOperationsLinked(
      int others, boolean inCallersTransaction, int folder, int attempts) {
    Served served = new Served(api());
    // The first of each type takes a query, before which all is written.
    String operations =
        afterOthers(
            others,
            List.of(
                tally(2, 2), sheet("add", 4, folder), sheet("add", 5, folder), tally(1, folder)));
    Supplier<Response> request = () -> served.perform(operations);
    Statistics counts = store.countAnew();

    assertThat((inCallersTransaction ? inTransaction(request) : request.get()).status())
        .isEqualTo(200);
    assertThat(store.sql("select sheets from tally where id = 1"))
        .isEqualTo(store.sql("select count(*) from sheet where folder_id = " + folder));
    assertThat(counts.getTransactionCount()).isEqualTo(attempts);
  }

  @Test
  void theDatabaseHasTheLastWordOnANewRowsScope() {
    shown = () -> Property.of(Folder::getShelf).is(0);

    assertThat(
            Served.summary(
                new Served(api()).perform(folder("add", 9, 3) + "," + sheet("add", 9, 9))))
        .isEqualTo("404 /atomic:operations/1/data/relationships/folder/data:not_found");
  }

  @Test
  void aNewRowIsNotJudgedInTheLightOfALaterUpdate() {
    store.sql("update folder set name = 'n2' where id = 1");

    assertThat(
            Served.summary(
                new Served(api())
                    .perform(
                        String.join(
                            ",", folder("update", 2, 3), tally(1, 1), folder("update", 1, 3)))))
        .isEqualTo("403 /atomic:operations/1:forbidden");
  }

  @Test
  void anIdThatIsTakenIsRefusedAtItsOperation() {
    Served served = new Served(api());
    for (int taken : List.of(2, 4)) {
      assertThat(
              Served.summary(
                  served.perform(
                      String.join(
                          ",", sheet("add", 4, 1), sheet("add", taken, 1), sheet("add", 6, 1)))))
          .isEqualTo("409 /atomic:operations/1/data/id:conflict");
    }
    assertThat(store.sql("select count(*) from sheet")).isEqualTo("3");
  }

  @Test
  void aOneToOneThatHasMovedIsNoLongerItsFormerOwners() {
    Served served = new Served(api());
    for (String move : List.of(cover("update", 1, 3), coverOf(3, 1))) {
      for (var next : Map.of(1, "1,1 2,null", 2, "1,3 2,1").entrySet()) {
        rows();

        assertThat(served.perform(move + "," + coverOf(1, next.getKey())).status()).isIn(200, 204);
        assertThat(store.sql("select id, folder_id from cover order by id"))
            .as(move)
            .isEqualTo(next.getValue());
      }
    }
  }

  @Test
  void aOneToOneCanLeaveAnOwnerThatTheStoreHides() {
    store.sql("insert into folder(id, hidden) values (99, false)");
    for (String move : List.of(cover("update", 2, 3), coverOf(3, 2))) {
      store.sql("update cover set folder_id = 99 where id = 2");

      assertThat(new Served(api()).perform(move).status()).as(move).isIn(200, 204);
      assertThat(store.sql("select folder_id from cover where id = 2")).isEqualTo("3");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theDatabasesRefusalComesBeforeThatOfALaterOperation(boolean inCallersTransaction) {
    Served served = new Served(api());
    String operations = String.join(",", cover("add", 3, 2), cover("add", 4, 1), "{'op':'move'}");
    List<String> answers = new ArrayList<>();
    Runnable request = () -> answers.add(Served.summary(served.perform(operations)));

    if (inCallersTransaction) {
      assertThatRuntimeException().isThrownBy(() -> store.jpa.transaction().execute(request));
    } else {
      request.run();
    }

    assertThat(answers).singleElement().asString().startsWith("409 /atomic:operations/1/data");
  }

  @Test
  void aNewRowIsNotJudgedInTheLightOfALaterOne() {
    String twoSheets = sheet("add", 4, 3) + "," + sheet("add", 5, 3);
    sheetPolicy =
        sheetsIn(() -> Property.of(Folder::getSheets).count().is(Operator.GREATER, 1L))
            .keepInScope(Action.CREATE);
    assertThat(Served.summary(new Served(api()).perform(twoSheets)))
        .isEqualTo("403 /atomic:operations/0:forbidden");

    start();
    sheetPolicy.requireResult(
        (caller, sheet) -> sheet.getFolder().getSheets().size() > 1, Action.CREATE);
    assertThat(Served.summary(new Served(api()).perform(twoSheets)))
        .isEqualTo("403 /atomic:operations/0:forbidden");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aNewRowMayHideAResourceFromLaterOperations(boolean byFormula) {
    shown =
        () ->
            byFormula
                ? Property.of(Folder::getThickness).is(Operator.LESS, 3)
                : Property.of(Folder::getSheets).count().is(Operator.LESS, 3L);

    assertThat(
            Served.summary(
                new Served(api()).perform(sheet("add", 4, 2) + "," + sheet("add", 5, 2))))
        .isEqualTo("404 /atomic:operations/1/data/relationships/folder/data:not_found");
  }

  @Test
  void aScopeThatTheApplicationLooksUpIsAskedForAgain() {
    shown = this::lookedUp;
    String operations =
        String.join(",", sheet("add", 4, 2), sheet("update", 3, 2), sheet("add", 5, 2));

    assertThat(Served.summary(new Served(api()).perform(operations)))
        .isEqualTo("404 /atomic:operations/2/data/relationships/folder/data:not_found");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void randomOperationsEndAsTheyWouldOneByOne(int scope) {
    Property<Folder, Long> sheets = Property.of(Folder::getSheets).count();
    shown =
        List.<Supplier<Condition<Folder>>>of(
                () -> NOT_HIDDEN,
                () -> sheets.is(Operator.LESS, 3L),
                () -> NOT_HIDDEN.or(sheets.is(Operator.GREATER, 1L)),
                this::lookedUp)
            .get(scope);
    Random random = new Random(Long.getLong("stores.seed", 1));
    Served served = new Served(api());
    String untouched = store.sql(STATE);
    for (int round = 0; round < Integer.getInteger("stores.steps", 16); round++) {
      List<String> accepted = new ArrayList<>();
      List<String> refused = List.of();
      String refusal = "";
      int others = round % 2 * 50;
      for (int i = 0; i < 20; i++) {
        String operation = anyOperation(random);
        Response alone = served.perform(operation);
        if (alone.status() < 300) {
          accepted.add(operation);
        } else if (refused.isEmpty() || random.nextBoolean()) {
          refused = Stream.concat(accepted.stream(), Stream.of(operation)).toList();
          refusal =
              Served.summary(alone)
                  .replace("operations/0", "operations/" + (others + accepted.size()));
        }
      }
      String expected = store.sql(STATE);
      rows();

      assertThat(Served.summary(served.perform(afterOthers(others, refused))))
          .as("%s", refused)
          .isEqualTo(refusal);
      assertThat(store.sql(STATE)).isEqualTo(untouched);
      assertThat(served.perform(afterOthers(others, accepted)).status())
          .as("%s", accepted)
          .isIn(200, 204);
      assertThat(store.sql(STATE)).as("%s", accepted).isEqualTo(expected);
      rows();
    }
  }

  private static Policy.Builder<Sheet, String> sheetsIn(Supplier<Condition<Folder>> folders) {
    return Policy.builder(Sheet.class, String.class)
        .scope(caller -> Property.of(Sheet::getFolder).matches(folders.get()));
  }

  private Condition<Folder> lookedUp() {
    return Property.of(Folder::getId)
        .in(
            store
                .jpa
                .entityManager()
                .createQuery(
                    "select f.id from folder f where not exists (from sheet s where s.folder = f and s.id = 3 and s.name = 'update')",
                    Long.class)
                .getResultList());
  }

  /** Lengthens a request, as more is left waiting in a long one. */
  private static String afterOthers(int others, List<String> operations) {
    return Stream.concat(
            IntStream.range(0, others).mapToObj(n -> folder("add", 100 + n, 3)),
            operations.stream())
        .collect(Collectors.joining(","));
  }

  private static String anyOperation(Random random) {
    int id = 1 + random.nextInt(6);
    int other = 1 + random.nextInt(5);

    return switch (random.nextInt(14)) {
      case 0, 1 -> folder("add", 3 + id / 2, other);
      case 2, 3 -> folder("update", id, other);
      case 4, 5 -> sheet("add", 2 + id, other);
      case 6, 7 -> sheet("update", id, other);
      case 8, 9 -> tally(id, other);
      case 12 -> cover(id < 3 ? "update" : "add", id, other);
      case 13 -> coverOf(other, 1 + id / 2);
      case 10 ->
          "{'op':'add','ref':{'type':'folders','id':'%d','relationship':'sheets'},'data':[{'type':'sheets','id':'%d'}]}"
              .formatted(other, id);
      default -> "{'op':'remove','ref':{'type':'sheets','id':'%d'}}".formatted(id);
    };
  }

  /** The first name hides the folder, and the second keeps tallies out of it. */
  private static String folder(String op, int id, int name) {
    return "{'op':'%s','data':{'type':'folders','id':'%d','attributes':{'name':'n%d','hidden':%b}}}"
        .formatted(op, id, name, name == 1);
  }

  private static String sheet(String op, int id, int folder) {
    return "{'op':'%s','data':{'type':'sheets','id':'%d','attributes':{'name':'%s'},%s}}"
        .formatted(op, id, op, in(folder));
  }

  private static String cover(String op, int id, int folder) {
    return "{'op':'%s','data':{'type':'covers','id':'%d',%s}}".formatted(op, id, in(folder));
  }

  private static String coverOf(int folder, int cover) {
    return "{'op':'update','ref':{'type':'folders','id':'%d','relationship':'cover'},'data':{'type':'covers','id':'%d'}}"
        .formatted(folder, cover);
  }

  private static String tally(int id, int folder) {
    return "{'op':'add','data':{'type':'tallies','id':'%d',%s}}".formatted(id, in(folder));
  }

  private static String in(int folder) {
    return "'relationships':{'folder':{'data':{'type':'folders','id':'%d'}}}".formatted(folder);
  }

  private static void count(Tally tally, TallyForm form) {
    tally.sheets = tally.getFolder().getSheets().size();
    if (tally.sheets == 0) {
      throw Halt.fail(FailureKind.NOT_FOUND, "The folder has no sheets");
    }
  }

  private Api api() {
    var folder = Contract.builder(Folder.class, FolderForm.class).build();
    var sheet = Contract.builder(Sheet.class, SheetForm.class).build();
    var cover = Contract.builder(Cover.class, CoverForm.class).build();
    var tally =
        Contract.builder(Tally.class, TallyForm.class).afterSync(AtomicOrderTest::count).build();
    return Api.builder()
        .context(Context.of(String.class, "ann"))
        .transaction(store.jpa.transaction())
        .endpoints(
            Endpoint.builder(
                    Resource.builder("folders", Folder.class)
                        .id(Folder::getId)
                        .allowClientIds()
                        .attribute(Folder::getName)
                        .attribute(Folder::isHidden)
                        .toMany(Folder::getSheets, it -> it.linksOnly())
                        .toOne(Folder::getCover)
                        .build(),
                    repository(Folder.class))
                .policy(
                    Policy.builder(Folder.class, String.class)
                        .scope(caller -> shown.get())
                        .allowEveryone(Action.values())
                        .build())
                .create(folder, context -> new Folder())
                .update(folder)
                .build(),
            Endpoint.builder(
                    Resource.builder("sheets", Sheet.class)
                        .id(Sheet::getId)
                        .allowClientIds()
                        .attribute(Sheet::getName)
                        .toOne(Sheet::getFolder)
                        .build(),
                    repository(Sheet.class))
                .policy(sheetPolicy.allowEveryone(Action.values()).build())
                .create(sheet, context -> new Sheet())
                .update(sheet)
                .delete()
                .build(),
            Endpoint.builder(
                    Resource.builder("tallies", Tally.class)
                        .id(Tally::getId)
                        .allowClientIds()
                        .toOne(Tally::getFolder)
                        .build(),
                    repository(Tally.class))
                .policy(
                    Policy.builder(Tally.class, String.class)
                        .scope(
                            caller ->
                                Property.of(Tally::getFolder).then(Folder::getName).is("n2").not())
                        .allowEveryone(Action.CREATE)
                        .keepInScope(Action.CREATE)
                        .build())
                .create(tally, context -> new Tally())
                .build(),
            Endpoint.builder(
                    Resource.builder("covers", Cover.class)
                        .id(Cover::getId)
                        .allowClientIds()
                        .toOne(Cover::getFolder)
                        .build(),
                    repository(Cover.class))
                .policy(Policy.allowEveryone())
                .create(cover, context -> new Cover())
                .update(cover)
                .delete()
                .build())
        .build();
  }
}
