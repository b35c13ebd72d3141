package dev.formwork.endpoints.internal.http;

import dev.formwork.forms.internal.input.UrlEncoded;
import dev.formwork.forms.internal.messages.Unreadable;
import dev.formwork.representers.internal.text.Urls;
import dev.formwork.representers.jsonapi.ErrorObject;
import dev.formwork.representers.jsonapi.JsonApiException;
import dev.formwork.twins.common.Limits;
import dev.formwork.twins.internal.text.UrlText;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** URL paths as lists of segments. */
public final class UrlPaths {
  private UrlPaths() {}

  /** Returns the decoded segments. A slash at either end makes none. */
  public static List<String> decode(String path) {
    int start = path.startsWith("/") ? 1 : 0;
    int end = Math.max(start, path.endsWith("/") ? path.length() - 1 : path.length());
    List<String> segments = new ArrayList<>();
    // No route is nearly this long, so the rest may stay in one piece.
    for (String segment : path.substring(start, end).split("/", 64)) {
      if (UrlText.isPlain(segment)) {
        segments.add(segment);
        continue;
      }
      // A path is a query's value, but for these two standing for themselves.
      String asQuery = "s=" + segment.replace("+", "%2B").replace("&", "%26");
      try {
        segments.add(UrlEncoded.parse(asQuery, Limits.defaults()).get(0).value());
      } catch (Unreadable broken) {
        throw new JsonApiException(
            ErrorObject.of(400, "invalid_path", "The path " + broken.getMessage() + "."));
      }
    }
    return segments;
  }

  public static String encode(List<String> segments) {
    StringJoiner path = new StringJoiner("/", "/", "");
    for (String segment : segments) {
      path.add(Urls.escape(segment));
    }
    return path.toString();
  }
}
