package dev.formwork.forms;

import static java.lang.annotation.RetentionPolicy.RUNTIME;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.twins.common.Context;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.ConstraintValidatorFactory;
import jakarta.validation.Payload;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Retention;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ConstraintsTest {
  @Retention(RUNTIME)
  @Constraint(validatedBy = Refuser.class)
  @interface Refused {
    String message() default "is refused";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  /** Pastes the value into its template, as careless validators do. */
  public static final class Refuser implements ConstraintValidator<Refused, Object> {
    String reason = "is bad";

    @Override
    public boolean isValid(Object value, ConstraintValidatorContext context) {
      context.disableDefaultConstraintViolation();
      context.buildConstraintViolationWithTemplate(value + " " + reason).addConstraintViolation();
      return value == null;
    }
  }

  private static <F> Errors errors(Contract.Builder<F, F> contract, Map<String, ?> input) {
    var form = contract.build().form();
    form.validate(Params.of(input));
    return form.errors();
  }

  @Test
  void messagesUseExpressionsAndAreMadeForAnyLocale() {
    record Bid(@DecimalMin(value = "1", inclusive = false) BigDecimal amount) {}
    FormError error = errors(Contract.builder(Bid.class), Map.of("amount", 1)).list().get(0);

    assertThat(error.message()).isEqualTo("must be greater than 1");
    assertThat(error.message(Locale.GERMANY)).isEqualTo("muss größer 1 sein");
  }

  record Post(@NotBlank String title, String body, LocalDate publishOn) {}

  private static final Contract<Post, Post> POST =
      Contract.builder(Post.class)
          .input(r -> r.required(Post::publishOn).check(Post::body, p -> false, "{article.dull}"))
          .build();

  @Test
  void usersBundlesOverrideMessagesAndLabelsPerLocale() {
    var form = POST.form(Context.of(Locale.class, Locale.GERMANY));
    form.validate(Params.form(""));

    assertThat(form.errors())
        .extracting(FormError::fullMessage)
        .containsExactly(
            "Title darf nicht leer sein", "Body ist langweilig", "Erscheinungsdatum fehlt");
    assertThat(form.errors())
        .extracting(error -> error.fullMessage(Locale.US))
        .containsExactly("Title must not be blank", "Body is dull", "Publish on is missing");
    assertThat(form.errors())
        .extracting(FormError::code)
        .containsExactly("NotBlank", "article.dull", "missing");
  }

  @Test
  void theServersLocaleChangesNothing() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      var form = POST.form();
      form.validate(Params.form(""));

      assertThat(form.errors())
          .hasToString("[title must not be blank, body is dull, publishOn is missing]");
      assertThat(form.errors().toMap(Locale.UK))
          .isEqualTo(form.errors().toMap(Locale.forLanguageTag("sw")))
          .isEqualTo(form.errors().toMap());
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void usersTextIsNeverEvaluated() {
    record Echo(
        @Size(max = 1, message = "${validatedValue} is long") String quoted,
        @Refused String pasted,
        Map<String, @NotBlank String> keys) {}
    String text = "${1+1} {article.dull} {max}";
    Errors errors =
        errors(
            Contract.builder(Echo.class),
            Map.of("quoted", text, "pasted", text, "keys", Map.of(text + "\n", " ")));

    assertThat(errors.toMap(Locale.US))
        .isEqualTo(errors.toMap())
        .isEqualTo(
            Map.of(
                "quoted",
                List.of(text + " is long"),
                "pasted",
                List.of(text + " is bad"),
                "keys['" + text + "\\u000a']",
                List.of("must not be blank")));
  }

  @Test
  void anArgumentIsNeverEvaluated() {
    FormError error =
        FormError.of(
            FieldPath.of("name"), "taken", "{value} is taken", Map.of("value", "{value}${1}"));

    assertThat(error.message()).isEqualTo("{value} is taken");
    assertThat(error.message(Locale.GERMAN)).isEqualTo("{value}${1} ist vergeben");
  }

  @Test
  void secretsAppearNowhere() {
    @Refused
    record Login(
        String name,
        @Size(min = 9, message = "${validatedValue} is short") String password,
        @Size(min = 2) String pin) {}
    Params params = Params.of(Map.of("name", "Ada", "password", "hunter2", "pin", "7"));
    var form =
        Contract.builder(Login.class)
            .field(Login::password, FieldOptions::secret)
            .field(Login::pin, FieldOptions::secret)
            .build()
            .form();

    form.validate(params);

    assertThat(form.errors())
        .hasToString(
            "[password ******** is short, pin size must be between 2 and 2147483647,"
                + " Login[name=Ada, password=********, pin=********] is bad]");
    assertThat(form.errors().toMap(Locale.GERMANY).toString()).doesNotContain("hunter2");
    assertThat(form).hasToString("Login[name='Ada', password=********, pin=********]");
    assertThat(form.field(Login::password).text()).isEmpty();
    assertThat(params).hasToString("Params[MAP]");
  }

  @Test
  void aListFullOfOneBadValueIsCheckedItemByItem() {
    record Words(
        @Size(max = 5) List<@NotBlank String> flat,
        Map<String, List<@NotBlank String>> deep,
        @NotNull String other) {}
    List<String> blanks = new ArrayList<>(Collections.nCopies(2_000, " "));
    blanks.set(0, "fine");
    blanks.set(1, "  ");

    Errors flat = errors(Contract.builder(Words.class), Map.of("flat", blanks));
    Errors deep = errors(Contract.builder(Words.class), Map.of("deep", Map.of("a", blanks)));

    assertThat(flat.list().get(0)).hasToString("flat[1] must not be blank");
    assertThat(deep.list().get(99)).hasToString("deep.a[100] must not be blank");
    assertThat(List.of(flat.total(), deep.total())).containsOnly(1_999 + 1);
  }

  interface Create {}

  @Test
  void aJakartaGroupRunsWhereItIsNamed() {
    record User(@Size(min = 3, groups = Create.class) String name, @NotNull String role) {}

    assertThat(errors(Contract.builder(User.class), Map.of("name", "A")).toMap())
        .containsOnlyKeys("role");
    assertThat(
            errors(
                    Contract.builder(User.class).input(r -> r.annotations(Create.class)),
                    Map.of("name", "A"))
                .toMap())
        .containsOnlyKeys("name", "role");
  }

  @Test
  void anOptionalKeyThatIsNotPresentRunsNoAnnotation() {
    var contract = Contract.builder(Post.class).object(r -> r.optional(Post::title));

    assertThat(errors(contract, Map.of())).isEmpty();
    assertThat(errors(contract, Map.of("title", " "))).hasToString("[title must not be blank]");
  }

  @Test
  void nestedFormsReportOnceWithOrWithoutValidAndANullChildIsSkipped() {
    record Part(@NotBlank String name) {}
    record Whole(
        @Valid Part marked, Part plain, Part absent, @Size(min = 2) List<@Valid Part> parts) {}
    Map<String, ?> input =
        Map.of("marked", Map.of(), "plain", Map.of(), "parts", List.of(Map.of()));

    try (ValidatorFactory factory = Validation.buildDefaultValidatorFactory()) {
      for (var contract :
          List.of(
              Contract.builder(Whole.class),
              Contract.builder(Whole.class).validator(factory.getValidator()))) {
        assertThat(errors(contract, input))
            .extracting(error -> error.path().toString())
            .containsExactly("marked.name", "plain.name", "parts", "parts[0].name");
      }
    }
  }

  @Test
  void aUsersValidatorComesFromTheBuilderOrTheContextAndReachesChildren() {
    record Inner(@Refused String name) {}
    record Outer(Inner inner) {}
    var configuration = Validation.byDefaultProvider().configure();
    var plain = configuration.getDefaultConstraintValidatorFactory();
    configuration.constraintValidatorFactory(
        new ConstraintValidatorFactory() {
          @Override
          public <T extends ConstraintValidator<?, ?>> T getInstance(Class<T> type) {
            T instance = plain.getInstance(type);
            ((Refuser) instance).reason = "was injected";
            return instance;
          }

          @Override
          public void releaseInstance(ConstraintValidator<?, ?> instance) {}
        });
    try (ValidatorFactory factory = configuration.buildValidatorFactory()) {
      Validator validator = factory.getValidator();
      var inner = Contract.builder(Inner.class).build();
      var contract = Contract.builder(Outer.class).one(Outer::inner, inner).build();

      for (var form :
          List.of(
              contract.form(Context.of(Validator.class, validator)),
              contract.toBuilder().validator(validator).build().form())) {
        form.validate(Params.form("inner[name]=x"));
        assertThat(form.errors()).hasToString("[inner.name x was injected]");
      }
    }
  }
}
