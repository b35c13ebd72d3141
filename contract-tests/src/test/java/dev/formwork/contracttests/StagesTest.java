package dev.formwork.contracttests;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the packages inside each module to the tables on the manual's architecture page. */
class StagesTest {
  private static final Path ROOT = Path.of(System.getProperty("formwork.root", ".."));
  private static final Pattern ROW = Pattern.compile("(?m)^\\| `([a-z.]+)` \\|");
  private static final int MOST_FILES = 22;
  private static final List<JavaClass> LIBRARY =
      ArchitectureTest.PROJECT.stream()
          .filter(type -> type.getPackageName().startsWith("dev.formwork."))
          .filter(type -> !type.getPackageName().startsWith("dev.formwork.example"))
          .toList();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "twins",
        "forms",
        "representers",
        "operations",
        "jpa",
        "endpoints",
        "spring",
        "maven"
      })
  void aStageUsesOnlyThoseListedBeforeIt(String module) throws IOException {
    String internal = "dev.formwork." + module + ".internal";
    List<String> stages = new ArrayList<>(List.of(internal));
    listedStages(module).forEach(stage -> stages.add(internal + "." + stage));
    Set<String> present = new TreeSet<>(Set.of(internal));
    Set<String> againstTheFlow = new TreeSet<>();

    for (JavaClass type : LIBRARY) {
      if (type.getPackageName().startsWith(internal)) {
        present.add(type.getPackageName());
        againstTheFlow.addAll(waysToLaterStages(type, stages));
      }
    }

    assertThat(present).as("the module's stages").containsExactlyInAnyOrderElementsOf(stages);
    assertThat(againstTheFlow).isEmpty();
  }

  @Test
  void aPackageReadsAtAGlanceAndSaysItsJob() {
    Map<String, List<JavaClass>> packages =
        LIBRARY.stream()
            .filter(JavaClass::isTopLevelClass)
            .collect(groupingBy(JavaClass::getPackageName));

    assertThat(packages)
        .allSatisfy(
            (name, types) -> {
              assertThat(types).extracting(JavaClass::getSimpleName).contains("package-info");
              assertThat(types.stream().filter(type -> !isApi(type)).map(JavaClass::getSimpleName))
                  .as(name)
                  .hasSizeLessThanOrEqualTo(MOST_FILES);
            });
  }

  @Test
  void onlyClassesOfTheApiHaveNamesakes() {
    Set<String> namesakes =
        LIBRARY.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().endsWith("-info"))
            .collect(groupingBy(JavaClass::getSimpleName))
            .values()
            .stream()
            .filter(types -> types.size() > 1 && !types.stream().allMatch(StagesTest::isApi))
            .flatMap(types -> types.stream().map(JavaClass::getName))
            .collect(toCollection(TreeSet::new));

    assertThat(namesakes).isEmpty();
  }

  /** Follows dependencies through classes of the API too, where a circle could hide. */
  private static List<String> waysToLaterStages(JavaClass start, List<String> stages) {
    int own = stages.indexOf(start.getPackageName());
    List<String> found = new ArrayList<>();
    Map<JavaClass, String> ways = new HashMap<>(Map.of(start, start.getName()));
    Deque<JavaClass> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      JavaClass from = open.remove();
      for (Dependency dependency : from.getDirectDependenciesFromSelf()) {
        JavaClass to = dependency.getTargetClass().getBaseComponentType();
        String way = ways.get(from) + " -> " + to.getSimpleName();
        if (to.getName().startsWith("dev.formwork.") && ways.putIfAbsent(to, way) == null) {
          int stage = stages.indexOf(to.getPackageName());
          if (stage > own) {
            found.add(way);
          } else if (stage < 0) {
            open.add(to);
          }
        }
      }
    }
    return found;
  }

  private static List<String> listedStages(String module) throws IOException {
    String page = Files.readString(ROOT.resolve("docs/architecture.md"));
    int start = page.indexOf("### `" + module + "`");
    String section = page.substring(start, page.indexOf("\n#", start));
    return ROW.matcher(section).results().map(row -> row.group(1)).toList();
  }

  private static boolean isApi(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && !type.getPackageName().contains(".internal");
  }
}
