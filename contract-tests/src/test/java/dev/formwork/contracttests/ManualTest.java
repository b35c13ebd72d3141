package dev.formwork.contracttests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Keeps the manual true: its Java is taken from source that is built, and its links lead somewhere.
 */
class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("formwork.root", ".."));
  private static final Set<String> SKIPPED = Set.of("target", "node_modules", ".git");
  private static final Pattern SAMPLE = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);
  private static final Pattern LINK =
      Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)\\s]+))?\\)");
  private static final List<String> SOURCES =
      files(".java").map(ManualTest::read).map(ManualTest::bare).toList();

  static Stream<Path> pages() {
    return files(".md").map(ROOT::relativize);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyJavaSampleStandsInASourceFile(Path page) {
    List<String> strays =
        SAMPLE
            .matcher(read(ROOT.resolve(page)))
            .results()
            .map(match -> match.group(1))
            .filter(sample -> !standsInASource(bare(sample)))
            .toList();

    assertThat(strays).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsToAFileAndAHeading(Path page) {
    Path file = ROOT.resolve(page);
    String prose = read(file).replaceAll("(?s)```.*?```", "").replaceAll("`[^`\\n]*`", "");
    List<String> broken =
        LINK.matcher(prose)
            .results()
            .filter(
                link ->
                    !leadsSomewhere(
                        link.group(1).isEmpty() ? file : file.resolveSibling(link.group(1)),
                        link.group(2)))
            .map(link -> link.group())
            .toList();

    assertThat(broken).isEmpty();
  }

  private static boolean standsInASource(String sample) {
    return SOURCES.stream().anyMatch(source -> source.contains(sample));
  }

  private static boolean leadsSomewhere(Path target, String anchor) {
    return Files.exists(target)
        && (anchor == null
            || read(target)
                .lines()
                .filter(line -> line.startsWith("#"))
                .map(
                    line ->
                        line.toLowerCase(Locale.ROOT)
                            .replaceAll("^#+ |[^\\w -]", "")
                            .replace(' ', '-'))
                .anyMatch(anchor::equals));
  }

  /** Drops comments and layout, so that a page may explain and wrap a sample in its own way. */
  private static String bare(String java) {
    return java.replaceAll("(?m)(^|\\s)//.*$", "").replaceAll("\\s+", "");
  }

  private static Stream<Path> files(String suffix) {
    List<Path> found = new ArrayList<>();
    try {
      Files.walkFileTree(
          ROOT,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(
                Path directory, BasicFileAttributes attributes) {
              return SKIPPED.contains(String.valueOf(directory.getFileName()))
                  ? FileVisitResult.SKIP_SUBTREE
                  : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              found.add(file);
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return found.stream().filter(file -> file.toString().endsWith(suffix)).sorted();
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
