package dev.formwork.forms.internal.constraints;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.forms.internal.messages.Translator;
import dev.formwork.twins.internal.properties.Rebuilder;
import jakarta.validation.GroupSequence;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertFalse;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.FutureOrPresent;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Negative;
import jakarta.validation.constraints.NegativeOrZero;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Null;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.PastOrPresent;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hibernate.validator.constraints.UniqueElements;

class DirectConstraintsTest {
  /** Every standard constraint, with messages that quote the value or a regexp full of syntax. */
  record Everything(
      @NotBlank @Email @Size(min = 3, max = 12) String email,
      @Pattern(regexp = "\\$\\{\\d{1,2}\\}\\\\?")
          @Pattern(regexp = "[a-z]*", flags = Pattern.Flag.CASE_INSENSITIVE)
          String code,
      @Size(max = 2, message = "${validatedValue} is over {max}") @Digits(integer = 1, fraction = 0)
          String quoted,
      @Min(-2) @Max(2) @PositiveOrZero int count,
      @Negative @NotNull Long debt,
      @NegativeOrZero @Max(0) Double drift,
      @DecimalMin(value = "0.5", inclusive = false)
          @DecimalMax("9.5")
          @Digits(integer = 1, fraction = 1)
          @Positive
          BigDecimal price,
      @AssertTrue boolean agreed,
      @AssertFalse @Null Boolean banned,
      @Past @FutureOrPresent LocalDate day,
      @Future @PastOrPresent Instant moment,
      @NotEmpty @Size(max = 2) List<String> tags) {
    @Override
    public String email() {
      return "masked";
    }
  }

  private static final DirectConstraints DIRECT = direct(Everything.class);

  @Provide
  Arbitrary<Everything> records() {
    Arbitrary<Object> text =
        Arbitraries.oneOf(
            oneOf(null, "", " ", "a@b.de", "${1}", "${1+1}", "{min}", "7", "Ü"),
            Arbitraries.strings().withChars("aZ@.${}\\1 ").ofMaxLength(14).asGeneric());
    List<Arbitrary<Object>> components =
        List.of(
            text,
            text,
            text,
            Arbitraries.integers().between(-4, 4).asGeneric(),
            Arbitraries.longs().injectNull(0.2).asGeneric(),
            oneOf(null, -1.5, -0.0, 0.0, 0.1, Double.NaN, Double.NEGATIVE_INFINITY),
            Arbitraries.integers()
                .between(-100, 1_100)
                .map(cents -> BigDecimal.valueOf(cents, 2).stripTrailingZeros())
                .injectNull(0.2)
                .asGeneric(),
            oneOf(true, false),
            oneOf(null, true, false),
            oneOf(null, LocalDate.of(1999, 1, 1), LocalDate.of(2999, 1, 1)),
            oneOf(null, Instant.EPOCH, Instant.parse("2999-01-01T00:00:00Z")),
            oneOf(null, List.of(), List.of("a"), List.of("a", "b", "c")));
    Rebuilder record = Rebuilder.ofRecord(Everything.class);
    return Combinators.combine(components).as(all -> (Everything) record.construct(all.toArray()));
  }

  @Property(seed = "20261219", tries = 300)
  void agreesWithTheEngine(@ForAll("records") Everything record) {
    List<Violation> ofEngine =
        SharedValidator.INSTANCE.validate(record).stream()
            .map(violation -> new Violation(violation, null))
            .sorted(Violation.ORDER)
            .toList();

    assertThat(describe(DIRECT.check(record))).isEqualTo(describe(ofEngine));
  }

  record Inner(@NotBlank String name) {}

  record Cascading(@NotNull @Valid Inner one, @Size(max = 1) List<@Valid Inner> many) {}

  @Example
  void leavesNestedFormsToCheckThemselves() {
    DirectConstraints direct =
        DirectConstraints.of(
            SharedValidator.FACTORY,
            null,
            SharedValidator.INSTANCE.getConstraintsForClass(Cascading.class),
            Set.of("one", "many"));

    assertThat(direct.check(new Cascading(new Inner(""), List.of(new Inner(""))))).isEmpty();
  }

  interface Later {}

  record OnItems(List<@NotBlank String> tags) {}

  record Grouped(@NotBlank(groups = Later.class) String name) {}

  @GroupSequence({Later.class, Sequenced.class})
  record Sequenced(@NotBlank String name, @NotBlank(groups = Later.class) String other) {}

  record NotStandard(@UniqueElements List<String> tags) {}

  record Unwrapped(@Min(1) OptionalInt count) {}

  record Misplaced(@NotBlank int count) {}

  record Derived(int count) {
    @AssertTrue
    boolean isEven() {
      return count % 2 == 0;
    }
  }

  record Shadowed(@NotBlank String name) {
    @NotBlank
    String getName() {
      return "";
    }
  }

  @Example
  void leavesEverythingElseToTheEngine() {
    assertThat(
            List.of(
                Cascading.class,
                OnItems.class,
                Grouped.class,
                Sequenced.class,
                NotStandard.class,
                Unwrapped.class,
                Misplaced.class,
                Derived.class,
                Shadowed.class))
        .allSatisfy(form -> assertThat(direct(form)).as(form.getSimpleName()).isNull());
  }

  record Sized(@Size(min = 1) List<String> names) {}

  @Example
  void leavesAnExceptionToTheEngine() {
    List<String> whole = new ArrayList<>(List.of("a"));
    List<String> staleView = whole.subList(0, 1);
    whole.clear();

    assertThat(direct(Sized.class).check(new Sized(staleView))).isNull();
  }

  private static DirectConstraints direct(Class<?> form) {
    return DirectConstraints.of(
        SharedValidator.FACTORY,
        null,
        SharedValidator.INSTANCE.getConstraintsForClass(form),
        Set.of());
  }

  private static List<?> describe(List<Violation> violations) {
    SecretMask secrets = new SecretMask(List.of("7"));
    return violations.stream()
        .map(
            violation ->
                List.of(
                    violation.path(),
                    violation.code(),
                    violation.arguments(),
                    violation.message(Translator.BASE),
                    violation.message(Translator.BASE.in(Locale.GERMAN)),
                    violation.hiding(secrets).message(Translator.BASE)))
        .toList();
  }

  private static Arbitrary<Object> oneOf(Object... values) {
    List<Object> all = Arrays.asList(values);
    return Arbitraries.integers().between(0, all.size() - 1).map(all::get);
  }
}
