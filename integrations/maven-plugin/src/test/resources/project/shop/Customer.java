package shop;

import jakarta.persistence.*;
import jakarta.validation.constraints.*;
import java.time.*;
import lombok.*;
import org.hibernate.annotations.CreationTimestamp;
import shop.stock.Country;

@Entity
@Getter
@Setter
public class Customer {
  @Id @GeneratedValue private Long id;
  @Version private long version;
  @NotBlank private String name;
  @Past private LocalDate since;
  private String apiKey;
  @CreationTimestamp private Instant createdAt;

  @ManyToOne(optional = false)
  private Country country;
}
