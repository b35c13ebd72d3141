package dev.formwork.contracttests.robustness;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.Date;

/** A row with a column of each type whose range in Java is wider than in PostgreSQL. */
@Entity
public class Sample {
  @Embeddable
  public record Cells(
      @Column(unique = true, length = 10_000) String code,
      String label,
      Character letter,
      BigDecimal price,
      BigInteger huge,
      Float rough,
      Double precise,
      LocalDate born,
      LocalTime opens,
      OffsetTime closes,
      LocalDateTime seen,
      OffsetDateTime sent,
      ZonedDateTime meets,
      Instant made,
      Duration lasts,
      Date legacy) {}

  @Id @GeneratedValue private Long id;
  @Embedded private Cells cells;

  public Long getId() {
    return id;
  }

  public Cells getCells() {
    return cells;
  }

  public void setCells(Cells cells) {
    this.cells = cells;
  }
}
