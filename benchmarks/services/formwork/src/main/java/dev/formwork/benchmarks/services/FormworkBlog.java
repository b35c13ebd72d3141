package dev.formwork.benchmarks.services;

import static dev.formwork.endpoints.Policy.Action.CREATE;
import static dev.formwork.endpoints.Policy.Action.UPDATE;

import dev.formwork.benchmarks.services.model.Article;
import dev.formwork.benchmarks.services.model.Comment;
import dev.formwork.benchmarks.services.model.Person;
import dev.formwork.benchmarks.services.model.Tag;
import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.forms.Contract;
import dev.formwork.jpa.Jpa;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Property;
import dev.formwork.representers.jsonapi.Resource;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.security.Principal;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** The blog on Formwork, with its default settings. */
@SpringBootApplication
public class FormworkBlog {
  record ArticleEdit(
      @NotBlank @Size(max = 120) String title,
      @NotBlank @Size(max = 2000) String body,
      List<Long> tags) {}

  record NewComment(
      @NotBlank @Size(max = 2000) String body, @NotNull Long article, @NotNull Long author) {}

  record TagEdit(List<Long> articles) {}

  private static final Condition<Article> VISIBLE = Property.of(Article::isPublished).is(true);

  public static void main(String[] arguments) {
    SpringApplication.run(FormworkBlog.class, arguments);
  }

  @Bean
  Endpoint<Person> people(Jpa jpa) {
    return Endpoint.builder(
            Resource.builder("people", Person.class)
                .id(Person::getId)
                .attribute(Person::getName)
                .build(),
            jpa.repository(Person.class))
        .build();
  }

  @Bean
  Endpoint<Tag> tags(Jpa jpa) {
    return Endpoint.builder(
            Resource.builder("tags", Tag.class)
                .id(Tag::getId)
                .attribute(Tag::getName)
                .toMany(Tag::getArticles, articles -> articles.linksOnly())
                .build(),
            jpa.repository(Tag.class))
        .update(
            Contract.builder(Tag.class, TagEdit.class)
                .reference(TagEdit::articles, Article::getId)
                .build())
        .policy(Policy.builder(Tag.class, Principal.class).allowEveryone(UPDATE).build())
        .build();
  }

  @Bean
  Endpoint<Article> articles(Jpa jpa) {
    return Endpoint.builder(
            Resource.builder("articles", Article.class)
                .id(Article::getId)
                .attribute(Article::getTitle)
                .attribute(Article::getBody)
                .attribute(Article::isPublished)
                .attribute(Article::getCreatedAt)
                .toOne(Article::getAuthor)
                .toMany(Article::getTags)
                .toMany(Article::getComments, comments -> comments.linkageWhenIncluded())
                .build(),
            jpa.repository(Article.class))
        .finder(Finder.builder(Article::getId).by(Article::getId, Article::getCreatedAt).build())
        .update(
            Contract.builder(Article.class, ArticleEdit.class)
                .reference(ArticleEdit::tags, Tag::getId)
                .build())
        .policy(
            Policy.builder(Article.class, Principal.class)
                .scope(anyone -> VISIBLE)
                .allowEveryone(UPDATE)
                .build())
        .build();
  }

  @Bean
  Endpoint<Comment> comments(Jpa jpa) {
    Condition<Comment> visible = Property.of(Comment::getArticle).matches(VISIBLE);
    return Endpoint.builder(
            Resource.builder("comments", Comment.class)
                .id(Comment::getId)
                .attribute(Comment::getBody)
                .toOne(Comment::getArticle)
                .toOne(Comment::getAuthor)
                .build(),
            jpa.repository(Comment.class))
        .create(
            Contract.builder(Comment.class, NewComment.class)
                .reference(NewComment::article, Article::getId)
                .reference(NewComment::author, Person::getId)
                .build(),
            context -> new Comment())
        .policy(
            Policy.builder(Comment.class, Principal.class)
                .scope(anyone -> visible)
                .allowEveryone(CREATE)
                .build())
        .build();
  }
}
