package dev.formwork.endpoints.internal.http;

import dev.formwork.representers.internal.input.Trees;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsonFormatVisitors.JsonFormatVisitorWrapper;
import tools.jackson.databind.jsonFormatVisitors.JsonObjectFormatVisitor;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.NumericNode;

/**
 * Gives JSON values that mean the same one text: whatever a decimal's scale, and the order of an
 * object's members or a set's items. Thread-safe.
 */
public final class CanonicalJson {
  // It reads only what this library wrote, so no size is too large.
  private static final JsonFactory PARSERS =
      JsonFactory.builder()
          .disable(TokenStreamFactory.Feature.CHARSET_DETECTION)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private final JsonMapper mapper;
  private final JavaType unknown;
  private final Map<JavaType, Map<String, JavaType>> members = new ConcurrentHashMap<>();

  /** Takes the mapper that wrote the values, which knows the types of their members. */
  public CanonicalJson(JsonMapper mapper) {
    this.mapper = mapper;
    this.unknown = mapper.constructType(Object.class);
  }

  /** Reads a rendered document up to the end of its primary data, and returns that. */
  public static JsonNode data(byte[] document) {
    try (JsonParser in = PARSERS.createParser(ObjectReadContext.empty(), document)) {
      in.nextToken();
      while (in.nextValue() != JsonToken.END_OBJECT) {
        if (in.currentName().equals("data")) {
          return Trees.read(in);
        }
        in.skipChildren();
      }
      return MissingNode.getInstance();
    }
  }

  /**
   * Returns the text of a value.
   *
   * @param type what it was written from, which tells the sets within it
   * @param unordered whether it is itself a collection whose order means nothing
   */
  public String text(JsonNode value, Type type, boolean unordered) {
    return text(
        value,
        value.isContainer() && type != Object.class ? mapper.constructType(type) : unknown,
        unordered);
  }

  private String text(JsonNode value, JavaType declared, boolean unordered) {
    JavaType type = declared.isReferenceType() ? declared.getReferencedType() : declared;
    JavaType content = type.isContainerType() ? type.getContentType() : unknown;
    if (value.isArray()) {
      List<String> items = new ArrayList<>(value.size());
      for (JsonNode item : value) {
        items.add(text(item, content, false));
      }
      if (unordered || type.isTypeOrSubTypeOf(Set.class)) {
        Collections.sort(items);
      }
      return "[" + String.join(",", items) + "]";
    } else if (value.isObject()) {
      Map<String, JavaType> types =
          type.isContainerType() || type.isJavaLangObject()
              ? Map.of()
              : members.computeIfAbsent(type, this::membersOf);
      List<String> entries = new ArrayList<>(value.size());
      for (Map.Entry<String, JsonNode> member : value.properties()) {
        entries.add(
            quoted(member.getKey())
                + text(member.getValue(), types.getOrDefault(member.getKey(), content), false));
      }
      Collections.sort(entries);
      return "{" + String.join(",", entries) + "}";
    } else if (value.isString()) {
      return quoted(value.stringValue());
    }
    return value instanceof NumericNode number && !number.isNaN()
        ? value.decimalValue().stripTrailingZeros().toString()
        : value.isNull() ? "null" : value.asString("");
  }

  private static String quoted(String text) {
    return "'" + text.length() + ":" + text;
  }

  private Map<String, JavaType> membersOf(JavaType type) {
    Map<String, JavaType> types = new HashMap<>();
    mapper.acceptJsonFormatVisitor(
        type,
        new JsonFormatVisitorWrapper.Base() {
          @Override
          public JsonObjectFormatVisitor expectObjectFormat(JavaType visited) {
            return new JsonObjectFormatVisitor.Base(getContext()) {
              @Override
              public void property(BeanProperty property) {
                types.put(property.getName(), property.getType());
              }

              @Override
              public void optionalProperty(BeanProperty property) {
                property(property);
              }
            };
          }
        });
    return types;
  }
}
