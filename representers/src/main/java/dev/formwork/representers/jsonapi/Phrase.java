package dev.formwork.representers.jsonapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.SerializableString;
import tools.jackson.core.io.SerializedString;

/**
 * A member's name, or the names on a way into new objects, such as relationships, author and data.
 * It never starts at an object's first member. Immutable.
 */
final class Phrase {
  static final Phrase ID = new Phrase(Names.ID);
  static final Phrase LID = new Phrase(Names.LID);
  static final Phrase DATA = new Phrase(Names.DATA);
  static final Phrase INCLUDED = new Phrase(Names.INCLUDED);
  static final Phrase LINKS = new Phrase(Names.LINKS);
  static final Phrase SELF_LINK = new Phrase(Names.LINKS, Names.SELF);
  static final Phrase RELATED = new Phrase(Names.RELATED);
  static final Phrase META = new Phrase(Names.META);

  /** From the comma before the first name to the colon after the last. */
  final byte[] json;

  /** All of it as one name, which a generator puts after a comma and in quotes. */
  final SerializableString asOneName;

  private final List<SerializableString> names;

  Phrase(SerializableString... names) {
    this.names = List.of(names);
    String inner = Arrays.stream(names).map(Phrase::escaped).collect(Collectors.joining("\":{\""));
    this.json = (",\"" + inner + "\":").getBytes(UTF_8);
    this.asOneName = new Encoded(names[names.length - 1].getValue(), inner);
  }

  static String escaped(SerializableString text) {
    return new String(text.asQuotedUTF8(), UTF_8);
  }

  /** Returns the phrase that goes on into an object, to its first name. */
  Phrase into(SerializableString name) {
    return new Phrase(
        Stream.concat(names.stream(), Stream.of(name)).toArray(SerializableString[]::new));
  }

  JsonGenerator writeTokens(JsonGenerator out) {
    out.writeName(names.get(0));
    for (int i = 1; i < names.size(); i++) {
      out.writeStartObject().writeName(names.get(i));
    }
    return out;
  }

  /** Its value is the last name, which a serializer may ask the generator for. */
  private static final class Encoded extends SerializedString {
    private static final long serialVersionUID = 1L;

    Encoded(String lastName, String json) {
      super(lastName);
      _quotedUTF8Ref = json.getBytes(UTF_8);
    }
  }
}
