package dev.formwork.example.articles;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;

/** A part of an article. */
@Entity
public class Section {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  private Long id;

  private String heading;
  private String text;

  protected Section() {}

  public Long getId() {
    return id;
  }

  public String getHeading() {
    return heading;
  }

  void setHeading(String heading) {
    this.heading = heading;
  }

  public String getText() {
    return text;
  }

  void setText(String text) {
    this.text = text;
  }
}
