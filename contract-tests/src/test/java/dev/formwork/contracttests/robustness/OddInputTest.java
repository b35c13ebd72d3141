package dev.formwork.contracttests.robustness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.endpoints.Request;
import dev.formwork.forms.Params;
import dev.formwork.twins.common.Limits;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OddInputTest {
  private static final String TITLE = "Zoë İı 東京 عربى 😀";
  private static final String CLEAN = Shop.patchOf("{\"title\":\"" + TITLE + "\"}");

  private final Shop shop = Shop.restocked();
  private final Locale serverLocale = Locale.getDefault();
  private final TimeZone serverZone = TimeZone.getDefault();

  @AfterEach
  void restoreTheServer() {
    Locale.setDefault(serverLocale);
    TimeZone.setDefault(serverZone);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aBodyMeansTheSameInAnyEncodingLayoutAndOrder(String encoding) {
    String expected = shop.send("PATCH", "/items/1", CLEAN).text();
    String reordered =
        "\r\n{\r\n\t\"data\": {\"attributes\": {\"title\": \"%s\"},\r\n\"id\": \"1\", \"type\": \"items\"}}\r\n"
            .formatted(TITLE);

    assertThat(expected).contains("Zoë İı 東京");
    for (String body : List.of(CLEAN, "\uFEFF" + CLEAN, reordered)) {
      Request request = Shop.request("PATCH", "/items/1", body.getBytes(Charset.forName(encoding)));
      assertThat(Answers.checked(shop, request).text()).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "filter[title][sw]=Zo%C3%AB+%C4%B0",
        "filter%5Btitle%5D%5Bsw%5D=Zo%C3%AB%20%C4%B0",
        "filter%5btitle%5d%5bsw%5d=ZO%c3%8b",
        "&filter[title][cont]=東京&&",
        "filter[title][ew]=😀"
      })
  void aQueryMeansTheSameHoweverItIsEscaped(String query) {
    shop.send("PATCH", "/items/1", CLEAN);

    assertThat(Answers.json(shop.get("/items?" + query)).findValuesAsString("title"))
        .containsExactly(TITLE);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, %80+Zo%EB, € Zoë",
    "Shift_JIS, %93%8C%8B%9E%83%5B, 東京ゼ",
    "KOI8-R, %ED%C9%D2, Мир"
  })
  void aFormPostIsReadInItsDeclaredCharsetAndNotGuessedAt(
      String charset, String sent, String title) {
    byte[] body = ("title=" + sent).getBytes(UTF_8);

    assertThat(Params.form(body, Charset.forName(charset)).text("title")).contains(title);
    assertThat(Answers.summary(Params.form(body, UTF_8).errors()))
        .isEqualTo("<title> is not valid UTF-8");
  }

  @ParameterizedTest
  @CsvSource({
    "tr-TR, Europe/Istanbul",
    "ar-EG-u-nu-arab, Pacific/Kiritimati",
    "de-DE, America/St_Johns",
    "th-TH-u-ca-buddhist-nu-thai, Pacific/Pago_Pago"
  })
  void theServersLocaleAndZoneChangeNoAnswer(String locale, String zone) {
    List<String> expected = conversation();

    Locale.setDefault(Locale.forLanguageTag(locale));
    TimeZone.setDefault(TimeZone.getTimeZone(zone));

    assertThat(conversation()).isEqualTo(expected);
  }

  private static List<String> conversation() {
    Shop shop = new Shop(Limits.defaults().withBodyBytes(2_000));
    Request accepting =
        Request.of("GET", "/items/2").withHeader("ACCEPT", "APPLICATION/VND.API+JSON;PROFILE=I");
    return Stream.of(
            shop.patch("{\"values\":" + Values.JSON.replace("INDIGO", "indigo") + "}"),
            shop.patch("{\"title\":\"\",\"password\":\"I\",\"rows\":[{}]}"),
            shop.patch(
                "{\"values\":{\"tiny\":1234,\"price\":\"1,5\",\"day\":\"x\",\"instant\":\"2026-01-31T10:00\"}}"),
            shop.patch("{\"TITLE\":1}"),
            shop.patch("{,"),
            shop.patch("1e1001"),
            shop.patch(" ".repeat(2_000)),
            shop.get(
                "/items?filter[title][cont]=LAMP&filter[values.instant][gte]=2026-01-31T10:00Z"),
            shop.get("/items?sort=values.zoned,values.price,values.day&page[size]=1&page[after]="),
            shop.get("/items?page[size]=1000&page[number]=2147483647"),
            shop.get("/items/%0A"),
            shop.api.handle(accepting))
        .map(response -> response + response.text())
        .toList();
  }
}
