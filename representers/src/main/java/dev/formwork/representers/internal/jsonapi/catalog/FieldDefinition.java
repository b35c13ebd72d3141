package dev.formwork.representers.internal.jsonapi.catalog;

import dev.formwork.representers.internal.annotations.AnnotatedProperty;
import dev.formwork.representers.internal.models.MappedProperty;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.internal.properties.Types;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A field as a resource declares it, before an API gives it a wire name and targets.
 *
 * @param annotated the annotations that count in place of those of the model's property
 */
public record FieldDefinition(
    MappedProperty property,
    Field.Kind kind,
    Class<?> target,
    Field.Linkage linkage,
    boolean includable,
    @Nullable MappedProperty foreignKey,
    List<ComputedMember<Context>> links,
    List<ComputedMember<Context>> meta,
    List<ComputedMember<Object>> linkageMeta,
    @Nullable AnnotatedProperty annotated) {

  public static FieldDefinition attribute(
      MappedProperty property, @Nullable AnnotatedProperty annotated) {
    return new FieldDefinition(
        property,
        Field.Kind.ATTRIBUTE,
        Types.raw(property.type()),
        Field.Linkage.NEVER,
        false,
        null,
        List.of(),
        List.of(),
        List.of(),
        annotated);
  }

  /** Returns a relationship without options. */
  public static FieldDefinition relationship(
      MappedProperty property, Field.Kind kind, Class<?> target) {
    return new FieldDefinition(
        property,
        kind,
        target,
        Field.Linkage.ALWAYS,
        true,
        null,
        List.of(),
        List.of(),
        List.of(),
        null);
  }

  /** Returns the class of one target, or of one id, in a getter's type. */
  public static Class<?> declaredTarget(Type type, Field.Kind kind) {
    Class<?> wrapper = kind == Field.Kind.TO_MANY ? Iterable.class : Optional.class;
    boolean wrapped = wrapper.isAssignableFrom(Types.raw(type));
    return Types.boxed(Types.raw(wrapped ? Types.argument(type, wrapper, 0) : type));
  }
}
