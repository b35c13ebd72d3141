package dev.formwork.maven.internal.source;

import static java.util.stream.Collectors.joining;

import dev.formwork.maven.internal.samples.Sample;
import java.sql.Date;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Writes samples as JSON, for a text block that is then formatted. */
final class SampleJson {
  private SampleJson() {}

  /** Returns a value on one line, as the mapper would spell it. */
  static String of(Sample sample) {
    Object value = sample.value() instanceof Date day ? day.toLocalDate() : sample.value();
    return line(JsonMapper.shared().valueToTree(value)).replace("\\", "\\\\").replace("%", "%%");
  }

  /** Returns an object with a line for each member, given the members' JSON. */
  static String object(Map<String, String> members) {
    return members.entrySet().stream()
        .map(member -> member(member.getKey(), member.getValue()).indent(2).stripTrailing())
        .collect(joining(",\n", "{\n", "\n}"));
  }

  static String member(String name, String json) {
    return '"' + name + "\": " + json;
  }

  private static String line(JsonNode node) {
    List<String> parts = new ArrayList<>();
    if (node.isArray()) {
      node.forEach(item -> parts.add(line(item)));
      return "[" + String.join(", ", parts) + "]";
    } else if (node.isObject()) {
      node.forEachEntry((name, value) -> parts.add(member(name, line(value))));
      return "{" + String.join(", ", parts) + "}";
    }
    return node.toString();
  }
}
