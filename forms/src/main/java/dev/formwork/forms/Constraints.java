package dev.formwork.forms;

import dev.formwork.twins.DefinitionException;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ContainerElementTypeDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Runs the Jakarta constraints of one record class. This is the only place that calls a validator
 * for a request. Nested forms check themselves, so {@code @Valid} on them changes nothing.
 */
final class Constraints {
  final BeanDescriptor bean;
  private final Set<String> nested;
  private final Validator shared;
  private final boolean constrained;

  Constraints(Definition definition, Field[] nestedFields) {
    Class<?> form = definition.form;
    this.nested = Arrays.stream(nestedFields).map(f -> f.name).collect(Collectors.toSet());
    try {
      BeanDescriptor annotated = SharedValidator.INSTANCE.getConstraintsForClass(form);
      annotated.getConstrainedProperties().forEach(property -> probe(form, property));
      this.bean =
          definition.validator == null
              ? annotated
              : definition.validator.getConstraintsForClass(form);
      this.constrained = annotated.isBeanConstrained();
      this.shared =
          nested.stream().map(annotated::getConstraintsForProperty).anyMatch(Constraints::cascades)
              ? SharedValidator.withoutCascading(form, nested)
              : SharedValidator.INSTANCE;
    } catch (ValidationException e) {
      throw new DefinitionException(form.getSimpleName() + ": " + e.getMessage(), e);
    }
  }

  /** Returns a record's own violations in a fixed order, by the given or the shared validator. */
  List<Violation> check(Object record, Class<?>[] groups, @Nullable Validator supplied) {
    if (supplied == null && !constrained) {
      return List.of();
    }
    Set<ConstraintViolation<Object>> found =
        (supplied == null ? shared : supplied).validate(record, groups);
    if (found.isEmpty()) {
      return List.of();
    }
    List<Violation> violations = new ArrayList<>(found.size());
    for (ConstraintViolation<Object> each : found) {
      Violation violation = new Violation(each, supplied);
      List<Object> path = violation.path();
      if (each.getLeafBean() == record || path.isEmpty() || !nested.contains(path.get(0))) {
        violations.add(violation);
      }
    }
    violations.sort(Violation.ORDER);
    return violations;
  }

  private static boolean cascades(@Nullable PropertyDescriptor property) {
    return property != null
        && (property.isCascaded()
            || property.getConstrainedContainerElementTypes().stream()
                .anyMatch(ContainerElementTypeDescriptor::isCascaded));
  }

  // The validator only notices @NotBlank on a number, or a broken regexp, when it first validates.
  // Users' own constraints are left out, since they may need services.
  private static void probe(Class<?> form, PropertyDescriptor property) {
    Set<ConstraintDescriptor<?>> constraints = property.getConstraintDescriptors();
    if (!constraints.isEmpty()
        && !property.getElementClass().isPrimitive()
        && constraints.stream().allMatch(Constraints::isBuiltIn)) {
      Class<?>[] groups =
          constraints.stream().flatMap(c -> c.getGroups().stream()).toArray(Class<?>[]::new);
      SharedValidator.INSTANCE.validateValue(form, property.getPropertyName(), null, groups);
    }
  }

  private static boolean isBuiltIn(ConstraintDescriptor<?> constraint) {
    String name = constraint.getAnnotation().annotationType().getName();
    return name.startsWith("jakarta.validation.") || name.startsWith("org.hibernate.validator.");
  }
}
