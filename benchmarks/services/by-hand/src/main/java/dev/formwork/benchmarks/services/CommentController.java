package dev.formwork.benchmarks.services;

import static dev.formwork.benchmarks.services.Shown.orNotFound;

import dev.formwork.benchmarks.services.Shown.Remark;
import dev.formwork.benchmarks.services.model.Article;
import dev.formwork.benchmarks.services.model.Comment;
import dev.formwork.benchmarks.services.model.Person;
import jakarta.persistence.EntityManager;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.function.Function;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/comments")
@Transactional
class CommentController {
  record NewComment(
      @NotBlank @Size(max = 2000) String body, @NotNull Long article, @NotNull Long author) {}

  record Batch(@NotNull List<@NotNull @Valid NewComment> items) {}

  private final EntityManager store;

  CommentController(EntityManager store) {
    this.store = store;
  }

  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  Remark<Long> create(@RequestBody @Valid NewComment sent) {
    return insert(sent);
  }

  @PostMapping("/batch")
  List<Remark<Long>> createAll(@RequestBody @Valid Batch batch) {
    // With these rows in the session, each insert finds its own without a query.
    load("from Article where id in ?1", Article.class, batch, NewComment::article);
    load("from Person where id in ?1", Person.class, batch, NewComment::author);
    return batch.items().stream().map(this::insert).toList();
  }

  private void load(String query, Class<?> entity, Batch batch, Function<NewComment, Long> id) {
    store
        .createQuery(query, entity)
        .setParameter(1, batch.items().stream().map(id).toList())
        .getResultList();
  }

  private Remark<Long> insert(NewComment sent) {
    Article article = orNotFound(store.find(Article.class, sent.article()));
    Comment comment = new Comment();
    comment.setArticle(orNotFound(article.isPublished() ? article : null));
    comment.setAuthor(orNotFound(store.find(Person.class, sent.author())));
    comment.setBody(sent.body());
    store.persist(comment);
    return Remark.of(comment, Person::getId);
  }
}
