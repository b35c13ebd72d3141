package dev.formwork.representers;

import static java.util.stream.Collectors.toSet;

import dev.formwork.twins.common.Context;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A format that a client may ask for.
 *
 * @param writer for an application's own format, makes it from the JSON document
 */
record OfferedFormat(
    String mediaType, Format format, @Nullable BiFunction<JsonNode, Context, byte[]> writer) {
  private static final Pattern MEDIA_TYPE =
      Pattern.compile("[a-z0-9][\\w.+-]*+/[a-z0-9][\\w.+-]*+(?:; ?[\\w-]++=[\\w.+-]++)*+");

  OfferedFormat {
    if (!MEDIA_TYPE.matcher(mediaType).matches()) {
      throw new IllegalArgumentException(
          "A format needs a media type in lower case, such as application/pdf, not '%s'."
              .formatted(mediaType));
    }
  }

  static OfferedFormat of(Format format) {
    return new OfferedFormat(format.mediaType(), format.checked(), null);
  }

  /**
   * Tells whether this has a media type. A parameter such as a version counts; a charset does not.
   */
  boolean is(String other) {
    return parts(mediaType).equals(parts(other));
  }

  private static Set<String> parts(String mediaType) {
    return Arrays.stream(mediaType.toLowerCase(Locale.ROOT).split(";"))
        .map(String::strip)
        .filter(part -> !part.startsWith("charset="))
        .collect(toSet());
  }
}
