package dev.formwork.twins.internal.properties;

import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Questions about generic types. */
public final class Types {
  private Types() {}

  /** Returns the class that a type erases to. */
  public static Class<?> raw(Type type) {
    if (type instanceof Class<?> plain) {
      return plain;
    } else if (type instanceof ParameterizedType parameterized) {
      return (Class<?>) parameterized.getRawType();
    } else if (type instanceof GenericArrayType array) {
      return raw(array.getGenericComponentType()).arrayType();
    } else if (type instanceof WildcardType wildcard) {
      return raw(wildcard.getUpperBounds()[0]);
    }
    return raw(((TypeVariable<?>) type).getBounds()[0]);
  }

  /** Returns a primitive's box, and any other class as it is. */
  public static Class<?> boxed(Class<?> type) {
    return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
  }

  /** Returns what a type passes to a generic supertype: String for List of String, Iterable, 0. */
  public static Type argument(Type type, Class<?> supertype, int index) {
    return resolve(type, supertype.getTypeParameters()[index]);
  }

  /** Returns a member's type as seen from an owner, with variables and wildcards replaced. */
  public static Type resolve(Type owner, Type member) {
    if (member instanceof TypeVariable<?> variable) {
      Type bound = bindingOf(variable, owner);
      return bound == null ? raw(variable) : resolve(Object.class, bound);
    } else if (member instanceof WildcardType wildcard) {
      return resolve(owner, wildcard.getUpperBounds()[0]);
    } else if (member instanceof ParameterizedType parameterized) {
      return new Parameterized(
          raw(parameterized),
          Arrays.stream(parameterized.getActualTypeArguments())
              .map(argument -> resolve(owner, argument))
              .toList());
    } else if (member instanceof GenericArrayType array) {
      Type item = resolve(owner, array.getGenericComponentType());
      return item instanceof Class<?> plain ? plain.arrayType() : new GenericArray(item);
    }
    return member;
  }

  /** Returns a generic class with its type arguments. */
  public static Type parameterized(Class<?> raw, List<Type> arguments) {
    return new Parameterized(raw, List.copyOf(arguments));
  }

  /** Returns a type as source code would write it with imports. */
  public static String simpleName(Type type) {
    if (type instanceof ParameterizedType parameterized) {
      return Arrays.stream(parameterized.getActualTypeArguments())
          .map(Types::simpleName)
          .collect(Collectors.joining(", ", raw(type).getSimpleName() + "<", ">"));
    } else if (type instanceof GenericArrayType array) {
      return simpleName(array.getGenericComponentType()) + "[]";
    }
    return raw(type).getSimpleName();
  }

  /** Returns the instance methods that a class has or inherits, but Object's; overrides first. */
  public static List<Method> methods(Class<?> type) {
    List<Method> methods = new ArrayList<>();
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      // Reflection promises no order, and definitions must not differ between runs.
      Arrays.stream(level.getDeclaredMethods())
          .sorted(Comparator.comparing(Method::toString))
          .forEach(methods::add);
    }
    Arrays.stream(type.getMethods())
        .filter(method -> method.getDeclaringClass().isInterface())
        .sorted(Comparator.comparing(Method::toString))
        .forEach(methods::add);
    methods.removeIf(
        method ->
            method.isSynthetic()
                || Modifier.isStatic(method.getModifiers())
                || method.getDeclaringClass() == Object.class);
    return methods;
  }

  /** Returns the instance fields that a class declares or inherits, a superclass's first. */
  public static List<Field> fields(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      fields.addAll(0, List.of(level.getDeclaredFields()));
    }
    fields.removeIf(field -> field.isSynthetic() || Modifier.isStatic(field.getModifiers()));
    return fields;
  }

  /** Tells whether a class has an annotation of a library that may be absent. */
  static boolean isAnnotated(Class<?> type, String annotation) {
    return Arrays.stream(type.getAnnotations())
        .anyMatch(present -> present.annotationType().getName().equals(annotation));
  }

  private static @Nullable Type bindingOf(TypeVariable<?> variable, Type owner) {
    Class<?> raw = raw(owner);
    int index = Arrays.asList(raw.getTypeParameters()).indexOf(variable);
    if (index >= 0) {
      return owner instanceof ParameterizedType parameterized
          ? parameterized.getActualTypeArguments()[index]
          : null;
    }
    return Stream.concat(
            Stream.ofNullable(raw.getGenericSuperclass()),
            Arrays.stream(raw.getGenericInterfaces()))
        .filter(
            parent ->
                variable.getGenericDeclaration() instanceof Class<?> declaring
                    && declaring.isAssignableFrom(raw(parent)))
        .map(parent -> bindingOf(variable, resolve(owner, parent)))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private record GenericArray(Type item) implements GenericArrayType {
    @Override
    public Type getGenericComponentType() {
      return item;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof GenericArrayType that && item.equals(that.getGenericComponentType());
    }

    @Override
    public int hashCode() {
      return item.hashCode();
    }

    @Override
    public String toString() {
      return simpleName(this);
    }
  }

  private record Parameterized(Class<?> raw, List<Type> arguments) implements ParameterizedType {
    @Override
    public Type[] getActualTypeArguments() {
      return arguments.toArray(Type[]::new);
    }

    @Override
    public Type getRawType() {
      return raw;
    }

    @Override
    public @Nullable Type getOwnerType() {
      return raw.getDeclaringClass();
    }

    // ParameterizedType asks every implementation to equal the JDK's own.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof ParameterizedType that
          && raw.equals(that.getRawType())
          && arguments.equals(List.of(that.getActualTypeArguments()));
    }

    @Override
    public int hashCode() {
      return arguments.hashCode() ^ Objects.hashCode(getOwnerType()) ^ raw.hashCode();
    }

    @Override
    public String toString() {
      return simpleName(this);
    }
  }
}
