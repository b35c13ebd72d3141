package dev.formwork.forms.internal.coercion;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.formwork.forms.internal.coercion.NotationMarks.Part;
import java.lang.reflect.Type;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.PropertyMetadata;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.json.JsonMapper;

/**
 * How a mapper reads and writes a type, by itself or as a property with its annotations. Reading is
 * strict whatever the mapper's settings: no fraction is cut, and no date rolls over. Thread-safe.
 */
public final class MapperNotation {
  private final ObjectMapper mapper;
  private final JavaType type;
  private final @Nullable AnnotatedMember member;
  private final Part part;
  private final @Nullable BeanProperty property;
  private final NotationMarks marks;
  private final NotationCodec codec;

  private MapperNotation(
      ObjectMapper mapper, JavaType type, @Nullable AnnotatedMember member, Part part) {
    this.mapper = mapper;
    this.type = type;
    this.member = member;
    this.part = part;
    this.property =
        member == null
            ? null
            : new BeanProperty.Std(
                PropertyName.construct(member.getName()),
                type,
                null,
                member,
                PropertyMetadata.STD_OPTIONAL);
    this.marks = new NotationMarks(mapper, member, part);
    this.codec = new NotationCodec(marks, type, property);
  }

  /** Returns the notation of a type, under the annotations of a property's member if it has one. */
  public static MapperNotation of(
      ObjectMapper mapper, Type type, @Nullable AnnotatedMember member) {
    JavaType declared = mapper.constructType(type);
    DeserializationConfig config = mapper.deserializationConfig();
    return new MapperNotation(
        mapper,
        member == null
            ? declared
            : config
                .getAnnotationIntrospector()
                .refineDeserializationType(config, member, declared),
        member,
        Part.WHOLE);
  }

  /** Returns the same for a member whose own type may be another. */
  public static MapperNotation unrefined(ObjectMapper mapper, Type type, AnnotatedMember member) {
    return new MapperNotation(mapper, mapper.constructType(type), member, Part.WHOLE);
  }

  /** Returns the notation of a container's items. */
  public MapperNotation content(Type item) {
    JavaType known = type.getContentType();
    return new MapperNotation(
        mapper,
        known != null ? known : mapper.constructType(item),
        member,
        part == Part.WHOLE ? Part.CONTENT : Part.DEEPER);
  }

  /** Returns the notation of a map's keys. */
  public MapperNotation key() {
    return new MapperNotation(
        mapper, type.getKeyType(), part == Part.WHOLE ? member : null, Part.KEY);
  }

  /** Returns the mapper. */
  public ObjectMapper mapper() {
    return mapper;
  }

  /** Returns the member whose annotations apply. */
  public @Nullable AnnotatedMember member() {
    return part == Part.DEEPER ? null : member;
  }

  /** Returns the class to read, which an annotation may have narrowed. */
  public Class<?> rawType() {
    return type.getRawClass();
  }

  /** Tells whether the property names a deserializer or a converter. */
  public boolean namesReader() {
    return marks.namesReader();
  }

  /** Tells whether the property names a serializer or a converter. */
  public boolean namesWriter() {
    return marks.namesWriter();
  }

  /** Tells whether the application's code reads the value, as opposed to Jackson's. */
  public boolean hasOwnReader() {
    try {
      return namesReader()
          || (part == Part.KEY
              ? isOwn(mapper._deserializationContext().findKeyDeserializer(type, property))
              : isOwn(
                  mapper
                      ._deserializationContext()
                      .findContextualValueDeserializer(type, property)));
    } catch (JacksonException | IllegalArgumentException noReaderAtAll) {
      return false;
    }
  }

  /** Tells whether the application's code reads the type, whatever the property names. */
  public boolean typeHasOwnReader() {
    return new MapperNotation(mapper, type, null, Part.WHOLE).hasOwnReader();
  }

  /** Tells whether the property's annotations say how the value, or what it holds, is written. */
  public boolean isAnnotated() {
    NotationMarks content = new NotationMarks(mapper, member, Part.CONTENT);
    return marks.hasFormat()
        || namesReader()
        || namesWriter()
        || content.namesReader()
        || content.namesWriter();
  }

  /** Tells whether the application's code writes the value, as opposed to Jackson's. */
  public boolean hasOwnWriter() {
    try {
      return namesWriter() || isOwn(mapper._serializationContext().findValueSerializer(type));
    } catch (JacksonException | IllegalArgumentException noWriterAtAll) {
      return false;
    }
  }

  /** Tells whether one item may stand for a list of it. */
  public boolean takesSingleItem() {
    Boolean declared = format().getFeature(JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY);
    return declared != null
        ? declared
        : mapper.isEnabled(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY);
  }

  /** Returns the format that the property, or the mapper for its type, declares. */
  JsonFormat.Value format() {
    DeserializationConfig config = mapper.deserializationConfig();
    JsonFormat.Value format =
        property == null
            ? config.getDefaultPropertyFormat(rawType())
            : property.findPropertyFormat(config, rawType());
    return format == null ? JsonFormat.Value.empty() : format;
  }

  /** Tells whether this can only be what Jackson does when it is told nothing. */
  boolean isDefault() {
    return mapper == JsonMapper.shared()
        && !namesReader()
        && !namesWriter()
        && !format().hasPattern()
        && !format().hasShape();
  }

  /** Reads plain input, or throws what Jackson or the application's deserializer throws. */
  public @Nullable Object read(Object plain) {
    return codec.read(plain);
  }

  /** Returns a value as plain maps, lists and scalars; null if it cannot be written. */
  public @Nullable Object write(Object value) {
    return codec.write(value);
  }

  /** Tells whether plain input is just what the mapper writes for a value. */
  public boolean writesAs(Object value, Object plain) {
    Object written = write(value);
    boolean quotes =
        mapper instanceof JsonMapper json
            && json.isEnabled(JsonWriteFeature.WRITE_NUMBERS_AS_STRINGS);
    return written != null
        && (PlainValues.same(written, plain)
            || (quotes && Objects.equals(PlainValues.key(written), PlainValues.key(plain))));
  }

  private static boolean isOwn(Object handler) {
    return !handler.getClass().getName().startsWith("tools.jackson.");
  }
}
