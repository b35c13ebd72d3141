package dev.formwork.benchmarks.services;

import static dev.formwork.benchmarks.services.Shown.orNotFound;
import static java.util.stream.Collectors.groupingBy;

import dev.formwork.benchmarks.services.Shown.Brief;
import dev.formwork.benchmarks.services.Shown.Headline;
import dev.formwork.benchmarks.services.Shown.Page;
import dev.formwork.benchmarks.services.Shown.Slice;
import dev.formwork.benchmarks.services.Shown.Whole;
import dev.formwork.benchmarks.services.model.Article;
import dev.formwork.benchmarks.services.model.Comment;
import dev.formwork.benchmarks.services.model.Tag;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api")
@Transactional(readOnly = true)
class ArticleController {
  record Edit(@NotBlank @Size(max = 120) String title) {}

  record Reference(@NotNull Long id) {}

  private static final int SIZE = 20;
  private static final String VISIBLE = " where a.published = true";
  private static final String NEWEST_FIRST = " order by a.createdAt desc, a.id";
  private static final String TAGGED = " from Article a join a.tags t" + VISIBLE + " and t.id = ?1";

  private final EntityManager store;

  ArticleController(EntityManager store) {
    this.store = store;
  }

  @GetMapping("/articles/{id}")
  Brief show(@PathVariable long id) {
    return Brief.of(withTags(id));
  }

  @GetMapping("/articles")
  Page<Brief> list() {
    return counted(briefs(articles("from Article a" + VISIBLE + NEWEST_FIRST)));
  }

  @GetMapping("/articles/headlines")
  Page<Headline> headlines() {
    return counted(
        store
            .createQuery(
                "select a.id, a.title from Article a" + VISIBLE + NEWEST_FIRST, Headline.class)
            .setMaxResults(SIZE)
            .getResultList());
  }

  @GetMapping("/articles/whole")
  Page<Whole> whole() {
    List<Article> page =
        articles("from Article a join fetch a.author" + VISIBLE + NEWEST_FIRST).getResultList();
    Map<Article, List<Comment>> comments =
        store
            .createQuery("from Comment c join fetch c.author where c.article in ?1", Comment.class)
            .setParameter(1, page)
            .getResultList()
            .stream()
            .collect(groupingBy(Comment::getArticle));
    return counted(
        page.stream()
            .map(article -> Whole.of(article, comments.getOrDefault(article, List.of())))
            .toList());
  }

  @GetMapping("/articles/older")
  Slice<Brief> older(@RequestParam Instant than, @RequestParam long id) {
    String after = " and a.createdAt <= ?1 and (a.createdAt < ?1 or a.id > ?2)";
    List<Brief> items =
        briefs(
            articles("from Article a" + VISIBLE + after + NEWEST_FIRST)
                .setParameter(1, than)
                .setParameter(2, id));
    Brief last = items.size() < SIZE ? null : items.get(SIZE - 1);
    return new Slice<>(
        items, last == null ? null : "?than=" + last.createdAt() + "&id=" + last.id());
  }

  @GetMapping("/tags/{id}/articles")
  Page<Brief> tagged(@PathVariable long id) {
    orNotFound(store.find(Tag.class, id));
    return new Page<>(
        briefs(articles("select a" + TAGGED + " order by a.id").setParameter(1, id)),
        store
            .createQuery("select count(*)" + TAGGED, Long.class)
            .setParameter(1, id)
            .getSingleResult());
  }

  @PatchMapping("/articles/{id}")
  @Transactional
  Brief retitle(@PathVariable long id, @RequestBody @Valid Edit edit) {
    Article article = withTags(id);
    article.setTitle(edit.title());
    return Brief.of(article);
  }

  @PostMapping("/articles/{id}/tags")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Transactional
  void addTag(@PathVariable long id, @RequestBody @Valid Reference tag) {
    link(id, tag.id());
  }

  @PostMapping("/tags/{id}/articles")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  @Transactional
  void addArticle(@PathVariable long id, @RequestBody @Valid Reference article) {
    link(article.id(), id);
  }

  private void link(long article, long tag) {
    withTags(article).getTags().add(orNotFound(store.find(Tag.class, tag)));
  }

  private Article withTags(long id) {
    return orNotFound(
        store
            .createQuery(
                "from Article a left join fetch a.tags" + VISIBLE + " and a.id = ?1", Article.class)
            .setParameter(1, id)
            .getSingleResultOrNull());
  }

  private TypedQuery<Article> articles(String query) {
    return store.createQuery(query, Article.class).setMaxResults(SIZE);
  }

  private static List<Brief> briefs(TypedQuery<Article> query) {
    return query.getResultList().stream().map(Brief::of).toList();
  }

  private <T> Page<T> counted(List<T> items) {
    return new Page<>(
        items,
        store
            .createQuery("select count(*) from Article a" + VISIBLE, Long.class)
            .getSingleResult());
  }
}
