package dev.formwork.representers.internal.annotations;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.ClassDescription;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotationMap;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.json.JsonMapper;

/** The annotations on one class's properties as one mapper sees them, mix-ins too. Thread-safe. */
public final class ClassAnnotations {
  private final JsonMapper mapper;
  private final MapperConfig<?> config;
  private final AnnotatedClass annotated;
  private final List<BeanPropertyDefinition> definitions;
  private final Map<String, Optional<AnnotatedProperty>> byName = new ConcurrentHashMap<>();
  private final @Nullable AnnotatedClass builder;
  private final ClassDescription description;

  /** Introspects a class. */
  public ClassAnnotations(JsonMapper mapper, Class<?> owner) {
    SerializationContext values = mapper._serializationContext();
    this.mapper = mapper;
    description = ClassDescription.of(owner);
    config = values.getConfig();
    annotated = values.introspectClassAnnotations(owner);
    definitions = definitionsOf(annotated, values);
    Class<?> builderClass = config.getAnnotationIntrospector().findPOJOBuilder(config, annotated);
    builder = builderClass == null ? null : values.introspectClassAnnotations(builderClass);
  }

  /** Returns the class. */
  public Class<?> owner() {
    return annotated.getRawType();
  }

  /** Returns an annotation of the class itself. */
  public <A extends Annotation> @Nullable A annotation(Class<A> type) {
    return annotated.getAnnotation(type);
  }

  /** Finds a property by its name in Java; null for a computed value, which has none. */
  public @Nullable AnnotatedProperty find(@Nullable String name) {
    return name == null ? null : byName.computeIfAbsent(name, this::introspect).orElse(null);
  }

  /** Tells whether the annotations keep a property out of what the mapper writes. */
  public boolean hides(AnnotatedProperty property) {
    AnnotationIntrospector marks = property.introspector();
    String name = Objects.requireNonNullElse(property.renamed(), property.name());
    Set<String> included = marks.findPropertyInclusionByName(config, annotated).getIncluded();
    return marks.hasIgnoreMarker(config, property.outgoing())
        || marks.findPropertyAccess(config, property.outgoing()) == JsonProperty.Access.WRITE_ONLY
        || marks
            .findPropertyIgnoralByName(config, annotated)
            .findIgnoredForSerialization()
            .contains(name)
        || (included != null && !included.contains(name))
        || Boolean.TRUE.equals(
            marks.isIgnorableType(
                config,
                mapper
                    ._serializationContext()
                    .introspectClassAnnotations(property.outgoing().getRawType())));
  }

  /** Returns the name that an annotation of the property or of the class gives it, or null. */
  public @Nullable String statedName(AnnotatedProperty property) {
    boolean stated =
        property.outgoing().hasAnnotation(JsonProperty.class)
            || annotation(JsonNaming.class) != null;
    return stated ? property.renamed() : null;
  }

  // Jackson's own list lacks what it ignores or does not take for a property, such as name().
  private synchronized Optional<AnnotatedProperty> introspect(String name) {
    Accessor accessor = accessorOf(name);
    AnnotatedMember getter = accessor == null ? null : method(accessor.getterMethod());
    AnnotatedMember setter = accessor == null ? null : method(accessor.setterMethod());
    AnnotatedMember field = field(accessor == null ? name : accessor.fieldName());
    BeanPropertyDefinition definition =
        definitions.stream()
            .filter(
                one ->
                    (getter != null && one.hasGetter())
                        ? one.getGetter().getName().equals(getter.getName())
                        : one.getInternalName().equals(name))
            .findFirst()
            .orElse(null);
    AnnotatedMember known = definition == null ? null : definition.getAccessor();
    AnnotatedMember parameter = definition == null ? null : definition.getConstructorParameter();
    AnnotatedMember out = merged(getter, known, field, parameter, setter);
    AnnotatedMember in = merged(builderMethod(name), parameter, setter, field, getter, known);
    if (out == null || in == null) {
      return Optional.empty();
    }
    PropertyName stated = config.getAnnotationIntrospector().findNameForSerialization(config, out);
    String renamed =
        stated != null && stated.hasSimpleName()
            ? stated.getSimpleName()
            : definition != null && !definition.getName().equals(definition.getInternalName())
                ? definition.getName()
                : null;
    return Optional.of(new AnnotatedProperty(config, name, renamed, out, in, false));
  }

  private @Nullable Accessor accessorOf(String name) {
    try {
      return description.find(name).orElse(null);
    } catch (DefinitionException closedPackage) {
      return null;
    }
  }

  private @Nullable AnnotatedMember method(@Nullable Method method) {
    return method == null
        ? null
        : annotated.findMethod(method.getName(), method.getParameterTypes());
  }

  private @Nullable AnnotatedMember field(String name) {
    return StreamSupport.stream(annotated.fields().spliterator(), false)
        .filter(field -> field.getName().equals(name))
        .findFirst()
        .orElse(null);
  }

  private @Nullable AnnotatedMember builderMethod(String name) {
    if (builder != null) {
      for (AnnotatedMethod method : builder.memberMethods()) {
        if (method.getParameterCount() == 1
            && Stream.of("", "with", "set")
                .anyMatch(prefix -> method.getName().equalsIgnoreCase(prefix + name))) {
          return method;
        }
      }
    }
    return null;
  }

  /** Returns the first member, with the annotations of all; of each kind the first holds. */
  private static @Nullable AnnotatedMember merged(@Nullable AnnotatedMember... members) {
    List<AnnotatedMember> present = Arrays.stream(members).filter(Objects::nonNull).toList();
    Map<Class<?>, Annotation> all = new HashMap<>();
    present.stream()
        .flatMap(ClassAnnotations::annotationsOf)
        .forEach(annotation -> all.putIfAbsent(annotation.annotationType(), annotation));
    return present.isEmpty()
        ? null
        : (AnnotatedMember) present.get(0).withAnnotations(new AnnotationMap(all));
  }

  private static Stream<Annotation> annotationsOf(AnnotatedMember member) {
    try {
      return member.annotations();
    } catch (NullPointerException none) {
      // Jackson 3.0 throws for a member without any, and later versions deprecate the way to ask
      // first.
      return Stream.empty();
    }
  }

  private static List<BeanPropertyDefinition> definitionsOf(
      AnnotatedClass annotated, SerializationContext values) {
    try {
      return values.introspectBeanDescription(annotated.getType(), annotated).findProperties();
    } catch (IllegalArgumentException | IllegalStateException | JacksonException notForJackson) {
      // The mapper never gets the whole model, so its getters may conflict. Each member still
      // counts.
      return List.of();
    }
  }
}
