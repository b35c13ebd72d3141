package dev.formwork.forms.internal.constraints;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.Path;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.util.Map;
import org.hibernate.validator.messageinterpolation.ExpressionLanguageFeatureLevel;
import org.hibernate.validator.messageinterpolation.HibernateMessageInterpolatorContext;
import org.jspecify.annotations.Nullable;

/** What an interpolator needs to word a violation once more, for some value. */
final class InterpolationContext implements HibernateMessageInterpolatorContext {
  /** What the engine gives an interpolator beside the constraint and the value. */
  record Terms(Map<String, Object> parameters, ExpressionLanguageFeatureLevel expressions) {
    /** The engine's default for a template that a validator has made. */
    static final Terms CUSTOM = new Terms(Map.of(), ExpressionLanguageFeatureLevel.NONE);

    /** Returns the engine's default for the template in an annotation. */
    static Terms declared(ConstraintDescriptor<?> constraint) {
      return new Terms(
          constraint.getAnnotation() instanceof Pattern pattern
              ? Map.of("regexp", TextInterpolator.escape(pattern.regexp()))
              : Map.of(),
          ExpressionLanguageFeatureLevel.BEAN_PROPERTIES);
    }
  }

  private final ConstraintDescriptor<?> constraint;
  private final @Nullable ConstraintViolation<?> violation;
  private final @Nullable Object value;
  private final Terms terms;
  private boolean valueWasRead;

  InterpolationContext(ConstraintViolation<?> violation, @Nullable Object value, Terms terms) {
    this.constraint = violation.getConstraintDescriptor();
    this.violation = violation;
    this.value = value;
    this.terms = terms;
  }

  /** Serves a constraint that nothing has violated. */
  InterpolationContext(ConstraintDescriptor<?> constraint) {
    this.constraint = constraint;
    this.violation = null;
    this.value = "";
    this.terms = Terms.declared(constraint);
  }

  /** Tells whether the text may depend on the value. */
  boolean valueWasRead() {
    return valueWasRead;
  }

  @Override
  public ConstraintDescriptor<?> getConstraintDescriptor() {
    return constraint;
  }

  @Override
  public @Nullable Object getValidatedValue() {
    valueWasRead = true;
    return value;
  }

  @Override
  public <T> T unwrap(Class<T> type) {
    return type.cast(this);
  }

  @Override
  public Class<?> getRootBeanType() {
    return violation == null ? Object.class : violation.getRootBeanClass();
  }

  @Override
  public Map<String, Object> getMessageParameters() {
    return terms.parameters;
  }

  @Override
  public Map<String, Object> getExpressionVariables() {
    return Map.of();
  }

  @Override
  public @Nullable Path getPropertyPath() {
    return violation == null ? null : violation.getPropertyPath();
  }

  @Override
  public ExpressionLanguageFeatureLevel getExpressionLanguageFeatureLevel() {
    return terms.expressions;
  }
}
