package dev.formwork.benchmarks.documents;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.github.jasminb.jsonapi.LongIdHandler;
import com.github.jasminb.jsonapi.annotations.Id;
import com.github.jasminb.jsonapi.annotations.Relationship;
import com.github.jasminb.jsonapi.annotations.Type;
import com.toedter.spring.hateoas.jsonapi.JsonApiId;
import com.toedter.spring.hateoas.jsonapi.JsonApiRelationships;
import com.toedter.spring.hateoas.jsonapi.JsonApiTypeForClass;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.NullUnmarked;

/** An article. The annotations are for the other libraries. */
@Type("articles")
@JsonApiTypeForClass("articles")
@NullUnmarked
public class Article {
  @Id(LongIdHandler.class)
  @JsonApiId
  private long id;

  private String title;
  private String body;
  private Instant createdAt;
  private int views;
  private boolean published;

  @Relationship("author")
  @JsonApiRelationships("author")
  @JsonIgnore
  private Person author;

  @Relationship("comments")
  @JsonApiRelationships("comments")
  @JsonIgnore
  private List<Comment> comments;

  public long getId() {
    return id;
  }

  public void setId(long id) {
    this.id = id;
  }

  public String getTitle() {
    return title;
  }

  public void setTitle(String title) {
    this.title = title;
  }

  public String getBody() {
    return body;
  }

  public void setBody(String body) {
    this.body = body;
  }

  public Instant getCreatedAt() {
    return createdAt;
  }

  public void setCreatedAt(Instant createdAt) {
    this.createdAt = createdAt;
  }

  public int getViews() {
    return views;
  }

  public void setViews(int views) {
    this.views = views;
  }

  public boolean isPublished() {
    return published;
  }

  public void setPublished(boolean published) {
    this.published = published;
  }

  public Person getAuthor() {
    return author;
  }

  public void setAuthor(Person author) {
    this.author = author;
  }

  public List<Comment> getComments() {
    return comments;
  }

  public void setComments(List<Comment> comments) {
    this.comments = comments;
  }
}
