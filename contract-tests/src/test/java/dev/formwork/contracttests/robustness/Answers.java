package dev.formwork.contracttests.robustness;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.endpoints.Request;
import dev.formwork.endpoints.Response;
import dev.formwork.forms.Errors;
import dev.formwork.forms.FormError;
import java.util.Optional;
import java.util.Set;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What must hold for the answer to any request, however odd. */
final class Answers {
  // These are about the URL, the caller or the whole body, which an error has no source for.
  private static final Set<String> UNLOCATED =
      Set.of(
          "not_found",
          "invalid_path",
          "invalid_query",
          "method_not_allowed",
          "forbidden",
          "malformed",
          "invalid_encoding",
          "body_too_large");

  private Answers() {}

  /** Sends a request to a restocked shop, and checks the answer and what became of the items. */
  static Response checked(Shop shop, Request request) {
    shop.restock();
    String before = shop.state();
    String guarded = guarded(shop);
    Response response = shop.api.handle(request);

    assertThat(response.status()).as("the status of %s", response.text()).isLessThan(500);
    assertThat(guarded(shop)).as("the items that the policy guards").isEqualTo(guarded);
    if (response.status() < 400) {
      assertNothingHidden(json(response));
      return response;
    }
    assertLocated(response, request.body());
    if (!shop.state().equals(before)) {
      assertThat(request.path()).as("a refused request that wrote").startsWith("/operations");
      assertThat(shop.committed()).as("committed, though refused").isFalse();
    }
    return response;
  }

  static JsonNode json(Response response) {
    return JsonMapper.shared().readTree(response.text());
  }

  /** Gives the status, and each error as its source and detail. */
  static String summary(Response response) {
    return response.status()
        + json(response)
            .path("errors")
            .valueStream()
            .map(error -> " <" + source(error) + "> " + error.path("detail").asString())
            .collect(joining());
  }

  /** Gives each error as its source and message, or "valid". */
  static String summary(Errors errors) {
    return errors.isEmpty()
        ? "valid"
        : errors.list().stream()
            .map(error -> "<" + source(error.source().orElseThrow()) + "> " + error.message())
            .collect(joining(" "));
  }

  private static String source(JsonNode error) {
    return error.path("source").valueStream().map(JsonNode::asString).collect(joining());
  }

  private static String source(FormError.Source source) {
    return Optional.ofNullable(source.parameter() == null ? source.pointer() : source.parameter())
        .orElse("");
  }

  private static String guarded(Shop shop) {
    return shop.item(Shop.HIDDEN) + " " + shop.item(Shop.READ_ONLY);
  }

  private static void assertLocated(Response response, byte[] body) {
    JsonNode errors = json(response).path("errors");
    assertThat(errors.size()).as("errors in %s", response.text()).isBetween(1, 100);
    JsonNode sent = parsed(body);
    for (JsonNode error : errors) {
      assertThat(error.path("detail").asString()).isNotBlank();
      assertThat(error.has("source") || UNLOCATED.contains(error.path("code").asString()))
          .as("%s has a source", error)
          .isTrue();
      JsonNode pointer = error.at("/source/pointer");
      if (pointer.isString() && sent != null) {
        assertThat(sent.at(pointer.asString()).isMissingNode())
            .as("%s points at nothing", error)
            .isFalse();
      }
    }
  }

  // Null unless the body is JSON in which a pointer can mean only one thing.
  private static JsonNode parsed(byte[] body) {
    try {
      return JsonMapper.shared()
          .reader()
          .with(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
          .readTree(body);
    } catch (JacksonException | NumberFormatException notJson) {
      return null;
    }
  }

  private static void assertNothingHidden(JsonNode node) {
    if (node.has("type")) {
      assertThat(node.path("id").asString())
          .as("a shown id")
          .isNotEqualTo(String.valueOf(Shop.HIDDEN));
    }
    for (JsonNode child : node) {
      // Attributes hold whatever a request put there.
      if (!child.equals(node.get("attributes"))) {
        assertNothingHidden(child);
      }
    }
  }
}
