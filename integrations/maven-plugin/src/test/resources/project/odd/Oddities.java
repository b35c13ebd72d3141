package odd;

import jakarta.persistence.*;
import lombok.*;

// Outside the application, as JPA would refuse some of these.

@Entity
@IdClass(Seat.Key.class)
@Getter
class Seat {
  record Key(int line, int place) {}

  @Id private int line;
  @Id private int place;
}

@Entity
class Bare {
  @Id @GeneratedValue public Long id;
}

@Entity
@Getter
@AllArgsConstructor
class Unmakeable {
  @Id private Long id;
}

@Entity
@Getter
class Fragile {
  @Id private Long id = Long.valueOf("none");
}

@Entity
@Getter
class Session {
  @Id private String token;
}

@Entity
@Getter
class Child {
  @Id @GeneratedValue private Long id;
}

@Entity
@Getter
@Setter
class Request {
  @Id @GeneratedValue private Long id;
  private String text;
}

@Entity
@Getter
class Misdeclared {
  @Id @GeneratedValue private Long id;

  @jakarta.validation.constraints.Size(max = 3)
  private Integer count;
}
