package dev.formwork.benchmarks.documents;

import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.Rendering;
import dev.formwork.representers.jsonapi.Resource;
import java.util.List;

/** Formwork with its default settings. */
public final class FormworkCodec implements Codec {
  private final JsonApi api =
      JsonApi.builder()
          .resources(
              Resource.builder("articles", Article.class)
                  .id(Article::getId)
                  .attribute(Article::getTitle)
                  .attribute(Article::getBody)
                  .attribute(Article::getCreatedAt)
                  .attribute(Article::getViews)
                  .attribute(Article::isPublished)
                  .toOne(Article::getAuthor)
                  .toMany(Article::getComments)
                  .build(),
              Resource.builder("people", Person.class)
                  .id(Person::getId)
                  .attribute(Person::getFirstName)
                  .attribute(Person::getLastName)
                  .attribute(Person::getEmail)
                  .build(),
              Resource.builder("comments", Comment.class)
                  .id(Comment::getId)
                  .attribute(Comment::getBody)
                  .toOne(Comment::getAuthor)
                  .build())
          .build();

  /** Returns the compound document, yet to be written. */
  public Rendering compound(List<Article> articles) {
    return api.many(articles).include("author", "comments", "comments.author");
  }

  @Override
  public byte[] render(List<Article> articles) {
    return compound(articles).toBytes();
  }

  @Override
  public byte[] renderOne(Article article) {
    return api.one(article).toBytes();
  }

  @Override
  public List<Article> parse(byte[] document) {
    return api.read(document).many(Article.class);
  }
}
