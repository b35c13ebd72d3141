package dev.formwork.endpoints.internal.openapi;

import static dev.formwork.endpoints.internal.openapi.Schemas.arrayOf;
import static dev.formwork.endpoints.internal.openapi.Schemas.constant;
import static dev.formwork.endpoints.internal.openapi.Schemas.holding;
import static dev.formwork.endpoints.internal.openapi.Schemas.orNull;
import static dev.formwork.endpoints.internal.openapi.Schemas.require;
import static dev.formwork.endpoints.internal.openapi.Schemas.typed;
import static dev.formwork.endpoints.internal.openapi.Schemas.with;
import static java.util.Objects.requireNonNull;

import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.internal.access.AcceptedFields;
import dev.formwork.endpoints.internal.access.AccessRules;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.forms.Contract;
import dev.formwork.forms.FieldInfo;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.twins.common.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import tools.jackson.databind.node.ObjectNode;

/** The JSON Schemas of one endpoint's resource objects, in responses and in requests. */
record ResourceSchemas(GuardedResource<?> resource, TypeSchemas types, DocumentSchemas documents) {
  static final String IDENTIFIER = ".identifier";

  /**
   * Defines the schema named for the type, and its {@code .identifier}, {@code .create} and so on.
   */
  void define() {
    Components components = documents.components();
    String name = resource.type.type();
    components.define(name, response());
    components.define(name + IDENTIFIER, documents.withMeta(identified(true)));
    for (Action action : List.of(Action.CREATE, Action.UPDATE)) {
      if (resource.has(action)) {
        components.define(name + "." + AccessRules.verb(action), request(action));
      }
    }
  }

  /** Returns the {@code data} of a relationship, as identifiers or as whole resources. */
  static ObjectNode targets(Field field, String suffix, boolean nullable, Components components) {
    ObjectNode one = DocumentSchemas.oneOf(field.targets(), suffix);
    if (field.targets().size() > 1) {
      one = components.named(targetNames(field) + suffix, one);
    }
    return field.kind() == Field.Kind.TO_MANY ? arrayOf(one) : nullable ? orNull(one) : one;
  }

  /** Names what depends only on a relationship's targets and kind, such as {@code tags.toMany}. */
  static String nameOf(Field relationship) {
    return targetNames(relationship)
        + (relationship.kind() == Field.Kind.TO_MANY ? ".toMany" : ".toOne");
  }

  /** Returns the schema with which the update's contract takes a relationship. */
  ObjectNode replacement(Field relationship) {
    return linkage(relationship, info(Action.UPDATE, relationship));
  }

  /** Returns the schema of members to add to a to-many, or to remove from it. */
  ObjectNode members(Field toMany) {
    return named(toMany, targets(toMany, IDENTIFIER, false, documents.components()));
  }

  private ObjectNode response() {
    ObjectNode schema = identified(true);
    for (Field field : resource.type.fields()) {
      if (field.isReadable()) {
        ObjectNode value = field.isRelationship() ? relationshipObject(field) : types.shown(field);
        if (!resource.writes(Action.CREATE, field) && !resource.writes(Action.UPDATE, field)) {
          value.put("readOnly", true);
        }
        with(section(schema, field), field.wireName(), value);
      }
    }
    return documents.withLinksAndMeta(schema);
  }

  private ObjectNode request(Action action) {
    InputSchemas input = new InputSchemas(types, action == Action.CREATE);
    Supplier<Object> newModel = newModel();
    ObjectNode schema = identified(action == Action.UPDATE);
    if (action == Action.CREATE) {
      with(
          schema,
          "lid",
          typed("string").put("description", "Names it for later atomic operations"));
      if (!resource.type.allowsClientIds()) {
        schema.withObjectProperty("properties").remove("id");
      }
    }
    for (Field field : resource.type.fields()) {
      if (!resource.writes(action, field)) {
        continue;
      }
      FieldInfo info = info(action, field);
      ObjectNode value = field.isRelationship() ? linkage(field, info) : input.of(info);
      if (!field.isReadable()) {
        value.put("writeOnly", true);
      }
      ObjectNode section = with(section(schema, field), field.wireName(), value);
      if (input.isRequired(info, newModel)) {
        require(schema, sectionName(field));
        require(section, field.wireName());
      }
    }
    return schema;
  }

  // A description is the same for every caller. A factory that needs one throws, and tells nothing.
  private Supplier<Object> newModel() {
    List<Object> made = new ArrayList<>(1);
    return () -> {
      if (made.isEmpty()) {
        made.add(requireNonNull(resource.endpoint.factory()).apply(Context.empty()));
      }
      return made.get(0);
    };
  }

  private FieldInfo info(Action action, Field field) {
    Contract<?, ?> contract = requireNonNull(resource.endpoint.contracts().get(action));
    return types.fields(contract).stream()
        .filter(info -> AcceptedFields.isNamed(field, info, contract))
        .findFirst()
        .orElseThrow();
  }

  private ObjectNode linkage(Field field, FieldInfo info) {
    ObjectNode data =
        targets(field, IDENTIFIER, InputSchemas.isNullable(info), documents.components());
    if (field.kind() == Field.Kind.TO_MANY) {
      ConstraintKeywords.addTo(data, info);
    }
    return named(field, data);
  }

  private ObjectNode named(Field field, ObjectNode linkage) {
    return documents
        .components()
        .named(
            resource.type + "." + field.wireName() + ".linkage",
            markable(field, holding("data", linkage)));
  }

  private ObjectNode markable(Field field, ObjectNode schema) {
    return field.kind() == Field.Kind.TO_MANY ? documents.withLinkageMeta(schema) : schema;
  }

  private ObjectNode relationshipObject(Field field) {
    Components components = documents.components();
    if (field.linkage() == Field.Linkage.NEVER) {
      return components.named("jsonapi.linksOnly", documents.withLinksAndMeta(typed("object")));
    }
    ObjectNode schema = with(typed("object"), "data", targets(field, IDENTIFIER, true, components));
    // A client must tell linkage that is not shown from linkage that is empty.
    InputSchemas.keepUnset(schema.withObject("/properties/data"));
    return components.named(nameOf(field), markable(field, documents.withLinksAndMeta(schema)));
  }

  private ObjectNode identified(boolean needsId) {
    // The default makes generated clients fill in the one value that there is.
    String type = resource.type.type();
    ObjectNode schema =
        with(holding("type", constant(type).put("default", type)), "id", typed("string"));
    return needsId ? require(schema, "id") : schema;
  }

  private static String targetNames(Field relationship) {
    return relationship.targets().stream()
        .map(target -> target.type())
        .collect(Collectors.joining(".or."));
  }

  private static ObjectNode section(ObjectNode schema, Field field) {
    return schema
        .withObjectProperty("properties")
        .withObjectProperty(sectionName(field))
        .put("type", "object");
  }

  private static String sectionName(Field field) {
    return field.isRelationship() ? "relationships" : "attributes";
  }
}
