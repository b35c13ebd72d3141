package dev.formwork.twins.internal.text;

import java.nio.charset.StandardCharsets;

/** Percent-encoding, without a detour for the text that needs none. */
public final class UrlText {
  private static final char[] HEX = "0123456789ABCDEF".toCharArray();

  private UrlText() {}

  /** Tells whether a text stands for itself anywhere in a URL. */
  public static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!isPlain(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /** Encodes one segment of a path, or any part of a query. */
  public static String escape(String text) {
    return isPlain(text) ? text : append(new StringBuilder(), text, false).toString();
  }

  /** Appends a query's name or value as a form would send it, but with its commas as they are. */
  public static StringBuilder appendToQuery(StringBuilder query, String text) {
    return append(query, text, true);
  }

  private static StringBuilder append(StringBuilder url, String text, boolean inQuery) {
    for (byte next : text.getBytes(StandardCharsets.UTF_8)) {
      if (isPlain(next) || (inQuery && next == ',')) {
        url.append((char) next);
      } else if (inQuery && next == ' ') {
        url.append('+');
      } else {
        url.append('%').append(HEX[(next >> 4) & 15]).append(HEX[next & 15]);
      }
    }
    return url;
  }

  private static boolean isPlain(int c) {
    return (c >= 'a' && c <= 'z')
        || (c >= '0' && c <= '9')
        || (c >= 'A' && c <= 'Z')
        || c == '-'
        || c == '_'
        || c == '.'
        || c == '*';
  }
}
