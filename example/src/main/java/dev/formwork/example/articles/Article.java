package dev.formwork.example.articles;

import dev.formwork.example.comments.Comment;
import dev.formwork.example.people.Person;
import dev.formwork.example.tags.Tag;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.hibernate.type.SqlTypes;

/** An article, which is a draft until its author publishes it. */
@Entity
public class Article {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  private Long id;

  @Version private long version;

  @ManyToOne(fetch = FetchType.LAZY, optional = false)
  @OnDelete(action = OnDeleteAction.CASCADE)
  private Person author;

  private String title;
  private String body;

  @Enumerated(EnumType.STRING)
  @JdbcTypeCode(SqlTypes.VARCHAR)
  private Status status = Status.DRAFT;

  @JdbcTypeCode(SqlTypes.LOCAL_DATE)
  private LocalDate publishOn;

  private Integer rating;
  private Instant createdAt;

  @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
  @JoinColumn(name = "article_id", nullable = false)
  @OrderColumn(name = "place", nullable = false)
  private List<Section> sections = new ArrayList<>();

  @ManyToMany
  @JoinTable(name = "article_tag", inverseJoinColumns = @JoinColumn(name = "tag_id"))
  @OrderBy("id")
  private Set<Tag> tags = new LinkedHashSet<>();

  @OneToMany(mappedBy = "article")
  @OrderBy("id")
  private List<Comment> comments = new ArrayList<>();

  protected Article() {}

  public Article(Person author) {
    this.author = author;
    // As the column holds it, so that the answer to the POST equals every later one.
    this.createdAt = Instant.now().truncatedTo(ChronoUnit.MILLIS);
  }

  public Long getId() {
    return id;
  }

  public Person getAuthor() {
    return author;
  }

  public String getTitle() {
    return title;
  }

  void setTitle(String title) {
    this.title = title;
  }

  public String getBody() {
    return body;
  }

  void setBody(String body) {
    this.body = body;
  }

  public Status getStatus() {
    return status;
  }

  void setStatus(Status status) {
    this.status = status;
  }

  public LocalDate getPublishOn() {
    return publishOn;
  }

  void setPublishOn(LocalDate publishOn) {
    this.publishOn = publishOn;
  }

  public Integer getRating() {
    return rating;
  }

  void setRating(Integer rating) {
    this.rating = rating;
  }

  public Instant getCreatedAt() {
    return createdAt;
  }

  public List<Section> getSections() {
    return sections;
  }

  public Set<Tag> getTags() {
    return tags;
  }

  public List<Comment> getComments() {
    return comments;
  }
}
