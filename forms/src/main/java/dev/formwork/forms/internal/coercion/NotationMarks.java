package dev.formwork.forms.internal.coercion;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.introspect.AnnotatedMember;

/**
 * What a property's annotations name for one part of its value.
 *
 * @param member carries the annotations; null for a type by itself
 */
record NotationMarks(ObjectMapper mapper, @Nullable AnnotatedMember member, Part part) {
  /** The part of a property's value that is meant, as each has its own annotations. */
  enum Part {
    WHOLE,
    CONTENT,
    KEY,
    DEEPER
  }

  boolean namesReader() {
    return namedDeserializer() != null || namedReadConverter() != null;
  }

  boolean namesWriter() {
    return namedSerializer() != null || namedWriteConverter() != null;
  }

  boolean hasFormat() {
    return member != null && annotations().findFormat(mapper.serializationConfig(), member) != null;
  }

  @Nullable Object namedDeserializer() {
    return member == null
        ? null
        : switch (part) {
          case WHOLE -> annotations().findDeserializer(mapper.deserializationConfig(), member);
          case CONTENT ->
              annotations().findContentDeserializer(mapper.deserializationConfig(), member);
          case KEY -> annotations().findKeyDeserializer(mapper.deserializationConfig(), member);
          case DEEPER -> null;
        };
  }

  @Nullable Object namedReadConverter() {
    return member == null
        ? null
        : switch (part) {
          case WHOLE ->
              annotations().findDeserializationConverter(mapper.deserializationConfig(), member);
          case CONTENT ->
              annotations()
                  .findDeserializationContentConverter(mapper.deserializationConfig(), member);
          case KEY, DEEPER -> null;
        };
  }

  @Nullable Object namedSerializer() {
    return member == null
        ? null
        : switch (part) {
          case WHOLE -> annotations().findSerializer(mapper.serializationConfig(), member);
          case CONTENT -> annotations().findContentSerializer(mapper.serializationConfig(), member);
          case KEY -> annotations().findKeySerializer(mapper.serializationConfig(), member);
          case DEEPER -> null;
        };
  }

  @Nullable Object namedWriteConverter() {
    return member == null
        ? null
        : switch (part) {
          case WHOLE ->
              annotations().findSerializationConverter(mapper.serializationConfig(), member);
          case CONTENT ->
              annotations().findSerializationContentConverter(mapper.serializationConfig(), member);
          case KEY, DEEPER -> null;
        };
  }

  private AnnotationIntrospector annotations() {
    return mapper.deserializationConfig().getAnnotationIntrospector();
  }
}
