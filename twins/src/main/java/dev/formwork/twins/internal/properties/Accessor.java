package dev.formwork.twins.internal.properties;

import static java.lang.invoke.MethodType.methodType;

import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One property of a class: a bean property, a pair of fluent accessors or a record component. Those
 * from {@link #of} and {@link #find} only ever call methods, as the fields of a lazy proxy are
 * empty. Reading and writing are thread-safe.
 */
public final class Accessor {
  // Scopes name properties for every request. Only hits are kept, as a name may be a client's.
  private static final ClassValue<Map<String, Accessor>> FOUND =
      new ClassValue<>() {
        @Override
        protected Map<String, Accessor> computeValue(Class<?> owner) {
          return new ConcurrentHashMap<>();
        }
      };

  private final ClassDescription owner;
  private final PropertyMembers members;
  private final boolean optional;
  private final Class<?> taken;
  private final @Nullable MethodHandle getter;
  private final @Nullable MethodHandle setter;

  Accessor(ClassDescription owner, PropertyMembers members) {
    this.owner = owner;
    this.members = members;
    this.optional = Optionals.isOptional(members.type());
    Language.Access access = members.declared() == null ? null : members.declared().access();
    MethodHandle read = access != null ? access.getter() : reader(members);
    MethodHandle write = access != null ? access.setter() : writer(members);
    this.taken =
        members.setter() == null
            ? Types.raw(members.type())
            : Types.raw(
                Types.resolve(owner.genericType(), members.setter().getGenericParameterTypes()[0]));
    this.getter = read == null ? null : read.asType(methodType(Object.class, Object.class));
    this.setter =
        write == null ? null : write.asType(methodType(void.class, Object.class, Object.class));
  }

  /** Finds a property that has a getter or a setter, or fails and says what is amiss. */
  public static Accessor of(Class<?> owner, String name) {
    return find(owner, name).orElseThrow(() -> MissingAccessors.noProperty(owner, name));
  }

  /** Finds a property that has a getter, a setter or both, by any spelling of its name. */
  public static Optional<Accessor> find(Class<?> owner, String name) {
    Map<String, Accessor> found = FOUND.get(owner);
    Accessor known = found.get(name);
    if (known != null) {
      return Optional.of(known);
    }
    Optional<Accessor> accessor = ClassDescription.of(owner).findWithMethod(name);
    accessor.ifPresent(one -> found.put(name, one));
    return accessor;
  }

  /** Returns the names of a class's readable properties. */
  public static NavigableSet<String> names(Class<?> owner) {
    return new PropertyFinder(owner).readable();
  }

  /** Returns the property's one name, whichever spelling found it: {@code free} for isFree(). */
  public String name() {
    return members.name();
  }

  /** Returns the name of the field behind it, such as {@code isFree}; without one, its own. */
  public String fieldName() {
    return members.fieldName();
  }

  /** Returns the property's generic type, as its owner sees it. */
  public Type type() {
    return members.type();
  }

  /** Returns the type that an {@code Optional} property wraps, and any other as it is. */
  public Type valueType() {
    return Optionals.valueType(type());
  }

  /** Returns the getter, which for a record is the component's accessor. */
  public @Nullable Method getterMethod() {
    return members.getter();
  }

  /** Returns the setter. */
  public @Nullable Method setterMethod() {
    return members.setter();
  }

  /** Returns the field behind the property. */
  public @Nullable Field field() {
    return members.field();
  }

  /** Returns the annotations of the component, the getter and the field, each once. */
  public List<Annotation> annotations() {
    Stream<RecordComponent> component =
        Stream.ofNullable(owner.type().getRecordComponents())
            .flatMap(Arrays::stream)
            .filter(c -> c.getName().equals(name()));
    Stream<AnnotatedElement> places =
        Stream.concat(
            component,
            Stream.concat(
                Stream.<AnnotatedElement>ofNullable(members.getter()),
                Stream.ofNullable(members.field())));
    return Stream.concat(
            places.flatMap(place -> Arrays.stream(place.getAnnotations())),
            Stream.ofNullable(members.declared()).flatMap(d -> d.annotations().stream()))
        .distinct()
        .toList();
  }

  /** Returns the first of the {@link #annotations} that has a type. */
  public <A extends Annotation> Optional<A> annotation(Class<A> type) {
    return annotations().stream().filter(type::isInstance).map(type::cast).findFirst();
  }

  /**
   * Tells whether a default argument or a builder's default stands in for an absent value. A
   * field's initializer is not seen, though it holds too.
   */
  public boolean hasDefault() {
    synchronized (owner) {
      return owner.hasDefault(name());
    }
  }

  /**
   * Tells whether the class's language bars null here, as Kotlin does without a question mark.
   *
   * @param typeArguments nothing for the value itself, 0 for a list's items, 1 for a map's values
   */
  public boolean refusesNull(int... typeArguments) {
    return members.declared() != null && members.declared().refusesNull().test(typeArguments);
  }

  /**
   * Tells whether the class's language bars null here, and nothing stands in for an absent value.
   */
  public boolean isRequired() {
    return members.declared() != null && members.declared().required();
  }

  /**
   * Tells whether a collection or a map here is to be replaced, never edited, as Kotlin's {@code
   * List} is. An entity's is edited all the same, because the ORM tracks that instance.
   */
  public boolean isReadOnlyContainer() {
    return members.declared() != null
        && members.declared().readOnlyContainer()
        && !owner.isEntity();
  }

  /** Tells whether there is a getter. */
  public boolean readable() {
    return getter != null;
  }

  /** Tells whether there is a setter that changes the object itself. */
  public boolean writable() {
    return setter != null;
  }

  /** Calls the getter. */
  public @Nullable Object get(Object target) {
    if (getter == null) {
      throw new IllegalStateException(this + " has no getter");
    }
    try {
      return (Object) getter.invokeExact(target);
    } catch (Throwable thrown) {
      throw ReflectiveAccess.unchecked(thrown);
    }
  }

  /** Calls the getter, and takes the value out of an {@code Optional}. */
  public @Nullable Object getValue(Object target) {
    return optional ? Optionals.unwrap(get(target)) : get(target);
  }

  /** Calls the setter. The value of an {@code Optional} property may be wrapped or not. */
  public void set(Object target, @Nullable Object value) {
    if (setter == null) {
      throw new IllegalStateException(this + " has no setter");
    }
    Object argument = optional ? Optionals.convert(value, taken) : value;
    try {
      setter.invokeExact(target, argument);
    } catch (Throwable thrown) {
      throw ReflectiveAccess.unchecked(thrown);
    }
  }

  /** Says why the property cannot be written, in a sentence that starts with its name. */
  public String whyUnwritable() {
    return this + MissingAccessors.noSetter(owner.type(), members);
  }

  /** Says why the property cannot be read, in a sentence that starts with its name. */
  public String whyUnreadable() {
    return this + MissingAccessors.noGetter(owner.type(), name());
  }

  @Override
  public String toString() {
    return owner.type().getSimpleName() + "." + name();
  }

  private static @Nullable MethodHandle reader(PropertyMembers members) {
    if (members.isBare()) {
      return ReflectiveAccess.reader(Objects.requireNonNull(members.field()));
    }
    return members.getter() == null ? null : ReflectiveAccess.handle(members.getter());
  }

  private static @Nullable MethodHandle writer(PropertyMembers members) {
    Field field = members.field();
    if (members.isBare() && field != null && !Modifier.isFinal(field.getModifiers())) {
      return ReflectiveAccess.writer(field);
    }
    return members.setter() == null ? null : ReflectiveAccess.handle(members.setter());
  }
}
