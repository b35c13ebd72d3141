package dev.formwork.endpoints;

import static java.util.Objects.requireNonNull;

import dev.formwork.representers.internal.input.BadInput;
import dev.formwork.representers.internal.input.StructureGuard;
import dev.formwork.representers.jsonapi.ErrorObject;
import dev.formwork.representers.jsonapi.JsonApiException;
import dev.formwork.twins.common.Context;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.PushbackInputStream;
import java.security.Principal;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Serves an {@link Api} from a servlet container. Map it to a prefix such as {@code /api/*}. A
 * request's context holds the container's {@link Principal} and the {@link Locale} that {@code
 * Accept-Language} asks for, where there are any.
 */
public final class ApiServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  private final transient Api api;
  private final transient Function<HttpServletRequest, Context> context;

  /** Serves an API. */
  public ApiServlet(Api api) {
    this(api, request -> Context.empty());
  }

  /** Serves an API, and adds values such as the signed-in user to each request's context. */
  public ApiServlet(Api api, Function<HttpServletRequest, Context> context) {
    this.api = requireNonNull(api, "api");
    this.context = requireNonNull(context, "context");
  }

  /** Sends a response, for instance from a filter in front of the servlet. */
  public static void send(Response response, HttpServletResponse out) throws IOException {
    out.setStatus(response.status());
    response
        .headers()
        .forEach(
            (name, value) -> {
              // Filters, such as one for CORS, may have their own reasons to vary.
              if (name.equalsIgnoreCase("Vary")) {
                out.addHeader(name, value);
              } else {
                out.setHeader(name, value);
              }
            });
    if (response.length() > 0) {
      // JSON:API forbids the charset parameter that an encoding filter would have added.
      out.setCharacterEncoding((String) null);
      out.setContentLength(response.length());
      response.writeTo(out.getOutputStream());
    }
  }

  @Override
  protected void service(HttpServletRequest in, HttpServletResponse out) throws IOException {
    send(answer(in, target(in)), out);
  }

  /**
   * Answers a request that a framework's own dispatcher has routed here.
   *
   * @param target the path below the API's base URL and the query, as for {@link Request#of}
   */
  public Response answer(HttpServletRequest in, String target) {
    Request request;
    try {
      request = Request.of(in.getMethod(), target).withBody(body(in));
    } catch (JsonApiException refused) {
      return api.respond(refused);
    }
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String name : Collections.list(in.getHeaderNames())) {
      headers.put(name, String.join(", ", Collections.list(in.getHeaders(name))));
    }
    // Without the header the container would give the server's own locale.
    Locale locale = in.getHeader("Accept-Language") == null ? null : in.getLocale();
    Context caller = Context.of(Principal.class, in.getUserPrincipal()).with(Locale.class, locale);
    return api.handle(request.withHeaders(headers).withContext(caller.with(context.apply(in))));
  }

  // From the raw URI, as the decoded path cannot tell a slash in an id from one between segments.
  private static String target(HttpServletRequest in) {
    boolean prefixed = in.getHttpServletMapping().getPattern().endsWith("/*");
    String mount = in.getContextPath() + (prefixed ? in.getServletPath() : "");
    int skipped = (int) mount.chars().filter(c -> c == '/').count();
    String[] parts = in.getRequestURI().split("/", skipped + 2);
    String path = "/" + (parts.length == skipped + 2 ? parts[skipped + 1] : "");
    return in.getQueryString() == null ? path : path + "?" + in.getQueryString();
  }

  private byte[] body(HttpServletRequest in) {
    int limit = api.jsonApi().limits().bodyBytes();
    try {
      if (in.getContentLengthLong() <= limit) {
        // Without a look first, each request that has no body would get a buffer.
        var stream = new PushbackInputStream(in.getInputStream());
        int first = stream.read();
        if (first < 0) {
          return new byte[0];
        }
        stream.unread(first);
        byte[] body = stream.readNBytes(limit);
        if (stream.read() < 0) {
          return body;
        }
      }
    } catch (IOException cutOff) {
      throw new JsonApiException(
          ErrorObject.of(400, "malformed", "The body did not arrive whole."));
    }
    BadInput fault = StructureGuard.tooLarge(api.jsonApi().limits());
    throw new JsonApiException(ErrorObject.of(413, fault.code(), fault.detail()));
  }
}
