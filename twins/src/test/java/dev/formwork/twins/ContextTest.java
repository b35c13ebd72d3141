package dev.formwork.twins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.twins.common.Context;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class ContextTest {
  private final Context german = Context.of(Locale.class, Locale.GERMAN);

  @Test
  void addingAndRemovingLeaveTheOriginalAlone() {
    assertThat(german.with(Context.of(Locale.class, Locale.FRENCH)).get(Locale.class))
        .isEqualTo(Locale.FRENCH);
    assertThat(german.with(Locale.class, null).find(Locale.class)).isEmpty();
    assertThat(german.get(Locale.class)).isEqualTo(Locale.GERMAN);
  }

  @Test
  void aMissingValueSaysHowToAddIt() {
    assertThatThrownBy(() -> german.get(String.class))
        .hasMessage("The context holds no String. Add one with context.with(String.class, ...).");
  }

  @Test
  void printsNoValues() {
    assertThat(german.with(String.class, "hunter2")).hasToString("Context[Locale, String]");
  }
}
