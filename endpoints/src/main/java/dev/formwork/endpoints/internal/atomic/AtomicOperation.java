package dev.formwork.endpoints.internal.atomic;

import static dev.formwork.twins.internal.text.RequestText.quote;
import static java.util.Objects.requireNonNull;

import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.GuardedResources;
import dev.formwork.endpoints.internal.http.UrlPaths;
import dev.formwork.endpoints.internal.routes.Router;
import dev.formwork.endpoints.internal.writing.DocumentParams.Change;
import dev.formwork.representers.internal.input.BadInput;
import dev.formwork.representers.internal.input.NotFoundMessages;
import dev.formwork.representers.jsonapi.ErrorObject;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.JsonApiException;
import java.net.URI;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;

/** What one atomic operation does, and to which collection, resource or relationship. */
record AtomicOperation(
    Change change, GuardedResource<?> resource, @Nullable String id, @Nullable Field relationship) {

  static AtomicOperation of(
      JsonNode operation,
      JsonPointer at,
      GuardedResources registry,
      BiFunction<String, String, @Nullable String> lids) {
    if (!operation.isObject()) {
      throw malformed("An operation must be an object.", at);
    }
    Change change =
        switch (text(operation, "op", at)) {
          case "add" -> Change.ADD;
          case "update" -> Change.REPLACE;
          case "remove" -> Change.REMOVE;
          default ->
              throw malformed("This must be add, update or remove.", at.appendProperty("op"));
        };
    if (operation.has("ref") && operation.has("href")) {
      throw malformed("An operation has a ref or an href, not both.", at);
    } else if (operation.has("href")) {
      return byHref(change, text(operation, "href", at), at.appendProperty("href"), registry);
    }
    String member = (operation.has("ref") || change == Change.REMOVE) ? "ref" : "data";
    JsonNode node = operation.path(member);
    JsonPointer nodeAt = at.appendProperty(member);
    if (!node.isObject()) {
      throw node.isMissingNode()
          ? missing(member, at)
          : malformed("This must be an object.", nodeAt);
    }
    if (member.equals("ref") && node.has("id") && node.has("lid")) {
      throw malformed("A ref has an id or a lid, not both.", nodeAt);
    }
    String type = text(node, "type", nodeAt);
    GuardedResource<?> resource = endpoint(type, nodeAt.appendProperty("type"), registry);
    Field relationship =
        member.equals("ref") && node.has("relationship")
            ? relationship(
                resource, text(node, "relationship", nodeAt), nodeAt.appendProperty("relationship"))
            : null;
    boolean creates = change == Change.ADD && relationship == null;
    boolean identifies = member.equals("ref") && (node.has("id") || node.has("lid"));
    String id = (creates && !identifies) ? null : id(node, type, nodeAt, lids);
    return new AtomicOperation(change, resource, id, relationship).checked(nodeAt);
  }

  Action action() {
    return relationship != null || change == Change.REPLACE
        ? Action.UPDATE
        : change == Change.ADD ? Action.CREATE : Action.DELETE;
  }

  /** Returns the method of the single request that does the same. */
  String method() {
    return switch (change) {
      case ADD -> "POST";
      case REPLACE -> "PATCH";
      case REMOVE -> "DELETE";
    };
  }

  /** Returns the path of that request. */
  String path() {
    String type = resource.type.type();
    return UrlPaths.encode(
        id == null
            ? List.of(type)
            : relationship == null
                ? List.of(type, id)
                : List.of(type, id, "relationships", relationship.wireName()));
  }

  /** Returns the type and id of the resource that it names. */
  List<String> target() {
    return List.of(resource.type.type(), requireId());
  }

  String requireId() {
    return requireNonNull(id);
  }

  private static AtomicOperation byHref(
      Change change, String href, JsonPointer at, GuardedResources registry) {
    String base = registry.jsonApi.baseUrl().orElse("");
    String basePath = URI.create(base).getRawPath();
    String prefix =
        href.startsWith(base + "/") ? base : href.startsWith(basePath + "/") ? basePath : "";
    List<String> path = UrlPaths.decode(href.substring(prefix.length()));
    boolean toRelationship = path.size() == 4 && path.get(2).equals("relationships");
    if (path.size() > 2 && !toRelationship) {
      throw notFound("This is not the URL of a collection, resource or relationship here.", at);
    }
    GuardedResource<?> resource = endpoint(path.get(0), at, registry);
    return new AtomicOperation(
            change,
            resource,
            path.size() > 1 ? path.get(1) : null,
            toRelationship ? relationship(resource, path.get(3), at) : null)
        .checked(at);
  }

  private AtomicOperation checked(JsonPointer at) {
    if (relationship == null && (change == Change.ADD) != (id == null)) {
      throw malformed("Add to a collection; update or remove a resource.", at);
    } else if (relationship != null
        && relationship.kind() == Field.Kind.TO_ONE
        && change != Change.REPLACE) {
      throw malformed("A to-one relationship can only be updated.", at);
    }
    return this;
  }

  private static String id(
      JsonNode node,
      String type,
      JsonPointer at,
      BiFunction<String, String, @Nullable String> lids) {
    if (node.has("id") || !node.has("lid")) {
      return text(node, "id", at);
    }
    String lid = text(node, "lid", at);
    String id = lids.apply(type, lid);
    if (id == null) {
      throw malformed(
          "unknown_lid", NotFoundMessages.unknownLid(type, lid), at.appendProperty("lid"));
    }
    return id;
  }

  private static GuardedResource<?> endpoint(
      String type, JsonPointer at, GuardedResources registry) {
    return registry
        .find(type)
        .orElseThrow(() -> notFound("There is no type " + quote(type) + ".", at));
  }

  private static Field relationship(GuardedResource<?> resource, String name, JsonPointer at) {
    return resource
        .type
        .field(name)
        .filter(Field::isRelationship)
        .orElseThrow(() -> notFound(Router.noRelationship(resource.type, name), at));
  }

  private static String text(JsonNode parent, String member, JsonPointer at) {
    JsonNode node = parent.path(member);
    if (node.isString()) {
      return node.stringValue();
    }
    throw node.isMissingNode()
        ? missing(member, at)
        : malformed("This must be a string.", at.appendProperty(member));
  }

  static JsonApiException missing(String member, JsonPointer parent) {
    BadInput fault = BadInput.missing(member, parent);
    return new JsonApiException(
        ErrorObject.of(400, fault.code(), fault.detail())
            .withPointer(parent)
            .withMeta("field", member));
  }

  static JsonApiException malformed(String detail, JsonPointer at) {
    return malformed("invalid_operation", detail, at);
  }

  static JsonApiException malformed(String code, String detail, JsonPointer at) {
    return new JsonApiException(ErrorObject.of(400, code, detail).withPointer(at));
  }

  private static JsonApiException notFound(String detail, JsonPointer at) {
    return new JsonApiException(ErrorObject.of(404, "not_found", detail).withPointer(at));
  }
}
