package com.example.music;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class MainTest {
  /** Starts a JVM of its own, since the test runner opens packages that the descriptor does not. */
  @Test
  void rendersAndReadsOnTheModulePath() throws IOException {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--module-path",
                System.getProperty("jdk.module.path"),
                "--module",
                "com.example.music/com.example.music.Main")
            .redirectErrorStream(true)
            .start();

    assertEquals(
        """
        {"id":1,"title":"Blue"}
        Song[id=1, title=Blue]
        {"data":{"type":"songs","id":"1","attributes":{"title":"Blue"}}}
        Song[id=1, title=Blue]
        """
            .lines()
            .toList(),
        new String(java.getInputStream().readAllBytes(), UTF_8).lines().toList());
  }
}
