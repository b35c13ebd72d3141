package dev.formwork.forms.internal.coercion;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.TreeCodec;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.DeserializationContextExt;
import tools.jackson.databind.deser.std.StdConvertingDeserializer;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.util.Converter;
import tools.jackson.databind.util.StdDateFormat;

/** Runs the serializer and the deserializer that a notation stands for. Thread-safe. */
final class NotationCodec {
  private final NotationMarks marks;
  private final JavaType type;
  private final @Nullable AnnotatedMember member;
  private final @Nullable BeanProperty property;
  private final ObjectReader strict;
  private final ObjectWriter bare;
  private volatile @Nullable ValueDeserializer<?> deserializer;

  NotationCodec(NotationMarks marks, JavaType type, @Nullable BeanProperty property) {
    this.marks = marks;
    this.type = type;
    this.member = marks.member();
    this.property = property;
    ObjectMapper mapper = marks.mapper();
    DeserializationConfig config = mapper.deserializationConfig();
    if (config.getDateFormat() instanceof StdDateFormat dates) {
      config = config.with(dates.withLenient(false));
    }
    this.strict = mapper.reader().with(config.without(DeserializationFeature.ACCEPT_FLOAT_AS_INT));
    this.bare = mapper.writer().without(SerializationFeature.WRAP_ROOT_VALUE);
  }

  /** Reads plain input, or throws what Jackson or the application's deserializer throws. */
  @Nullable Object read(Object plain) {
    // The reader's own method has another signature in Jackson 3.0.
    TreeCodec<JsonNode> trees = strict;
    try (JsonParser parser = trees.treeAsTokens(PlainValues.toNode(plain, marks.mapper()))) {
      DeserializationContextExt context =
          ((DeserializationContextExt) parser.objectReadContext()).assignParser(parser);
      parser.nextToken();
      if (marks.part() == NotationMarks.Part.KEY) {
        Object named = marks.namedDeserializer();
        KeyDeserializer keys =
            named != null
                ? context.keyDeserializerInstance(member, named)
                : context.findKeyDeserializer(type, property);
        return keys.deserializeKey(plain.toString(), context);
      }
      return deserializer(context).deserialize(parser, context);
    }
  }

  /** Returns a value as plain maps, lists and scalars; null if it cannot be written. */
  @Nullable Object write(Object value) {
    try {
      return PlainValues.of(bare.valueToTree(new Written(value)));
    } catch (RuntimeException unwritable) {
      return null;
    }
  }

  private ValueDeserializer<?> deserializer(DeserializationContext context) {
    ValueDeserializer<?> known = deserializer;
    if (known == null) {
      Object named = marks.namedDeserializer();
      Object converter = marks.namedReadConverter();
      if (named != null) {
        known =
            context.handlePrimaryContextualization(
                context.deserializerInstance(member, named), property, type);
      } else if (converter != null) {
        Converter<Object, Object> conversion = context.converterInstance(member, converter);
        JavaType taken = conversion.getInputType(context.getTypeFactory());
        known =
            new StdConvertingDeserializer<>(
                conversion, taken, context.findContextualValueDeserializer(taken, null));
      } else if (property == null || context.findTypeDeserializer(type) != null) {
        known = context.findRootValueDeserializer(type);
      } else {
        known = context.findContextualValueDeserializer(type, property);
      }
      deserializer = known;
    }
    return known;
  }

  /** Has the mapper write a value as it would write the property. */
  private final class Written extends JacksonSerializable.Base {
    private final Object value;

    Written(Object value) {
      this.value = value;
    }

    @Override
    public void serialize(JsonGenerator out, SerializationContext context) {
      Object named = marks.namedSerializer();
      Object converter = marks.namedWriteConverter();
      if (named != null) {
        context
            .handlePrimaryContextualization(context.serializerInstance(member, named), property)
            .serialize(value, out, context);
      } else if (converter != null) {
        context.writeValue(
            out, context.converterInstance(member, converter).convert(context, value));
      } else {
        boolean holds =
            type.isContainerType()
                || type.isReferenceType()
                || type.getRawClass() == value.getClass();
        ValueSerializer<Object> serializer =
            holds
                ? context.findPrimaryPropertySerializer(type, property)
                : context.findPrimaryPropertySerializer(value.getClass(), property);
        JavaType base = type.isJavaLangObject() ? context.constructType(value.getClass()) : type;
        TypeSerializer typed =
            member == null || holds
                ? context.findTypeSerializer(base)
                : context.findPropertyTypeSerializer(type, member);
        if (typed == null) {
          serializer.serialize(value, out, context);
        } else {
          serializer.serializeWithType(value, out, context, typed);
        }
      }
    }

    @Override
    public void serializeWithType(
        JsonGenerator out, SerializationContext context, TypeSerializer typed) {
      serialize(out, context);
    }
  }
}
