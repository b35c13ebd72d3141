package dev.formwork.forms.internal.constraints;

import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.lang.annotation.ElementType;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Keeps a validator from some properties of a form, and leaves the rest to its own resolver. */
record Bounds(
    TraversableResolver own,
    Predicate<@Nullable Object> isForm,
    Predicate<String> skipped,
    Set<String> nested)
    implements TraversableResolver {

  /** Returns a factory's validator that skips some properties and does not cascade into others. */
  static Validator validator(
      ValidatorFactory factory,
      Predicate<@Nullable Object> isForm,
      Predicate<String> skipped,
      Set<String> nested) {
    return factory
        .usingContext()
        .traversableResolver(new Bounds(factory.getTraversableResolver(), isForm, skipped, nested))
        .getValidator();
  }

  @Override
  public boolean isReachable(
      @Nullable Object owner, Path.Node property, Class<?> root, Path path, ElementType kind) {
    return !(isForm.test(owner) && skipped.test(property.getName()))
        && own.isReachable(owner, property, root, path, kind);
  }

  @Override
  public boolean isCascadable(
      @Nullable Object owner, Path.Node property, Class<?> root, Path path, ElementType kind) {
    return !(isForm.test(owner) && nested.contains(property.getName()))
        && own.isCascadable(owner, property, root, path, kind);
  }
}
