package dev.formwork.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.formwork.benchmarks.documents.Blog;
import dev.formwork.benchmarks.documents.HandWritten;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class OutputsTest {
  private final byte[] document = HandWritten.tokens().render(Blog.articles(1));

  @TestFactory
  Stream<DynamicTest> everySideGivesTheRightOutput() {
    return Workload.ALL.stream()
        .flatMap(
            workload ->
                workload.sides.entrySet().stream()
                    .map(
                        side ->
                            dynamicTest(
                                workload.name + "/" + side.getKey(),
                                () ->
                                    assertThat(side.getValue().get().givesRightOutput())
                                        .as(workload.name + "/" + side.getKey())
                                        .isTrue())));
  }

  @Test
  void theDocumentHolds620Resources() {
    JsonNode tree = JsonMapper.shared().readTree(document);

    assertThat(tree.get("data").size()).isEqualTo(100);
    assertThat(tree.get("included").size()).isEqualTo(520);
    assertThat(document.length).isBetween(160_000, 170_000);
  }

  @Test
  void oneOtherIncludedValueMakesAnotherDocument() {
    byte[] other = new String(document, UTF_8).replace("Last19", "Last91").getBytes(UTF_8);

    assertThat(Sides.sameDocument(document, other)).isFalse();
  }

  @Test
  void theCrowdRunsWithoutAFailure() {
    assertThat(Crowd.exercise(1)).isPositive();
  }
}
