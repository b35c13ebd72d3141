package dev.formwork.endpoints.internal.derivation;

import dev.formwork.forms.internal.plan.ReferencePlan;
import dev.formwork.representers.internal.annotations.AnnotatedProperty;
import dev.formwork.representers.internal.jsonapi.bridge.JsonApiInternals;
import dev.formwork.representers.internal.jsonapi.catalog.RevealedPart;
import dev.formwork.representers.internal.values.MapperWriter;
import dev.formwork.representers.jsonapi.Field;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.jsontype.TypeSerializer;

/**
 * Reads a form's field from a model for responses. Of a nested form's model it gives only that
 * form's fields, and of a reference within one the ids. Thread-safe.
 */
public final class ShownValue
    implements Function<Object, @Nullable Object>, RevealedPart.Selection {
  /** The name within a nested form. */
  public final String name;

  public final Type type;
  public final boolean list;
  public final @Nullable AnnotatedProperty annotated;

  /** The shown fields of the nested form or rows; null if the mapper writes the value whole. */
  public final @Nullable List<ShownValue> parts;

  private final Function<Object, @Nullable Object> reader;
  private final @Nullable ReferencePlan link;
  private final @Nullable String ownProperty;
  private final MapperWriter writer;

  ShownValue(FormField field, @Nullable List<ShownValue> parts) {
    this.name = field.info.inputName();
    this.list = field.info.list();
    this.link = field.plan.link;
    this.parts = parts;
    this.ownProperty = link == null ? field.ownProperty() : null;
    this.reader = field.modelReader();
    this.type = parts == null && link == null ? field.modelType() : field.info.type();
    this.annotated = parts == null ? field.annotated() : field.ofForm;
    this.writer = new MapperWriter(type, annotated);
  }

  /** Finds what shows an attribute, if a nested form does. */
  public static Optional<ShownValue> behind(Field attribute) {
    return JsonApiInternals.FIELD.of(attribute).property.getter() instanceof ShownValue value
        ? Optional.of(value)
        : Optional.empty();
  }

  Function<Object, @Nullable Object> getter() {
    return parts == null ? reader : this;
  }

  @Override
  public @Nullable List<RevealedPart.Member> members() {
    return parts == null ? null : parts.stream().flatMap(part -> part.asMember().stream()).toList();
  }

  private Optional<RevealedPart.Member> asMember() {
    return Optional.ofNullable(ownProperty)
        .filter(property -> !writer.hasOwnRendering())
        .map(
            property ->
                new RevealedPart.Member(
                    property, name, annotated == null ? null : annotated.outgoing(), this));
  }

  @Override
  public @Nullable Object apply(Object model) {
    Object value = reader.apply(model);
    if (value != null && link != null) {
      return list
          ? ReferencePlan.each(value).stream().filter(Objects::nonNull).map(link.id()).toList()
          : link.id().apply(value);
    }
    return value == null || parts == null ? value : new Projection(value, list, parts);
  }

  /** A nested form's model, or its rows, for the mapper to write. */
  private record Projection(Object held, boolean list, List<ShownValue> parts)
      implements JacksonSerializable {
    @Override
    public void serialize(JsonGenerator out, SerializationContext values) {
      if (list) {
        out.writeStartArray();
        for (Object row : (Iterable<?>) held) {
          write(row, out, values);
        }
        out.writeEndArray();
      } else {
        write(held, out, values);
      }
    }

    @Override
    public void serializeWithType(
        JsonGenerator out, SerializationContext values, TypeSerializer typed) {
      serialize(out, values);
    }

    private void write(@Nullable Object model, JsonGenerator out, SerializationContext values) {
      if (model == null) {
        out.writeNull();
        return;
      }
      out.writeStartObject();
      for (ShownValue part : parts) {
        out.writeName(part.name);
        part.writer.write(model, part.apply(model), out, values);
      }
      out.writeEndObject();
    }
  }
}
