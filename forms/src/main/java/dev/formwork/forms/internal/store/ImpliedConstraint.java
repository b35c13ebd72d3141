package dev.formwork.forms.internal.store;

import jakarta.validation.ConstraintTarget;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.Payload;
import jakarta.validation.groups.Default;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ValidateUnwrappedValue;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Describes a standard constraint that no annotation declares, as a column's length implies one.
 */
record ImpliedConstraint<A extends Annotation>(A annotation, Map<String, Object> attributes)
    implements ConstraintDescriptor<A> {
  static <A extends Annotation> ImpliedConstraint<A> of(Class<A> type, Map<String, Object> given) {
    Map<String, Object> attributes = new TreeMap<>();
    for (Method member : type.getDeclaredMethods()) {
      attributes.put(
          member.getName(), given.getOrDefault(member.getName(), member.getDefaultValue()));
    }
    Object annotation =
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (self, method, arguments) ->
                switch (method.getName()) {
                  case "annotationType" -> type;
                  case "toString" -> "@" + type.getName() + new TreeMap<>(given);
                  case "hashCode" -> System.identityHashCode(self);
                  case "equals" -> self == arguments[0];
                  default -> attributes.get(method.getName());
                });
    return new ImpliedConstraint<>(type.cast(annotation), Collections.unmodifiableMap(attributes));
  }

  @Override
  public A getAnnotation() {
    return annotation;
  }

  @Override
  public Map<String, Object> getAttributes() {
    return attributes;
  }

  @Override
  public String getMessageTemplate() {
    return String.valueOf(attributes.get("message"));
  }

  @Override
  public Set<Class<?>> getGroups() {
    return Set.of(Default.class);
  }

  @Override
  public Set<Class<? extends Payload>> getPayload() {
    return Set.of();
  }

  @Override
  public @Nullable ConstraintTarget getValidationAppliesTo() {
    return null;
  }

  @Override
  public List<Class<? extends ConstraintValidator<A, ?>>> getConstraintValidatorClasses() {
    return List.of();
  }

  @Override
  public Set<ConstraintDescriptor<?>> getComposingConstraints() {
    return Set.of();
  }

  @Override
  public boolean isReportAsSingleViolation() {
    return false;
  }

  @Override
  public ValidateUnwrappedValue getValueUnwrapping() {
    return ValidateUnwrappedValue.DEFAULT;
  }

  @Override
  public <U> U unwrap(Class<U> type) {
    return type.cast(this);
  }
}
