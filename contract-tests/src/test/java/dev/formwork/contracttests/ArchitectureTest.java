package dev.formwork.contracttests;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Keeps dependencies pointing the way that the manual's architecture page shows. */
class ArchitectureTest {
  private static final Path ROOT = Path.of(System.getProperty("formwork.root", ".."));
  static final JavaClasses PROJECT =
      new ClassFileImporter()
          .importPaths(
              Stream.of(
                      "twins",
                      "forms",
                      "representers",
                      "operations",
                      "endpoints",
                      "integrations/jpa",
                      "integrations/jobs",
                      "integrations/testkit",
                      "integrations/views",
                      "integrations/spring-boot-starter",
                      "integrations/maven-plugin",
                      "example")
                  .map(module -> ROOT.resolve(module).resolve("target/classes"))
                  .toList());

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          twins        | ''                                  | kotlin
          forms        | twins                               | tools.jackson com.fasterxml.jackson.annotation jakarta.validation jakarta.el org.hibernate.validator
          representers | twins                               | tools.jackson com.fasterxml.jackson.annotation javax.xml org.codehaus.stax2 org.snakeyaml
          operations   | twins forms representers            | tools.jackson org.slf4j dev.failsafe javax.sql
          endpoints    | twins forms representers operations | tools.jackson com.fasterxml.jackson.annotation jakarta.validation jakarta.servlet
          jpa          | twins forms operations              | jakarta.persistence jakarta.validation org.hibernate
          jobs         | twins operations                    | tools.jackson com.fasterxml.jackson.annotation org.slf4j javax.sql com.github.kagkarlsson
          testkit      | twins forms representers operations | tools.jackson org.assertj
          views        | twins forms                         | tools.jackson gg.jte com.github.benmanes.caffeine jakarta.validation org.hibernate.validator
          maven        | twins forms representers operations endpoints | tools.jackson com.fasterxml.jackson.annotation jakarta.persistence jakarta.validation org.hibernate.validator javax.lang.model org.apache.maven com.palantir.javapoet org.atteo.evo com.github.curiousoddman.rgxgen
          """)
  void aModuleUsesOnlyWhatLiesBelowIt(String module, String modules, String libraries) {
    String[] allowed =
        Stream.concat(
                words(module + " " + modules).map(name -> "dev.formwork." + name),
                words("java org.jspecify " + libraries))
            .map(name -> name + "..")
            .toArray(String[]::new);

    classes()
        .that()
        .resideInAPackage("dev.formwork." + module + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(PROJECT);
  }

  @Test
  void operationsKnowNoHttp() {
    noClasses()
        .that()
        .resideInAPackage("dev.formwork.operations..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.net.http..")
        .check(PROJECT);
  }

  /** {@link StagesTest} has the packages behind these. */
  @Test
  void noExportedPackagesFormACycle() {
    slices()
        .matching("dev.formwork.(**)")
        .should()
        .beFreeOfCycles()
        .check(PROJECT.that(resideOutsideOfPackages("dev.formwork.example..", "..internal..")));
  }

  @Test
  void theExampleNeedsOnlyThePublicApi() {
    noClasses()
        .that()
        .resideInAPackage("dev.formwork.example..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.formwork..internal..")
        .check(PROJECT);
  }

  private static Stream<String> words(String text) {
    return Stream.of(text.strip().split(" +", -1));
  }
}
