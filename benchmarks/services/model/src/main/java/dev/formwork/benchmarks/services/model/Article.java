package dev.formwork.benchmarks.services.model;

import com.yahoo.elide.annotation.Include;
import com.yahoo.elide.annotation.Paginate;
import com.yahoo.elide.annotation.PaginationMode;
import com.yahoo.elide.annotation.ReadPermission;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Table;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An article, which nobody sees while it is a draft. */
@Entity
@Table(name = "articles")
@Include(name = "articles")
@ReadPermission(expression = Article.VISIBLE)
@Paginate(modes = {PaginationMode.OFFSET, PaginationMode.CURSOR})
@SuppressWarnings("NullAway.Init") // Hibernate sets the properties.
public class Article {
  /** The name of Elide's check. */
  public static final String VISIBLE = "published";

  private Long id;
  private String title;
  private String body;
  private boolean published;
  private Instant createdAt;
  private Person author;
  private Set<Tag> tags = new HashSet<>();
  private List<Comment> comments = new ArrayList<>();

  @Id
  public Long getId() {
    return id;
  }

  public void setId(Long id) {
    this.id = id;
  }

  @NotBlank
  @Size(max = 120)
  @Column(nullable = false, length = 120)
  public String getTitle() {
    return title;
  }

  public void setTitle(String title) {
    this.title = title;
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

  public boolean isPublished() {
    return published;
  }

  public void setPublished(boolean published) {
    this.published = published;
  }

  @Column(nullable = false)
  public Instant getCreatedAt() {
    return createdAt;
  }

  public void setCreatedAt(Instant createdAt) {
    this.createdAt = createdAt;
  }

  @NotNull
  @ManyToOne(fetch = FetchType.LAZY, optional = false)
  public Person getAuthor() {
    return author;
  }

  public void setAuthor(Person author) {
    this.author = author;
  }

  @ManyToMany
  @JoinTable(
      name = "taggings",
      joinColumns = @JoinColumn(name = "article_id"),
      inverseJoinColumns = @JoinColumn(name = "tag_id"))
  public Set<Tag> getTags() {
    return tags;
  }

  public void setTags(Set<Tag> tags) {
    this.tags = tags;
  }

  @OneToMany(mappedBy = "article")
  public List<Comment> getComments() {
    return comments;
  }

  public void setComments(List<Comment> comments) {
    this.comments = comments;
  }
}
