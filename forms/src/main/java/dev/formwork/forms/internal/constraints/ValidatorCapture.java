package dev.formwork.forms.internal.constraints;

import static java.util.Objects.requireNonNull;

import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.ConstraintValidatorFactory;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.lang.annotation.Annotation;
import java.lang.annotation.ElementType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.hibernate.validator.HibernateValidatorFactory;
import org.hibernate.validator.constraintvalidation.HibernateConstraintValidator;
import org.hibernate.validator.constraintvalidation.HibernateConstraintValidatorInitializationContext;
import org.hibernate.validator.messageinterpolation.HibernateMessageInterpolatorContext;
import org.jspecify.annotations.Nullable;

/**
 * Has a factory's engine check one component with every constraint made to fail, and keeps the
 * validators that it chose and initialized, and the violations that it built. So whatever the
 * factory was configured with has had its say.
 */
final class ValidatorCapture
    implements ConstraintValidatorFactory, MessageInterpolator, TraversableResolver {
  private final HibernateValidatorFactory factory;
  private final Field component;
  private final Map<Annotation, ConstraintValidator<?, Object>> validators = new HashMap<>();
  private final Map<Annotation, InterpolationContext.Terms> terms = new HashMap<>();
  private final List<ElementType> places = new ArrayList<>();
  private @Nullable Path pathToForm;

  private ValidatorCapture(HibernateValidatorFactory factory, Field component) {
    this.factory = factory;
    this.component = component;
  }

  /** Returns null unless the engine gives the field's value to so many of its own validators. */
  static DirectConstraints.@Nullable Step of(
      HibernateValidatorFactory factory, @Nullable Validator supplied, Field component, int count) {
    try {
      return new ValidatorCapture(factory, component).run(supplied, count);
    } catch (ValidationException reportedWhenARequestGetsThere) {
      return null;
    }
  }

  private DirectConstraints.@Nullable Step run(@Nullable Validator supplied, int count) {
    Validator engine =
        factory
            .usingContext()
            .constraintValidatorFactory(this)
            .messageInterpolator(this)
            .traversableResolver(this)
            .enableTraversableResolverResultCache(false)
            .failFast(false)
            .getValidator();
    Class<?> type = component.getType();
    // For a null, the engine skips the constraints of a type that it unwraps, such as OptionalInt.
    Set<? extends ConstraintViolation<?>> violations =
        violations(engine, type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : null);
    // A getter gives the engine a second value under the same name.
    if (violations.size() != count
        || !places.equals(Collections.nCopies(count, ElementType.FIELD))) {
      return null;
    }
    if (CharSequence.class.isAssignableFrom(type)) {
      violations(engine, ""); // The validator of @Pattern adds its parameter only for text.
    }
    List<DirectConstraint> constraints = new ArrayList<>();
    for (ConstraintViolation<?> violation : violations) {
      Annotation constraint = violation.getConstraintDescriptor().getAnnotation();
      constraints.add(
          new DirectConstraint(
              requireNonNull(validators.get(constraint)),
              violation,
              requireNonNull(terms.get(constraint)),
              supplied));
    }
    return new DirectConstraints.Step(
        component,
        constraints,
        violations.iterator().next().getPropertyPath().iterator().next(),
        requireNonNull(pathToForm));
  }

  private Set<? extends ConstraintViolation<?>> violations(
      Validator engine, @Nullable Object value) {
    return engine.validateValue(component.getDeclaringClass(), component.getName(), value);
  }

  // An application's validator may use its context, so it is the engine's to run. It gets no
  // sample.
  @Override
  @SuppressWarnings("unchecked") // The engine uses the result as a ConstraintValidator only.
  public <T extends ConstraintValidator<?, ?>> T getInstance(Class<T> type) {
    if (type.getName().startsWith("org.hibernate.validator.")) {
      ConstraintValidatorFactory real = factory.getConstraintValidatorFactory();
      T validator = real.getInstance(type);
      if (validator.getClass() == type) {
        return (T) new Failing((ConstraintValidator<Annotation, Object>) validator);
      }
      real.releaseInstance(validator);
    }
    ConstraintValidator<Annotation, Object> passing = (value, context) -> true;
    return (T) passing;
  }

  @Override
  public void releaseInstance(ConstraintValidator<?, ?> validator) {}

  @Override
  public String interpolate(String template, Context context) {
    var hibernate = context.unwrap(HibernateMessageInterpolatorContext.class);
    terms.put(
        context.getConstraintDescriptor().getAnnotation(),
        new InterpolationContext.Terms(
            Map.copyOf(hibernate.getMessageParameters()),
            hibernate.getExpressionLanguageFeatureLevel()));
    return template;
  }

  @Override
  public String interpolate(String template, Context context, Locale locale) {
    return interpolate(template, context);
  }

  @Override
  public boolean isReachable(
      @Nullable Object owner, Path.Node property, Class<?> root, Path path, ElementType kind) {
    places.add(kind);
    pathToForm = path;
    return true;
  }

  @Override
  public boolean isCascadable(
      @Nullable Object owner, Path.Node property, Class<?> root, Path path, ElementType kind) {
    return false;
  }

  private final class Failing implements HibernateConstraintValidator<Annotation, Object> {
    private final ConstraintValidator<Annotation, Object> validator;

    Failing(ConstraintValidator<Annotation, Object> validator) {
      this.validator = validator;
    }

    @Override
    public void initialize(
        ConstraintDescriptor<Annotation> constraint,
        HibernateConstraintValidatorInitializationContext context) {
      if (validator instanceof HibernateConstraintValidator<Annotation, Object> hibernate) {
        hibernate.initialize(constraint, context);
      }
    }

    @Override
    public void initialize(Annotation constraint) {
      validator.initialize(constraint);
      validators.put(constraint, validator);
    }

    @Override
    public boolean isValid(Object value, ConstraintValidatorContext context) {
      validator.isValid(value, context);
      return false;
    }
  }
}
