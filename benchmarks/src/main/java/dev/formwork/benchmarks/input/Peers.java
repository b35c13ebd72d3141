package dev.formwork.benchmarks.input;

import am.ik.yavi.builder.ValidatorBuilder;
import am.ik.yavi.core.ConstraintViolation;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hibernate.validator.HibernateValidator;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/** Jackson's databind, followed by hand-written checks or by a validation library. */
public final class Peers {
  /** Hibernate Validator with its default settings. */
  public static final Validator HIBERNATE =
      Validation.byProvider(HibernateValidator.class)
          .configure()
          .buildValidatorFactory()
          .getValidator();

  private static final ObjectReader READER = new JsonMapper().readerFor(SignUp.class);

  private Peers() {}

  /** Returns the hand-written checks. */
  public static Checker floor() {
    return checker(FloorRules::check, FloorRules.Fault::path, FloorRules.Fault::message);
  }

  /** Returns a Jakarta validator. */
  public static Checker jakarta(Validator validator) {
    return checker(
        signUp -> validator.validate(signUp),
        violation -> violation.getPropertyPath().toString(),
        violation -> violation.getMessage());
  }

  /** Returns avaje-validator, through the method that does not throw. */
  public static Checker avaje() {
    var validator = io.avaje.validation.Validator.builder().build();
    return checker(
        signUp -> validator.check(signUp),
        violation -> violation.path(),
        violation -> violation.message());
  }

  /** Returns YAVI. */
  public static Checker yavi() {
    var address =
        ValidatorBuilder.<SignUp.Address>of()
            ._string(SignUp.Address::street, "street", c -> c.notBlank())
            ._string(SignUp.Address::city, "city", c -> c.notBlank())
            ._string(SignUp.Address::zip, "zip", c -> c.pattern(FloorRules.ZIP))
            .build();
    var phone =
        ValidatorBuilder.<SignUp.Phone>of()
            ._string(SignUp.Phone::number, "number", c -> c.notBlank())
            .build();
    var validator =
        ValidatorBuilder.<SignUp>of()
            ._string(SignUp::email, "email", c -> c.notBlank().email())
            ._string(
                SignUp::password,
                "password",
                c -> c.notNull().greaterThanOrEqual(8).lessThanOrEqual(64))
            ._string(SignUp::name, "name", c -> c.notBlank().lessThanOrEqual(80))
            ._integer(SignUp::age, "age", c -> c.greaterThanOrEqual(18).lessThanOrEqual(130))
            .nest(SignUp::address, "address", address)
            ._collection(SignUp::phones, "phones", c -> c.lessThanOrEqual(5))
            .forEachIfPresent(SignUp::phones, "phones", phone)
            .build();
    return checker(
        signUp -> validator.validate(signUp),
        ConstraintViolation::name,
        ConstraintViolation::message);
  }

  private static <V> Checker checker(
      Function<SignUp, Collection<V>> validate,
      Function<V, String> path,
      Function<V, String> message) {
    return body -> {
      Collection<V> violations = validate.apply(READER.readValue(body));
      if (violations.isEmpty()) {
        return Map.of();
      }
      Map<String, List<String>> byPath = new LinkedHashMap<>();
      for (V violation : violations) {
        byPath
            .computeIfAbsent(path.apply(violation), key -> new ArrayList<>(1))
            .add(message.apply(violation));
      }
      return byPath;
    };
  }
}
