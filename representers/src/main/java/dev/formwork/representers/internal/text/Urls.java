package dev.formwork.representers.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.formwork.twins.internal.text.UrlText;
import java.net.URLDecoder;

/** Percent-encoding. */
public final class Urls {
  private Urls() {}

  /** Returns text as one path segment, query name or query value. */
  public static String escape(String text) {
    if (text.equals(".") || text.equals("..")) {
      return text.replace(".", "%2E");
    }
    return UrlText.escape(text);
  }

  /** Tells whether a query's {@code name=value} pair has the name, however it is encoded. */
  public static boolean isParameter(String pair, String name) {
    int equals = pair.indexOf('=');
    try {
      return URLDecoder.decode(equals < 0 ? pair : pair.substring(0, equals), UTF_8).equals(name);
    } catch (IllegalArgumentException brokenEscape) {
      return false;
    }
  }

  /**
   * Escapes what browsers leave bare in a query although a URI may not hold it, such as brackets.
   */
  public static String tidy(String pair) {
    StringBuilder tidy = new StringBuilder();
    pair.codePoints()
        .forEach(
            c -> {
              boolean legal = c > ' ' && c < 0x7F && "[]{}|\\^`\"<>".indexOf(c) < 0;
              tidy.append(legal ? Character.toString(c) : escape(Character.toString(c)));
            });
    return tidy.toString().replaceAll("%(?!\\p{XDigit}{2})", "%25");
  }
}
