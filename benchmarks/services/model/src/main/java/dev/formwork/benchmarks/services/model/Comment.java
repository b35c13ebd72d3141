package dev.formwork.benchmarks.services.model;

import com.yahoo.elide.annotation.Include;
import com.yahoo.elide.annotation.ReadPermission;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;

/** A comment, which is as visible as its article. */
@Entity
@Table(name = "comments")
@Include(name = "comments")
@ReadPermission(expression = Comment.VISIBLE)
@SuppressWarnings("NullAway.Init") // Hibernate sets the properties.
public class Comment {
  /** The name of Elide's check. */
  public static final String VISIBLE = "under a published article";

  private Long id;
  private String body;
  private Article article;
  private Person author;

  @Id
  @GeneratedValue(generator = "comments")
  @SequenceGenerator(name = "comments", sequenceName = "comment_numbers", allocationSize = 50)
  public Long getId() {
    return id;
  }

  public void setId(Long id) {
    this.id = id;
  }

  @NotBlank
  @Size(max = 2000)
  @Column(nullable = false, length = 2000)
  public String getBody() {
    return body;
  }

  public void setBody(String body) {
    this.body = body;
  }

  @NotNull
  @ManyToOne(fetch = FetchType.LAZY, optional = false)
  public Article getArticle() {
    return article;
  }

  public void setArticle(Article article) {
    this.article = article;
  }

  @NotNull
  @ManyToOne(fetch = FetchType.LAZY, optional = false)
  public Person getAuthor() {
    return author;
  }

  public void setAuthor(Person author) {
    this.author = author;
  }
}
