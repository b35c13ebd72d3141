package dev.formwork.forms.internal.messages;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What is wrong, without where. */
public interface Problem {
  Problem MISSING = builtIn("missing");
  Problem EMPTY = builtIn("empty");
  Problem INVALID = builtIn("invalid");
  Problem UNKNOWN_KEY = builtIn("unknown_key");
  Problem UNKNOWN_ROW = builtIn("unknown_row");
  Problem DUPLICATE_ROW = builtIn("duplicate_row");
  Problem NOT_CREATABLE = builtIn("not_creatable");
  Problem NOT_FOUND = builtIn("not_found");
  Problem TAKEN = builtIn("taken");
  Problem NOT_A_LIST = of(Unreadable.type("list"));
  Problem NOT_AN_OBJECT = of(Unreadable.type("object"));
  Problem MASKED = of(Unreadable.type("masked"));
  Problem NOT_AN_ID = of(Unreadable.type("id"));

  Problem GIVEN_TWICE = of(Unreadable.malformed("duplicate", Map.of()));

  /** Fails a field without a message, as a form inside its value has the one to show. */
  Problem INSIDE = ofText("");

  String code();

  Map<String, Object> arguments();

  String message(Translator wording);

  static Problem of(Unreadable unreadable) {
    return new Keyed(unreadable.code(), unreadable.key(), unreadable.arguments(), "");
  }

  /** Returns the problem for a rule's message: plain text, or a bundle's key in braces. */
  static Problem ofMessage(String message) {
    if (message.startsWith("{") && message.indexOf('}') == message.length() - 1) {
      String key = message.substring(1, message.length() - 1);
      return new Keyed(key, key, Map.of(), message);
    }
    return ofText(message);
  }

  static Problem ofText(String text) {
    return new Keyed(INVALID.code(), null, Map.of(), Objects.requireNonNull(text, "message"));
  }

  private static Problem builtIn(String code) {
    return new Keyed(code, "formwork." + code, Map.of(), "");
  }

  /** A problem whose message is in a bundle, or else is a text that is never read as a template. */
  record Keyed(String code, @Nullable String key, Map<String, Object> arguments, String text)
      implements Problem {
    @Override
    public String message(Translator wording) {
      return key == null ? text : wording.find(key, arguments).orElse(text);
    }
  }
}
