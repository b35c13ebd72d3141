package dev.formwork.endpoints.internal.http;

import dev.formwork.endpoints.Request;
import dev.formwork.representers.jsonapi.ErrorObject;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.JsonApiException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** JSON:API 1.1's rules for {@code Content-Type} and {@code Accept}. Every profile is ignored. */
public final class Negotiation {
  static final String ATOMIC = "https://jsonapi.org/ext/atomic";
  public static final String ATOMIC_MEDIA_TYPE = JsonApi.MEDIA_TYPE + "; ext=\"" + ATOMIC + "\"";

  private static final Set<String> USUAL_RANGES =
      Set.of("", "*/*", JsonApi.MEDIA_TYPE, ATOMIC_MEDIA_TYPE);

  /** What a route takes as its body. */
  public enum Body {
    /** Nothing, or whatever the application's own code reads. */
    ANY,
    DOCUMENT,
    ATOMIC_OPERATIONS
  }

  private Negotiation() {}

  public static void checkContentType(Request request, Body body) {
    Optional<String> header = request.header("Content-Type");
    String usual = body == Body.ATOMIC_OPERATIONS ? ATOMIC_MEDIA_TYPE : JsonApi.MEDIA_TYPE;
    if (header.isPresent() ? !header.get().equals(usual) : body != Body.ANY) {
      checkMediaType(header, body);
    }
    if (body != Body.ANY
        && !request.header("Content-Encoding").orElse("identity").equalsIgnoreCase("identity")) {
      throw unsupported("Content-Encoding", "Send the body without a content encoding.");
    }
  }

  private static void checkMediaType(Optional<String> header, Body body) {
    Optional<MediaType> sent =
        header.flatMap(MediaType::parse).filter(type -> type.name().equals(JsonApi.MEDIA_TYPE));
    boolean atomic = body == Body.ATOMIC_OPERATIONS;
    String expected =
        "Send 'Content-Type: " + (atomic ? ATOMIC_MEDIA_TYPE : JsonApi.MEDIA_TYPE) + "'";
    if (sent.isEmpty()) {
      if (body != Body.ANY) {
        throw unsupported("Content-Type", expected + ".");
      }
    } else if (!Set.of("ext", "profile").containsAll(sent.get().parameters().keySet())) {
      throw unsupported("Content-Type", expected + ", with no parameter but ext and profile.");
    } else if (!extensions(sent.get()).equals(atomic ? Set.of(ATOMIC) : Set.of())) {
      throw unsupported("Content-Type", expected + ", as this URL takes no other extensions.");
    }
  }

  public static void checkAccept(Request request) {
    String header = request.header("Accept").orElse("");
    if (USUAL_RANGES.contains(header)) {
      return;
    }
    List<MediaType> ranges = MediaType.parseList(header);
    List<MediaType> instances = named(ranges, JsonApi.MEDIA_TYPE);
    boolean acceptable =
        instances.isEmpty()
            ? ranges.isEmpty() || acceptsAnyJson(ranges)
            : instances.stream().anyMatch(Negotiation::canBeServed);
    if (!acceptable) {
      String detail =
          "Accept '%s', with no parameter but profile and supported extensions."
              .formatted(JsonApi.MEDIA_TYPE);
      throw new JsonApiException(
          ErrorObject.of(406, "not_acceptable", detail).withHeader("Accept"));
    }
  }

  // The most specific range decides. Many tools ask for plain JSON, which a document also is.
  private static boolean acceptsAnyJson(List<MediaType> ranges) {
    List<MediaType> family = named(ranges, "application/*");
    return (family.isEmpty() ? named(ranges, "*/*") : family).stream().anyMatch(r -> !r.isRefused())
        || named(ranges, "application/json").stream().anyMatch(range -> !range.isRefused());
  }

  private static boolean canBeServed(MediaType instance) {
    return !instance.isRefused()
        && Set.of("ext", "profile", "q").containsAll(instance.parameters().keySet())
        && Set.of(ATOMIC).containsAll(extensions(instance));
  }

  private static List<MediaType> named(List<MediaType> ranges, String name) {
    return ranges.stream().filter(range -> range.name().equals(name)).toList();
  }

  private static Set<String> extensions(MediaType type) {
    String uris = type.parameters().getOrDefault("ext", "").strip();
    return uris.isEmpty() ? Set.of() : Set.copyOf(Arrays.asList(uris.split(" +", -1)));
  }

  private static JsonApiException unsupported(String header, String detail) {
    return new JsonApiException(
        ErrorObject.of(415, "unsupported_media_type", detail).withHeader(header));
  }
}
