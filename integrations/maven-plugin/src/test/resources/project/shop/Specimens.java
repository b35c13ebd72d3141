package shop;

import jakarta.persistence.*;
import jakarta.validation.constraints.*;
import java.math.BigInteger;
import java.net.URI;
import java.time.*;
import java.util.*;
import lombok.*;

/** The rarer types, each of which needs a value. */
@MappedSuperclass
@Getter
@Setter
class Specimen {
  @Id @GeneratedValue private Long id;
  @NotNull private Byte tiny;
  @NotNull private Short small;
  @NotNull private Long large;
  @NotNull private Float single;
  @NotNull private Double twofold;
  @NotNull private BigInteger huge;
  @NotNull private Character letter;
  @NotNull private Year vintage;
  @NotNull private YearMonth billed;
  @NotNull private DayOfWeek weekday;
  @NotNull private ZonedDateTime zoned;
  @NotNull private Period term;
  @NotNull private ZoneId zone;
  @NotNull private Locale locale;
  @NotNull private Currency money;
  @NotNull private URI link;
  @NotNull private UUID guid;
  @NotNull private Date old;
  @NotNull private java.sql.Date oldDay;
  @NotNull private java.sql.Timestamp oldStamp;
  @NotNull private Price price;
  @NotNull private Address address;
  @NotEmpty @ElementCollection private Map<String, Integer> counts = new HashMap<>();

  @Size(min = 2)
  @ElementCollection
  private List<String> lines = new ArrayList<>();

  @NotNull
  @Pattern(regexp = "%s\\$L\\\\\"{3}")
  private String awkward;
}

/** Its test sends the values as JSON. */
@Entity
class Operation extends Specimen {}

/** Its test stores them in Java. */
@Entity
@org.hibernate.annotations.Immutable
class SettingsEntity extends Specimen {}
