package dev.formwork.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.forms.Contract;
import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import dev.formwork.twins.common.Context;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.Path;
import jakarta.validation.Payload;
import jakarta.validation.TraversableResolver;
import jakarta.validation.Valid;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.valueextraction.ExtractedValue;
import jakarta.validation.valueextraction.UnwrapByDefault;
import jakarta.validation.valueextraction.ValueExtractor;
import java.io.ByteArrayInputStream;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.hibernate.validator.HibernateValidatorConfiguration;
import org.hibernate.validator.cfg.ConstraintMapping;
import org.hibernate.validator.cfg.defs.SizeDef;
import org.hibernate.validator.constraintvalidation.HibernateConstraintValidatorContext;
import org.hibernate.validator.internal.constraintvalidators.bv.EmailValidator;
import org.hibernate.validator.messageinterpolation.ExpressionLanguageFeatureLevel;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.boot.validation.autoconfigure.ValidationConfigurationCustomizer;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;
import tools.jackson.databind.json.JsonMapper;

/** Whatever the application has told its validator, a form gives that validator's own verdict. */
class ConfiguredValidatorTest {
  record Home(@Pattern(regexp = "\\d{5}\\$?") String zip) {}

  /** Has standard constraints only, so that it needs no engine unless the settings do. */
  record Guest(
      @NotBlank String name,
      @Email String email,
      @Min(value = 18, message = "${validatedValue} is under {value}") int age,
      @Past Instant seen,
      @Valid Home home) {}

  /** Needs the engine, for the application's own constraint. */
  record Booking(@Free String room, @NotBlank String name, @Valid Home home) {}

  @Constraint(validatedBy = FreeRoom.class)
  @Retention(RetentionPolicy.RUNTIME)
  @interface Free {
    String message() default "is booked";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  record Hotel(String booked) {}

  record FreeRoom(Hotel hotel) implements ConstraintValidator<Free, String> {
    @Override
    public boolean isValid(String room, ConstraintValidatorContext context) {
      String closed =
          context
              .unwrap(HibernateConstraintValidatorContext.class)
              .getConstraintValidatorPayload(String.class);
      return !hotel.booked.equals(room) && (closed == null || !closed.equals(room));
    }
  }

  private static final Home HOME = new Home("10115");
  private static final Guest GOOD = new Guest("Ada", "ada@example.com", 36, Instant.EPOCH, HOME);
  private static final Guest BAD =
      new Guest(" ", "ada", 15, Instant.parse("2999-01-01T00:00:00Z"), new Home("x"));
  private static final Booking BAD_BOOKING = new Booking("101", "", new Home("x"));

  // Shared by all tests, as an application's contracts are by its test contexts.
  private static final Contract<Guest, Guest> GUESTS = Contract.builder(Guest.class).build();
  private static final Contract<Booking, Booking> BOOKINGS =
      Contract.builder(Booking.class).build();

  private final AnnotationConfigApplicationContext beans = new AnnotationConfigApplicationContext();
  private final StaticMessageSource messages = new StaticMessageSource();
  private Locale locale = Locale.ENGLISH;

  @AfterEach
  void stop() {
    LocaleContextHolder.resetLocaleContext();
    beans.close();
  }

  @Test
  void withNothingConfigured() {
    start();

    assertThat(verdict(GOOD)).isEmpty();
    assertThat(verdict(BAD))
        .hasSize(5)
        .contains("age 15 is under 18", "home.zip must match \"\\d{5}\\$?\"");
    assertThat(verdict(BAD_BOOKING)).hasSize(3).contains("home.zip must match \"\\d{5}\\$?\"");
  }

  @Test
  void theEngineIsSparedStandardConstraintsAndNestedForms() {
    List<String> asked = new ArrayList<>();
    start(settings -> settings.traversableResolver(new Reaching(asked::add)));
    assertThat(errors(GOOD, context())).isEmpty();
    asked.clear();

    assertThat(errors(GOOD, context())).isEmpty();
    assertThat(asked).isEmpty();
    assertThat(errors(new Booking("102", "Ada", HOME), context())).isEmpty();
    assertThat(asked).contains("room").doesNotContain("zip");
  }

  @Test
  void theMessageSourceIsAskedEachTimeInTheCallersLocale() {
    String key = "jakarta.validation.constraints.NotBlank.message";
    messages.addMessage(key, Locale.ENGLISH, "say something");
    messages.addMessage(key, Locale.GERMAN, "sag etwas");
    start();

    assertThat(verdict(BAD)).contains("name say something");
    messages.addMessage(key, Locale.ENGLISH, "speak up");
    assertThat(verdict(BAD)).contains("name speak up");
    locale = Locale.GERMAN;
    assertThat(verdict(BAD))
        .contains("name sag etwas", "seen muss ein Datum in der Vergangenheit sein");
    assertThat(verdict(BAD_BOOKING)).contains("name sag etwas");
  }

  @Test
  void aTextThatQuotesTheValueIsNeverKept() {
    messages.addMessage(
        "jakarta.validation.constraints.Email.message", Locale.ENGLISH, "not ${validatedValue}");
    start();

    assertThat(verdict(new Guest("Ada", "one", 36, null, HOME))).containsExactly("email not one");
    assertThat(verdict(new Guest("Ada", "two", 36, null, HOME))).containsExactly("email not two");
  }

  @Test
  void withoutALocaleMessagesAreInThatOfTheThreadWhichValidated() {
    start();
    LocaleContextHolder.setLocale(Locale.GERMAN);
    Form<Guest, Guest> form = GUESTS.form(GOOD, Context.of(Validator.class, validator()));
    form.validate(Params.json("{\"name\":\" \"}"));
    LocaleContextHolder.setLocale(Locale.FRENCH);

    assertThat(form.errors().at("name")).containsExactly("darf nicht leer sein");
  }

  @Test
  void anInterpolatorSeesEachValueAndItsOwnState() {
    AtomicReference<String> tenant = new AtomicReference<>("north");
    start(settings -> settings.messageInterpolator(new Quoting(tenant::get)));

    assertThat(verdict(BAD)).contains("email north refuses ada in en");
    tenant.set("south");
    assertThat(verdict(BAD)).contains("email south refuses ada in en");
  }

  @Test
  void expressionsStayOffWhereTheyAreTurnedOff() {
    start(
        settings ->
            settings.constraintExpressionLanguageFeatureLevel(ExpressionLanguageFeatureLevel.NONE));

    assertThat(verdict(BAD)).contains("age ${validatedValue} is under 18");
  }

  @Test
  void validatorsGetTheirBeansAndThePayload() {
    start(settings -> settings.constraintValidatorPayload("102"));

    assertThat(verdict(new Booking("101", "Ada", HOME))).containsExactly("room is booked");
    assertThat(verdict(new Booking("102", "Ada", HOME))).containsExactly("room is booked");
    assertThat(verdict(new Booking("103", "Ada", HOME))).isEmpty();
  }

  record StaffEmail(Hotel hotel) implements ConstraintValidator<Email, String> {
    @Override
    public boolean isValid(String email, ConstraintValidatorContext context) {
      context.disableDefaultConstraintViolation();
      context.buildConstraintViolationWithTemplate("is not staff").addConstraintViolation();
      return email.endsWith("@hotel.example");
    }
  }

  @Test
  void aMappingReplacesTheValidatorOfAStandardConstraint() {
    startMapped(
        mapping ->
            mapping
                .constraintDefinition(Email.class)
                .includeExistingValidators(false)
                .validatedBy(StaffEmail.class));

    assertThat(verdict(GOOD)).containsExactly("email is not staff");
  }

  @Test
  void theFactoryOfValidatorsReplacesAStandardOne() {
    EmailValidator strict =
        new EmailValidator() {
          @Override
          public boolean isValid(CharSequence email, ConstraintValidatorContext context) {
            return context.getDefaultConstraintMessageTemplate().isEmpty();
          }
        };
    replaceBeans(EmailValidator.class, original -> strict);
    start();

    assertThat(verdict(GOOD)).containsExactly("email must be a well-formed email address");
  }

  @Test
  void aMappingInCodeAddsAndRemovesConstraints() {
    startMapped(
        mapping ->
            mapping
                .type(Guest.class)
                .field("name")
                .constraint(new SizeDef().min(4).max(9))
                .field("age")
                .ignoreAnnotations(true));

    assertThat(verdict(GOOD)).containsExactly("name size must be between 4 and 9");
    assertThat(verdict(BAD)).noneMatch(error -> error.startsWith("age"));
  }

  @Test
  void aMappingInXmlReplacesTheAnnotations() {
    String xml =
        """
        <constraint-mappings xmlns="https://jakarta.ee/xml/ns/validation/mapping" version="3.0">
          <bean class="%s" ignore-annotations="true">
            <field name="zip">
              <constraint annotation="jakarta.validation.constraints.Size">
                <message>is over {max}</message>
                <element name="max">4</element>
              </constraint>
            </field>
          </bean>
        </constraint-mappings>"""
            .formatted(Home.class.getName());
    start(settings -> settings.addMapping(new ByteArrayInputStream(xml.getBytes(UTF_8))));

    assertThat(verdict(GOOD)).containsExactly("home.zip is over 4");
    assertThat(verdict(BAD)).noneMatch(error -> error.startsWith("home"));
  }

  @Test
  void theClockAndItsToleranceDecideWhatIsPast() {
    start(
        settings ->
            settings
                .clockProvider(() -> Clock.fixed(Instant.EPOCH.minusSeconds(60), ZoneOffset.UTC))
                .temporalValidationTolerance(Duration.ofSeconds(30)));

    assertThat(verdict(GOOD)).containsExactly("seen must be a past date");
    assertThat(verdict(new Guest("Ada", null, 36, Instant.EPOCH.minusSeconds(45), HOME))).isEmpty();
  }

  @Test
  void theTraversableResolverHidesProperties() {
    start(settings -> settings.traversableResolver(new Reaching(name -> !name.equals("name"))));

    assertThat(verdict(BAD)).hasSize(4).noneMatch(error -> error.startsWith("name"));
    assertThat(verdict(BAD_BOOKING)).hasSize(2).noneMatch(error -> error.startsWith("name"));
  }

  @UnwrapByDefault
  static final class Words implements ValueExtractor<@ExtractedValue(type = String.class) String> {
    @Override
    public void extractValues(String text, ValueReceiver receiver) {
      Stream.of(text.split(",", -1)).forEach(word -> receiver.value(null, word));
    }
  }

  @Test
  void aValueExtractorDecidesWhatAConstraintSees() {
    start(settings -> settings.addValueExtractor(new Words()));

    assertThat(verdict(new Guest("Ada, ", "a@example.com,b@example.com", 36, null, HOME)))
        .containsExactly("name must not be blank");
  }

  @Test
  void propertiesHaveTheNamesThatTheValidatorGivesThem() {
    start(
        settings ->
            settings.propertyNodeNameProvider(
                property -> property.getName().replace("email", "mailbox")));

    assertThat(verdict(BAD)).contains("mailbox must be a well-formed email address");
  }

  @Test
  void failFastGivesOneViolationOfAForm() {
    start(settings -> settings.failFast(true));

    assertThat(verdict(GOOD)).isEmpty();
    assertThat(verdict(new Guest("", "ada", 15, null, HOME))).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"interface proxy", "class proxy", "wrapper", "subclass"})
  void aValidatorWithAMindOfItsOwnIsAsked(String kind) {
    MethodInterceptor lenient =
        call -> call.getMethod().getName().equals("validate") ? Set.of() : call.proceed();
    switch (kind) {
      case "subclass" -> beans.registerBean(Lenient.class);
      case "wrapper" ->
          replaceBeans(
              LocalValidatorFactoryBean.class,
              original ->
                  new SpringValidatorAdapter(original) {
                    @Override
                    public <T> Set<ConstraintViolation<T>> validate(T bean, Class<?>... groups) {
                      return Set.of();
                    }
                  });
      default ->
          replaceBeans(
              LocalValidatorFactoryBean.class,
              original -> {
                ProxyFactory proxy = new ProxyFactory(original);
                proxy.setProxyTargetClass(kind.equals("class proxy"));
                proxy.addAdvice(lenient);
                return proxy.getProxy();
              });
    }
    start();

    assertThat(verdict(BAD)).isEmpty();
  }

  static class Lenient extends LocalValidatorFactoryBean {
    @Override
    public <T> Set<ConstraintViolation<T>> validate(T bean, Class<?>... groups) {
      return Set.of();
    }
  }

  private record Reaching(Predicate<String> names) implements TraversableResolver {
    @Override
    public boolean isReachable(
        Object owner, Path.Node property, Class<?> root, Path path, ElementType kind) {
      return names.test(property.getName());
    }

    @Override
    public boolean isCascadable(
        Object owner, Path.Node property, Class<?> root, Path path, ElementType kind) {
      return true;
    }
  }

  private record Quoting(Supplier<String> tenant) implements MessageInterpolator {
    @Override
    public String interpolate(String template, MessageInterpolator.Context context) {
      return interpolate(template, context, LocaleContextHolder.getLocale());
    }

    @Override
    public String interpolate(String template, MessageInterpolator.Context context, Locale in) {
      return tenant.get() + " refuses " + context.getValidatedValue() + " in " + in;
    }
  }

  private <T> void replaceBeans(Class<T> type, Function<T, Object> replacement) {
    beans
        .getBeanFactory()
        .addBeanPostProcessor(
            new BeanPostProcessor() {
              @Override
              public Object postProcessAfterInitialization(Object bean, String name) {
                return type.isInstance(bean) ? replacement.apply(type.cast(bean)) : bean;
              }
            });
  }

  private void startMapped(Consumer<ConstraintMapping> declare) {
    start(
        settings -> {
          ConstraintMapping mapping = settings.createConstraintMapping();
          declare.accept(mapping);
          settings.addMapping(mapping);
        });
  }

  private void start() {
    start(settings -> {});
  }

  private void start(Consumer<HibernateValidatorConfiguration> configure) {
    beans.registerBean(Hotel.class, () -> new Hotel("101"));
    beans.registerBean("messageSource", StaticMessageSource.class, () -> messages);
    beans.registerBean(
        ValidationConfigurationCustomizer.class,
        () -> settings -> configure.accept((HibernateValidatorConfiguration) settings));
    beans.register(ValidationAutoConfiguration.class, FormworkAutoConfiguration.class);
    beans.refresh();
  }

  private Validator validator() {
    return beans.getBean(Validator.class);
  }

  private Context context() {
    return beans.getBean(Context.class).with(Locale.class, locale);
  }

  /** Returns the errors of a form with these values, once the plain validator has agreed. */
  private List<String> verdict(Record values) {
    List<String> errors = errors(values, context());
    LocaleContextHolder.setLocale(locale);
    List<String> plain =
        validator().validate(values).stream()
            .map(violation -> violation.getPropertyPath() + " " + violation.getMessage())
            .toList();
    LocaleContextHolder.resetLocaleContext();
    assertThat(errors).containsExactlyInAnyOrderElementsOf(plain);
    return errors;
  }

  private static List<String> errors(Record values, Context context) {
    Form<?, ?> form =
        values instanceof Guest
            ? GUESTS.form(GOOD, context)
            : BOOKINGS.form(new Booking("100", "Ada", HOME), context);
    form.validate(Params.json(JsonMapper.shared().writeValueAsBytes(values)));
    return form.errors().list().stream().map(each -> each.path() + " " + each.message()).toList();
  }
}
