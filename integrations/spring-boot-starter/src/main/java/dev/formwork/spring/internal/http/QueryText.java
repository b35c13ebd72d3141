package dev.formwork.spring.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.springframework.http.HttpHeaders;
import org.springframework.web.util.UriUtils;

/** Reads a request's query. */
public final class QueryText {
  private QueryText() {}

  /** Tells whether a request says that it has a body. */
  public static boolean announcesBody(HttpServletRequest request) {
    return request.getContentLengthLong() > 0
        || request.getHeader(HttpHeaders.TRANSFER_ENCODING) != null;
  }

  /**
   * Returns the query as it was sent, so that Formwork judges its encoding. A request with further
   * parameters, as MockMvc and forwards make them, gets a query that has them all.
   */
  public static String of(HttpServletRequest request) {
    String sent = requireNonNullElse(request.getQueryString(), "");
    // Only a mock or a wrapper can have more. Asking for parameters would use up a form's body.
    if (!(request instanceof ServletRequestWrapper || MockRequests.isMock(request))
        || (announcesBody(request) && !isJson(request))) {
      return sent;
    }
    Map<String, String[]> parameters;
    try {
      parameters = new LinkedHashMap<>(request.getParameterMap());
    } catch (RuntimeException refusedByTheContainer) {
      return sent;
    }
    parameters.remove("_csrf"); // Spring Security's tests add it to any request.
    return hasMoreThanTheQuery(request, parameters) ? encoded(parameters) : sent;
  }

  /** Tells whether some of the parameters come from elsewhere than the request's query. */
  public static boolean hasMoreThanTheQuery(
      HttpServletRequest request, Map<String, String[]> parameters) {
    String sent = requireNonNullElse(request.getQueryString(), "");
    long pairs = sent.isEmpty() ? 0 : sent.chars().filter(c -> c == '&').count() + 1;
    return parameters.values().stream().mapToLong(all -> all.length).sum() > pairs;
  }

  /** Tells whether a request's content type is a kind of JSON. */
  public static boolean isJson(HttpServletRequest request) {
    return isJson(requireNonNullElse(request.getContentType(), ""));
  }

  /** Tells whether a media type is a kind of JSON. */
  public static boolean isJson(String type) {
    String bare = type.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
    return bare.endsWith("/json") || bare.endsWith("+json");
  }

  private static String encoded(Map<String, String[]> parameters) {
    List<String> pairs = new ArrayList<>();
    parameters.forEach(
        (name, values) -> {
          for (String value : values) {
            pairs.add(
                UriUtils.encode(name, UTF_8)
                    + "="
                    + UriUtils.encode(requireNonNullElse(value, ""), UTF_8));
          }
        });
    return String.join("&", pairs);
  }
}
