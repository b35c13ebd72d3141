package dev.formwork.representers.internal.jsonapi.reading;

import dev.formwork.representers.internal.input.BadInput;
import dev.formwork.representers.internal.input.Trees;
import dev.formwork.representers.internal.jsonapi.catalog.BoundField;
import dev.formwork.representers.internal.jsonapi.catalog.BoundResource;
import dev.formwork.representers.internal.jsonapi.catalog.Catalog;
import dev.formwork.representers.internal.jsonapi.catalog.IdCodec;
import dev.formwork.representers.internal.jsonapi.catalog.IdTable;
import dev.formwork.representers.internal.jsonapi.catalog.LocalId;
import dev.formwork.representers.internal.models.ModelCreator;
import dev.formwork.representers.jsonapi.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonPointer;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;

/** Reads resource objects from tokens into nodes, one for each type and id. */
final class ResourceReader {
  private static final int DIGITS_OF_ANY_LONG = 18;
  private static final ParsedResource[] NO_NODES = {};

  final List<ParsedResource> nodes = new ArrayList<>();
  private final Catalog catalog;
  private final DeserializationContext values;
  private final IdTable.ByType tables;
  private ParsedResource.Position position = new ParsedResource.Position("data", -1);

  /** The members that say which resource an object is about. Reused, as objects are many. */
  private static final class Identity {
    boolean typed;
    @Nullable BoundResource type;

    /** The id's text, or the Long that is written so. */
    @Nullable Object id;

    @Nullable String lid;

    void clear() {
      typed = false;
      id = null;
      lid = null;
    }
  }

  private final Identity resource = new Identity();
  private final Identity target = new Identity();
  private final List<ParsedResource> targets = new ArrayList<>();

  ResourceReader(Catalog catalog, DeserializationContext values) {
    this.catalog = catalog;
    this.values = values;
    this.tables = new IdTable.ByType(catalog);
  }

  /** Reads the resource object at the current token; null if the API does not know its type. */
  @Nullable ParsedResource read(JsonParser in, ParsedResource.Position at) {
    position = at;
    expectObject(in, "a resource object");
    resource.clear();
    @Nullable Object[] slots = null;
    Map<String, JsonNode> early = Map.of();
    for (String name = in.nextName(); name != null; name = in.nextName()) {
      in.nextToken();
      if (!name.equals("attributes") && !name.equals("relationships")) {
        readIdentity(in, name, resource);
      } else if (!resource.typed) {
        // Fields mean nothing until the type is known, so only these are buffered.
        early = new LinkedHashMap<>(early);
        early.put(name, Trees.read(in));
      } else {
        slots = readFields(in, name, slots);
      }
    }
    requireType(in, resource);
    for (Map.Entry<String, JsonNode> member : early.entrySet()) {
      try (JsonParser buffered = Trees.parser(member.getValue(), values)) {
        slots = readFields(buffered, member.getKey(), slots);
      } catch (BadInput e) {
        throw e.under(at.pointer().appendProperty(member.getKey()));
      }
    }
    return resource.type == null ? null : describe(nodeOf(in, resource.type, resource), slots);
  }

  private ParsedResource describe(ParsedResource node, @Nullable Object @Nullable [] slots) {
    if (slots != null || !node.described) {
      node.position = position;
    }
    node.described = true;
    if (node.values == null) {
      node.values = slots;
    } else if (slots != null) {
      for (int slot = 0; slot < slots.length; slot++) {
        node.values[slot] = slots[slot] == null ? node.values[slot] : slots[slot];
      }
    }
    return node;
  }

  private @Nullable Object @Nullable [] readFields(
      JsonParser in, String section, @Nullable Object @Nullable [] earlier) {
    BoundResource type = resource.type;
    if (type == null || in.hasToken(JsonToken.VALUE_NULL)) {
      in.skipChildren();
      return earlier;
    }
    expectObject(in, "an object");
    ModelCreator creator = type.slots.creator;
    boolean relationships = section.equals("relationships");
    @Nullable Object[] slots = earlier == null ? new Object[creator.slots()] : earlier;
    for (String name = in.nextName(); name != null; name = in.nextName()) {
      in.nextToken();
      BoundField field = type.findSent(name);
      if (field == null
          || field.isRelationship() != relationships
          || (slots[field.index] != null && !name.equals(field.wireName()))) {
        in.skipChildren();
      } else if (relationships) {
        slots[field.index] = readRelationship(in, field);
      } else if (creator.takes(field.index)) {
        slots[field.index] = ModelCreator.present(field.reader.read(in, values));
      } else {
        in.skipChildren();
      }
    }
    return slots;
  }

  private @Nullable Object readRelationship(JsonParser in, BoundField field) {
    expectObject(in, "a relationship object");
    Object linkage = null;
    for (String name = in.nextName(); name != null; name = in.nextName()) {
      JsonToken token = in.nextToken();
      if (!name.equals("data")) {
        in.skipChildren();
      } else if (field.kind() == Field.Kind.TO_ONE) {
        linkage = token == JsonToken.VALUE_NULL ? ModelCreator.NULL : readIdentifier(in, field);
      } else if (token == JsonToken.START_ARRAY) {
        targets.clear();
        while (in.nextToken() != JsonToken.END_ARRAY) {
          ParsedResource node = readIdentifier(in, field);
          if (node != null) {
            targets.add(node);
          }
        }
        linkage = targets.toArray(NO_NODES);
      } else {
        throw BadInput.shape("an array of resource identifiers", here(in));
      }
    }
    return linkage;
  }

  private @Nullable ParsedResource readIdentifier(JsonParser in, BoundField field) {
    expectObject(in, "a resource identifier");
    target.clear();
    for (String name = in.nextName(); name != null; name = in.nextName()) {
      in.nextToken();
      readIdentity(in, name, target);
    }
    requireType(in, target);
    BoundResource type = target.type;
    if (target.id == null && target.lid == null) {
      throw BadInput.missing("id", here(in));
    } else if (type == null) {
      return null;
    } else if (!field.targetClass().isAssignableFrom(type.modelClass())) {
      throw new BadInput(
          "type_conflict",
          "'" + field.wireName() + "' cannot hold a resource of '" + type + "'.",
          here(in).appendProperty("type"));
    }
    return nodeOf(in, type, target);
  }

  private void readIdentity(JsonParser in, String name, Identity into) {
    switch (name) {
      case "type" -> {
        into.type = typeNamed(in, into.type);
        into.typed = true;
      }
      case "id" -> into.id = idOf(expectString(in));
      case "lid" -> into.lid = expectString(in).getString();
      default -> in.skipChildren();
    }
  }

  // Types come in runs, so comparing with the last one mostly spares making a String.
  private @Nullable BoundResource typeNamed(JsonParser in, @Nullable BoundResource last) {
    int length = expectString(in).getStringLength();
    if (last != null) {
      char[] expected = last.encoded.text.asQuotedChars();
      int start = in.getStringOffset();
      if (Arrays.equals(
          in.getStringCharacters(), start, start + length, expected, 0, expected.length)) {
        return last;
      }
    }
    return catalog.find(in.getString());
  }

  // Most ids are numbers, which need no String to be made, hashed and parsed.
  private static Object idOf(JsonParser in) {
    char[] text = in.getStringCharacters();
    int start = in.getStringOffset();
    int length = in.getStringLength();
    boolean digits = length > 0 && length <= DIGITS_OF_ANY_LONG && text[start] != '0';
    long number = 0;
    for (int at = start; digits && at < start + length; at++) {
      digits = text[at] >= '0' && text[at] <= '9';
      number = 10 * number + text[at] - '0';
    }
    return digits ? (Object) number : in.getString();
  }

  private ParsedResource nodeOf(JsonParser in, BoundResource type, Identity identity) {
    IdTable known = tables.of(type);
    ParsedResource node = identity.id == null ? null : (ParsedResource) known.get(identity.id);
    if (node == null && identity.lid != null) {
      node = (ParsedResource) known.get(new LocalId(identity.lid));
    }
    if (node == null) {
      node = new ParsedResource(type, position);
      nodes.add(node);
    }
    if (identity.id != null && node.id == null) {
      IdCodec codec = type.codec;
      node.id =
          identity.id instanceof Long digits
              ? codec.parse(digits)
              : codec.parse((String) identity.id);
      if (node.id == null) {
        throw new BadInput(
            "invalid_id", type.cannotHaveId(identity.id.toString()), here(in).appendProperty("id"));
      }
      known.put(identity.id, node);
    }
    if (identity.lid != null) {
      node.lid = identity.lid;
      known.put(new LocalId(identity.lid), node);
    }
    return node;
  }

  private static void requireType(JsonParser in, Identity identity) {
    if (!identity.typed) {
      throw BadInput.missing("type", here(in));
    }
  }

  static void expectObject(JsonParser in, String expected) {
    if (!in.hasToken(JsonToken.START_OBJECT)) {
      throw BadInput.shape(expected, here(in));
    }
  }

  private static JsonParser expectString(JsonParser in) {
    if (!in.hasToken(JsonToken.VALUE_STRING)) {
      throw BadInput.shape("a string", here(in));
    }
    return in;
  }

  static JsonPointer here(JsonParser in) {
    return in.streamReadContext().pathAsPointer();
  }
}
