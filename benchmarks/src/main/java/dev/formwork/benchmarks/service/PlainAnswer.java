package dev.formwork.benchmarks.service;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Brings any contestant's answer into one shape: that of the hand-written side, in one order. */
final class PlainAnswer {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private final Map<String, JsonNode> included = new HashMap<>();

  private PlainAnswer(JsonNode document) {
    document.path("included").forEach(resource -> included.put(key(resource), resource));
  }

  static JsonNode of(byte[] body) {
    JsonNode document = JsonMapper.shared().readTree(body);
    boolean jsonApi = document.has("data") || document.has("atomic:results");
    JsonNode plain = jsonApi ? new PlainAnswer(document).unwrap(document) : document;
    if (plain instanceof ObjectNode page) {
      page.remove("next"); // A cursor is each side's own.
    }
    // A page has an order, and a relationship has none.
    for (String name : List.of("tags", "comments")) {
      plain.findValues(name).forEach(PlainAnswer::sortById);
    }
    return plain;
  }

  private JsonNode unwrap(JsonNode document) {
    if (document.has("atomic:results")) {
      return each(document.get("atomic:results"), this::unwrap);
    }
    JsonNode data = document.get("data");
    if (!data.isArray()) {
      return flatten(data);
    }
    ObjectNode page = NODES.objectNode().set("items", each(data, this::flatten));
    for (String total : List.of("/meta/total", "/meta/page/totalRecords")) {
      document.at(total).asOptional().ifPresent(count -> page.set("total", count));
    }
    return page;
  }

  private JsonNode flatten(JsonNode resource) {
    ObjectNode flat = NODES.objectNode().set("id", id(resource));
    resource.path("attributes").forEachEntry(flat::set);
    resource
        .path("relationships")
        .forEachEntry(
            (name, relationship) ->
                relationship
                    .path("data")
                    .asOptional()
                    .ifPresent(
                        data ->
                            flat.set(
                                name, data.isArray() ? each(data, this::related) : related(data))));
    return flat;
  }

  private JsonNode related(JsonNode identifier) {
    JsonNode resource = included.get(key(identifier));
    return resource == null ? id(identifier) : flatten(resource);
  }

  private static ArrayNode each(JsonNode array, Function<JsonNode, JsonNode> convert) {
    return NODES.arrayNode().addAll(array.valueStream().map(convert).toList());
  }

  private static void sortById(JsonNode members) {
    List<JsonNode> sorted =
        members
            .valueStream()
            .sorted(
                Comparator.comparingLong(
                    each -> (each.isObject() ? each.get("id") : each).asLong()))
            .toList();
    ((ArrayNode) members).removeAll().addAll(sorted);
  }

  private static JsonNode id(JsonNode resource) {
    return NODES.numberNode(Integer.parseInt(resource.get("id").asString()));
  }

  private static String key(JsonNode resource) {
    return resource.get("type").asString() + "/" + resource.get("id").asString();
  }
}
