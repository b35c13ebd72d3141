package dev.formwork.representers.internal.input;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.TreeTraversingParser;

/** Builds Jackson trees from tokens, with exact decimals and without recursion. */
public final class Trees {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,17})(\\.\\d{1,9})?");

  private Trees() {}

  /** Reads the value at the parser's current token, and stops on its last token. */
  public static JsonNode read(JsonParser in) {
    JsonNode root = start(in);
    Deque<JsonNode> open = new ArrayDeque<>();
    if (root.isContainer()) {
      open.push(root);
    }
    while (!open.isEmpty()) {
      JsonToken token = in.nextValue();
      if (token.isStructEnd()) {
        open.pop();
        continue;
      }
      JsonNode value = start(in);
      if (open.peek() instanceof ObjectNode object) {
        object.set(in.currentName(), value);
      } else {
        ((ArrayNode) open.element()).add(value);
      }
      if (value.isContainer()) {
        open.push(value);
      }
    }
    return root;
  }

  /** Returns a parser on a tree's first token, which gives a number's text as it was written. */
  public static JsonParser parser(JsonNode tree, DeserializationContext values) {
    JsonParser in =
        new TreeTraversingParser(tree, values) {
          @Override
          public String getString() {
            return hasToken(JsonToken.VALUE_NUMBER_FLOAT)
                    && currentNode() instanceof SpelledDecimal number
                ? number.text
                : super.getString();
          }
        };
    in.nextToken();
    return in;
  }

  /** Returns a copy of a tree in which text that is a plain number has become that number. */
  public static JsonNode withNumbers(JsonNode node) {
    if (node.isArray()) {
      return NODES.arrayNode().addAll(node.valueStream().map(Trees::withNumbers).toList());
    } else if (node.isObject()) {
      ObjectNode copy = NODES.objectNode();
      node.forEachEntry((name, value) -> copy.set(name, withNumbers(value)));
      return copy;
    } else if (!node.isString() || !NUMBER.matcher(node.stringValue()).matches()) {
      return node;
    }
    String text = node.stringValue();
    return text.contains(".")
        ? new SpelledDecimal(new BigDecimal(text), text)
        : NODES.numberNode(Long.parseLong(text));
  }

  /** Tells whether two trees say the same. A scalar may have become text, as all do in XML. */
  public static boolean saySame(JsonNode one, JsonNode other) {
    if (one.isArray() && other.isArray()) {
      return one.size() == other.size()
          && IntStream.range(0, one.size()).allMatch(i -> saySame(one.path(i), other.path(i)));
    } else if (one.isObject() && other.isObject()) {
      return one.size() == other.size()
          && one.properties().stream()
              .allMatch(member -> saySame(member.getValue(), other.path(member.getKey())));
    } else if (one.isNumber() && other.isNumber()) {
      return one.decimalValueOpt()
          .flatMap(number -> other.decimalValueOpt().map(number::compareTo))
          .equals(Optional.of(0));
    }
    return one.equals(other)
        || (other.isString()
            && (one.isNumber() || one.isBoolean())
            && one.asString().equals(other.stringValue()));
  }

  /** Returns a tree as maps, lists, strings, numbers, booleans and null. */
  public static @Nullable Object plain(JsonNode node) {
    if (node.isObject()) {
      return members(node);
    } else if (node.isArray()) {
      return node.valueStream().map(Trees::plain).toList();
    } else if (node.isNumber()) {
      return node.numberValue();
    } else if (node.isBoolean()) {
      return node.booleanValue();
    }
    return node.stringValue(null);
  }

  /** Returns an object's members as {@link #plain} values; none for any other node. */
  public static Map<String, @Nullable Object> members(JsonNode node) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    node.properties().forEach(member -> members.put(member.getKey(), plain(member.getValue())));
    return Collections.unmodifiableMap(members);
  }

  /**
   * Returns an object's members as {@link #plain} values, but for one and for those that are null.
   */
  public static Map<String, Object> membersBut(JsonNode node, String leftOut) {
    Map<String, Object> members = new LinkedHashMap<>(members(node));
    members.remove(leftOut);
    members.values().removeIf(Objects::isNull);
    return members;
  }

  private static JsonNode start(JsonParser in) {
    return switch (in.currentToken()) {
      case START_OBJECT -> NODES.objectNode();
      case START_ARRAY -> NODES.arrayNode();
      case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(in.getBooleanValue());
      case VALUE_NULL -> NODES.nullNode();
      // Only a parser of what this library wrote lets a NaN through.
      case VALUE_NUMBER_FLOAT ->
          in.isNaN()
              ? NODES.numberNode(in.getDoubleValue())
              : new SpelledDecimal(in.getDecimalValue(), in.getString());
      case VALUE_NUMBER_INT ->
          switch (in.getNumberType()) {
            case INT -> NODES.numberNode(in.getIntValue());
            case LONG -> NODES.numberNode(in.getLongValue());
            default -> NODES.numberNode(in.getBigIntegerValue());
          };
      case VALUE_EMBEDDED_OBJECT -> NODES.binaryNode(in.getBinaryValue());
      default -> NODES.stringNode(in.getString());
    };
  }

  /** Read as text, {@code 12e03} may be a code, and must not become {@code 1.2E+4}. */
  private static final class SpelledDecimal extends DecimalNode {
    private static final long serialVersionUID = 1L;
    final String text;

    SpelledDecimal(BigDecimal value, String text) {
      super(value);
      this.text = text;
    }
  }
}
