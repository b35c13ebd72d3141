package dev.formwork.representers.jsonapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import tools.jackson.core.SerializableString;
import tools.jackson.core.io.SerializedString;

/** A resource's {@code type}, encoded once for each place where it stands. Immutable. */
final class TypeName {
  final SerializableString text;

  /** A resource object or identifier, to the end of its type. */
  final byte[] start;

  /** The same, to where the text of its id begins. */
  final byte[] startToId;

  TypeName(String type) {
    text = new SerializedString(type);
    String json = "{\"type\":\"" + Phrase.escaped(text) + '"';
    start = json.getBytes(UTF_8);
    startToId = (json + ",\"id\":\"").getBytes(UTF_8);
  }
}
