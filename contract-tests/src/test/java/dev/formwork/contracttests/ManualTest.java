package dev.formwork.contracttests;

import static java.util.stream.Collectors.toSet;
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
  // A comment that ends in three dots stands for code that the page leaves out.
  private static final Pattern GAP = Pattern.compile("(?m)^\\s*//.*\\.\\.\\.$");
  private static final Pattern CODE =
      Pattern.compile("```(?:java|kotlin|html)\\R(.*?)```", Pattern.DOTALL);
  private static final Pattern LINK =
      Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)\\s]+))?\\)");
  private static final List<String> SOURCES =
      files(".java").map(ManualTest::read).map(ManualTest::bare).toList();

  private static final Set<String> TEST_CLASSES =
      files("Test.java")
          .map(file -> file.getFileName().toString().replace(".java", ""))
          .collect(toSet());

  /** Returns what a page first shows in a language, for a test to compare with the real result. */
  static String firstBlock(String page, String language) {
    return read(ROOT.resolve(page)).split("```" + language + "\\R", 2)[1].split("```", 2)[0];
  }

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
            .filter(sample -> !standsInASource(sample))
            .toList();

    assertThat(strays).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void noSampleNamesATestClass(Path page) {
    // A sample may be a test, and so declare one.
    Stream<String> names =
        CODE.matcher(read(ROOT.resolve(page)))
            .results()
            .map(match -> match.group(1).replaceAll("\\bclass \\w+", ""))
            .flatMap(Pattern.compile("\\W+")::splitAsStream);

    assertThat(names.filter(TEST_CLASSES::contains)).isEmpty();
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
    List<String> parts = GAP.splitAsStream(sample).map(ManualTest::bare).toList();
    return SOURCES.stream().anyMatch(source -> holdsInOrder(source, parts));
  }

  private static boolean holdsInOrder(String source, List<String> parts) {
    int from = 0;
    for (String part : parts) {
      int at = source.indexOf(part, from);
      if (at < 0) {
        return false;
      }
      from = at + part.length();
    }
    return true;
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
