package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpHeaders;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** A response, with the request that it answers. */
record Reply(Request request, int status, HttpHeaders headers, String text) {
  record Request(String method, String url, String body) {}

  Reply expect(int expected) {
    assertThat(status).as("the status of %s", this).isEqualTo(expected);
    return this;
  }

  /** Expects an error for each source, and no other: a pointer, or a query parameter's name. */
  Reply expect(int expected, String... sources) {
    expect(expected);
    assertThat(sources()).as("the sources in %s", this).containsExactlyInAnyOrder(sources);
    return this;
  }

  /** Expects success, and these values among the attributes. */
  Reply has(String attributes, Object... values) {
    assertThat(status).as("the status of %s", this).isIn(200, 201);
    json("{" + attributes + "}", values)
        .forEachEntry((name, value) -> assertThat(attribute(name)).as("%s", name).isEqualTo(value));
    return this;
  }

  List<String> sources() {
    return at("/errors").valueStream().map(Reply::source).toList();
  }

  Ref created() {
    return Ref.of(expect(201).at("/data"));
  }

  List<Ref> data() {
    return Ref.all(expect(200).at("/data"));
  }

  List<Ref> included() {
    return Ref.all(expect(200).at("/included"));
  }

  List<Ref> linkage(String relationship) {
    return Ref.all(document().requiredAt("/data/relationships/" + relationship + "/data"));
  }

  JsonNode attribute(String name) {
    return at("/data/attributes/" + name);
  }

  int total() {
    return expect(200).at("/meta/total").intValue();
  }

  /** Returns a top-level link, or null. */
  String link(String name) {
    return at("/links/" + name).stringValue(null);
  }

  String header(String name) {
    return String.join(", ", headers.allValues(name));
  }

  JsonNode at(String pointer) {
    return document().at(pointer);
  }

  JsonNode document() {
    return Json.STRICT.readTree(text);
  }

  @Override
  public String toString() {
    return "%s %s %.500s -> %s %.2000s"
        .formatted(request.method(), request.url(), request.body(), status, text);
  }

  // A member that was not sent cannot be pointed at. It reads here as "its parent + its name".
  private static String source(JsonNode error) {
    String source =
        error.at("/source/pointer").asString(error.at("/source/parameter").asString(""));
    JsonNode unsent = error.at("/meta/field");
    return unsent.isString() ? source + " + " + unsent.stringValue() : source;
  }
}
