package dev.formwork.contracttests.robustness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

/** Sends the input as a method, a target and a body, with a space between each two. */
public final class RequestFuzzer {
  private static final Shop SHOP = Shop.restocked();

  private RequestFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String[] parts = new String(input, ISO_8859_1).split(" ", 3);
    if (parts.length == 3) {
      Answers.checked(SHOP, Shop.request(parts[0], parts[1], parts[2].getBytes(ISO_8859_1)));
      assertThat(Answers.summary(SHOP.get("/items"))).as("the list afterwards").isEqualTo("200");
    }
  }
}
