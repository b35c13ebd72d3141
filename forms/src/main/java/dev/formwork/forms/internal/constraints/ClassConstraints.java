package dev.formwork.forms.internal.constraints;

import dev.formwork.forms.Upload;
import dev.formwork.forms.internal.coercion.Coercion;
import dev.formwork.forms.internal.types.MapperShapes;
import dev.formwork.twins.common.DefinitionException;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.groups.Default;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the Jakarta constraints of one form class. This is the only place that calls a validator for
 * a request. Nested forms check themselves, so {@code @Valid} on them changes nothing.
 */
public final class ClassConstraints {
  // An application has one validator, as a rule, and its tests a few.
  private static final int MOST_VALIDATORS = 4;

  public final BeanDescriptor bean;
  private final Set<String> nested;
  private final FormValidator shared;
  private final boolean constrained;
  private final RepeatedItemCheck[] floods;
  private final Class<?> form;
  private final boolean sequenced;
  private final Map<String, Map<Class<?>, Class<?>>> conversions = new HashMap<>();
  private volatile FormValidator[] lastSupplied = {};

  public ClassConstraints(
      Class<?> form,
      @Nullable Validator given,
      Set<String> nested,
      List<RepeatedItemCheck> floods) {
    this.form = form;
    this.sequenced = EarlyStops.redefinesDefault(form);
    this.nested = nested;
    this.floods = floods.toArray(RepeatedItemCheck[]::new);
    try {
      BeanDescriptor annotated = SharedValidator.INSTANCE.getConstraintsForClass(form);
      annotated.getConstrainedProperties().forEach(property -> probe(form, property));
      this.bean = given == null ? annotated : given.getConstraintsForClass(form);
      for (PropertyDescriptor property : bean.getConstrainedProperties()) {
        Map<Class<?>, Class<?>> converted = GroupConversions.of(property);
        if (!converted.isEmpty()) {
          conversions.put(property.getPropertyName(), converted);
        }
      }
      this.constrained = annotated.isBeanConstrained();
      this.shared = FormValidator.shared(form, nested);
    } catch (ValidationException e) {
      throw new DefinitionException(form.getSimpleName() + ": " + e.getMessage(), e);
    }
  }

  /** Tells whether objects of a class are the application's values, which may have constraints. */
  public static boolean isCheckable(Class<?> type) {
    return !Coercion.isOfTheJdk(type)
        && !Enum.class.isAssignableFrom(type)
        && type != Upload.class
        && !MapperShapes.isEntity(type);
  }

  /** Returns the violations of an object that is no form, with paths below the given one. */
  public static List<Violation> checkValue(
      Object value, List<Object> path, Class<?>[] groups, @Nullable Validator supplied) {
    return (supplied == null ? SharedValidator.INSTANCE : supplied)
        .validate(value, groups).stream()
            .map(violation -> new Violation(violation, supplied).below(path))
            .sorted(Violation.ORDER)
            .toList();
  }

  /** Returns what the given or the shared validator knows of a class. */
  public static BeanDescriptor describe(Class<?> type, @Nullable Validator given) {
    return (given == null ? SharedValidator.INSTANCE : given).getConstraintsForClass(type);
  }

  /** Returns the constraints on properties themselves, or on the items of a type argument. */
  public static Stream<ConstraintDescriptor<?>> declaredOn(
      Stream<PropertyDescriptor> properties, @Nullable Integer argument) {
    return properties.flatMap(
        property ->
            Stream.concat(
                argument == null ? property.getConstraintDescriptors().stream() : Stream.empty(),
                property.getConstrainedContainerElementTypes().stream()
                    // What an optional holds is the property's value.
                    .filter(
                        element ->
                            element.getContainerClass() == Optional.class
                                ? argument == null
                                : argument != null
                                    && argument.equals(element.getTypeArgumentIndex()))
                    .flatMap(element -> element.getConstraintDescriptors().stream())));
  }

  /** Returns what the validator knows of a property, by any spelling of its name. */
  public Stream<PropertyDescriptor> property(Set<String> spellings) {
    return spellings.stream().map(bean::getConstraintsForProperty).filter(Objects::nonNull);
  }

  /** Returns the violations that a property would have with a value. */
  public List<Violation> checkProperty(
      Set<String> spellings, Object value, Class<?>[] groups, @Nullable Validator supplied) {
    Validator validator = supplied == null ? shared.engine : supplied;
    return property(spellings)
        .flatMap(
            known -> validator.validateValue(form, known.getPropertyName(), value, groups).stream())
        .map(violation -> new Violation(violation, supplied))
        .sorted(Violation.ORDER)
        .toList();
  }

  /** Tells whether any property converts groups for what it holds. */
  public boolean convertsGroups() {
    return !conversions.isEmpty();
  }

  /** Returns the groups that a property converts, each with the one that it becomes. */
  public Map<Class<?>, Class<?>> conversions(Set<String> spellings) {
    return spellings.stream()
        .map(conversions::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(Map.of());
  }

  /** Tells whether a violation is a nested form's, which a supplied validator has cascaded to. */
  public boolean isOfChild(Violation violation) {
    List<Object> path = violation.path();
    return !path.isEmpty() && nested.contains(path.get(0)) && violation.isCascaded();
  }

  /**
   * Returns what violations that do not count may have hidden, as a sequence or a fail-fast
   * validator stops at the first that it meets.
   *
   * @param skipped tells the properties whose violations do not count
   */
  public List<Violation> checkPast(
      Object record, Class<?>[] groups, @Nullable Validator supplied, Predicate<String> skipped) {
    Validator validator = supplied == null ? shared.engine : supplied;
    if (!sequenced && !EarlyStops.hasSequence(groups) && !EarlyStops.failsFast(supplied)) {
      return List.of();
    }
    List<Violation> found = new ArrayList<>();
    BeanDescriptor described = validator.getConstraintsForClass(form);
    boolean cascades = false;
    for (PropertyDescriptor property : described.getConstrainedProperties()) {
      String name = property.getPropertyName();
      if (!skipped.test(name)) {
        validator
            .validateProperty(record, name, groups)
            .forEach(each -> found.add(new Violation(each, supplied)));
        cascades |= FormValidator.cascades(property) && !nested.contains(name);
      }
    }
    if (found.isEmpty() && (cascades || described.hasConstraints())) {
      // Only a factory can give a validator that passes over properties.
      ValidatorFactory factory =
          supplied instanceof ValidatorFactory own ? own : SharedValidator.FACTORY;
      Bounds.validator(factory, owner -> owner == record, skipped, nested)
          .validate(record, groups)
          .forEach(each -> found.add(new Violation(each, supplied)));
    }
    found.sort(Violation.ORDER);
    return found;
  }

  /** Returns a record's violations in a fixed order, by the given or the shared validator. */
  public List<Violation> check(Object record, Class<?>[] groups, @Nullable Validator supplied) {
    if (supplied == null && !constrained) {
      return List.of();
    }
    if (supplied != null && !(supplied instanceof ValidatorFactory)) {
      return checkByEngine(record, groups, supplied, supplied);
    }
    FormValidator validator = supplied == null ? shared : prepared(supplied);
    List<Violation> decided =
        groups.length == 1 && groups[0] == Default.class ? validator.checkDirectly(record) : null;
    return decided != null ? decided : checkByEngine(record, groups, validator.engine, supplied);
  }

  // A race would only prepare a validator twice.
  private FormValidator prepared(Validator supplied) {
    FormValidator[] known = lastSupplied;
    for (FormValidator each : known) {
      if (each.supplied == supplied) {
        return each;
      }
    }
    FormValidator added = FormValidator.supplied(supplied, form, nested);
    lastSupplied =
        Stream.concat(Stream.of(added), Stream.of(known))
            .limit(MOST_VALIDATORS)
            .toArray(FormValidator[]::new);
    return added;
  }

  private List<Violation> checkByEngine(
      Object record, Class<?>[] groups, Validator validator, @Nullable Validator supplied) {
    for (RepeatedItemCheck flood : floods) {
      List<Violation> ofItems = flood.check(record, groups, validator, supplied);
      if (ofItems != null) {
        ofItems.addAll(checkWithout(flood, record, groups, supplied));
        ofItems.sort(Violation.ORDER);
        return ofItems;
      }
    }
    Set<ConstraintViolation<Object>> found = validator.validate(record, groups);
    if (found.isEmpty()) {
      return List.of();
    }
    List<Violation> violations = new ArrayList<>(found.size());
    for (ConstraintViolation<Object> each : found) {
      violations.add(new Violation(each, supplied));
    }
    violations.sort(Violation.ORDER);
    return violations;
  }

  // Constraints on the emptied field itself, or on the class, would judge a value that nobody sent.
  private List<Violation> checkWithout(
      RepeatedItemCheck flood, Object record, Class<?>[] groups, @Nullable Validator supplied) {
    Object rest;
    try {
      rest = flood.emptied(record);
    } catch (RuntimeException refusedByConstructor) {
      return List.of();
    }
    return check(rest, groups, supplied).stream()
        .filter(violation -> !violation.isAbout(rest) && !violation.path().isEmpty())
        .filter(violation -> !violation.path().get(0).equals(flood.field))
        .toList();
  }

  // The validator only notices @NotBlank on a number, or a broken regexp, when it first validates.
  // Users' own constraints are left out, since they may need services.
  private static void probe(Class<?> form, PropertyDescriptor property) {
    Set<ConstraintDescriptor<?>> constraints = property.getConstraintDescriptors();
    if (!constraints.isEmpty()
        && !property.getElementClass().isPrimitive()
        && constraints.stream().allMatch(ClassConstraints::isBuiltIn)) {
      Class<?>[] groups =
          constraints.stream().flatMap(c -> c.getGroups().stream()).toArray(Class<?>[]::new);
      SharedValidator.INSTANCE.validateValue(form, property.getPropertyName(), null, groups);
    }
  }

  private static boolean isBuiltIn(ConstraintDescriptor<?> constraint) {
    String name = constraint.getAnnotation().annotationType().getName();
    return name.startsWith("jakarta.validation.") || name.startsWith("org.hibernate.validator.");
  }

  /** Returns the validator that a form uses where none is given. */
  public static Validator sharedValidator() {
    return SharedValidator.INSTANCE;
  }
}
