package dev.formwork.contracttests.robustness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.formwork.endpoints.Response;
import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import java.net.URLEncoder;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.json.JsonMapper;

class UsersTextTest {
  private final Shop shop = Shop.restocked();
  private final Logger logger = (Logger) LoggerFactory.getLogger("dev.formwork");
  private final ListAppender<ILoggingEvent> log = new ListAppender<>();

  @BeforeEach
  void captureTheLog() {
    log.start();
    logger.addAppender(log);
    logger.setLevel(Level.TRACE);
  }

  @AfterEach
  void releaseTheLog() {
    logger.setLevel(null);
    logger.detachAppender(log);
  }

  private List<String> logged() {
    return log.list.stream()
        .map(event -> event.getFormattedMessage() + " " + event.getKeyValuePairs())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"${1+1}", "#{1+1}", "{max}", "{0}", "{}{}", "%s%n", "$1$2", "<b>"})
  void aTemplateInAValueKeyOrUrlIsRepeatedAsItIs(String text) {
    String title = text + "x".repeat(50);
    String escaped = URLEncoder.encode(text, UTF_8);

    assertThat(
            Stream.of(
                    shop.patch("{\"title\":\"" + title + "\"}"),
                    shop.patch("{\"rows\":[{\"id\":1,\"" + text + "\":1}]}"),
                    shop.get("/items/" + escaped),
                    shop.get("/items?sort=" + escaped),
                    shop.get("/items?fields[" + escaped + "]=title"))
                .map(Answers::summary))
        .containsExactly(
            "422 </data/attributes/title> '" + title + "' is longer than 50",
            "422 </data/attributes/rows/0/" + text + "> is not allowed",
            "404 <> There is no resource of 'items' with the id '" + text + "'.",
            "400 <sort> Cannot sort by '" + text + "'.",
            "400 <fields[" + text + "]> There is no type '" + text + "'.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "class",
        "class.module.classLoader",
        "id",
        "values.class",
        "parent.id",
        "__proto__"
      })
  void aKeyReachesNothingUndeclared(String key) {
    String before = shop.state();

    assertThat(shop.patch("{\"" + key + "\":9}").status()).isEqualTo(400);
    assertThat(shop.patch("{\"values\":{\"" + key + "\":9}}").status()).isEqualTo(200);
    assertThat(shop.get("/items?include=" + key).status()).isEqualTo(400);
    assertThat(shop.get("/items/1/" + key).status()).isEqualTo(404);
    Form<Item, Shop.ItemForm> form = shop.contract.form(shop.item(1));
    if (form.validate(Params.form(key + "=9"))) {
      form.sync();
    }
    assertThat(shop.state()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fields[items]=password", "sort=password", "filter[password][sw]=a"})
  void aWriteOnlyAttributeCannotBeAskedFor(String query) {
    assertThat(shop.get("/items?" + query).status()).isEqualTo(400);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Host", "X-Forwarded-Host", "X-Forwarded-Prefix", "Forwarded", "Origin"})
  void noHeaderReachesALink(String header) {
    byte[] body =
        "{\"data\":{\"type\":\"items\",\"attributes\":{\"title\":\"A\"}}}".getBytes(UTF_8);

    Response created =
        shop.api.handle(
            Shop.request("POST", "/items", body).withHeader(header, "elsewhere.example"));

    assertThat(created.header("Location")).hasValue("/items/5");
    assertThat(created.text()).doesNotContain("elsewhere");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"hunter2\"",
        "hunter2",
        "\"hunter2",
        "[\"hunter2\"]",
        "\"hunter2\\u0000\"",
        "\"hunter2\\x\"",
        "\"hunter2 is fine\""
      })
  void aSecretIsInNoAnswerAndNoLog(String json) {
    Response response = shop.patch("{\"password\":" + json + "}");

    assertThat(response + response.text()).doesNotContain("hunter2");
    assertThat(logged()).isNotEmpty().noneMatch(line -> line.contains("hunter2"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\u0085", "\u2028", "\u001b[2J"})
  void aLineBreakReachesNoLogAndNoHeader(String lineBreak) {
    String escaped = URLEncoder.encode("a" + lineBreak + "b", UTF_8);
    String json = JsonMapper.shared().writeValueAsString("a" + lineBreak + "b".repeat(50));

    List<Response> responses =
        List.of(
            shop.get("/items/" + escaped),
            shop.get("/items/a" + lineBreak + "b"),
            shop.get("/items?" + escaped + "=1"),
            shop.get("/items?filter[title]=" + escaped),
            shop.send("GET" + lineBreak, "/items", ""),
            shop.patch("{\"title\":" + json + "}"),
            shop.patch("{\"rows\":[{" + json + ":1}]}"));

    assertThat(responses)
        .extracting(Response::status)
        .containsExactly(404, 404, 400, 200, 405, 422, 422);
    assertThat(responses.toString()).doesNotContain(lineBreak);
    assertThat(logged()).isNotEmpty().noneMatch(line -> line.contains(lineBreak));
  }
}
