package dev.formwork.endpoints.internal.openapi;

import dev.formwork.endpoints.internal.derivation.ShownValue;
import dev.formwork.forms.Contract;
import dev.formwork.forms.FieldInfo;
import dev.formwork.representers.internal.jsonapi.bridge.JsonApiInternals;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.internal.properties.Types;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** JSON Schemas of Java types, under the application's mapper and a property's annotations. */
record TypeSchemas(JsonMapper mapper, Components components) {
  /** Returns the schema of an attribute in responses. */
  ObjectNode shown(Field attribute) {
    return ShownValue.behind(attribute)
        .map(nested -> shown(nested, new HashSet<>()))
        .orElseGet(
            () -> shown(attribute.type(), JsonApiInternals.FIELD.of(attribute).jacksonMember()));
  }

  /** Returns the schema of a value in responses, which may be null unless it is primitive. */
  ObjectNode shown(Type type, @Nullable AnnotatedMember member) {
    ObjectNode schema = new TypeWalk(this, null).of(type, member);
    return Types.raw(type).isPrimitive() ? schema : Schemas.orNull(schema);
  }

  /** Returns the schema of a nested form in responses. One that contains itself is left open. */
  private ObjectNode shown(ShownValue value, Set<List<ShownValue>> enclosing) {
    List<ShownValue> parts = value.parts;
    if (parts == null) {
      return shown(value.type, value.annotated == null ? null : value.annotated.outgoing());
    }
    ObjectNode object = Schemas.typed("object");
    if (enclosing.add(parts)) {
      parts.forEach(part -> Schemas.with(object, part.name, shown(part, enclosing)));
      enclosing.remove(parts);
    }
    return Schemas.orNull(value.list ? Schemas.arrayOf(object) : object);
  }

  /**
   * Returns the schema of a value in requests that is not null.
   *
   * @param forms describes the classes whose objects a contract reads
   */
  ObjectNode taken(
      Type type, @Nullable AnnotatedMember member, Function<Class<?>, Optional<ObjectNode>> forms) {
    return new TypeWalk(this, forms).of(type, member);
  }

  /** Describes a contract's fields as they are read under the API's mapper. */
  List<FieldInfo> fields(Contract<?, ?> contract) {
    return contract.fields(Context.of(JsonMapper.class, mapper));
  }
}
