package shop;

import com.fasterxml.jackson.annotation.JsonFormat;
import jakarta.persistence.*;
import jakarta.validation.constraints.*;
import java.time.LocalDate;
import java.util.Date;
import lombok.*;

// These have the names of classes that the written source imports.

@Entity
@Getter
@Setter
class Contract {
  @Id @GeneratedValue private Long id;
  @NotNull private LocalDate startsOn;
  @NotNull private LocalDate endsOn;
  private String email;
  private String fax;
  @NotNull private Date sealed;

  @NotNull
  @JsonFormat(pattern = "dd.MM.yyyy")
  private LocalDate printedOn;

  @ManyToOne(optional = false)
  private Policy policy;

  @ManyToOne(optional = false)
  private Request request;

  @AssertTrue
  boolean isInOrder() {
    return startsOn == null || endsOn == null || endsOn.isAfter(startsOn);
  }

  @AssertTrue
  boolean isReachedOneWay() {
    return email == null || fax == null;
  }
}

@Entity
@Getter
@Setter
class Policy {
  @Id private long number;
  private String id;
}

@Entity
@Getter
@Setter
class Request {
  @Id @GeneratedValue private Long id;
  private Boolean urgent;
}

@Entity
@Getter
@Setter
class Test {
  @Id @GeneratedValue private Long id;
  private String subject;

  @ManyToOne(optional = false)
  private Author author;
}
