package dev.formwork.forms.internal.constraints;

import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.ContainerElementTypeDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.util.List;
import java.util.Set;
import org.hibernate.validator.HibernateValidatorFactory;
import org.jspecify.annotations.Nullable;

/** The quickest way to one validator's verdicts on one form class. Immutable and thread-safe. */
final class FormValidator {
  private static final String DELEGATING =
      "org.springframework.validation.beanvalidation.SpringValidatorAdapter";

  /** The application's validator; null for the shared one. */
  final @Nullable Validator supplied;

  /** The validator, or a view of it that leaves nested forms to check themselves. */
  final Validator engine;

  private final @Nullable DirectConstraints direct;
  private final boolean failsFast;

  private FormValidator(
      @Nullable Validator supplied, Validator engine, @Nullable DirectConstraints direct) {
    this.supplied = supplied;
    this.engine = engine;
    this.direct = direct;
    this.failsFast = direct != null && EarlyStops.failsFast(supplied);
  }

  static FormValidator shared(Class<?> form, Set<String> nested) {
    return of(SharedValidator.FACTORY, null, form, nested);
  }

  /**
   * Takes shortcuts only if the validator is known to do nothing but ask its own factory. A
   * wrapper, a proxy or a subclass that overrides {@code validate} is asked for every form.
   */
  static FormValidator supplied(Validator supplied, Class<?> form, Set<String> nested) {
    try {
      Class<?> author =
          supplied
              .getClass()
              .getMethod("validate", Object.class, Class[].class)
              .getDeclaringClass();
      if (author.getName().equals(DELEGATING) && supplied instanceof ValidatorFactory factory) {
        return of(factory.unwrap(HibernateValidatorFactory.class), supplied, form, nested);
      }
    } catch (NoSuchMethodException | RuntimeException ofAnotherProviderOrForTheEngineToReport) {
      // Asking the validator is always right.
    }
    return new FormValidator(supplied, supplied, null);
  }

  private static FormValidator of(
      HibernateValidatorFactory factory,
      @Nullable Validator supplied,
      Class<?> form,
      Set<String> nested) {
    Validator whole = factory.getValidator();
    BeanDescriptor bean = whole.getConstraintsForClass(form);
    return new FormValidator(
        supplied,
        nested.stream().map(bean::getConstraintsForProperty).anyMatch(FormValidator::cascades)
            ? Bounds.validator(factory, form::isInstance, name -> false, nested)
            : whole,
        supplied == null && SharedValidator.CONFIGURED_BY_XML
            ? null
            : DirectConstraints.of(factory, supplied, bean, nested));
  }

  /** Returns the violations in the default group; null if the engine must decide. */
  @Nullable List<Violation> checkDirectly(Object record) {
    List<Violation> violations = direct == null ? null : direct.check(record);
    // Which violation comes first is the engine's choice.
    return failsFast && violations != null && !violations.isEmpty() ? null : violations;
  }

  static boolean cascades(@Nullable PropertyDescriptor property) {
    return property != null
        && (property.isCascaded()
            || property.getConstrainedContainerElementTypes().stream()
                .anyMatch(ContainerElementTypeDescriptor::isCascaded));
  }
}
