package dev.formwork.maven.internal.entities;

import dev.formwork.maven.internal.project.ScaffoldException;
import dev.formwork.twins.internal.properties.ClassDescription;
import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PrePersist;
import jakarta.persistence.Transient;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** An entity or an embeddable, as its JPA annotations describe it. No database is asked. */
public final class MappedClass {
  private final Class<?> type;
  private final List<Class<?>> hierarchy = new ArrayList<>();
  private final Map<String, Column> overrides = new HashMap<>();
  private final List<PersistentProperty> properties;

  private MappedClass(Class<?> type, boolean byGetters, AnnotatedElement... overriders) {
    this.type = type;
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      if (level == type || isMapped(level)) {
        hierarchy.add(0, level);
      }
    }
    Stream.concat(hierarchy.stream(), Arrays.stream(overriders))
        .flatMap(element -> Arrays.stream(element.getAnnotationsByType(AttributeOverride.class)))
        .forEach(override -> overrides.put(override.name(), override.column()));
    this.properties = findProperties(byGetters || hasIdOnGetter());
  }

  /** Describes an entity. */
  public static MappedClass entity(Class<?> type) {
    return new MappedClass(type, false);
  }

  static MappedClass embeddable(Class<?> type, AnnotatedElement holder) {
    return new MappedClass(type, holder instanceof Method && !type.isRecord(), holder);
  }

  public Class<?> type() {
    return type;
  }

  public boolean isAbstract() {
    return Modifier.isAbstract(type.getModifiers());
  }

  /** Returns what is stored, a superclass's first. */
  public List<PersistentProperty> properties() {
    return properties;
  }

  /** Tells whether the class or a mapped superclass has an annotation of this simple name. */
  public boolean isAnnotated(String simpleName) {
    return hierarchy.stream()
        .flatMap(level -> Arrays.stream(level.getAnnotations()))
        .anyMatch(annotation -> annotation.annotationType().getSimpleName().equals(simpleName));
  }

  /** Returns the class of its key, if that is made of several properties of its own. */
  public Optional<Class<?>> idClass() {
    return hierarchy.stream()
        .flatMap(level -> Stream.ofNullable(level.getAnnotation(IdClass.class)))
        .findFirst()
        .map(IdClass::value);
  }

  /** Returns what the constructor without parameters makes. */
  public Object newInstance() {
    Supplier<Object> constructor = ClassDescription.noArguments(type);
    if (constructor == null) {
      throw new ScaffoldException(
          type.getSimpleName() + " has no constructor without parameters, which JPA needs.");
    }
    try {
      return constructor.get();
    } catch (RuntimeException | LinkageError e) {
      throw new ScaffoldException("new " + type.getSimpleName() + "() fails: " + e, e);
    }
  }

  /** Runs an object's own {@code PrePersist} methods, to see what they fill in. */
  public Object prePersist(Object instance) {
    for (Method method : methods().filter(m -> m.isAnnotationPresent(PrePersist.class)).toList()) {
      try {
        method.setAccessible(true);
        method.invoke(instance);
      } catch (ReflectiveOperationException e) {
        // It needs other values or the running application. What it did not fill counts as empty.
      }
    }
    return instance;
  }

  Optional<Column> override(String property) {
    return Optional.ofNullable(overrides.get(property));
  }

  private List<PersistentProperty> findProperties(boolean byGetters) {
    ClassDescription description = ClassDescription.of(type);
    Map<String, PersistentProperty> found = new LinkedHashMap<>();
    for (Class<?> level : hierarchy) {
      boolean getters = isReadByGetter(level, byGetters);
      for (Field field : level.getDeclaredFields()) {
        if (isStored(field, field.getModifiers()) && !isReadByGetter(field, getters)) {
          found.put(field.getName(), PersistentProperty.of(this, description, field));
        }
      }
      // Reflection gives methods in no order, so they take that of the fields.
      List<String> fields = Arrays.stream(level.getDeclaredFields()).map(Field::getName).toList();
      Arrays.stream(level.getDeclaredMethods())
          .filter(method -> isStoredGetter(method) && isReadByGetter(method, getters))
          .map(getter -> PersistentProperty.of(this, description, getter))
          .sorted(
              Comparator.comparing((PersistentProperty each) -> fields.indexOf(each.name()))
                  .thenComparing(PersistentProperty::name))
          .forEach(property -> found.put(property.name(), property));
    }
    return List.copyOf(found.values());
  }

  private boolean hasIdOnGetter() {
    return methods()
        .anyMatch(m -> m.isAnnotationPresent(Id.class) || m.isAnnotationPresent(EmbeddedId.class));
  }

  private Stream<Method> methods() {
    return hierarchy.stream().flatMap(level -> Arrays.stream(level.getDeclaredMethods()));
  }

  private boolean isStoredGetter(Method method) {
    String name = method.getName();
    return name.matches("(get|is).+")
        && method.getParameterCount() == 0
        && !method.isSynthetic()
        && isStored(method, method.getModifiers())
        && methods().anyMatch(m -> m.getName().equals(name.replaceFirst("get|is", "set")));
  }

  private static boolean isStored(AnnotatedElement member, int modifiers) {
    return !Modifier.isStatic(modifiers)
        && !Modifier.isTransient(modifiers)
        && !member.isAnnotationPresent(Transient.class);
  }

  private static boolean isReadByGetter(AnnotatedElement element, boolean otherwise) {
    Access access = element.getAnnotation(Access.class);
    return access == null ? otherwise : access.value() == AccessType.PROPERTY;
  }

  private static boolean isMapped(Class<?> type) {
    return Stream.of(Entity.class, MappedSuperclass.class, Embeddable.class)
        .anyMatch(type::isAnnotationPresent);
  }
}
