package dev.formwork.operations.events;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.operations.CapturedLog;
import dev.formwork.operations.Chain;
import dev.formwork.operations.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventsTest {
  private final Events events = Events.inMemory();
  private final List<Object> seen = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "article.updated, article.updated, true",
    "article.updated, articleXupdated, false",
    "article.*, article.tag.added, true",
    "article.*, articles.added, false",
    "*.added, tag.added.added, true",
    "*.added, tag.added.late, false",
    "v?.*, v1., true",
    "v?, v12, false",
    "*, anything, true"
  })
  void patternsAreGlobs(String pattern, String topic, boolean delivered) {
    events.subscribe(pattern, seen::add);
    events.publish(topic, 1);

    assertThat(seen).hasSize(delivered ? 1 : 0);
  }

  @Test
  void aTypedHandlerHearsItsPayloadsUntilItUnsubscribes() {
    Events.Subscription subscription = events.subscribe("*", String.class, seen::add);
    events.publish("a", "text");
    events.publish("a", 1);
    subscription.close();
    events.publish("a", "late");

    assertThat(seen).containsExactly("text");
  }

  @Test
  void aFailingHandlerIsLoggedAndStopsNobody() {
    events.subscribe("*", String.class, text -> seen.add(Integer.parseInt(text)));
    events.subscribe("*", String.class, seen::add);

    try (CapturedLog log = new CapturedLog()) {
      events.publish("a\nb", "hunter2");
      assertThat(log.lines()).containsExactly("ERROR A handler of a\\u000ab (String) failed");
      assertThat(log.everything()).doesNotContain("hunter2");
    }
    assertThat(seen).containsExactly("hunter2");
  }

  @Test
  void anEventCarriesItsOperationsCorrelationId() {
    events.subscribe("*", seen::add);

    Results.op()
        .step("tell", x -> events.publish("a", x))
        .build()
        .call("x", Chain.correlated("c1"));

    assertThat(seen).containsExactly(new Event("a", "x", Optional.of("c1")));
  }
}
