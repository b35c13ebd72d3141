package dev.formwork.benchmarks.services.model;

import com.yahoo.elide.annotation.Include;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.Table;
import java.util.HashSet;
import java.util.Set;

/** A label, which thousands of articles may have. */
@Entity
@Table(name = "tags")
@Include(name = "tags")
@SuppressWarnings("NullAway.Init") // Hibernate sets the properties.
public class Tag {
  private Long id;
  private String name;
  private Set<Article> articles = new HashSet<>();

  @Id
  public Long getId() {
    return id;
  }

  public void setId(Long id) {
    this.id = id;
  }

  @Column(nullable = false)
  public String getName() {
    return name;
  }

  public void setName(String name) {
    this.name = name;
  }

  @ManyToMany(mappedBy = "tags")
  public Set<Article> getArticles() {
    return articles;
  }

  public void setArticles(Set<Article> articles) {
    this.articles = articles;
  }
}
