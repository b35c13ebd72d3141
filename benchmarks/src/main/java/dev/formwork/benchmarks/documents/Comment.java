package dev.formwork.benchmarks.documents;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.github.jasminb.jsonapi.LongIdHandler;
import com.github.jasminb.jsonapi.annotations.Id;
import com.github.jasminb.jsonapi.annotations.Relationship;
import com.github.jasminb.jsonapi.annotations.Type;
import com.toedter.spring.hateoas.jsonapi.JsonApiId;
import com.toedter.spring.hateoas.jsonapi.JsonApiRelationships;
import com.toedter.spring.hateoas.jsonapi.JsonApiTypeForClass;
import org.jspecify.annotations.NullUnmarked;

/** A comment. The annotations are for the other libraries. */
@Type("comments")
@JsonApiTypeForClass("comments")
@NullUnmarked
public class Comment {
  @Id(LongIdHandler.class)
  @JsonApiId
  private long id;

  private String body;

  @Relationship("author")
  @JsonApiRelationships("author")
  @JsonIgnore
  private Person author;

  public long getId() {
    return id;
  }

  public void setId(long id) {
    this.id = id;
  }

  public String getBody() {
    return body;
  }

  public void setBody(String body) {
    this.body = body;
  }

  public Person getAuthor() {
    return author;
  }

  public void setAuthor(Person author) {
    this.author = author;
  }
}
