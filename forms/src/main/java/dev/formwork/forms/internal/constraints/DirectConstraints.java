package dev.formwork.forms.internal.constraints;

import dev.formwork.twins.internal.properties.ReflectiveAccess;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.Validator;
import jakarta.validation.groups.Default;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ContainerElementTypeDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.lang.annotation.ElementType;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.hibernate.validator.HibernateValidatorFactory;
import org.jspecify.annotations.Nullable;

/**
 * Calls Hibernate Validator's validators without its engine, which costs more than they do. This
 * serves the commonest record: one with nothing but the standard constraints, on its components, in
 * the default group. Immutable and thread-safe.
 */
final class DirectConstraints {
  /** A component, read as the engine reads it: past any accessor that the record overrides. */
  static final class Step {
    private final Field component;
    private final DirectConstraint[] constraints;
    private final Path.Node node;
    private final Path pathToForm;

    Step(Field component, List<DirectConstraint> constraints, Path.Node node, Path pathToForm) {
      this.component = component;
      this.constraints = constraints.toArray(DirectConstraint[]::new);
      this.node = node;
      this.pathToForm = pathToForm;
    }
  }

  private final Step[] steps;
  private final TraversableResolver resolver;

  // In the order of the violations, so that sorting those has little to do.
  private DirectConstraints(List<Step> steps, TraversableResolver resolver) {
    this.steps =
        steps.stream()
            .sorted(Comparator.comparing(step -> step.component.getName()))
            .toArray(Step[]::new);
    this.resolver = resolver;
  }

  /** Returns null if anything about the record, as the factory sees it, needs the engine. */
  static @Nullable DirectConstraints of(
      HibernateValidatorFactory factory,
      @Nullable Validator supplied,
      BeanDescriptor bean,
      Set<String> nested) {
    if (bean.hasConstraints()) {
      return null;
    }
    List<Step> steps = new ArrayList<>();
    for (PropertyDescriptor property : bean.getConstrainedProperties()) {
      Field component = component(bean.getElementClass(), property.getPropertyName());
      if (component == null || !isPlain(property, nested.contains(component.getName()))) {
        return null;
      }
      int count = property.getConstraintDescriptors().size();
      if (count > 0) {
        Step step = ValidatorCapture.of(factory, supplied, component, count);
        if (step == null) {
          return null;
        }
        steps.add(step);
      }
    }
    return new DirectConstraints(steps, factory.getTraversableResolver());
  }

  /** Returns the violations in the default group; null if the engine must decide. */
  @Nullable List<Violation> check(Object record) {
    List<Violation> violations = null;
    try {
      for (Step step : steps) {
        Object value = step.component.get(record);
        for (DirectConstraint constraint : step.constraints) {
          Violation violation = constraint.check(value);
          if (violation != null && isReachable(record, step)) {
            violations = violations == null ? new ArrayList<>(4) : violations;
            violations.add(violation);
          }
        }
      }
    } catch (IllegalAccessException | RuntimeException forTheEngineToReport) {
      return null;
    }
    if (violations == null) {
      return List.of();
    }
    violations.sort(Violation.ORDER);
    return violations;
  }

  // Asked last, as JPA's resolver costs more than a constraint, and cannot fault a valid value.
  private boolean isReachable(Object record, Step step) {
    return resolver.isReachable(
        record, step.node, record.getClass(), step.pathToForm, ElementType.FIELD);
  }

  private static @Nullable Field component(Class<?> form, String name) {
    return Arrays.stream(form.getDeclaredFields())
        .filter(field -> field.getName().equals(name))
        .map(ReflectiveAccess::open)
        .findFirst()
        .orElse(null);
  }

  // Nested forms check themselves, so the engine would not follow their @Valid either.
  private static boolean isPlain(PropertyDescriptor property, boolean nested) {
    Set<ContainerElementTypeDescriptor> items = property.getConstrainedContainerElementTypes();
    return property.getConstraintDescriptors().stream().allMatch(DirectConstraints::isStandard)
        && (nested
            ? items.stream().noneMatch(ContainerElementTypeDescriptor::hasConstraints)
            : items.isEmpty() && !property.isCascaded());
  }

  private static boolean isStandard(ConstraintDescriptor<?> constraint) {
    String origin = constraint.getAnnotation().annotationType().getPackageName();
    return origin.equals("jakarta.validation.constraints")
        && constraint.getGroups().equals(Set.of(Default.class))
        && constraint.getPayload().isEmpty();
  }
}
