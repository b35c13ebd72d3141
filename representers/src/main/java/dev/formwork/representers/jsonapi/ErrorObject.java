package dev.formwork.representers.jsonapi;

import dev.formwork.representers.Link;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;

/**
 * One problem, as an error document states it. Start with {@link #of} and add the rest with the
 * {@code with} methods. Immutable and thread-safe.
 *
 * @param status the HTTP status; 0 if a document that was read gives none
 * @param code a stable name for the kind of problem
 * @param title a summary that is the same for every occurrence
 * @param detail what is wrong in this occurrence
 * @param pointer the JSON Pointer to the cause in the request's document
 * @param parameter the query parameter that caused it
 * @param header the request header that caused it
 * @param id identifies this occurrence
 * @param links {@code about} and {@code type}
 * @param meta anything else
 */
public record ErrorObject(
    int status,
    @Nullable String code,
    @Nullable String title,
    @Nullable String detail,
    @Nullable String pointer,
    @Nullable String parameter,
    @Nullable String header,
    @Nullable String id,
    Map<String, Link> links,
    Map<String, @Nullable Object> meta) {

  /** Copies the links and meta. */
  public ErrorObject {
    links = Collections.unmodifiableMap(new LinkedHashMap<>(links));
    meta = Collections.unmodifiableMap(new LinkedHashMap<>(meta));
  }

  /** Returns an error whose title is the status's usual phrase, if it is a common one. */
  public static ErrorObject of(int status, String code, String detail) {
    return new ErrorObject(
        status, code, phrase(status), detail, null, null, null, null, Map.of(), Map.of());
  }

  /** Returns a copy with another status. A title that was the old status's phrase follows it. */
  public ErrorObject withStatus(int status) {
    String summary = Objects.equals(title, phrase(this.status)) ? phrase(status) : title;
    return new ErrorObject(
        status, code, summary, detail, pointer, parameter, header, id, links, meta);
  }

  /** Returns a copy with another title. */
  public ErrorObject withTitle(String title) {
    return new ErrorObject(
        status, code, title, detail, pointer, parameter, header, id, links, meta);
  }

  /** Returns a copy that points into the request's document. */
  public ErrorObject withPointer(JsonPointer pointer) {
    return new ErrorObject(
        status, code, title, detail, pointer.toString(), parameter, header, id, links, meta);
  }

  /** Returns a copy that blames a query parameter. */
  public ErrorObject withParameter(String parameter) {
    return new ErrorObject(
        status, code, title, detail, pointer, parameter, header, id, links, meta);
  }

  /** Returns a copy that blames a request header. */
  public ErrorObject withHeader(String header) {
    return new ErrorObject(
        status, code, title, detail, pointer, parameter, header, id, links, meta);
  }

  /** Returns a copy with an id for this occurrence. */
  public ErrorObject withId(String id) {
    return new ErrorObject(
        status, code, title, detail, pointer, parameter, header, id, links, meta);
  }

  /** Returns a copy with one more link. */
  public ErrorObject withLink(String name, Link link) {
    Map<String, Link> more = new LinkedHashMap<>(links);
    more.put(name, link);
    return new ErrorObject(status, code, title, detail, pointer, parameter, header, id, more, meta);
  }

  /** Returns a copy with one more member in its meta. */
  public ErrorObject withMeta(String name, @Nullable Object value) {
    Map<String, @Nullable Object> more = new LinkedHashMap<>(meta);
    more.put(name, value);
    return new ErrorObject(
        status, code, title, detail, pointer, parameter, header, id, links, more);
  }

  private static @Nullable String phrase(int status) {
    return switch (status) {
      case 400 -> "Bad Request";
      case 401 -> "Unauthorized";
      case 403 -> "Forbidden";
      case 404 -> "Not Found";
      case 405 -> "Method Not Allowed";
      case 406 -> "Not Acceptable";
      case 409 -> "Conflict";
      case 412 -> "Precondition Failed";
      case 413 -> "Content Too Large";
      case 415 -> "Unsupported Media Type";
      case 422 -> "Unprocessable Content";
      case 429 -> "Too Many Requests";
      case 500 -> "Internal Server Error";
      case 503 -> "Service Unavailable";
      default -> null;
    };
  }
}
