package dev.formwork.benchmarks.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class PlainAnswerTest {
  private static final String DOCUMENT =
      """
      {"data": [{"type": "articles", "id": "1", "attributes": {"title": "Tides"}, "relationships": {
         "author": {"data": {"type": "people", "id": "7"}},
         "tags": {"data": [{"type": "tags", "id": "3"}, {"type": "tags", "id": "2"}]},
         "comments": {"links": {}}}}],
       "included": [{"type": "people", "id": "7", "attributes": {"name": "Ada"}}],
       "meta": {"total": 40}}""";

  private static final String BY_HAND =
      """
      {"items": [{"id": 1, "title": "Tides", "author": {"id": 7, "name": "Ada"}, "tags": [2, 3]}],
       "total": 40}""";

  @Test
  void aDocumentEqualsThePlainJsonThatSaysTheSame() {
    assertThat(plain(DOCUMENT)).isEqualTo(plain(BY_HAND));
  }

  @ParameterizedTest
  @CsvSource({"Tides,Waves", "Ada,Eve", "3,4", "40,41", "included,omitted"})
  void anyOtherContentMakesAnotherAnswer(String text, String other) {
    assertThat(plain(DOCUMENT.replace(text, other))).isNotEqualTo(plain(BY_HAND));
  }

  private static JsonNode plain(String json) {
    return PlainAnswer.of(json.getBytes(UTF_8));
  }
}
