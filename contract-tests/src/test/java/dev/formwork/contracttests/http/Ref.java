package dev.formwork.contracttests.http;

import java.util.List;
import tools.jackson.databind.JsonNode;

/** A resource identifier. */
record Ref(String type, String id) {
  static Ref of(JsonNode resource) {
    return new Ref(resource.path("type").asString(), resource.path("id").asString());
  }

  static List<Ref> all(JsonNode data) {
    return Json.each(data).stream().map(Ref::of).toList();
  }

  static Ref missing(String type) {
    return new Ref(type, "987654321");
  }

  /** Returns the resource's path below {@code /api}. */
  @Override
  public String toString() {
    return "/" + type + "/" + id;
  }
}
