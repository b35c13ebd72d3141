package shop;

import jakarta.persistence.*;
import jakarta.validation.constraints.*;
import java.math.BigDecimal;
import java.time.*;
import java.util.*;
import lombok.*;
import org.hibernate.validator.constraints.Range;
import org.hibernate.validator.constraints.URL;
import shop.stock.Country;

/** Twenty-five columns that a client may write. */
@Entity
@Getter
@Setter
public class Supplier {
  public enum Standing {
    NEW,
    TRUSTED
  }

  @Id @GeneratedValue private Long id;

  @NotBlank
  @Size(max = 80)
  private String legalName;

  @Pattern(regexp = "[A-Z]{3}-\\d{4}")
  @Column(nullable = false, unique = true)
  private String code;

  @Email private String contact;
  @URL private String homepage;

  @Size(min = 40, max = 50)
  private String motto;

  @Column(length = 3)
  private String initials;

  @Lob private String remarks;

  @Min(18)
  @Max(20)
  private int staff;

  @Negative private Long balance;

  @DecimalMin(value = "0", inclusive = false)
  @DecimalMax(value = "1", inclusive = false)
  private Double share;

  @Column(precision = 2, scale = 2)
  private BigDecimal discount;

  @Digits(integer = 3, fraction = 0)
  @Min(100)
  private BigDecimal rating;

  @AssertTrue private boolean agreed;

  @Enumerated(EnumType.STRING)
  @NotNull
  private Standing standing;

  @Past private LocalDate founded;
  @Future @NotNull private Instant expires;
  private LocalDateTime visited;
  private OffsetDateTime signed;
  private LocalTime opens;
  private Duration lead;
  private UUID reference;
  private Currency currency;
  private char grade = 'C';

  @Range(min = 7, max = 9)
  private Short priority;

  @ManyToOne(optional = false)
  private Country country;
}
