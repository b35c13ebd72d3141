package dev.formwork.contracttests.robustness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.endpoints.Request;
import dev.formwork.endpoints.Response;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * Takes the input as an order, a space and a cursor. The cursor is sent as it is, and as a forger
 * would send it: encoded, behind the start of a real one.
 */
public final class CursorFuzzer {
  private static final Shop SHOP = Shop.restocked();

  private CursorFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String[] parts = new String(input, ISO_8859_1).split(" ", 2);
    String first =
        "/items?page[size]=1&sort=" + URLEncoder.encode(parts[0], UTF_8) + "&page[after]=";
    JsonNode next = Answers.json(SHOP.get(first)).at("/links/next");
    if (parts.length == 2 && next.isString()) {
      for (String cursor :
          List.of(URLEncoder.encode(parts[1], ISO_8859_1), forge(next.asString(), parts[1]))) {
        Response page = Answers.checked(SHOP, Request.of("GET", first + cursor));
        assertThat(Answers.summary(page)).matches("200|400 <page\\[after]> [^<]*");
      }
    }
  }

  /** Returns the cursor of a link, with other values in place of its own. */
  static String forge(String link, String values) {
    String real =
        new String(
            Base64.getUrlDecoder().decode(link.substring(link.lastIndexOf('=') + 1)), ISO_8859_1);
    String forged = real.substring(0, real.indexOf('&') + 1) + values;
    return Base64.getUrlEncoder().withoutPadding().encodeToString(forged.getBytes(ISO_8859_1));
  }
}
