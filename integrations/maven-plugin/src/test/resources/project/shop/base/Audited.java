package shop.base;

import jakarta.persistence.*;
import java.time.*;
import lombok.*;
import org.hibernate.annotations.UpdateTimestamp;

@MappedSuperclass
@Getter
@Setter
public abstract class Audited<K> {
  @Id @GeneratedValue private K id;
  @Version private long version;

  @Column(nullable = false)
  private Instant createdAt;

  @UpdateTimestamp private LocalDateTime touched;

  @Getter(AccessLevel.PROTECTED)
  private String origin;

  @PrePersist
  void stamp() {
    createdAt = Instant.now();
  }
}
