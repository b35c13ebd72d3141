package dev.formwork.contracttests.stores;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Request;
import dev.formwork.endpoints.Response;
import java.util.List;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** Sends resource objects, written with single quotes, and sums up each answer in a line. */
record Served(Api api) {
  private static final String MEDIA_TYPE = "application/vnd.api+json";

  static String object(String type, String id, String attributes) {
    return "{'type':'%s',%s'attributes':{%s}}"
        .formatted(type, id.isEmpty() ? "" : "'id':'" + id + "',", attributes);
  }

  /** Returns the status, and then the place and code of each error. */
  static String summary(Response response) {
    return response.status()
        + Caller.json(response)
            .path("errors")
            .valueStream()
            .map(
                error ->
                    " %s:%s"
                        .formatted(
                            error
                                .at("/source/pointer")
                                .asString("")
                                .replace("/data/attributes/", ""),
                            error.path("code").asString("")))
            .collect(Collectors.joining());
  }

  String create(String type, String attributes) {
    return summary(post(type, object(type, "", attributes)));
  }

  Response post(String type, String object) {
    return send("POST", "/" + type, MEDIA_TYPE, "{'data':" + object + "}");
  }

  String update(String type, Object id, String attributes) {
    return summary(patch(type, id, object(type, id.toString(), attributes)));
  }

  Response patch(String type, Object id, String object) {
    return send("PATCH", "/" + type + "/" + id, MEDIA_TYPE, "{'data':" + object + "}");
  }

  /** Adds each object that has no id, and updates the others. */
  String atomically(List<String> objects) {
    String operations =
        objects.stream()
            .map(
                object ->
                    "{'op':'%s','data':%s}"
                        .formatted(object.contains("'id'") ? "update" : "add", object))
            .collect(Collectors.joining(","));
    return summary(perform(operations));
  }

  /** Sends atomic operations, with commas between them. */
  Response perform(String operations) {
    return send(
        "POST",
        "/operations",
        MEDIA_TYPE + "; ext=\"https://jsonapi.org/ext/atomic\"",
        "{'atomic:operations':[" + operations + "]}");
  }

  JsonNode attributesSchema(String name) {
    return Caller.json(api.handle(Request.of("GET", "/openapi.json")))
        .at("/components/schemas/" + name + "/properties/attributes");
  }

  private Response send(String method, String path, String mediaType, String body) {
    return api.handle(
        Request.of(method, path)
            .withHeader("Content-Type", mediaType)
            .withBody(body.replace('\'', '"')));
  }
}
