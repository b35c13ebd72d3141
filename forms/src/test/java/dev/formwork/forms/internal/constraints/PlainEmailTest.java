package dev.formwork.forms.internal.constraints;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.forms.Contract;
import dev.formwork.forms.Params;
import jakarta.validation.constraints.Email;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlainEmailTest {
  record Anyone(@Email String email) {}

  record Staff(@Email(regexp = ".*@example\\.org") String email) {}

  @Test
  void acceptsNothingThatTheValidatorRefuses() {
    String[] pieces = {
      "a",
      "Z",
      "7",
      "xn",
      "b".repeat(30),
      "ab",
      "@",
      "@",
      ".",
      "-",
      "_",
      "+",
      " ",
      "ü",
      "[",
      "`",
      "/"
    };
    Random random = new Random(20261220);

    Supplier<String> half =
        () ->
            random
                .ints(random.nextInt(6), 0, pieces.length)
                .mapToObj(index -> pieces[index])
                .collect(Collectors.joining());

    assertThat(
            Stream.generate(() -> half.get() + "@" + half.get())
                .limit(200_000)
                .filter(PlainEmail::is))
        .hasSizeGreaterThan(1_000)
        .allMatch(email -> SharedValidator.INSTANCE.validate(new Anyone(email)).isEmpty());
  }

  @Test
  void aConstraintsOwnExpressionStillHolds() {
    var form = Contract.builder(Staff.class).build().form();

    assertThat(PlainEmail.is("ada.lovelace+news@example.com")).isTrue();
    assertThat(form.validate(Params.json("{\"email\":\"ada.lovelace+news@example.com\"}")))
        .isFalse();
  }
}
