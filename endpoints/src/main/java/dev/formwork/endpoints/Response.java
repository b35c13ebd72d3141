package dev.formwork.endpoints;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.formwork.endpoints.internal.http.FormatChoice;
import dev.formwork.operations.internal.Digests;
import dev.formwork.representers.Format;
import dev.formwork.representers.Representation;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An HTTP response, whole and ready to send. Immutable. */
public final class Response {
  private final int status;
  private final Map<String, String> headers;
  private final byte[] body;

  private Response(int status, Map<String, String> headers, byte[] body) {
    this.status = status;
    this.headers = headers;
    this.body = body;
  }

  /** Returns a response without a body. */
  public static Response of(int status) {
    return new Response(status, Map.of(), new byte[0]);
  }

  /** Returns a response with a body. The array is not copied; leave it as it is. */
  public static Response of(int status, String contentType, byte[] body) {
    return new Response(status, Map.of(), body).withHeader("Content-Type", contentType);
  }

  /**
   * Renders a document now, and returns it as a 200 with an {@code ETag}. If it has formats {@link
   * Representation#offered() on offer}, the request's {@code Accept} header chooses one.
   *
   * @param accept null if the request has none
   * @throws dev.formwork.representers.jsonapi.JsonApiException with a 406 if it accepts none
   */
  public static Response of(Representation document, @Nullable String accept) {
    List<String> offered = document.offered();
    if (!offered.isEmpty()) {
      document.asOffered(FormatChoice.among(offered, accept == null ? "" : accept));
    }
    // The other built-in formats say their encoding themselves.
    String type = document.mediaType() + (document.format() == Format.CSV ? ";charset=UTF-8" : "");
    byte[] body = document.toBytes();
    Response response = of(200, type, body).withHeader("ETag", '"' + Digests.of(body) + '"');
    return offered.isEmpty() ? response : response.withHeader("Vary", "Accept");
  }

  /**
   * Returns a copy with a header set.
   *
   * @throws IllegalArgumentException if the name or the value holds a control character
   */
  public Response withHeader(String name, String value) {
    if (hasControl(name) || hasControl(value)) {
      throw new IllegalArgumentException("A header cannot hold a line break or control character");
    }
    Map<String, String> copy = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    copy.putAll(headers);
    copy.put(name, value);
    return new Response(status, Collections.unmodifiableMap(copy), body);
  }

  /** Returns the status code. */
  public int status() {
    return status;
  }

  /** Returns the headers, whose names match in any letter case. */
  public Map<String, String> headers() {
    return headers;
  }

  /** Returns one header. */
  public Optional<String> header(String name) {
    return Optional.ofNullable(headers.get(name));
  }

  /** Returns the body's length in bytes. */
  public int length() {
    return body.length;
  }

  /** Returns the body as UTF-8 text. */
  public String text() {
    return new String(body, UTF_8);
  }

  /** Writes the body, and leaves the stream open. */
  public void writeTo(OutputStream out) throws IOException {
    out.write(body);
  }

  @Override
  public String toString() {
    return status + " " + headers;
  }

  private static boolean hasControl(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isISOControl(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }
}
