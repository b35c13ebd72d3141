package dev.formwork.contracttests.stores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.endpoints.Request;
import dev.formwork.endpoints.Response;
import dev.formwork.forms.Contract;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Operator;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Query;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.Resource;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/**
 * What requests cost in statements, rows and translations. Each post has an author, two labels and
 * three replies; every fourth is a draft.
 */
class RequestCostsTest extends OnEachStore {
  @Entity(name = "author")
  static class Author {
    @Id Long id;
    String name;

    public Long getId() {
      return id;
    }

    public String getName() {
      return name;
    }
  }

  @Entity(name = "label")
  static class Label {
    @Id Long id;

    @ManyToMany(mappedBy = "labels")
    Set<Post> posts = new HashSet<>();

    public Long getId() {
      return id;
    }

    public Set<Post> getPosts() {
      return posts;
    }
  }

  @Entity(name = "post")
  static class Post {
    @Id Long id;
    String title;
    boolean draft;

    @ManyToOne(fetch = FetchType.LAZY)
    Author author;

    @ManyToMany Set<Label> labels = new HashSet<>();

    @OneToMany(mappedBy = "post")
    List<Reply> replies = new ArrayList<>();

    public Long getId() {
      return id;
    }

    public String getTitle() {
      return title;
    }

    public void setTitle(String title) {
      this.title = title;
    }

    public boolean isDraft() {
      return draft;
    }

    public Author getAuthor() {
      return author;
    }

    public Set<Label> getLabels() {
      return labels;
    }

    public List<Reply> getReplies() {
      return replies;
    }
  }

  record Approval(boolean given) {}

  static class Lenient implements AttributeConverter<Approval, String> {
    @Override
    public String convertToDatabaseColumn(Approval value) {
      return value != null && value.given() ? "yes" : "no";
    }

    @Override
    public Approval convertToEntityAttribute(String text) {
      return new Approval(text != null && text.startsWith("y"));
    }
  }

  @Entity(name = "reply")
  static class Reply {
    @Id @GeneratedValue Long id;
    String text;
    Integer stars;

    @Convert(converter = Lenient.class)
    Approval approved;

    @ManyToOne(fetch = FetchType.LAZY)
    Post post;

    @ManyToOne(fetch = FetchType.LAZY)
    Author author;

    public Long getId() {
      return id;
    }

    public String getText() {
      return text;
    }

    public void setText(String text) {
      this.text = text;
    }

    public Approval getApproved() {
      return approved;
    }

    public Post getPost() {
      return post;
    }

    public void setPost(Post post) {
      this.post = post;
    }

    public Author getAuthor() {
      return author;
    }

    public void setAuthor(Author author) {
      this.author = author;
    }

    public Integer getStars() {
      return stars == null ? 5 : stars;
    }
  }

  record PostForm(String title, List<Long> labels) {}

  record ReplyForm(String text, Long post, Long author) {}

  private static final Condition<Post> PUBLISHED = Property.of(Post::isDraft).is(false);

  private Condition<Reply> replyScope;

  @BeforeEach
  void rows() {
    replyScope = Property.of(Reply::getPost).matches(PUBLISHED);
    insert(1, 12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      /posts/N                                                 | 1 | 3
      /posts?page[size]=4&page[number]=N                       | 3 | 12
      /posts?page[size]=4&filter[title][sw]=t&page[number]=N&fields[posts]=title | 2 | 4
      /posts?page[size]=4&page[after]=&page[total]=false&filter[id]=N,5,6,7,9&fields[posts]=title | 1 | 5
      /posts?page[size]=4&page[number]=N&include=author,labels,replies.author | 6 | 32
      /replies?filter[post]=N&include=post&fields[posts]=title | 3 | 4
      /labels/N/posts                                          | 4 | 3
      """)
  void aReadCostsTheSameAtAnySize(String target, int statements, int rows) {
    Api api = api();
    insert(13, 20);
    assertThat(get(api, target.replace("N", "3")).status()).isEqualTo(200);
    insert(21, 200);
    Statistics counts = store.countAnew();

    assertThat(get(api, target.replace("N", "2")).status()).isEqualTo(200);

    assertThat(store.statements).hasSize(statements);
    assertThat(counts.getEntityLoadCount()).isEqualTo(rows);
    assertThat(store.statements)
        .as("no table's rows are read twice, or with their owner's")
        .filteredOn(sql -> sql.matches("select .*\\.title.* from .*"))
        .hasSize(1);
    assertThat(counts.getQueryPlanCacheMissCount()).as("translations").isZero();
    assertThat(counts.getQueryPlanCacheHitCount()).isEqualTo(counts.getQueryExecutionCount());
    assertThat(counts.getFlushCount()).isLessThanOrEqualTo(1);
  }

  @Test
  void aCursorBoundsItsFirstKeySoThatAnIndexCanStartThere() {
    store.sql("update post set title = null where id in (2, 3)");
    Api api = api();
    List<String> ids = new ArrayList<>();
    store.countAnew();
    for (String next = "/posts?sort=-title&page[size]=2&page[after]=&fields[posts]=title";
        !next.isEmpty(); ) {
      Response page = get(api, next);
      ids.addAll(idsAt(page, "/data"));
      next = JsonMapper.shared().readTree(page.text()).at("/links/next").asString("");
    }

    assertThat(ids).containsExactly("9", "7", "6", "5", "11", "10", "1", "2", "3");
    assertThat(store.statements.get(1))
        .containsPattern("and \\(?p1_0.title<=\\? and")
        .doesNotContain("is null");
  }

  @Test
  void writesCostWhatTheyMust() {
    Api api = api();
    send(api, "POST", "/replies", "{'data':" + reply(1) + "}");
    store.countAnew();
    assertThat(send(api, "POST", "/replies", "{'data':" + reply(2) + "}").status()).isEqualTo(201);
    assertThat(withoutSequences()).hasSize(3);

    store.countAnew();
    assertThat(
            send(
                    api,
                    "PATCH",
                    "/posts/1",
                    "{'data':{'type':'posts','id':'1','attributes':{'title':'n'}}}")
                .status())
        .isEqualTo(200);
    assertThat(store.statements).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 100})
  void anAtomicRequestResolvesAndFlushesOnce(int creates) {
    Api api = api();
    Statistics counts = store.countAnew();
    Response response =
        send(
            api,
            "POST",
            "/operations",
            "{'atomic:operations':"
                + IntStream.range(0, creates)
                    .mapToObj(n -> "{'op':'add','data':" + reply(1 + n % 3) + "}")
                    .toList()
                + "}");

    assertThat(response.status()).isEqualTo(200);
    assertThat(withoutSequences()).as("posts, authors, and one insert for all batches").hasSize(3);
    assertThat(counts.getFlushCount()).isLessThanOrEqualTo(3);
    assertThat(store.sql("select count(*) from reply where text = 'new'")).isEqualTo("" + creates);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'op':'update','data':{'type':'posts','id':'#','attributes':{'title':'new'}}}",
        "{'op':'update','data':{'type':'replies','id':'#001','attributes':{'text':'new'}}}",
        "{'op':'remove','ref':{'type':'posts','id':'#','relationship':'labels'},'data':[{'type':'labels','id':'#'}]}"
      })
  void updatesOfDifferentResourcesAreWrittenTogether(String operation) {
    insert(13, 80);
    Api api = api();
    Statistics counts = store.countAnew();
    Response response =
        send(
            api,
            "POST",
            "/operations",
            "{'atomic:operations':"
                + IntStream.rangeClosed(1, 80)
                    .filter(n -> n % 4 != 0)
                    .mapToObj(n -> operation.replace("#", "" + n))
                    .toList()
                + "}");

    assertThat(response.status()).isIn(200, 204);
    assertThat(counts.getFlushCount()).isLessThanOrEqualTo(3);
    assertThat(store.statements)
        .filteredOn(sql -> sql.matches("select .*\\.(title|text).* from .*"))
        .hasSizeLessThanOrEqualTo(3);
    assertThat(
            store.sql(
                "select (select count(*) from post where title = 'new') + (select count(*) from reply where text = 'new') + 160 - (select count(*) from post_label)"))
        .isEqualTo("60");
  }

  @Test
  void updatesKeepTheirOrderWhereAKeyThatIsNotMappedNeedsIt() {
    store.sql("create unique index titles on post(title)");
    try {
      Api api = api();
      String rename =
          "{'op':'update','data':{'type':'posts','id':'%d','attributes':{'title':'%s'}}}";
      Function<List<String>, Response> perform =
          operations ->
              send(api, "POST", "/operations", "{'atomic:operations':" + operations + "}");
      List<String> handOver =
          List.of(rename.formatted(3, "x"), rename.formatted(2, "t3"), rename.formatted(1, "t2"));

      assertThat(perform.apply(handOver).status()).isEqualTo(200);
      Response twice = perform.apply(List.of(rename.formatted(5, "a"), rename.formatted(5, "b")));
      assertThat(twice.text()).contains("\"title\":\"a\"", "\"title\":\"b\"");
      Response taken =
          perform.apply(
              List.of(
                  rename.formatted(6, "c"), rename.formatted(7, "b"), rename.formatted(9, "d")));
      assertThat(taken.text()).contains("409", "/atomic:operations/1");
      assertThat(
              inTransaction(
                      () ->
                          perform.apply(
                              List.of(rename.formatted(11, "y"), rename.formatted(10, "t11"))))
                  .status())
          .isEqualTo(200);
      assertThat(store.sql("select title from post where id < 12 order by id"))
          .isEqualTo("t2 t3 x t4 b t6 t7 t8 t9 t11 y");
    } finally {
      store.sql("drop index titles" + (database == Database.MARIADB ? " on post" : ""));
    }
  }

  @Test
  void aKeptQueryTakesEachCallersValues() {
    Property<Post, Long> id = Property.of(Post::getId);
    Condition<Post> first = id.is(1L);
    // The same shape twice, but only the first has one condition in both places.
    assertThat(ids(first.or(first))).containsExactly(1L);
    assertThat(ids(id.is(2L).or(id.is(3L)))).containsExactly(2L, 3L);
    assertThat(ids(id.in(List.of(1L, 2L, 3L, 4L)))).containsExactly(1L, 2L, 3L, 4L);
    assertThat(ids(id.in(List.of(7L, 5L, 6L)))).containsExactly(5L, 6L, 7L);
    Property<Post, Long> replies = Property.of(Post::getReplies).count();
    assertThat(ids(replies.is(Operator.GREATER, 0L))).hasSize(12);
    assertThat(ids(replies.is(Operator.GREATER, 3L))).isEmpty();
    for (long author = 1; author <= 2; author++) {
      assertThat(ids(Property.anyOf(Post::getReplies).then(Reply::getId).is(author * 1000 + 1)))
          .containsExactly(author);
    }
  }

  @Test
  void aLoadedRowIsJudgedAsTheDatabaseWould() {
    store.sql("update reply set stars = 5, approved = 'yes', text = 'Ab' where id = 1001");
    store.sql("update reply set approved = 'y', text = 'ab' where id = 1002");
    store.sql("update reply set stars = 1, approved = 'no', author_id = null where id = 1003");
    Property<Reply, Integer> stars = Property.of(Reply::getStars);
    Property<Reply, String> text = Property.of(Reply::getText);
    Property<Reply, String> name = Property.of(Reply::getAuthor).then(Author::getName);
    for (Condition<Reply> condition :
        List.of(
            stars.is(5),
            stars.is(null),
            stars.is(Operator.LESS, 3),
            text.is("ab"),
            name.is("a1"),
            name.isPresent(),
            Property.of(Reply::getApproved).is(new Approval(true)),
            Property.of(Reply::getAuthor).isPresent(),
            stars.is(1).or(text.is("Ab")),
            stars.is(5).and(text.is("ab")),
            Property.of(Reply::getPost).then(Post::getId).is(1L))) {
      for (Condition<Reply> scope : List.of(condition, condition.not())) {
        replyScope = scope;
        Api api = api();
        assertThat(
                idsAt(
                    get(api, "/posts/1?include=author,replies"),
                    "/data/relationships/replies/data"))
            .as("%s", scope)
            .isEqualTo(idsAt(get(api, "/replies?filter[post]=1"), "/data"));
      }
    }
  }

  @Test
  void aReadWithinACallersTransactionSeesItsChanges() {
    Api api = api();
    replyScope = Property.of(Reply::getText).isPresent();
    List<String> shown =
        inTransaction(
            () -> {
              EntityManager manager = store.jpa.entityManager();
              manager.find(Reply.class, 1002L);
              manager
                  .createNativeQuery("update reply set text = null where id = 1002")
                  .executeUpdate();
              manager.find(Reply.class, 1001L).setText(null);
              manager.find(Reply.class, 2001L).setPost(manager.getReference(Post.class, 1L));
              return idsAt(
                  get(api, "/posts/1?include=replies"), "/data/relationships/replies/data");
            });
    assertThat(shown).containsExactly("1003", "2001");
  }

  private List<String> withoutSequences() {
    return store.statements.stream()
        .filter(sql -> !sql.toLowerCase(Locale.ROOT).contains("_seq"))
        .toList();
  }

  private List<Long> ids(Condition<Post> where) {
    return inTransaction(() -> repository(Post.class).find(Query.all(where))).stream()
        .map(Post::getId)
        .sorted()
        .toList();
  }

  private static List<String> idsAt(Response response, String pointer) {
    assertThat(response.status()).isEqualTo(200);
    return JsonMapper.shared()
        .readTree(response.text())
        .at(pointer)
        .valueStream()
        .map(one -> one.path("id").asString())
        .toList();
  }

  private void insert(int from, int to) {
    Function<String, String> rows =
        row ->
            IntStream.rangeClosed(from, to)
                .mapToObj(n -> row.replace("#", "" + n).replace("?", "" + (n % 4 == 0)))
                .collect(Collectors.joining("), (", " values (", ")"));
    store.sql("insert into author(id, name)" + rows.apply("#, 'a#'), (#000, 'b#'"));
    store.sql("insert into label(id)" + rows.apply("#), (#000"));
    store.sql("insert into post(id, title, draft, author_id)" + rows.apply("#, 't#', ?, #"));
    store.sql("insert into post_label(posts_id, labels_id)" + rows.apply("#, #), (#, #000"));
    store.sql(
        "insert into reply(id, text, post_id, author_id)"
            + rows.apply("#001, 'r', #, #), (#002, 'r', #, #000), (#003, 'r', #, #"));
  }

  private static String reply(int post) {
    return "{'type':'replies','attributes':{'text':'new'},'relationships':{'post':{'data':{'type':'posts','id':'%d'}},'author':{'data':{'type':'authors','id':'%d'}}}}"
        .formatted(post, post);
  }

  private Api api() {
    var posts =
        Resource.builder("posts", Post.class)
            .id(Post::getId)
            .attribute(Post::getTitle)
            .toOne(Post::getAuthor)
            .toMany(Post::getLabels)
            .toMany(Post::getReplies, it -> it.linkageWhenIncluded());
    var replies =
        Resource.builder("replies", Reply.class)
            .id(Reply::getId)
            .attribute(Reply::getText)
            .toOne(Reply::getPost)
            .toOne(Reply::getAuthor);
    var labels =
        Resource.builder("labels", Label.class)
            .id(Label::getId)
            .toMany(Label::getPosts, it -> it.linksOnly());
    return Api.builder()
        .transaction(store.jpa.transaction())
        .endpoints(
            Endpoint.builder(posts.build(), repository(Post.class))
                .finder(Finder.builder(Post::getId).by(Post::getTitle).build())
                .policy(
                    Policy.builder(Post.class, Caller.class)
                        .scope(caller -> PUBLISHED)
                        .allowEveryone(Policy.Action.UPDATE)
                        .build())
                .update(Contract.builder(Post.class, PostForm.class).build())
                .build(),
            Endpoint.builder(replies.build(), repository(Reply.class))
                .policy(
                    Policy.builder(Reply.class, Caller.class)
                        .scope(caller -> replyScope)
                        .allowEveryone(Policy.Action.CREATE, Policy.Action.UPDATE)
                        .build())
                .create(
                    Contract.builder(Reply.class, ReplyForm.class).build(), context -> new Reply())
                .update(Contract.builder(Reply.class, ReplyForm.class).build())
                .build(),
            Endpoint.builder(labels.build(), repository(Label.class)).build(),
            Endpoint.builder(
                    Resource.builder("authors", Author.class).id(Author::getId).build(),
                    repository(Author.class))
                .build())
        .build();
  }

  private static Response get(Api api, String target) {
    return api.handle(Request.of("GET", target));
  }

  private static Response send(Api api, String method, String target, String body) {
    String extension =
        target.equals("/operations") ? ";ext=\"https://jsonapi.org/ext/atomic\"" : "";
    return api.handle(
        Request.of(method, target)
            .withHeader("Content-Type", JsonApi.MEDIA_TYPE + extension)
            .withBody(body.replace('\'', '"')));
  }
}
