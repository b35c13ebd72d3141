package dev.formwork.contracttests.robustness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays each fuzz target's seeds, among them the inputs that once broke something. */
class FuzzSeedsTest {
  private static final Map<String, Consumer<byte[]>> TARGETS =
      Map.of(
          "Params", ParamsFuzzer::fuzzerTestOneInput,
          "Query", QueryFuzzer::fuzzerTestOneInput,
          "MediaType", MediaTypeFuzzer::fuzzerTestOneInput,
          "Request", RequestFuzzer::fuzzerTestOneInput,
          "Response", ResponseFuzzer::fuzzerTestOneInput,
          "Cursor", CursorFuzzer::fuzzerTestOneInput);

  static Set<String> targets() {
    return TARGETS.keySet();
  }

  @ParameterizedTest
  @MethodSource("targets")
  void everySeedHasTheTargetsProperties(String target) throws IOException {
    try (InputStream file = getClass().getResourceAsStream("/fuzz/" + target + ".seeds")) {
      assertThat(new String(file.readAllBytes(), UTF_8).lines())
          .isNotEmpty()
          .allSatisfy(seed -> TARGETS.get(target).accept(seed.getBytes(UTF_8)));
    }
  }
}
