package dev.formwork.forms;

import dev.formwork.forms.internal.Messages;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.lang.annotation.ElementType;
import java.util.Locale;
import java.util.Set;
import org.hibernate.validator.HibernateValidator;
import org.hibernate.validator.messageinterpolation.ResourceBundleMessageInterpolator;
import org.jspecify.annotations.Nullable;

/** The Hibernate Validator that every contract uses unless it is given another. */
final class SharedValidator {
  static final MessageInterpolator INTERPOLATOR =
      new BaseLocale(
          new ResourceBundleMessageInterpolator(
              locale -> Messages.applicationBundle(locale).orElse(null)));

  private static final ValidatorFactory FACTORY =
      Validation.byProvider(HibernateValidator.class)
          .configure()
          .messageInterpolator(INTERPOLATOR)
          // Forms are records, so there is no need to ask a JPA provider what is loaded.
          .traversableResolver(new SkipNested(Void.class, Set.of()))
          .enableTraversableResolverResultCache(false)
          .buildValidatorFactory();

  static final Validator INSTANCE = FACTORY.getValidator();

  private SharedValidator() {}

  /** Returns a view of the same validator that does not cascade into some fields of a record. */
  static Validator withoutCascading(Class<?> form, Set<String> fields) {
    return FACTORY.usingContext().traversableResolver(new SkipNested(form, fields)).getValidator();
  }

  /** Makes messages independent of the server's locale. */
  private record BaseLocale(MessageInterpolator interpolator) implements MessageInterpolator {
    @Override
    public String interpolate(String template, Context context) {
      return interpolate(template, context, Locale.ROOT);
    }

    @Override
    public String interpolate(String template, Context context, Locale locale) {
      return interpolator.interpolate(template, context, locale);
    }
  }

  private record SkipNested(Class<?> form, Set<String> fields) implements TraversableResolver {
    @Override
    public boolean isReachable(
        @Nullable Object owner, Path.Node property, Class<?> root, Path path, ElementType kind) {
      return true;
    }

    @Override
    public boolean isCascadable(
        @Nullable Object owner, Path.Node property, Class<?> root, Path path, ElementType kind) {
      return !form.isInstance(owner) || !fields.contains(property.getName());
    }
  }
}
