package dev.formwork.contracttests.stores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.endpoints.Request;
import dev.formwork.endpoints.Response;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Query;
import dev.formwork.operations.finder.Repository;
import dev.formwork.representers.jsonapi.Resource;
import dev.formwork.twins.common.Context;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Conditions, counts and includes through collections. The database, the repository in memory and
 * one that knows nothing of collections must each give what plain SQL gives.
 */
class CollectionQueriesTest extends OnEachStore {
  // Ann sees no secret team or task, and no label named 'x'.
  private static final String LABELS =
      "from labelled j join label l on l.id = j.label where j.project = p.id and l.name <> 'x'";
  private static final String TASKS = "from task t where t.project_id = p.id and not t.secret";
  private static final String TEAM = "from team m where m.id = p.team_id and not m.secret";
  private static final String STAFF = "from staff s where s.team in (select m.id " + TEAM + ")";

  enum Stage {
    PLAN,
    BUILD
  }

  @Embeddable
  record Milestone(String goal, int due) {}

  @Entity(name = "label")
  static class Label {
    @Id Long id;

    public Long getId() {
      return id;
    }

    String name;

    public String getName() {
      return name;
    }
  }

  @Entity(name = "team")
  static class Team {
    @Id Long id;

    public Long getId() {
      return id;
    }

    boolean secret;

    public boolean getSecret() {
      return secret;
    }

    @ElementCollection
    @CollectionTable(name = "staff", joinColumns = @JoinColumn(name = "team"))
    @Column(name = "name")
    Set<String> staff = new HashSet<>();

    public Set<String> getStaff() {
      return staff;
    }
  }

  @Entity(name = "task")
  static class Task {
    @Id Long id;

    public Long getId() {
      return id;
    }

    boolean secret;

    public boolean getSecret() {
      return secret;
    }

    Integer hours;

    public Integer getHours() {
      return hours;
    }

    @ManyToOne(fetch = FetchType.LAZY)
    Project project;

    public Project getProject() {
      return project;
    }

    @ManyToOne(fetch = FetchType.LAZY)
    Team team;

    public Team getTeam() {
      return team;
    }
  }

  @Entity(name = "project")
  static class Project {
    @Id Long id;

    public Long getId() {
      return id;
    }

    String title;

    public String getTitle() {
      return title;
    }

    @ManyToOne(fetch = FetchType.LAZY)
    Team team;

    public Team getTeam() {
      return team;
    }

    @OneToMany(mappedBy = "project")
    List<Task> tasks = new ArrayList<>();

    public List<Task> getTasks() {
      return tasks;
    }

    @ManyToMany
    @JoinTable(
        name = "labelled",
        joinColumns = @JoinColumn(name = "project"),
        inverseJoinColumns = @JoinColumn(name = "label"))
    Set<Label> labels = new HashSet<>();

    public Set<Label> getLabels() {
      return labels;
    }

    @ElementCollection
    @CollectionTable(name = "milestone", joinColumns = @JoinColumn(name = "project"))
    List<Milestone> milestones = new ArrayList<>();

    public List<Milestone> getMilestones() {
      return milestones;
    }

    @ElementCollection
    @Enumerated(EnumType.STRING)
    @CollectionTable(name = "stage", joinColumns = @JoinColumn(name = "project"))
    @Column(name = "name")
    Set<Stage> stages = new HashSet<>();

    public Set<Stage> getStages() {
      return stages;
    }

    @ElementCollection
    @MapKeyColumn(name = "judge")
    @CollectionTable(name = "score", joinColumns = @JoinColumn(name = "project"))
    @Column(name = "points")
    Map<String, Integer> scores = new HashMap<>();

    public Map<String, Integer> getScores() {
      return scores;
    }

    public List<Task> getOpenTasks() {
      return List.copyOf(tasks);
    }
  }

  /** Reads each comparison's path as one value, as a repository that predates counts does. */
  private record ByPaths<T>(Repository<T> rows) implements Repository<T> {
    @Override
    public List<T> find(Query<T> query) {
      query.order().forEach(key -> assertThat(key.property().path()).isNotEmpty());
      read(query.where());
      return rows.find(query);
    }

    @Override
    public long count(Condition<T> where) {
      return find(Query.all(where)).size();
    }

    @Override
    public T save(T model) {
      return rows.save(model);
    }

    @Override
    public void delete(T model) {
      rows.delete(model);
    }

    private void read(Condition<T> condition) {
      if (condition instanceof Condition.Comparison<T> comparison) {
        assertThat(comparison.property().path())
            .isNotEmpty()
            .doesNotContain("tasks", "labels", "staff", "milestones", "stages", "scores");
      } else if (condition instanceof Condition.All<T> all) {
        all.conditions().forEach(this::read);
      } else if (condition instanceof Condition.Any<T> any) {
        any.conditions().forEach(this::read);
      } else if (condition instanceof Condition.Not<T> not) {
        read(not.condition());
      }
    }
  }

  private interface Repositories {
    <T> Repository<T> of(Class<T> model);
  }

  private final List<Object> models = new ArrayList<>();

  @BeforeEach
  void fill() {
    Random random = new Random(7);
    models.clear();
    List<Label> labels = new ArrayList<>();
    List<Team> teams = new ArrayList<>();
    for (String name : List.of("red", "rose", "blue", "x", "")) {
      Label label = new Label();
      label.id = labels.size() + 1L;
      label.name = name;
      labels.add(label);
      Team team = new Team();
      team.id = label.id;
      team.secret = team.id == 2;
      team.staff.addAll(
          List.of("ann", "bob", "cy").subList(teams.size() / 2, 3 - teams.size() % 2));
      teams.add(team);
    }
    models.addAll(labels);
    models.addAll(teams);
    for (long id = 1; id <= 30; id++) {
      Project project = new Project();
      project.id = id;
      project.title = "p" + random.nextInt(4);
      project.team = id % 6 == 5 ? null : teams.get((int) id % 6);
      models.add(project);
      labels.stream().filter(label -> random.nextInt(3) == 0).forEach(project.labels::add);
      for (int i = random.nextInt(5); i > 0; i--) {
        Task task = new Task();
        task.id = id * 10 + i;
        task.secret = random.nextInt(4) == 0;
        task.hours = random.nextInt(5) == 0 ? null : random.nextInt(6);
        task.team = teams.get(random.nextInt(5));
        task.project = project;
        project.tasks.add(task);
        models.add(task);
      }
      for (int i = random.nextInt(3); i > 0; i--) {
        project.milestones.add(new Milestone("g" + random.nextInt(2), random.nextInt(4)));
        project.stages.add(Stage.values()[random.nextInt(2)]);
        project.scores.put("judge" + i, random.nextInt(9));
      }
    }
    persist(models.toArray());
  }

  @Test
  void filtersFindAndCountWhatSqlDoes() {
    String table =
        """
        filter[labels.name][sw]=r | exists (select 1 LABELS and l.name like 'r%')
        filter[labels.name][not_eq]=red | not exists (select 1 LABELS and l.name = 'red')
        filter[labels.name][blank]=true | not exists (select 1 LABELS and l.name <> '')
        filter[labels]=1,4 | exists (select 1 LABELS and l.id = 1)
        filter[labels]= | not exists (select 1 LABELS)
        filter[labels][any][name][sw]=r&filter[labels][any][id][gt]=1 | exists (select 1 LABELS and l.id = 2)
        filter[labels.name][sw]=r&filter[labels.id][gt]=2 | exists (select 1 LABELS and l.id < 3) and exists (select 1 LABELS and l.id > 2)
        filter[labels][none]=1,2 | not exists (select 1 LABELS and l.id < 3)
        filter[tasks][none][hours][not_eq]=3 | not exists (select 1 TASKS and (t.hours is null or t.hours <> 3))
        filter[tasks][any][hours][blank]=true | exists (select 1 TASKS and t.hours is null)
        filter[tasks.count]=0 | (select count(*) TASKS) = 0
        filter[tasks.count][gte]=2 | (select count(*) TASKS) >= 2
        filter[tasks.count][in]=1,3 | (select count(*) TASKS) in (1, 3)
        filter[long][lt]=1 | not exists (select 1 TASKS and t.hours >= 4)
        filter[tasks.team.staff]=ann | exists (select 1 TASKS and t.team_id = 1)
        filter[team.staff]=ann | exists (select 1 STAFF and s.name = 'ann')
        filter[team.staff.count][lt]=2 | (select count(*) STAFF) < 2
        filter[stages]=BUILD | p.id in (select project from stage where name = 'BUILD')
        filter[scores][any][gt]=2&filter[scores][any][lt]=6 | p.id in (select project from score where points between 3 and 5)
        filter[milestones][any][goal]=g1&filter[milestones][any][due][lte]=1 | p.id in (select project from milestone where goal = 'g1' and due <= 1)
        filter[team]=1,2 | p.team_id = 1
        filter[team][not_eq]=1,2 | p.team_id is null or p.team_id <> 1
        filter[team]= | not exists (select 1 TEAM)
        filter[or][0][title]=p1&filter[or][1][labels]=3&filter[or][1][tasks.count][gt]=0 | p.title = 'p1' or (exists (select 1 LABELS and l.id = 3) and exists (select 1 TASKS))
        filter[or][0][title][cont]=&filter[or][1][team]=3 | p.team_id = 3
        filter[and][0][or][0][title]=p1&filter[and][0][or][1][title]=p2&filter[and][1][or][0][team]=1&filter[and][1][or][1][id][gt]=20 | p.title in ('p1', 'p2') and (p.team_id = 1 or p.id > 20)
        """;
    Map<String, Api> apis = apis(caller -> Condition.always());
    for (String[] row : table.lines().map(line -> line.split(" \\| ", -1)).toList()) {
      String expected = sql("select id from project p where " + row[1] + " order by id");
      assertThat(expected.split(" ", -1).length).as(row[1]).isBetween(2, 29);
      apis.forEach(
          (name, api) ->
              assertThat(walk(api, "/projects?page[limit]=7&" + row[0]))
                  .as(name + ": " + row[0])
                  .isEqualTo(expected));
    }
  }

  @Test
  void anOrderCountsOnlyWhatTheCallerSees() {
    String expected =
        sql(
            "select id from project p order by (select count(*) TASKS) desc, (select count(*) LABELS), id");

    apis(caller -> Condition.always())
        .forEach(
            (name, api) -> {
              String list = "/projects?sort=-tasks.count,labels.count&page[size]=4";
              assertThat(walk(api, list)).as(name).isEqualTo(expected);
              assertThat(walk(api, list + "&page[after]=")).as(name).isEqualTo(expected);
              assertThat(refusal(api, "/projects?sort=team.staff.count"))
                  .startsWith("sort: Cannot sort through");
            });
  }

  @Test
  void aScopeOfMembershipHoldsByEveryRoute() {
    String mine =
        "(select p.id from project p join staff s on s.team = p.team_id where s.name = 'ann')";

    apis(caller -> Property.of(Project::getTeam).thenAnyOf(Team::getStaff).is(caller))
        .forEach(
            (name, api) -> {
              assertThat(walk(api, "/projects?page[size]=4"))
                  .as(name)
                  .isEqualTo(sql("select id from project where id in " + mine + " order by id"));
              assertThat(walk(api, "/tasks?filter[project][blank]=false"))
                  .as(name)
                  .isEqualTo(
                      sql(
                          "select id from task where not secret and project_id in "
                              + mine
                              + " order by id"));
              assertThat(send(api, "GET", "/projects/1").status()).isEqualTo(200);
              assertThat(send(api, "GET", "/projects/2/tasks").status()).isEqualTo(404);
              assertThat(send(api, "DELETE", "/projects/2").status()).isEqualTo(404);
              assertThat(send(api, "DELETE", "/projects/1").status()).isEqualTo(403);
            });
  }

  @Test
  void anIncludedToManyIsFilteredSortedAndCutForEachOwner() {
    apis(caller -> Condition.always())
        .forEach(
            (name, api) -> {
              for (String tasks : List.of("tasks", "openTasks")) {
                String target =
                    "/projects?page[size]=16&include=$,labels&filter[included.$][hours][not_eq]=2&sort[included.$]=-hours&page[included.$][limit]=2&sort[included.labels]=-id"
                        .replace("$", tasks);
                JsonNode second = get(api, get(api, target).at("/links/next").asString());
                Set<String> linked = new HashSet<>();
                assertThat(second.get("data")).hasSize(14);
                for (JsonNode project : second.get("data")) {
                  String id = project.get("id").asString();
                  JsonNode shown = project.get("relationships");
                  assertThat(ids(shown.at("/" + tasks + "/data")))
                      .as(name + " " + tasks + " of " + id)
                      .isEqualTo(
                          sql(
                              "select t.id TASKS and (hours is null or hours <> 2) order by coalesce(hours, -1) desc, id limit 2",
                              id));
                  assertThat(ids(shown.at("/labels/data")))
                      .isEqualTo(sql("select l.id LABELS order by l.id desc", id));
                  Stream.of(tasks, "labels")
                      .forEach(
                          field ->
                              shown
                                  .at("/" + field + "/data")
                                  .forEach(one -> linked.add(one.get("id").asString())));
                }
                assertThat(ids(second.get("included")).split(" ", -1))
                    .containsExactlyInAnyOrderElementsOf(linked);
              }
            });
  }

  @Test
  void theStatementsOfAnIncludeDoNotGrowWithItsOwners() {
    Api api = apis(caller -> Condition.always()).get("JPA");
    String target =
        "/projects?fields[projects]=tasks&fields[tasks]=id&include=tasks&page[total]=false&sort=-tasks.count&page[included.tasks][limit]=1&filter[included.tasks][team.staff]=bob&sort[included.tasks]=-hours&page[size]=";
    List<Integer> counts = new ArrayList<>();
    for (int size : List.of(5, 30)) {
      store.statements.clear();
      assertThat(get(api, target + size).get("included").size()).isBetween(1, size);
      counts.add(store.statements.size());
    }

    assertThat(counts).as("%s", store.statements).containsExactly(3, 3);
    assertThat(store.statements.get(1)).contains("dense_rank()", "exists");
  }

  @Test
  void aListOfIdsMayBeLongerThanAStatementHasParameters() {
    List<Long> ids = LongStream.range(3, 70_000).boxed().toList();
    List<String> names =
        Stream.concat(
                Stream.of("red", "') or ('a\\' = 'a"),
                LongStream.range(0, 10_000).mapToObj(Long::toString))
            .toList();
    Repository<Label> labels = repository(Label.class);

    assertThat(inTransaction(() -> labels.count(Property.of(Label::getId).in(ids).not())))
        .isEqualTo(2);
    assertThat(inTransaction(() -> labels.count(Property.of(Label::getName).in(names))))
        .isEqualTo(1);
  }

  @Test
  void aCollectionThatIsComputedIsReportedAndRefused() {
    Api api = apis(caller -> Condition.always()).get("JPA");

    assertThat(projects().check(repository(Project.class)))
        .containsExactly(
            "Project.openTasks is not a mapped collection, so the database cannot filter or sort by it. Use a property that is stored, or a custom filter.");
    assertThat(refusal(api, "/projects?filter[or][0][openTasks.hours]=1"))
        .isEqualTo("filter[or][0][openTasks.hours]: Cannot filter by a value that is not stored.");
  }

  private static Finder<Project> projects() {
    Finder.Builder<Project> finder = Finder.builder(Project::getId).by(Project::getTitle);
    Stream.of(
            "labels.id",
            "labels.name",
            "tasks.hours",
            "tasks.team.staff",
            "team.staff",
            "stages",
            "scores",
            "milestones.goal",
            "milestones.due",
            "openTasks.hours")
        .forEach(path -> finder.filter(Property.of(Project.class, path)));
    Stream.of("tasks", "labels", "team.staff")
        .map(path -> Property.of(Project.class, path).count())
        .forEach(count -> finder.filter(count).sort(count));
    return finder
        .filter(
            "long",
            Property.anyOf(Project::getTasks).count(Property.of(Task::getHours).in(List.of(4, 5))))
        .build();
  }

  private Map<String, Api> apis(Function<String, Condition<Project>> scope) {
    Map<String, Api> apis = new LinkedHashMap<>();
    apis.put("JPA", api(this::repository, scope));
    // The models in memory are the same whatever the database.
    if (database == Database.H2) {
      apis.put("in memory", api(this::inMemory, scope));
      apis.put("by paths", api(this::byPaths, scope));
    }
    return apis;
  }

  private <T> Repository<T> inMemory(Class<T> model) {
    Repository<T> repository = Repository.inMemory(Property.of(model, "id")::get, same -> same);
    models.stream().filter(model::isInstance).map(model::cast).forEach(repository::save);
    return repository;
  }

  private <T> Repository<T> byPaths(Class<T> model) {
    return new ByPaths<>(inMemory(model));
  }

  private Api api(Repositories repositories, Function<String, Condition<Project>> scope) {
    return Api.builder()
        .transaction(store.jpa.transaction())
        .context(Context.of(String.class, "ann"))
        .endpoints(
            Endpoint.builder(
                    Resource.builder("projects", Project.class)
                        .id(Project::getId)
                        .toOne(Project::getTeam)
                        .toMany(Project::getTasks)
                        .toMany(Project::getOpenTasks)
                        .toMany(Project::getLabels)
                        .build(),
                    repositories.of(Project.class))
                .policy(
                    Policy.builder(Project.class, String.class)
                        .scope(caller -> scope.apply(caller.orElse("")))
                        .allow((caller, project) -> false, Policy.Action.DELETE)
                        .build())
                .finder(projects())
                .delete()
                .build(),
            Endpoint.builder(
                    Resource.builder("tasks", Task.class)
                        .id(Task::getId)
                        .toOne(Task::getProject)
                        .build(),
                    repositories.of(Task.class))
                .policy(unlessSecret(Task.class))
                .finder(
                    Finder.builder(Task::getId)
                        .by(Task::getHours)
                        .filter(Property.of(Task.class, "team.staff"))
                        .build())
                .build(),
            Endpoint.builder(
                    Resource.builder("teams", Team.class).id(Team::getId).build(),
                    repositories.of(Team.class))
                .policy(unlessSecret(Team.class))
                .build(),
            Endpoint.builder(
                    Resource.builder("labels", Label.class)
                        .id(Label::getId)
                        .visibleWhen((label, context) -> !label.getName().equals("x"))
                        .build(),
                    repositories.of(Label.class))
                .build())
        .build();
  }

  private static <T> Policy<T> unlessSecret(Class<T> model) {
    return Policy.builder(model, String.class)
        .scope(caller -> Property.of(model, "secret").is(false))
        .build();
  }

  private String sql(String select) {
    return sql(select, "p.id");
  }

  private String sql(String select, String project) {
    return store.sql(
        select
            .replace("LABELS", LABELS)
            .replace("TASKS", TASKS)
            .replace("STAFF", STAFF)
            .replace("TEAM", TEAM)
            .replace("= p.id", "= " + project));
  }

  /** Follows the next links, checks the total, and returns the ids. */
  private static String walk(Api api, String first) {
    List<String> found = new ArrayList<>();
    JsonNode page = null;
    for (String target = first;
        target != null && found.size() < 100;
        target = page.at("/links/next").asString(null)) {
      page = get(api, target);
      page.get("data").forEach(resource -> found.add(resource.get("id").asString()));
    }
    assertThat(page.at("/meta/total").asInt(found.size())).as(first).isEqualTo(found.size());
    return String.join(" ", found);
  }

  private static String ids(JsonNode resources) {
    StringJoiner ids = new StringJoiner(" ");
    resources.forEach(resource -> ids.add(resource.get("id").asString()));
    return ids.toString();
  }

  private static JsonNode get(Api api, String target) {
    Response response = send(api, "GET", target);
    assertThat(response.status()).as("%s: %s", target, response.text()).isEqualTo(200);
    return JsonMapper.shared().readTree(response.text());
  }

  private static String refusal(Api api, String target) {
    JsonNode error = JsonMapper.shared().readTree(send(api, "GET", target).text()).at("/errors/0");
    assertThat(error.path("status").asString()).isEqualTo("400");
    return error.at("/source/parameter").asString() + ": " + error.get("detail").asString();
  }

  private static Response send(Api api, String method, String target) {
    return api.handle(Request.of(method, target));
  }
}
