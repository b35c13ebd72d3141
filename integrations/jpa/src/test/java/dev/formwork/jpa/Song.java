package dev.formwork.jpa;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.time.Instant;
import java.time.LocalDate;

@Entity
class Song {
  enum Mood {
    CALM,
    LOUD
  }

  @Id private Long id;

  @Column(length = 5000)
  private String title;

  private Integer rating;
  private LocalDate released;
  private Instant added;

  @Enumerated(EnumType.STRING)
  private Mood mood;

  @ManyToOne(fetch = FetchType.LAZY)
  private Band band;

  Song() {}

  Song(long id, String title, Integer rating, Band band) {
    this.id = id;
    this.title = title;
    this.rating = rating;
    this.band = band;
    this.released = rating == null ? null : LocalDate.of(2000 + rating, 1, 31);
    this.added = Instant.parse("2026-01-01T00:00:00Z").plusNanos(1000 * (id % 3));
    this.mood = id % 2 == 0 ? Mood.CALM : Mood.LOUD;
    if (band != null) {
      band.getSongs().add(this);
    }
  }

  Long getId() {
    return id;
  }

  String getTitle() {
    return title;
  }

  void setTitle(String title) {
    this.title = title;
  }

  Integer getRating() {
    return rating;
  }

  LocalDate getReleased() {
    return released;
  }

  Instant getAdded() {
    return added;
  }

  Mood getMood() {
    return mood;
  }

  Band getBand() {
    return band;
  }
}
