package dev.formwork.maven.internal.entities;

import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.ConstraintValidatorFactory;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.Validation;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.lang.annotation.Annotation;
import java.lang.annotation.ElementType;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.validator.HibernateValidator;
import org.jspecify.annotations.Nullable;

/** Asks the validator what the Jakarta constraints of entities allow. */
public final class EntityRules implements AutoCloseable {
  private final ValidatorFactory factory;
  private final Validator validator;

  public EntityRules() {
    var configuration =
        Validation.byProvider(HibernateValidator.class)
            .providerResolver(() -> List.of(new HibernateValidator()))
            .configure();
    factory =
        configuration
            .ignoreXmlConfiguration()
            .traversableResolver(new NothingIsLazy())
            .constraintValidatorFactory(
                new OutsideTheApplication(configuration.getDefaultConstraintValidatorFactory()))
            .buildValidatorFactory();
    validator = factory.getValidator();
  }

  /** Tells whether a property's constraints and its column's not-null allow a value. */
  public boolean allows(PersistentProperty property, @Nullable Object value) {
    try {
      return !(value == null && property.isNotNullColumn())
          && (describe(property) == null
              || validator
                  .validateValue(property.owner().type(), property.name(), value)
                  .isEmpty());
    } catch (ValidationException e) {
      if (value == null) {
        throw e; // The constraint itself is wrong.
      }
      return false; // The getter has another type than the constrained field.
    }
  }

  /** Returns the constraints of a property and its items, with those that they are made of. */
  public List<ConstraintDescriptor<?>> constraints(PersistentProperty property) {
    PropertyDescriptor described = describe(property);
    if (described == null) {
      return List.of();
    }
    return Stream.concat(
            Stream.of(described), described.getConstrainedContainerElementTypes().stream())
        .flatMap(element -> flatten(element.getConstraintDescriptors()))
        .sorted(Comparator.comparing(constraint -> constraint.getAnnotation().toString()))
        .toList();
  }

  /** Returns what an object breaks of the constraints that span several of its properties. */
  public List<String> brokenAcrossProperties(MappedClass mapped, Object instance) {
    List<String> stored = mapped.properties().stream().map(PersistentProperty::name).toList();
    try {
      return validator.validate(instance).stream()
          .filter(broken -> !stored.contains(broken.getPropertyPath().toString()))
          .map(EntityRules::describe)
          .sorted()
          .toList();
    } catch (RuntimeException e) {
      // A rule that needs the related rows, which only the test itself has.
      return List.of();
    }
  }

  @Override
  public void close() {
    factory.close();
  }

  private @Nullable PropertyDescriptor describe(PersistentProperty property) {
    return validator
        .getConstraintsForClass(property.owner().type())
        .getConstraintsForProperty(property.name());
  }

  private static String describe(ConstraintViolation<?> broken) {
    return (broken.getPropertyPath() + " " + broken.getMessage()).strip();
  }

  private static Stream<ConstraintDescriptor<?>> flatten(Set<ConstraintDescriptor<?>> constraints) {
    return constraints.stream()
        .flatMap(each -> Stream.concat(Stream.of(each), flatten(each.getComposingConstraints())));
  }

  /**
   * The project's own validators may need its beans. One that cannot run here objects to nothing.
   */
  private record OutsideTheApplication(ConstraintValidatorFactory plain)
      implements ConstraintValidatorFactory {
    @Override
    @SuppressWarnings("unchecked") // The engine only uses the result as a ConstraintValidator.
    public <T extends ConstraintValidator<?, ?>> T getInstance(Class<T> type) {
      if (type.getName().startsWith("org.hibernate.validator.")) {
        return plain.getInstance(type);
      }
      return (T)
          new ConstraintValidator<Annotation, Object>() {
            private @Nullable ConstraintValidator<Annotation, Object> own;

            @Override
            public void initialize(Annotation constraint) {
              try {
                own = (ConstraintValidator<Annotation, Object>) plain.getInstance(type);
                own.initialize(constraint);
              } catch (RuntimeException e) {
                own = null;
              }
            }

            @Override
            public boolean isValid(Object value, ConstraintValidatorContext context) {
              try {
                return own == null || own.isValid(value, context);
              } catch (RuntimeException e) {
                return true;
              }
            }
          };
    }

    @Override
    public void releaseInstance(ConstraintValidator<?, ?> instance) {}
  }

  /** The default looks for a JPA provider, and warns that the plugin has none. */
  private static final class NothingIsLazy implements TraversableResolver {
    @Override
    public boolean isReachable(
        Object bean, Path.Node node, Class<?> root, Path path, ElementType kind) {
      return true;
    }

    @Override
    public boolean isCascadable(
        Object bean, Path.Node node, Class<?> root, Path path, ElementType kind) {
      return true;
    }
  }
}
