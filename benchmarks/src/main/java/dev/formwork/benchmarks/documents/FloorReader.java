package dev.formwork.benchmarks.documents;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.io.NumberInput;

/**
 * Reads this one blog. It trusts the document: an object starts with its type and id, and nothing
 * is checked.
 */
final class FloorReader {
  private final JsonParser in;
  private final List<Article> articles = new ArrayList<>();
  private final Map<Long, Person> people = new HashMap<>();
  private final Map<Long, Comment> comments = new HashMap<>();

  FloorReader(JsonParser in) {
    this.in = in;
  }

  List<Article> document() {
    in.nextToken();
    while (in.nextName() != null) {
      in.nextToken();
      while (in.nextToken() != JsonToken.END_ARRAY) {
        in.nextValue();
        switch (in.getStringCharacters()[in.getStringOffset()]) {
          case 'a' -> articles.add(article(id()));
          case 'p' -> fill(person(id()));
          default -> fill(comment(id()));
        }
      }
    }
    return articles;
  }

  private Article article(long id) {
    Article article = new Article();
    article.setId(id);
    while (nextSection()) {
      for (String name = in.nextName(); name != null; name = in.nextName()) {
        in.nextToken();
        switch (name) {
          case "title" -> article.setTitle(in.getString());
          case "body" -> article.setBody(in.getString());
          case "createdAt" -> article.setCreatedAt(wholeSecond());
          case "views" -> article.setViews(in.getIntValue());
          case "published" -> article.setPublished(in.getBooleanValue());
          case "author" -> article.setAuthor(linkedAuthor());
          case "comments" -> article.setComments(linkedComments());
          default -> in.skipChildren();
        }
      }
    }
    return article;
  }

  private void fill(Person person) {
    while (nextSection()) {
      for (String name = in.nextName(); name != null; name = in.nextName()) {
        in.nextToken();
        switch (name) {
          case "firstName" -> person.setFirstName(in.getString());
          case "lastName" -> person.setLastName(in.getString());
          case "email" -> person.setEmail(in.getString());
          default -> in.skipChildren();
        }
      }
    }
  }

  private void fill(Comment comment) {
    while (nextSection()) {
      for (String name = in.nextName(); name != null; name = in.nextName()) {
        in.nextToken();
        switch (name) {
          case "body" -> comment.setBody(in.getString());
          case "author" -> comment.setAuthor(linkedAuthor());
          default -> in.skipChildren();
        }
      }
    }
  }

  private boolean nextSection() {
    return in.nextValue() == JsonToken.START_OBJECT;
  }

  private Person linkedAuthor() {
    in.nextValue();
    Person author = person(linkedId());
    in.nextToken();
    return author;
  }

  private List<Comment> linkedComments() {
    List<Comment> linked = new ArrayList<>();
    in.nextValue();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      linked.add(comment(linkedId()));
    }
    in.nextToken();
    return linked;
  }

  private long linkedId() {
    in.nextValue();
    long id = id();
    in.nextToken();
    return id;
  }

  private long id() {
    in.nextValue();
    return NumberInput.parseInt(
        in.getStringCharacters(), in.getStringOffset(), in.getStringLength());
  }

  private Instant wholeSecond() {
    char[] text = in.getStringCharacters();
    int at = in.getStringOffset();
    return LocalDateTime.of(
            NumberInput.parseInt(text, at, 4),
            NumberInput.parseInt(text, at + 5, 2),
            NumberInput.parseInt(text, at + 8, 2),
            NumberInput.parseInt(text, at + 11, 2),
            NumberInput.parseInt(text, at + 14, 2),
            NumberInput.parseInt(text, at + 17, 2))
        .toInstant(ZoneOffset.UTC);
  }

  private Person person(long id) {
    return people.computeIfAbsent(
        id,
        key -> {
          Person person = new Person();
          person.setId(key);
          return person;
        });
  }

  private Comment comment(long id) {
    return comments.computeIfAbsent(
        id,
        key -> {
          Comment comment = new Comment();
          comment.setId(key);
          return comment;
        });
  }
}
