package dev.formwork.endpoints.internal.openapi;

import static dev.formwork.endpoints.internal.openapi.Schemas.anything;
import static dev.formwork.endpoints.internal.openapi.Schemas.arrayOf;
import static dev.formwork.endpoints.internal.openapi.Schemas.choiceOf;
import static dev.formwork.endpoints.internal.openapi.Schemas.holding;
import static dev.formwork.endpoints.internal.openapi.Schemas.orNull;
import static dev.formwork.endpoints.internal.openapi.Schemas.strings;
import static dev.formwork.endpoints.internal.openapi.Schemas.typed;
import static dev.formwork.endpoints.internal.openapi.Schemas.with;

import dev.formwork.endpoints.internal.access.GuardedResources;
import dev.formwork.representers.internal.jsonapi.spec.PartialLinkage;
import dev.formwork.representers.jsonapi.ResourceType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.node.ObjectNode;

/** The schemas of what JSON:API puts around resources: documents, links, meta and errors. */
record DocumentSchemas(GuardedResources registry, Components components) {
  /** Returns the schema of a response with this primary data. */
  ObjectNode response(String name, ObjectNode data) {
    ObjectNode document = with(holding("data", data), "included", arrayOf(anyResource()));
    return components.named(name, withTopLevel(document));
  }

  ObjectNode errors() {
    ObjectNode error = strings("id", "status", "code", "title", "detail");
    with(error, "source", named("errorSource", strings("pointer", "parameter", "header")));
    with(error, "links", named("errorLinks", open(strings("about", "type"))));
    ObjectNode field = typed("string").put("description", "The member that was not sent");
    with(error, "meta", named("errorMeta", open(with(typed("object"), "field", field))));
    return named("errors", withTopLevel(holding("errors", arrayOf(named("error", error)))));
  }

  ObjectNode atomicOperations() {
    ObjectNode operation = holding("op", choiceOf(List.of("add", "update", "remove")));
    ObjectNode ref = Schemas.require(strings("type", "id", "lid", "relationship"), "type");
    with(operation, "ref", named("operationRef", ref));
    with(operation, "href", typed("string"));
    withLinkageMeta(operation);
    with(
        operation,
        "data",
        anything().put("description", "What the same write takes as data at its own URL"));
    return named(
        "operations",
        holding(
            "atomic:operations",
            arrayOf(named("operation", operation))
                .put("minItems", 1)
                .put("maxItems", registry.jsonApi.limits().atomicOperations())));
  }

  ObjectNode atomicResults() {
    ObjectNode result = named("result", with(typed("object"), "data", anyResource()));
    return named("results", holding("atomic:results", arrayOf(result)));
  }

  /** Adds the links and meta of a resource or a relationship. */
  ObjectNode withLinksAndMeta(ObjectNode schema) {
    return withMeta(with(schema, "links", named("links", open(strings("self", "related")))));
  }

  /** Adds the meta of what holds a to-many's linkage, in place of any other. */
  ObjectNode withLinkageMeta(ObjectNode schema) {
    return with(schema, "meta", named("linkageMeta", markable()));
  }

  ObjectNode withMeta(ObjectNode schema) {
    return with(schema, "meta", open(typed("object")));
  }

  /** Returns the schema of a resource of these types, or with a suffix of its identifier. */
  static ObjectNode oneOf(List<? extends ResourceType<?>> types, String suffix) {
    Map<String, ObjectNode> byType = new LinkedHashMap<>();
    types.forEach(type -> byType.put(type.type(), Components.ref(type.type() + suffix)));
    return types.size() == 1
        ? Components.ref(types.get(0).type() + suffix)
        : Components.discriminated("type", byType);
  }

  private ObjectNode anyResource() {
    List<ResourceType<?>> all = registry.jsonApi.resources();
    return all.size() < 2
        ? (all.isEmpty() ? typed("object") : oneOf(all, ""))
        : named("resource", oneOf(all, ""));
  }

  private ObjectNode withTopLevel(ObjectNode document) {
    ObjectNode links = open(strings("self", "related", "describedby"));
    for (String page : List.of("first", "prev", "next", "last")) {
      with(links, page, orNull(typed("string")));
    }
    ObjectNode meta = markable();
    with(meta, "total", count("How many resources all pages have"));
    with(meta, "totalErrors", count("How many errors there are, if not all are listed"));
    with(document, "links", named("documentLinks", links));
    with(document, "meta", named("documentMeta", meta));
    return with(document, "jsonapi", named("implementation", open(strings("version"))));
  }

  // The prefix keeps these apart from resources of the same name.
  private ObjectNode named(String name, ObjectNode schema) {
    return components.named("jsonapi." + name, schema);
  }

  private static ObjectNode markable() {
    String meaning =
        "Marks linkage that is only some of the members, or in another order. Sent back with"
            + " it in an update, that linkage changes nothing, and an edit of it is a 409";
    return with(
        open(typed("object")),
        PartialLinkage.META_NAME,
        typed("string").put("description", meaning));
  }

  private static ObjectNode count(String description) {
    return typed("integer").put("format", "int64").put("description", description);
  }

  // An application may add members, and some generated clients refuse any that is not announced.
  private static ObjectNode open(ObjectNode object) {
    return object.put("additionalProperties", true);
  }
}
