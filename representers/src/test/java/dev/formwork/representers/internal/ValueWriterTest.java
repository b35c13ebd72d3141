package dev.formwork.representers.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import tools.jackson.databind.json.JsonMapper;

/** A new Jackson could turn the shortcut off without changing any document. */
class ValueWriterTest {
  static final List<Object> SIMPLEST = List.of("text", 1, 1L, true, Instant.EPOCH);

  @ParameterizedTest
  @FieldSource("SIMPLEST")
  void knowsTheDefaultSerializer(Object value) {
    ValueWriter writer = new ValueWriter(value.getClass());

    new Output(new JsonMapper()).toBytes((out, values) -> writer.write(value, out, values));

    assertThat(writer.isStandard(value)).isTrue();
  }
}
