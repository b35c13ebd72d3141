package dev.formwork.forms.internal.types;

import dev.formwork.twins.internal.properties.Types;
import java.lang.reflect.Type;
import java.util.List;
import tools.jackson.databind.JavaType;

/** Turns Jackson's types into those of reflection, which the rest of the library speaks. */
final class JavaTypes {
  private JavaTypes() {}

  static Type reflect(JavaType type) {
    Class<?> raw = type.getRawClass();
    List<JavaType> arguments = type.getBindings().getTypeParameters();
    if (arguments.isEmpty() || arguments.size() != raw.getTypeParameters().length) {
      return raw;
    }
    return Types.parameterized(raw, arguments.stream().map(JavaTypes::reflect).toList());
  }
}
