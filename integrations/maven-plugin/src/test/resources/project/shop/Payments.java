package shop;

import jakarta.persistence.*;
import jakarta.validation.*;
import jakarta.validation.constraints.*;
import java.lang.annotation.*;
import java.math.BigDecimal;
import lombok.*;

@Entity
@Inheritance(strategy = InheritanceType.JOINED)
@Getter
@Setter
abstract class Payment {
  @Id @GeneratedValue private Long id;
  @NotNull @Positive private BigDecimal amount;
}

@Entity
@Getter
@Setter
class CardPayment extends Payment {
  @NotBlank @Unused private String holder;
}

@Entity
@Getter
@Setter
class BankPayment extends Payment {
  @NotNull @Iban private String iban;
}

@Entity
@Getter
@Setter
class Refund {
  @Id @GeneratedValue private Long id;

  @Column(updatable = false)
  private String ticket;

  private String reason;

  @ManyToOne(optional = false)
  private Payment payment;
}

@Entity
@Getter
@Setter
class Box {
  @Id @GeneratedValue private Long id;

  @Column(nullable = false, unique = true)
  private String label;

  @org.hibernate.annotations.NaturalId private String barcode;
}

@Entity
@Getter
@Setter
class GiftBox extends Box {
  private String ribbon;
  @ManyToOne private Box packedIn;
}

@Retention(RetentionPolicy.RUNTIME)
@Constraint(validatedBy = Iban.Check.class)
@interface Iban {
  String message() default "is no IBAN";

  Class<?>[] groups() default {};

  Class<? extends Payload>[] payload() default {};

  class Check implements ConstraintValidator<Iban, String> {
    @Override
    public boolean isValid(String value, ConstraintValidatorContext context) {
      return value == null || value.matches("DE\\d{20}");
    }
  }
}

/** Its validator needs a bean. */
@Retention(RetentionPolicy.RUNTIME)
@Constraint(validatedBy = Unused.Check.class)
@interface Unused {
  String message() default "is in use";

  Class<?>[] groups() default {};

  Class<? extends Payload>[] payload() default {};

  class Check implements ConstraintValidator<Unused, String> {
    @org.springframework.beans.factory.annotation.Autowired
    private org.springframework.core.env.Environment environment;

    @Override
    public boolean isValid(String value, ConstraintValidatorContext context) {
      return !environment.containsProperty("used." + value);
    }
  }
}
