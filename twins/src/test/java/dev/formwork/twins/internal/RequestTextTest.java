package dev.formwork.twins.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.twins.common.Limits;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestTextTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void everyUnicodeEncodingBecomesUtf8WithOrWithoutAMark(String name) throws Exception {
    String json = "{\"name\":\"Zoë 李 😀\"}";
    Charset charset = Charset.forName(name);

    assertThat(RequestText.jsonAsUtf8(json.getBytes(charset))).isEqualTo(json.getBytes(UTF_8));
    assertThat(RequestText.jsonAsUtf8(("\uFEFF" + json).getBytes(charset)))
        .isEqualTo(json.getBytes(UTF_8));
  }

  @Test
  void invalidBytesAreLocated() {
    assertThatThrownBy(() -> RequestText.jsonAsUtf8(new byte[] {'"', 'a', (byte) 0xE9, '"'}))
        .hasMessage("is not valid UTF-8 at byte 2");
  }

  @Test
  void textThatCannotBeStoredIsNamed() {
    assertThat(RequestText.flaw("a\0b")).isEqualTo("a NUL character");
    assertThat(RequestText.flaw("a\uD83D")).isEqualTo("half of a surrogate pair");
    assertThat(RequestText.flaw("\uDE00\uD83D")).isEqualTo("half of a surrogate pair");
    assertThat(RequestText.flaw("😀")).isNull();
  }

  @ParameterizedTest
  @CsvSource({"1e999,true", "1e1000,false", "1e-1000,true", "1e-1001,false", "1e2147483647,false"})
  void anExponentCountsAsTheDigitsItStandsFor(BigDecimal number, boolean fits) {
    assertThat(RequestText.fits(number, Limits.defaults())).isEqualTo(fits);
  }

  @Test
  void quotedTextIsShortAndOnOneLine() {
    assertThat(RequestText.quote("a\r\nb")).isEqualTo("'a\\u000d\\u000ab'");
    assertThat(RequestText.quote("x".repeat(61))).isEqualTo("'" + "x".repeat(60) + "...'");
  }
}
