package dev.formwork.endpoints.internal.derivation;

import dev.formwork.forms.internal.coercion.Coercion;
import dev.formwork.representers.internal.annotations.AnnotatedProperty;
import dev.formwork.representers.internal.annotations.ClassAnnotations;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.GetterReference;
import dev.formwork.twins.internal.properties.Types;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** All that the mapper may write, at any depth, for a value which no form describes. */
final class WrittenProperties {
  final Set<Class<?>> classes = new LinkedHashSet<>();
  final List<GetterReference> properties = new ArrayList<>();
  private final Function<Class<?>, ClassAnnotations> annotations;

  WrittenProperties(Type value, Function<Class<?>, ClassAnnotations> annotations) {
    this.annotations = annotations;
    add(value);
  }

  private void add(Type type) {
    Class<?> raw = Types.raw(type);
    if (type instanceof ParameterizedType generic) {
      List.of(generic.getActualTypeArguments()).forEach(this::add);
    }
    if (raw.isArray()) {
      add(raw.getComponentType());
    } else if (!Coercion.isOfTheJdk(raw) && !raw.isEnum() && classes.add(raw)) {
      ClassAnnotations marks = annotations.apply(raw);
      for (String name : Accessor.names(raw)) {
        AnnotatedProperty annotated = marks.find(name);
        if (annotated == null || !marks.hides(annotated)) {
          GetterReference.toProperty(raw, name).ifPresent(this::add);
        }
      }
    }
  }

  private void add(GetterReference property) {
    properties.add(property);
    add(property.type());
  }
}
