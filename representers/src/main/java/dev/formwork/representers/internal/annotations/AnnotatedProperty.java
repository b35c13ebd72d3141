package dev.formwork.representers.internal.annotations;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyMetadata;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AnnotatedMember;

/**
 * One property's annotations, from its getter, field, setter and creator's parameter. Immutable.
 *
 * @param config the mapper's
 * @param name the name in Java
 * @param renamed the name that an annotation or a naming strategy gives it, if any
 * @param outgoing the annotations that count for rendering
 * @param incoming those that count for reading
 * @param perItem whether they are applied to each item of the value
 */
public record AnnotatedProperty(
    MapperConfig<?> config,
    String name,
    @Nullable String renamed,
    AnnotatedMember outgoing,
    AnnotatedMember incoming,
    boolean perItem) {
  /** Returns the annotations as they concern the items of a collection or map. */
  public AnnotatedProperty forItems() {
    return new AnnotatedProperty(config, name, renamed, outgoing, incoming, true);
  }

  /** Returns the names that input may use beside the one in documents. */
  public List<String> otherNames(boolean namedByDefinition) {
    List<PropertyName> aliases = introspector().findPropertyAliases(config, incoming);
    return Stream.concat(
            Stream.ofNullable(namedByDefinition ? null : renamed),
            Stream.ofNullable(aliases).flatMap(List::stream).map(PropertyName::getSimpleName))
        .toList();
  }

  /** Returns the serializer or its class that is declared for the value, or null. */
  public @Nullable Object serializer() {
    return perItem
        ? introspector().findContentSerializer(config, outgoing)
        : introspector().findSerializer(config, outgoing);
  }

  /** Returns the converter or its class that is declared for rendering, or null. */
  public @Nullable Object outgoingConverter() {
    return perItem
        ? introspector().findSerializationContentConverter(config, outgoing)
        : introspector().findSerializationConverter(config, outgoing);
  }

  /** Returns the deserializer or its class that is declared for the value, or null. */
  public @Nullable Object deserializer() {
    return perItem
        ? introspector().findContentDeserializer(config, incoming)
        : introspector().findDeserializer(config, incoming);
  }

  /** Returns the converter or its class that is declared for reading, or null. */
  public @Nullable Object incomingConverter() {
    return perItem
        ? introspector().findDeserializationContentConverter(config, incoming)
        : introspector().findDeserializationConverter(config, incoming);
  }

  /** Tells whether a serializer or a converter is declared for rendering. */
  public boolean hasSerializer() {
    return serializer() != null || outgoingConverter() != null;
  }

  /** Tells whether it is rendered otherwise than other values of its type. */
  public boolean hasOwnRendering() {
    return outgoing.hasAnnotation(JsonSerialize.class)
        || serializer() != null
        || introspector().findFormat(config, outgoing) != null;
  }

  /** Tells whether a format is all that sets its reading apart from its type's. */
  public boolean hasOnlyAFormat() {
    return introspector().findFormat(config, incoming) != null
        && !incoming.hasAnnotation(JsonDeserialize.class);
  }

  /** Returns what a contextual serializer or deserializer is told of the property. */
  public BeanProperty asBeanProperty(AnnotatedMember side, JavaType type) {
    return new BeanProperty.Std(
        PropertyName.construct(name), type, null, side, PropertyMetadata.STD_OPTIONAL);
  }

  /** Returns the mapper's reader of annotations. */
  public AnnotationIntrospector introspector() {
    return config.getAnnotationIntrospector();
  }
}
