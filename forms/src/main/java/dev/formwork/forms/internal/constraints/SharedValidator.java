package dev.formwork.forms.internal.constraints;

import static org.hibernate.validator.messageinterpolation.AbstractMessageInterpolator.CONTRIBUTOR_VALIDATION_MESSAGES;
import static org.hibernate.validator.messageinterpolation.AbstractMessageInterpolator.DEFAULT_VALIDATION_MESSAGES;

import dev.formwork.forms.internal.messages.Messages;
import jakarta.validation.BootstrapConfiguration;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.lang.annotation.ElementType;
import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;
import org.hibernate.validator.HibernateValidator;
import org.hibernate.validator.HibernateValidatorFactory;
import org.hibernate.validator.messageinterpolation.ResourceBundleMessageInterpolator;
import org.hibernate.validator.resourceloading.AggregateResourceBundleLocator;
import org.hibernate.validator.resourceloading.PlatformResourceBundleLocator;
import org.hibernate.validator.spi.resourceloading.ResourceBundleLocator;
import org.jspecify.annotations.Nullable;

/** The Hibernate Validator that every contract uses unless it is given another. */
final class SharedValidator {
  private static final ResourceBundleLocator CONTRIBUTED =
      new PlatformResourceBundleLocator(CONTRIBUTOR_VALIDATION_MESSAGES, null, true);

  static final MessageInterpolator INTERPOLATOR =
      new TextInterpolator(
          new ResourceBundleMessageInterpolator(
              locale -> Messages.applicationBundle(locale).orElse(null),
              SharedValidator::libraryBundle));

  static final HibernateValidatorFactory FACTORY =
      Validation.byProvider(HibernateValidator.class)
          .configure()
          .messageInterpolator(INTERPOLATOR)
          // Forms are no entities, so there is no need to ask a JPA provider what is loaded.
          .traversableResolver(new Everywhere())
          .enableTraversableResolverResultCache(false)
          .buildValidatorFactory()
          .unwrap(HibernateValidatorFactory.class);

  static final Validator INSTANCE = FACTORY.getValidator();

  /** Whether a validation.xml may have changed what the annotations say. */
  static final boolean CONFIGURED_BY_XML = isConfiguredByXml();

  private SharedValidator() {}

  private static boolean isConfiguredByXml() {
    BootstrapConfiguration xml =
        Validation.byProvider(HibernateValidator.class).configure().getBootstrapConfiguration();
    return !xml.getProperties().isEmpty() || !xml.getConstraintMappingResourcePaths().isEmpty();
  }

  // For a language that it lacks, Hibernate Validator would fall back to the server's.
  private static @Nullable ResourceBundle libraryBundle(Locale locale) {
    ResourceBundle own =
        new PlatformResourceBundleLocator(DEFAULT_VALIDATION_MESSAGES).getResourceBundle(locale);
    return own.getLocale().getLanguage().equals(locale.getLanguage())
        ? CONTRIBUTED.getResourceBundle(locale)
        : new AggregateResourceBundleLocator(
                List.of(CONTRIBUTOR_VALIDATION_MESSAGES, DEFAULT_VALIDATION_MESSAGES))
            .getResourceBundle(Locale.ROOT);
  }

  private static final class Everywhere implements TraversableResolver {
    @Override
    public boolean isReachable(
        @Nullable Object owner, Path.Node property, Class<?> root, Path path, ElementType kind) {
      return true;
    }

    @Override
    public boolean isCascadable(
        @Nullable Object owner, Path.Node property, Class<?> root, Path path, ElementType kind) {
      return true;
    }
  }
}
