package dev.formwork.forms.internal.plan;

import dev.formwork.forms.internal.coercion.Coercion;
import dev.formwork.twins.internal.mapping.SlotSpec;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.ClassDescription;
import dev.formwork.twins.internal.properties.GetterReference;
import dev.formwork.twins.internal.properties.Types;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a field a reference if it has the type of the id of its property's class. Annotations count
 * by their simple names, which JPA and Spring Data share. Without any, the id is the property of
 * that name.
 */
final class ImpliedReferences {
  private static final Set<String> ID_MARKS = Set.of("Id", "EmbeddedId");

  private ImpliedReferences() {}

  /** Completes the options of a field whose values or items are of a class. */
  static void complete(FieldSpec spec, Type model, Class<?> item) {
    SlotSpec slot = spec.slot;
    if (!(slot.reads || slot.writes)
        || Stream.of(spec.referenceId, spec.nested, spec.writeAs, slot.reader, slot.writer)
            .anyMatch(Objects::nonNull)) {
      return;
    }
    held(model, slot.steps())
        .filter(target -> !Coercion.isOfTheJdk(target) && !item.isAssignableFrom(target))
        .flatMap(target -> id(target, Types.boxed(item)))
        .ifPresent(
            id -> {
              spec.impliedKey = id;
              spec.referenceId = id.accessor()::get;
            });
  }

  private static Optional<Class<?>> held(Type model, List<String> steps) {
    Optional<Type> type = Optional.of(model);
    for (String step : steps) {
      type =
          type.filter(owner -> !Coercion.isOfTheJdk(Types.raw(owner)))
              .flatMap(owner -> ClassDescription.of(owner).find(step))
              .map(Accessor::valueType);
    }
    return type.map(FieldChecks::itemOf).map(Types::raw);
  }

  private static Optional<GetterReference> id(Class<?> target, Class<?> type) {
    Class<?> idClass = idClass(target);
    List<GetterReference> all =
        Accessor.names(target).stream()
            .flatMap(name -> GetterReference.toProperty(target, name).stream())
            .toList();
    // An enum, or a class with nothing but an id, is a value and no model.
    boolean byName =
        !target.isEnum()
            && all.size() > 1
            && all.stream().noneMatch(property -> isMarked(target, property));
    List<GetterReference> found =
        all.stream()
            .filter(property -> Types.boxed(Types.raw(property.type())) == type)
            .filter(
                property ->
                    idClass != null
                        ? idClass == type
                        : byName ? property.name().equals("id") : isMarked(target, property))
            .toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  private static boolean isMarked(Class<?> target, GetterReference property) {
    return Accessor.find(target, property.name()).stream()
        .flatMap(accessor -> accessor.annotations().stream())
        .anyMatch(mark -> ID_MARKS.contains(mark.annotationType().getSimpleName()));
  }

  private static @Nullable Class<?> idClass(Class<?> target) {
    for (Class<?> level = target; level != null; level = level.getSuperclass()) {
      for (Annotation mark : level.getDeclaredAnnotations()) {
        if (mark.annotationType().getName().equals("jakarta.persistence.IdClass")) {
          try {
            return (Class<?>) mark.annotationType().getMethod("value").invoke(mark);
          } catch (ReflectiveOperationException e) {
            throw new LinkageError("@IdClass has no value", e);
          }
        }
      }
    }
    return null;
  }
}
