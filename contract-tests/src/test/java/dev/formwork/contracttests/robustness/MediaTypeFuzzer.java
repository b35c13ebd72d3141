package dev.formwork.contracttests.robustness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.endpoints.Request;
import dev.formwork.representers.jsonapi.JsonApi;
import java.util.Locale;

/** Sends the input as Accept and as Content-Type. */
public final class MediaTypeFuzzer {
  private static final Shop SHOP = Shop.restocked();
  private static final Request READ = Request.of("GET", "/items/2");
  private static final Request WRITE =
      Request.of("PATCH", "/items/2/relationships/parent")
          .withBody("{\"data\":{\"type\":\"items\",\"id\":\"1\"}}");

  private MediaTypeFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String header = new String(input, ISO_8859_1);

    assertThat(status(READ.withHeader("Accept", header))).isIn(200, 406);
    assertThat(status(READ.withHeader("Accept", JsonApi.MEDIA_TYPE + "," + header))).isEqualTo(200);
    boolean named = header.toLowerCase(Locale.ROOT).contains(JsonApi.MEDIA_TYPE);
    assertThat(status(WRITE.withHeader("Content-Type", header))).isIn(415, named ? 204 : 415);
  }

  private static int status(Request request) {
    return Answers.checked(SHOP, request).status();
  }
}
