package dev.formwork.contracttests.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Writes JSON briefly: bare names, single quotes, and a {@code ?} for each value. */
final class Json {
  static final JsonMapper STRICT = new JsonMapper();

  private static final JsonMapper BRIEF =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .enable(JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES)
          .build();
  private static final Set<String> RELATIONSHIPS =
      Set.of("article", "articles", "author", "comment", "comments", "tags");
  private static final AtomicInteger WORDS = new AtomicInteger(100_000);

  private Json() {}

  static JsonNode json(String template, Object... values) {
    String[] parts = template.split("\\?", -1);
    assertThat(values).as("the values for %s", template).hasSize(parts.length - 1);
    StringBuilder text = new StringBuilder(parts[0]);
    for (int i = 0; i < values.length; i++) {
      text.append(STRICT.writeValueAsString(values[i])).append(parts[i + 1]);
    }
    return BRIEF.readTree(text.toString());
  }

  /** Adds fields such as {@code title: 'A', tags: []} to a type's name and perhaps an id. */
  static ObjectNode resource(JsonNode identity, String fields, Object... values) {
    ObjectNode resource = (ObjectNode) identity.deepCopy();
    for (Map.Entry<String, JsonNode> field : json("{" + fields + "}", values).properties()) {
      if (RELATIONSHIPS.contains(field.getKey())) {
        ObjectNode relationships = resource.withObjectProperty("relationships");
        relationships.putObject(field.getKey()).set("data", field.getValue());
      } else {
        resource.withObjectProperty("attributes").set(field.getKey(), field.getValue());
      }
    }
    return resource;
  }

  /** Returns the items of an array, an object alone, or nothing for null. */
  static List<JsonNode> each(JsonNode node) {
    return node.isObject() ? List.of(node) : node.valueStream().toList();
  }

  /** Returns a word that no other test uses, by which a test finds its rows in a shared blog. */
  static String unique() {
    return "w" + WORDS.incrementAndGet();
  }
}
