package dev.formwork.forms.internal.constraints;

import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.Optionals;
import dev.formwork.twins.internal.properties.Types;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.metadata.PropertyDescriptor;
import java.lang.annotation.ElementType;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the Jakarta constraints of one property of a model on a value that it does not hold yet. */
public final class PropertyConstraints {
  private final Class<?> model;
  private final List<String> names;
  private final Class<?> ofField;
  private final Class<?> ofGetter;

  public PropertyConstraints(Class<?> model, Accessor property) {
    Field field = property.field();
    this.model = model;
    this.names = Stream.of(property.fieldName(), property.name()).distinct().toList();
    this.ofGetter = Types.raw(property.type());
    this.ofField = field == null ? ofGetter : field.getType();
  }

  /** Returns what the given or the shared validator knows of the property, under each name. */
  public Stream<PropertyDescriptor> described(@Nullable Validator given) {
    return names.stream()
        .map(ClassConstraints.describe(model, given)::getConstraintsForProperty)
        .filter(Objects::nonNull);
  }

  /** Returns the violations that a value would be, with paths below the property. */
  public List<Violation> check(
      @Nullable Object value, Class<?>[] groups, @Nullable Validator supplied) {
    Validator validator = supplied == null ? SharedValidator.INSTANCE : supplied;
    List<Violation> found = new ArrayList<>(0);
    for (PropertyDescriptor property : described(supplied).toList()) {
      // The validator would hand one and the same value to a field and to its optional getter.
      boolean apart = ofGetter == Optional.class && ofField != ofGetter && isOnGetter(property);
      for (boolean onField : apart ? List.of(true, false) : List.of(true)) {
        (apart ? only(onField, supplied) : validator)
            .validateValue(
                model, property.getPropertyName(), as(onField ? ofField : ofGetter, value), groups)
            .forEach(violation -> found.add(new Violation(violation, supplied).withinProperty()));
      }
    }
    found.sort(Violation.ORDER);
    return found;
  }

  private static boolean isOnGetter(PropertyDescriptor property) {
    return property.findConstraints().declaredOn(ElementType.METHOD).hasConstraints()
        || property.getConstrainedContainerElementTypes().stream()
            .anyMatch(element -> element.getContainerClass() == Optional.class);
  }

  // The validator picks its value extractors by the declared type.
  private static @Nullable Object as(Class<?> declared, @Nullable Object value) {
    if (Optionals.isOptional(declared)) {
      return Optionals.convert(value, declared);
    }
    return declared == List.class && value instanceof Set<?> items ? new ArrayList<>(items) : value;
  }

  private static Validator only(boolean onField, @Nullable Validator supplied) {
    return (supplied instanceof ValidatorFactory own ? own : SharedValidator.FACTORY)
        .usingContext()
        .traversableResolver(new OneMember(onField))
        .getValidator();
  }

  private record OneMember(boolean field) implements TraversableResolver {
    @Override
    public boolean isReachable(
        @Nullable Object owner, Path.Node property, Class<?> root, Path path, ElementType kind) {
      return field == (kind == ElementType.FIELD);
    }

    @Override
    public boolean isCascadable(
        @Nullable Object owner, Path.Node property, Class<?> root, Path path, ElementType kind) {
      return false;
    }
  }
}
