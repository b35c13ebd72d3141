package dev.formwork.representers.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** A new Jackson could turn the shortcut off without changing any document. */
class IsoInstantsTest {
  private final JsonMapper mapper = new JsonMapper();

  @Test
  void standsInForTheDefaultSerializer() {
    var values = Output.newContext(mapper);
    var found = values.findTypedValueSerializer(Instant.class, true);

    assertThat(IsoInstants.isStandard(found, values)).isTrue();
  }

  @Test
  void standsInForTheDefaultDeserializer() {
    var values = Input.newContext(mapper);
    var found = values.findRootValueDeserializer(values.constructType(Instant.class));

    assertThat(IsoInstants.quicken(found, values)).isNotSameAs(found);
  }
}
