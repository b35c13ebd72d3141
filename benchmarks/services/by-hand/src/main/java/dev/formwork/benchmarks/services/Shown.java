package dev.formwork.benchmarks.services;

import dev.formwork.benchmarks.services.model.Article;
import dev.formwork.benchmarks.services.model.Comment;
import dev.formwork.benchmarks.services.model.Person;
import dev.formwork.benchmarks.services.model.Tag;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** What the controllers answer with. */
final class Shown {
  private Shown() {}

  record Page<T>(List<T> items, long total) {}

  record Slice<T>(List<T> items, @Nullable String next) {}

  record Headline(long id, String title) {}

  record Name(long id, String name) {
    static Name of(Person person) {
      return new Name(person.getId(), person.getName());
    }

    static Name of(Tag tag) {
      return new Name(tag.getId(), tag.getName());
    }
  }

  /** An article with the ids of what it refers to. */
  record Brief(
      long id,
      String title,
      String body,
      boolean published,
      Instant createdAt,
      long author,
      List<Long> tags) {
    static Brief of(Article article) {
      return new Brief(
          article.getId(),
          article.getTitle(),
          article.getBody(),
          article.isPublished(),
          article.getCreatedAt(),
          article.getAuthor().getId(),
          article.getTags().stream().map(Tag::getId).toList());
    }
  }

  /** An article with what it refers to. */
  record Whole(
      long id,
      String title,
      String body,
      boolean published,
      Instant createdAt,
      Name author,
      List<Name> tags,
      List<Remark<Name>> comments) {
    static Whole of(Article article, List<Comment> comments) {
      return new Whole(
          article.getId(),
          article.getTitle(),
          article.getBody(),
          article.isPublished(),
          article.getCreatedAt(),
          Name.of(article.getAuthor()),
          article.getTags().stream().map(Name::of).toList(),
          comments.stream().map(comment -> Remark.of(comment, Name::of)).toList());
    }
  }

  /** A comment, with its author as an id or a name. */
  record Remark<A>(long id, String body, long article, A author) {
    static <A> Remark<A> of(Comment comment, Function<Person, A> author) {
      return new Remark<>(
          comment.getId(),
          comment.getBody(),
          comment.getArticle().getId(),
          author.apply(comment.getAuthor()));
    }
  }

  static <T> T orNotFound(@Nullable T row) {
    if (row == null) {
      throw new ResponseStatusException(HttpStatus.NOT_FOUND);
    }
    return row;
  }
}
