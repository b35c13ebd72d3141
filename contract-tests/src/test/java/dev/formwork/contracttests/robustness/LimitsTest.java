package dev.formwork.contracttests.robustness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
  @Test
  void eachLimitHoldsInASmallHeapAndNamesItself(@TempDir Path directory) throws Exception {
    Path output = directory.resolve("output");
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeap.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(jvm.waitFor(5, TimeUnit.MINUTES)).as("the JVM has ended").isTrue();
    } finally {
      jvm.destroyForcibly();
    }

    try (InputStream expected = getClass().getResourceAsStream("/limits.txt")) {
      assertThat(Files.readAllLines(output))
          .containsExactlyElementsOf(new String(expected.readAllBytes(), UTF_8).lines().toList());
    }
  }
}
