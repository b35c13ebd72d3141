package dev.formwork.representers.jsonapi;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** The models and resources that most tests here use. */
final class Blog {
  static final Resource<Person> PEOPLE =
      Resource.builder("people", Person.class)
          .id(Person::getId)
          .attribute(Person::getName)
          .toMany(Person::getArticles, RelationshipOptions::linkageWhenIncluded)
          .build();
  static final Resource<Article> ARTICLES =
      Resource.builder("articles", Article.class)
          .id(Article::getId)
          .attribute(Article::getTitle)
          .attribute(Article::getPublishOn)
          .toOne(Article::getAuthor)
          .toMany(Article::getComments)
          .build();
  static final Resource<Comment> COMMENTS =
      Resource.builder("comments", Comment.class)
          .id(Comment::id)
          .attribute(Comment::body)
          .toOne(Comment::author)
          .build();
  static final JsonApi API = JsonApi.builder().resources(ARTICLES, PEOPLE, COMMENTS).build();

  private Blog() {}

  static JsonApi with(Resource.Builder<?> variant) {
    return API.toBuilder().resources(variant.build()).build();
  }

  /** Returns article 1 by Ann (9), with comment 5 by Bo (2) and comment 6 by Ann. */
  static Article article() {
    Person ann = new Person(9L, "Ann");
    Article article = new Article(1L, "Hello", ann);
    article.getComments().add(new Comment(5, "First", new Person(2L, "Bo")));
    article.getComments().add(new Comment(6, "Thanks", ann));
    return article;
  }

  static class Person {
    private Long id;
    private String name;
    private final List<Article> articles = new ArrayList<>();

    Person() {}

    Person(Long id, String name) {
      this.id = id;
      this.name = name;
    }

    Long getId() {
      return id;
    }

    String getName() {
      return name;
    }

    void setName(String name) {
      this.name = name;
    }

    List<Article> getArticles() {
      return articles;
    }
  }

  static class Article {
    private Long id;
    private String title;
    private LocalDate publishOn;
    private Person author;
    private List<Comment> comments = new ArrayList<>();

    Article() {}

    Article(Long id, String title, Person author) {
      this.id = id;
      this.title = title;
      this.author = author;
      if (author != null) {
        author.getArticles().add(this);
      }
    }

    Long getId() {
      return id;
    }

    void setId(Long id) {
      this.id = id;
    }

    String getTitle() {
      return title;
    }

    void setTitle(String title) {
      this.title = title;
    }

    LocalDate getPublishOn() {
      return publishOn;
    }

    void setPublishOn(LocalDate publishOn) {
      this.publishOn = publishOn;
    }

    Person getAuthor() {
      return author;
    }

    void setAuthor(Person author) {
      this.author = author;
    }

    Long getAuthorId() {
      return author == null ? null : author.getId();
    }

    List<Comment> getComments() {
      return comments;
    }

    void setComments(List<Comment> comments) {
      this.comments = comments;
    }
  }

  record Comment(long id, String body, Person author) {}
}
