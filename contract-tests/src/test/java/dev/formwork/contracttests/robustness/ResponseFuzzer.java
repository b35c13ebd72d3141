package dev.formwork.contracttests.robustness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.representers.jsonapi.Document;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.JsonApiException;
import tools.jackson.databind.json.JsonMapper;

/** Reads the input as a response, leniently and strictly. */
public final class ResponseFuzzer {
  private static final JsonApi LENIENT = JsonApi.builder().resources(Shop.ITEMS).build();
  private static final JsonApi STRICT = LENIENT.toBuilder().strict(true).build();

  private ResponseFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    boolean lenient = reads(LENIENT, input);
    boolean strict = reads(STRICT, input);

    assertThat(strict && !lenient).as("only the strict reader takes it").isFalse();
  }

  private static boolean reads(JsonApi api, byte[] input) {
    try {
      visit(api.read(input));
      return true;
    } catch (JsonApiException refused) {
      assertThat(JsonMapper.shared().readTree(api.errors(refused).toJson()).path("errors"))
          .isNotEmpty();
      return false;
    }
  }

  // A resource's links and meta are only read when they are asked for.
  private static void visit(Document document) {
    assertThat(document.tree().isObject()).isTrue();
    assertThat(document.links()).doesNotContainValue(null);
    assertThat(document.meta().size()).isLessThanOrEqualTo(document.tree().path("meta").size());
    for (Item item : document.all(Item.class)) {
      assertThat(document.tree(item).path("type").asString()).isEqualTo("items");
      assertThat(document.links(item)).doesNotContainValue(null);
      assertThat(document.links(item, "parent")).doesNotContainValue(null);
      assertThat(document.meta(item).size())
          .isLessThanOrEqualTo(document.tree(item).path("meta").size());
    }
  }
}
