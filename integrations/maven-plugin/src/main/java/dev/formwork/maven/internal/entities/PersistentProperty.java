package dev.formwork.maven.internal.entities;

import static java.util.Objects.requireNonNull;

import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.ClassDescription;
import dev.formwork.twins.internal.properties.Types;
import jakarta.persistence.Basic;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One stored property of a {@link MappedClass}. */
public final class PersistentProperty {
  private final MappedClass owner;
  private final String name;
  private final AnnotatedElement member;
  private final @Nullable Accessor accessor;
  private final @Nullable Field field;
  private final Type type;
  private final List<Annotation> annotations = new ArrayList<>();
  private @Nullable MappedClass embeddable;

  private PersistentProperty(
      MappedClass owner,
      ClassDescription description,
      String name,
      AnnotatedElement member,
      Type declared) {
    this.owner = owner;
    this.name = name;
    this.member = member;
    this.accessor = description.find(name).orElse(null);
    this.field = member instanceof Field own ? own : accessor == null ? null : accessor.field();
    this.type = accessor == null ? Types.resolve(owner.type(), declared) : accessor.valueType();
    annotations.addAll(List.of(member.getAnnotations()));
    if (accessor != null) {
      annotations.addAll(accessor.annotations());
    }
  }

  static PersistentProperty of(MappedClass owner, ClassDescription description, Field field) {
    return new PersistentProperty(
        owner, description, field.getName(), field, field.getGenericType());
  }

  static PersistentProperty of(MappedClass owner, ClassDescription description, Method getter) {
    String rest = getter.getName().replaceFirst("get|is", "");
    String name =
        rest.matches(".\\p{Lu}.*")
            ? rest
            : Character.toLowerCase(rest.charAt(0)) + rest.substring(1);
    return new PersistentProperty(owner, description, name, getter, getter.getGenericReturnType());
  }

  public MappedClass owner() {
    return owner;
  }

  /** Returns the name that JPA and the validator know. */
  public String name() {
    return name;
  }

  /** Returns the name that its accessors give it: {@code free} for a field {@code isFree}. */
  public String accessorName() {
    return accessor == null ? name : accessor.name();
  }

  public String fieldName() {
    return field == null ? name : field.getName();
  }

  /** Returns the type that its getter gives, without an {@code Optional} around it. */
  public Type type() {
    return type;
  }

  public Class<?> rawType() {
    return Types.raw(type);
  }

  /** Returns the class of a collection's items or a map's values, and otherwise its own. */
  public Class<?> itemType() {
    if (Collection.class.isAssignableFrom(rawType())) {
      return Types.raw(Types.argument(type, Collection.class, 0));
    }
    return isContainer() ? Types.raw(Types.argument(type, Map.class, 1)) : rawType();
  }

  public boolean isContainer() {
    return Collection.class.isAssignableFrom(rawType()) || Map.class.isAssignableFrom(rawType());
  }

  /** Describes the embeddable that it holds, or holds many of. */
  public Optional<MappedClass> embeddable() {
    if (embeddable == null && itemType().isAnnotationPresent(Embeddable.class)) {
      embeddable = MappedClass.embeddable(itemType(), member);
    }
    return Optional.ofNullable(embeddable);
  }

  /** Returns the getter, if code in a package can call it. */
  public Optional<Method> getter(String from) {
    return Optional.ofNullable(accessor)
        .map(Accessor::getterMethod)
        .filter(m -> isVisible(m, from));
  }

  /** Returns the setter, if code in a package can call it. */
  public Optional<Method> setter(String from) {
    return Optional.ofNullable(accessor)
        .map(Accessor::setterMethod)
        .filter(m -> isVisible(m, from));
  }

  /** Tells whether a form can write it in place. */
  public boolean hasSetter() {
    return accessor != null && accessor.writable();
  }

  public <A extends Annotation> Optional<A> annotation(Class<A> kind) {
    return annotations.stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  /** Finds an annotation of a library that the plugin lacks, or one that is marked with it. */
  public boolean isAnnotated(String... simpleNames) {
    return annotations.stream()
        .flatMap(
            own -> Stream.concat(Stream.of(own), Stream.of(own.annotationType().getAnnotations())))
        .map(annotation -> annotation.annotationType().getSimpleName())
        .anyMatch(List.of(simpleNames)::contains);
  }

  public Optional<Column> column() {
    return owner.override(name).or(() -> annotation(Column.class));
  }

  public boolean isId() {
    return annotation(Id.class).isPresent() || annotation(EmbeddedId.class).isPresent();
  }

  public boolean isRelationship() {
    return isAnnotated("ManyToOne", "OneToOne", "OneToMany", "ManyToMany");
  }

  /** Tells whether the other side of a relationship stores it. */
  public boolean isInverse() {
    return declares(OneToMany.class, it -> !it.mappedBy().isEmpty())
        || declares(ManyToMany.class, it -> !it.mappedBy().isEmpty())
        || declares(OneToOne.class, it -> !it.mappedBy().isEmpty());
  }

  /** Tells whether unlinking a target deletes it. */
  public boolean removesOrphans() {
    return declares(OneToMany.class, OneToMany::orphanRemoval)
        || declares(OneToOne.class, OneToOne::orphanRemoval);
  }

  public boolean isInsertable() {
    return column().map(Column::insertable).orElse(true)
        && !declares(JoinColumn.class, it -> !it.insertable());
  }

  public boolean isUpdatable() {
    return column().map(Column::updatable).orElse(true)
        && !declares(JoinColumn.class, it -> !it.updatable())
        && !isAnnotated("Immutable", "MapsId")
        && annotations.stream()
            .noneMatch(it -> it.toString().endsWith(".NaturalId(mutable=false)"));
  }

  /** Tells whether its column, or one of its embeddable's, refuses null. */
  public boolean isNotNullColumn() {
    return !isContainer()
        && (column().filter(it -> !it.nullable()).isPresent()
            || declares(Basic.class, it -> !it.optional())
            || declares(JoinColumn.class, it -> !it.nullable())
            || declares(ManyToOne.class, it -> !it.optional())
            || declares(OneToOne.class, it -> !it.optional() && it.mappedBy().isEmpty())
            || annotation(MapsId.class).isPresent()
            || embeddable().stream()
                .flatMap(parts -> parts.properties().stream())
                .anyMatch(PersistentProperty::isNotNullColumn));
  }

  /** Returns what JPA would store for an object. */
  public @Nullable Object stored(Object instance) {
    try {
      if (member instanceof Method getter) {
        getter.setAccessible(true);
        return getter.invoke(instance);
      }
      requireNonNull(field).setAccessible(true);
      return field.get(instance);
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }

  /** Returns what the getter gives; null if there is none, or it cannot cope with the object. */
  public @Nullable Object get(Object instance) {
    try {
      return accessor == null ? null : accessor.getValue(instance);
    } catch (RuntimeException e) {
      return null;
    }
  }

  /** Writes through the setter or else to the field, and tells whether the value was taken. */
  public boolean set(Object instance, Object value) {
    try {
      if (accessor != null && accessor.writable()) {
        accessor.set(instance, value);
      } else if (field != null) {
        field.setAccessible(true);
        field.set(instance, value);
      }
      return hasSetter() || field != null;
    } catch (IllegalAccessException | RuntimeException e) {
      return false;
    }
  }

  private <A extends Annotation> boolean declares(Class<A> kind, Predicate<A> test) {
    return annotation(kind).filter(test).isPresent();
  }

  private static boolean isVisible(Method method, String from) {
    return Modifier.isPublic(method.getModifiers())
        || method.getDeclaringClass().getPackageName().equals(from);
  }
}
