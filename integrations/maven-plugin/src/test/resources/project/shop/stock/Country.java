package shop.stock;

import jakarta.persistence.*;
import jakarta.validation.constraints.*;
import lombok.*;

/** An assigned id, and a constructor that other packages cannot call. */
@Entity
@Getter
@Setter
@NoArgsConstructor(access = AccessLevel.PROTECTED)
public class Country {
  @Id
  @Pattern(regexp = "[A-Z]{2}")
  private String code;

  @Column(nullable = false, unique = true, length = 8)
  private String name;
}
