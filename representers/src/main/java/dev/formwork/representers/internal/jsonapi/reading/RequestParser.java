package dev.formwork.representers.internal.jsonapi.reading;

import dev.formwork.representers.internal.input.NotFoundMessages;
import dev.formwork.representers.internal.input.StructureGuard;
import dev.formwork.representers.internal.jsonapi.catalog.BoundField;
import dev.formwork.representers.internal.jsonapi.catalog.BoundResource;
import dev.formwork.representers.internal.jsonapi.catalog.Catalog;
import dev.formwork.representers.internal.jsonapi.spec.ErrorCollector;
import dev.formwork.representers.internal.jsonapi.spec.MemberNames;
import dev.formwork.representers.internal.jsonapi.spec.PartialLinkage;
import dev.formwork.representers.jsonapi.ErrorObject;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.twins.common.Limits;
import dev.formwork.twins.internal.text.RequestText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Checks one request's document against its target and collects the fields it sends. */
public final class RequestParser {
  /**
   * What an API does for clients that ask more than the specification gives.
   *
   * @param pointsAtFields whether an error about a to-one's target points at the relationship
   */
  public record Options(boolean ignoresUnknownFields, boolean pointsAtFields) {}

  private final Catalog catalog;
  private final Options options;
  private final RequestTarget target;
  private final JsonPointer root;
  private final JsonPointer dataAt;
  private final ErrorCollector problems;
  private final Map<BoundField, ParsedRequest.Sent> sent = new LinkedHashMap<>();

  public RequestParser(
      Catalog catalog, Limits limits, Options options, RequestTarget target, JsonPointer root) {
    this.catalog = catalog;
    this.options = options;
    this.target = target;
    this.root = root;
    this.dataAt = root.appendProperty("data");
    this.problems = new ErrorCollector(limits);
  }

  public ParsedRequest parse(JsonNode document) {
    JsonNode data = document.path("data");
    String id = null;
    String lid = null;
    if (!document.isObject()) {
      problems.shape("an object", root);
    } else if (data.isMissingNode()) {
      problems.missing("data", root);
    } else if (target.relationship() != null) {
      readLinkage(target.relationship(), data, dataAt);
    } else if (problems.isObject(data, dataAt) && hasTargetsType(data)) {
      lid = problems.string(data, "lid", dataAt);
      id = target.creates() ? clientId(data) : existingId(data);
      readFields(data, "attributes", id);
      readFields(data, "relationships", id);
    }
    problems.isObject(document.path("meta"), root.appendProperty("meta"));
    problems.throwIfAny();
    return new ParsedRequest(target, document, dataAt, id, lid, sent);
  }

  private boolean hasTargetsType(JsonNode data) {
    return typeOf(data, dataAt, List.of(target.type())) != null;
  }

  private @Nullable BoundResource typeOf(
      JsonNode node, JsonPointer at, List<BoundResource> allowed) {
    String name = problems.string(node, "type", at);
    if (name == null) {
      if (!node.has("type")) {
        problems.missing("type", at);
      }
      return null;
    }
    BoundResource type = catalog.find(name);
    if (type == null || !allowed.contains(type)) {
      String expected =
          allowed.stream().map(one -> "'" + one + "'").collect(Collectors.joining(" or "));
      problems.add(
          409,
          "type_conflict",
          "The type must be " + expected + ", not " + RequestText.quote(name) + ".",
          at.appendProperty("type"));
      return null;
    }
    return type;
  }

  private @Nullable String clientId(JsonNode data) {
    // Several client libraries send "id": null for a new resource.
    String id = data.path("id").isNull() ? null : problems.string(data, "id", dataAt);
    JsonPointer at = dataAt.appendProperty("id");
    if (id != null && !target.type().allowsClientIds()) {
      problems.add(403, "client_id", "The server assigns the ids of '" + target.type() + "'.", at);
    } else if (id != null && target.type().parseId(id).isEmpty()) {
      problems.add(400, "invalid_id", target.type().cannotHaveId(id), at);
    }
    return id;
  }

  private @Nullable String existingId(JsonNode data) {
    String id = idOf(data, dataAt, target.type().type());
    if (id != null && target.id() != null && !id.equals(target.id())) {
      problems.add(
          409,
          "id_conflict",
          "The id must be "
              + RequestText.quote(target.id())
              + ", not "
              + RequestText.quote(id)
              + ".",
          dataAt.appendProperty(data.has("id") ? "id" : "lid"));
    }
    return id;
  }

  private @Nullable String idOf(JsonNode node, JsonPointer at, @Nullable String type) {
    if (node.has("id")) {
      return problems.string(node, "id", at);
    } else if (!node.has("lid")) {
      problems.missing("id", at);
      return null;
    }
    String lid = problems.string(node, "lid", at);
    if (lid == null || type == null) {
      return null;
    }
    String id = target.lids().apply(type, lid);
    if (id == null) {
      problems.add(
          400, "unknown_lid", NotFoundMessages.unknownLid(type, lid), at.appendProperty("lid"));
    }
    return id;
  }

  private void readFields(JsonNode data, String section, @Nullable String id) {
    JsonPointer sectionAt = dataAt.appendProperty(section);
    if (!problems.isObject(data.path(section), sectionAt)) {
      return;
    }
    boolean relationships = section.equals("relationships");
    for (Map.Entry<String, JsonNode> member : data.path(section).properties()) {
      String name = member.getKey();
      BoundField field = target.type().findSent(name);
      if (name.startsWith("@") || (field == null && options.ignoresUnknownFields())) {
        continue;
      }
      // Some clients, such as kitsu, take a member without data for an attribute.
      if (field != null && field.isRelationship() && isSentBack(field, member.getValue())) {
        continue;
      }
      JsonPointer at = sectionAt.appendProperty(name);
      if (!MemberNames.isLegalForField(name)) {
        problems.illegalName(name, sectionAt);
      } else if (field == null || field.isRelationship() != relationships) {
        problems.add(() -> undeclared(name, relationships, field != null).withPointer(at));
      } else if (sent.containsKey(field)) {
        problems.add(() -> ErrorCollector.errorFor(StructureGuard.duplicate(field.wireName(), at)));
      } else if (!relationships) {
        sent.put(field, new ParsedRequest.Sent(member.getValue(), at, List.of()));
      } else if (problems.isObject(member.getValue(), at)) {
        readRelationship(field, member.getValue(), at, id);
      }
    }
  }

  private void readRelationship(
      BoundField field, JsonNode relationship, JsonPointer at, @Nullable String ownerId) {
    JsonNode linkage = relationship.path("data");
    JsonNode mark = relationship.path("meta").path(PartialLinkage.META_NAME);
    if (linkage.isMissingNode()) {
      problems.missing("data", at);
    } else if (!mark.isString() || !linkage.isArray() || target.creates() || ownerId == null) {
      readLinkage(field, linkage, at.appendProperty("data"));
    } else if (!mark.asString().equals(markOf(ownerId, field, linkage))) {
      problems.add(() -> PartialLinkage.edited().withPointer(at.appendProperty("data")));
    }
  }

  private String markOf(String ownerId, BoundField field, JsonNode linkage) {
    var partial = new PartialLinkage(target.type().type(), ownerId, field.wireName());
    linkage.forEach(one -> partial.add(one.path("type").asString(""), one.path("id").asString("")));
    return partial.mark();
  }

  /** Tells whether a relationship without linkage is as a response may show it. */
  private static boolean isSentBack(BoundField field, JsonNode relationship) {
    return field.linkage() != Field.Linkage.ALWAYS
        && (relationship.path("links").isObject() || relationship.path("meta").isObject())
        && relationship.propertyNames().stream()
            .allMatch(
                name -> name.equals("links") || name.equals("meta") || MemberNames.isForeign(name));
  }

  private ErrorObject undeclared(String name, boolean relationship, boolean misplaced) {
    String advice =
        misplaced
            ? " Send it under '" + (relationship ? "attributes" : "relationships") + "'."
            : target.type().hint(name, field -> field.isRelationship() == relationship);
    String kind = relationship ? "a relationship" : "an attribute";
    return ErrorObject.of(
        400,
        "unknown_field",
        RequestText.quote(name) + " is not " + kind + " of '" + target.type() + "'." + advice);
  }

  private void readLinkage(BoundField field, JsonNode linkage, JsonPointer at) {
    List<SentIdentifier> identifiers = new ArrayList<>();
    JsonNode value = JsonNodeFactory.instance.nullNode();
    if (field.kind() == Field.Kind.TO_MANY) {
      if (!linkage.isArray()) {
        problems.shape("an array of resource identifiers", at);
        return;
      }
      for (int i = 0; i < linkage.size(); i++) {
        readIdentifier(field, linkage.path(i), at.appendIndex(i), identifiers);
      }
      ArrayNode ids = JsonNodeFactory.instance.arrayNode();
      identifiers.forEach(identifier -> ids.add(identifier.id()));
      value = ids;
    } else if (linkage.isObject()) {
      readIdentifier(field, linkage, at, identifiers);
      value =
          identifiers.isEmpty()
              ? value
              : JsonNodeFactory.instance.stringNode(identifiers.get(0).id());
    } else if (!linkage.isNull()) {
      problems.shape("a resource identifier or null", at);
    }
    sent.put(field, new ParsedRequest.Sent(value, at, List.copyOf(identifiers)));
  }

  private void readIdentifier(
      BoundField field, JsonNode node, JsonPointer at, List<SentIdentifier> into) {
    if (!node.isObject()) {
      problems.shape("a resource identifier", at);
      return;
    }
    BoundResource type = typeOf(node, at, field.targets());
    String id = idOf(node, at, type == null ? null : type.type());
    if (type == null || id == null) {
      return;
    }
    boolean standsForField = field.kind() == Field.Kind.TO_ONE && target.relationship() == null;
    JsonPointer blamed = standsForField && options.pointsAtFields() ? at.head() : at;
    if (type.parseId(id).isEmpty()) {
      // Left to a form, "01" would be coerced to 1 and find another resource.
      problems.add(404, "not_found", NotFoundMessages.notFound(type.type(), id), blamed);
    }
    into.add(new SentIdentifier(type, id, blamed));
  }
}
