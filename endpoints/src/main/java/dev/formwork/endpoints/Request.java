package dev.formwork.endpoints;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.formwork.twins.common.Context;
import dev.formwork.twins.internal.text.RequestText;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An HTTP request, free of any framework. Immutable. */
public final class Request {
  private final String method;
  private final String target;
  private final Map<String, String> headers;
  private final byte[] body;
  private final Context context;
  private final Map<String, String> variables;
  private final @Nullable String baseUrl;

  private Request(
      String method,
      String target,
      Map<String, String> headers,
      byte[] body,
      Context context,
      Map<String, String> variables,
      @Nullable String baseUrl) {
    this.method = method;
    this.target = target;
    this.headers = headers;
    this.body = body;
    this.context = context;
    this.variables = variables;
    this.baseUrl = baseUrl;
  }

  /**
   * Returns a request without headers or body.
   *
   * @param target the path below the API's base URL and the query, both still percent-encoded, such
   *     as {@code /articles/1?include=author}
   */
  public static Request of(String method, String target) {
    return new Request(method, target, Map.of(), new byte[0], Context.empty(), Map.of(), null);
  }

  /** Returns a copy with a header. A repeated header's values are joined by commas. */
  public Request withHeader(String name, String value) {
    Map<String, String> copy = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    copy.putAll(headers);
    copy.merge(name, value, (first, second) -> first + ", " + second);
    return new Request(method, target, copy, body, context, variables, baseUrl);
  }

  /** Returns a copy with a body. The array is not copied; leave it as it is. */
  public Request withBody(byte[] body) {
    return new Request(method, target, headers, body, context, variables, baseUrl);
  }

  /** Returns a copy with a body in UTF-8. */
  public Request withBody(String body) {
    return withBody(body.getBytes(UTF_8));
  }

  /** Returns a copy with the caller's context: who is signed in, their locale, and so on. */
  public Request withContext(Context context) {
    return new Request(method, target, headers, body, context, variables, baseUrl);
  }

  /**
   * Returns a copy whose target is below another URL than the API's base URL, as for a request that
   * was routed elsewhere. Paging links start with it.
   */
  public Request withBaseUrl(String baseUrl) {
    return new Request(method, target, headers, body, context, variables, baseUrl);
  }

  /** Takes a map that ignores the case of its keys, and that nobody changes later. */
  Request withHeaders(Map<String, String> all) {
    return new Request(method, target, all, body, context, variables, baseUrl);
  }

  Optional<String> baseUrl() {
    return Optional.ofNullable(baseUrl);
  }

  Request withVariables(Map<String, String> variables) {
    return new Request(method, target, headers, body, context, variables, baseUrl);
  }

  /** Returns the method, such as {@code PATCH}. */
  public String method() {
    return method;
  }

  /** Returns the path below the API's base URL, percent-encoded. */
  public String path() {
    int mark = target.indexOf('?');
    return mark < 0 ? target : target.substring(0, mark);
  }

  /** Returns the query without its {@code ?}, percent-encoded; "" if there is none. */
  public String query() {
    int mark = target.indexOf('?');
    return mark < 0 ? "" : target.substring(mark + 1);
  }

  /** Returns a header, whose name matches in any letter case. */
  public Optional<String> header(String name) {
    return Optional.ofNullable(headers.get(name));
  }

  /** Returns the body. The array is not a copy; leave it as it is. */
  public byte[] body() {
    return body;
  }

  /** Returns the caller's context. */
  public Context context() {
    return context;
  }

  /**
   * Returns the decoded text that stood for a custom route's {@code {name}}.
   *
   * @throws NoSuchElementException if the route has no such variable
   */
  public String variable(String name) {
    String value = variables.get(name);
    if (value == null) {
      throw new NoSuchElementException("The route's path has no {" + name + "}");
    }
    return value;
  }

  /** Gives the method and path only, as the rest may be secret. */
  @Override
  public String toString() {
    return RequestText.quote(method + " " + path());
  }
}
