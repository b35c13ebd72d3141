package shop;

import com.fasterxml.jackson.annotation.*;
import jakarta.persistence.*;
import jakarta.validation.*;
import jakarta.validation.constraints.*;
import java.math.BigDecimal;
import java.util.*;
import lombok.*;
import shop.base.Audited;
import shop.stock.Country;

@Entity
@Getter
@Setter
class Product extends Audited<Long> {
  enum Unit {
    @JsonProperty("kg")
    KILOGRAM,
    @JsonProperty("l")
    LITRE
  }

  @NotBlank private String name;
  private Unit unit;
  private String type;
  private boolean isDefault;
  private boolean isFree;
  private boolean notify;
  private byte[] picture;
  @Transient private String cached;
  @Embedded @Valid @NotNull private Price price;

  @ElementCollection
  @Setter(AccessLevel.NONE)
  private Set<@Size(max = 5) String> labels = new HashSet<>();

  @ElementCollection private Map<String, Integer> sizes = new HashMap<>();

  @ManyToOne(optional = false, fetch = FetchType.LAZY)
  private Supplier supplier;

  @ManyToOne private Country madeIn;
  @ManyToOne private Shelf shelf;
  @ManyToMany @NotEmpty private Set<Category> categories = new HashSet<>();
  @ManyToMany private List<Shelf> spares = new ArrayList<>();

  @OneToMany(mappedBy = "product")
  private List<PriceHistory> history = new ArrayList<>();
}

@Embeddable
record Price(@Positive BigDecimal amount, @Size(min = 3, max = 3) String currency) {}

@Entity
@Data
@Builder
@NoArgsConstructor(access = AccessLevel.PRIVATE)
@AllArgsConstructor
class Category {
  @Id @GeneratedValue private UUID id;

  @Column(nullable = false, unique = true)
  private String title;

  @ManyToOne private Category parent;
}

/** No setters. */
@Entity
@Getter
@NoArgsConstructor(access = AccessLevel.PROTECTED)
class PriceHistory {
  @Id @GeneratedValue private long id;
  @NotNull private BigDecimal amount;
  private String type;

  @ManyToOne(optional = false)
  private Product product;
}

@Entity
@Getter
@Setter
class Shelf {
  @Embeddable
  record Place(int aisle, int board) {}

  @EmbeddedId private Place place;
}

@Entity
@Getter
@Setter
class Crate {
  @Id @GeneratedValue private Long id;
  private String label;

  @ManyToOne(optional = false)
  private Shelf shelf;
}

/** Its test needs two of them, which cannot share a category. */
@Entity
@Getter
@Setter
class Showcase {
  @Id @GeneratedValue private Long id;
  @NotBlank private String title;
  @ManyToOne private Showcase next;

  @OneToOne(optional = false)
  private Category category;
}
