package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Json.unique;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.contracttests.http.Installation.Database;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs {@code src/test/kitsu/blog.js}, which drives the blog with the npm client kitsu. */
@Tag("http")
@Tag("clients")
class KitsuTest {
  private static final Path DIRECTORY = Blog.ROOT.resolve("contract-tests/src/test/kitsu");

  @ParameterizedTest
  @EnumSource
  void createsReadsWithIncludesUpdatesAndDeletes(Database database, @TempDir Path temp)
      throws Exception {
    assertThat(DIRECTORY.resolve("node_modules/kitsu"))
        .as("kitsu, which `npm ci` installs in %s", DIRECTORY)
        .exists();
    Client anonymous = Installation.on(database).blog().anonymous();
    String name = unique();
    Path output = temp.resolve("output");
    ProcessBuilder builder =
        new ProcessBuilder("node", "blog.js", anonymous.blog().url() + "/api", name);
    builder
        .environment()
        .keySet()
        .removeIf(variable -> variable.toLowerCase(Locale.ROOT).endsWith("proxy"));

    Process node =
        builder
            .directory(DIRECTORY.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(node.waitFor(Threads.PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
    } finally {
      node.destroyForcibly();
    }

    assertThat(node.exitValue())
        .as("node's exit code, after:%n%s", Files.readString(output))
        .isZero();
    Reply left = anonymous.get("/articles?filter[author.name]=" + name);
    assertThat(left.at("/data").findValuesAsString("title")).containsExactly("Edited by kitsu");
  }
}
