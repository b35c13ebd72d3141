package dev.formwork.contracttests.robustness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.endpoints.Request;
import dev.formwork.endpoints.Response;
import java.net.URI;
import tools.jackson.databind.JsonNode;

/** Gets the input as a path and query, and then each link of the answer. */
public final class QueryFuzzer {
  private static final Shop SHOP = Shop.restocked();

  private QueryFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Response response = Answers.checked(SHOP, Request.of("GET", new String(input, UTF_8)));
    for (JsonNode link : Answers.json(response).path("links")) {
      Response linked =
          Answers.checked(SHOP, Request.of("GET", URI.create(link.asString()).toString()));
      assertThat(Answers.summary(linked)).as("following %s", link).isEqualTo("200");
    }
  }
}
