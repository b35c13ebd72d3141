package dev.formwork.contracttests.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.contracttests.OfficialSchema;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.annotation.Testable;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.ReflectionSupport;
import tools.jackson.databind.JsonNode;

/**
 * Every MUST in the JSON:API project's list has a test marked {@link Must}, or a reason here.
 *
 * <p>The list predates the final text of 1.1. Where the two differ, the tests follow the final
 * text.
 */
class NormativeStatementsTest {
  private static final Map<String, List<String>> NOT_APPLICABLE =
      Map.of(
          "Binds clients, not servers or documents",
          List.of(
              "request-content-type",
              "request-accept",
              "response-ignore-parameters",
              "create-client-generated-ids-key"),
          "Every write is complete before it is answered, so none is a 202",
          List.of(
              "create-responses-202",
              "update-resource-202-status",
              "updating-relationship-202-status",
              "delete-202-status"),
          "No write is answered with only meta",
          List.of(
              "update-resource-200-meta",
              "update-resource-200-meta-representation",
              "updating-relationship-200-meta",
              "updating-relationship-200-meta-content",
              "delete-200-status"),
          "No relationship of the blog changes in other ways than a request asks",
          List.of("updating-relationship-200-status", "updating-relationship-200-response"));

  @Test
  void eachMustHasATestOrAReasonButNotBoth() {
    Path file = OfficialSchema.directory().resolve("normative-statements-1.1.json");
    Set<String> musts = new TreeSet<>();
    for (JsonNode statement : Json.STRICT.readTree(file).get("included")) {
      if (statement.at("/attributes/level").stringValue().startsWith("MUST")) {
        musts.add(statement.get("id").stringValue());
      }
    }

    List<String> accounted = new ArrayList<>(tested());
    NOT_APPLICABLE.values().forEach(accounted::addAll);

    assertThat(accounted).containsExactlyInAnyOrderElementsOf(musts);
  }

  private Set<String> tested() {
    return ReflectionSupport.streamAllClassesInPackage(
            getClass().getPackageName(), type -> true, name -> name.endsWith("Test"))
        .filter(type -> !type.isAnnotationPresent(Disabled.class))
        .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
        .filter(method -> AnnotationSupport.isAnnotated(method, Testable.class))
        .filter(
            method ->
                method.isAnnotationPresent(Must.class)
                    && !method.isAnnotationPresent(Disabled.class))
        .flatMap(method -> Arrays.stream(method.getAnnotation(Must.class).value()))
        .collect(Collectors.toSet());
  }
}
