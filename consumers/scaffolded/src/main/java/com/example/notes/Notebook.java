package com.example.notes;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Version;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import org.hibernate.annotations.CreationTimestamp;

@Entity
public class Notebook {
  @Id @GeneratedValue private Long id;
  @Version private long version;

  @NotNull
  @Pattern(regexp = "[A-Z]{2}-\\d{3}")
  private String code;

  @DecimalMin("4.5")
  private BigDecimal price;

  private String type;
  private String shareToken;
  @CreationTimestamp private Instant createdAt;

  @ManyToOne(optional = false)
  private Shelf shelf;

  @ManyToMany private Set<Note> notes = new HashSet<>();

  protected Notebook() {}

  public Long getId() {
    return id;
  }

  public long getVersion() {
    return version;
  }

  public String getCode() {
    return code;
  }

  public void setCode(String code) {
    this.code = code;
  }

  public BigDecimal getPrice() {
    return price;
  }

  public void setPrice(BigDecimal price) {
    this.price = price;
  }

  public String getType() {
    return type;
  }

  public void setType(String type) {
    this.type = type;
  }

  public String getShareToken() {
    return shareToken;
  }

  public void setShareToken(String shareToken) {
    this.shareToken = shareToken;
  }

  public Instant getCreatedAt() {
    return createdAt;
  }

  public Shelf getShelf() {
    return shelf;
  }

  public void setShelf(Shelf shelf) {
    this.shelf = shelf;
  }

  public Set<Note> getNotes() {
    return notes;
  }
}
