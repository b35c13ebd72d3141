package dev.formwork.representers.jsonapi;

import static dev.formwork.representers.jsonapi.Blog.API;
import static dev.formwork.representers.jsonapi.Documents.errorsOf;
import static dev.formwork.representers.jsonapi.Documents.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.twins.common.Limits;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
  private static final JsonApi SMALL =
      API.toBuilder()
          .limits(
              Limits.defaults().withBodyBytes(200).withNesting(3).withItems(3).withNumberDigits(5))
          .build();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          " "                      | <null> The body is empty.
          {'a': {'b': 'c           | </a> The body ends before the JSON is complete.
          {} {}                    | <null> The body goes on after the JSON ends at line 1, column 3.
          {} secret                | <null> The body goes on after the JSON ends at line 1, column 3.
          {'a': {'b': 1, 'b': 2}}  | </a/b> The member 'b' appears twice.
          {'a': ['\\ud800']}       | </a/0> The text contains half of a surrogate pair.
          {'a': 'x\\u0000'}        | </a> The text contains a NUL character.
          {'a': {'\\u0000': 1}}    | </a> A member's name contains a NUL character.
          {'a': [[[]]]}            | </a/0/0> The document nests deeper than 3 levels (the limit nesting).
          {'a': [1, 2, 3, 4]}      | </a> The array has more than 3 items (the limit items).
          [[], [], [], []]         | <> The array has more than 3 items (the limit items).
          {'a':1,'b':1,'c':1,'d':1}| <> The object has more than 3 members (the limit items).
          {'a': 123456}            | </a> The number has more than 5 digits (the limit numberDigits).
          {'a': 1e5}               | </a> The number has more than 5 digits (the limit numberDigits).
          {'a': 1e-6}              | </a> The number has more than 5 digits (the limit numberDigits).
          """)
  void isALocatedErrorFromBytesAndFromText(String body, String error) {
    assertThat(errorsOf(() -> SMALL.parse(json(body)))).containsExactly("400 " + error);
    assertThat(errorsOf(() -> SMALL.parse(json(body).getBytes(UTF_8))))
        .containsExactly("400 " + error);
  }

  @Test
  void inputAtEachLimitIsRead() {
    String body = json("{'a':[[-12345,1E+4,0.1234]],'b':1,'c':1}");
    assertThat(SMALL.parse(body + " ".repeat(200 - body.length()))).hasToString(body);
  }

  @Test
  void aSyntaxErrorGivesThePlaceAndNotTheText() {
    assertThat(errorsOf(() -> API.parse(json("{'a':\r\n {'password': hunter2}}"))))
        .singleElement()
        .asString()
        .matches("400 </a> The body is not valid JSON at line 2, column \\d+\\.");
  }

  @Test
  void aRepeatedKeyIsFoundAmongMany() {
    String members =
        IntStream.range(0, 40).mapToObj(i -> "'k" + i + "':0,").collect(Collectors.joining());
    assertThat(errorsOf(() -> API.parse(json("{" + members + "'k30':0}"))))
        .containsExactly("400 </k30> The member 'k30' appears twice.");
  }

  @Test
  void theBodysSizeCountsBytesAndAStreamIsNotReadPastIt() {
    String error = "413 <null> The body is larger than 200 bytes (the limit bodyBytes).";
    assertThat(errorsOf(() -> SMALL.parse("\"" + "é".repeat(100) + "\""))).containsExactly(error);
    var body = new ByteArrayInputStream(new byte[1_000]);
    assertThat(errorsOf(() -> SMALL.createRequest("articles").read(body))).containsExactly(error);
    assertThat(body.available()).isEqualTo(799);
  }

  @Test
  void anAbsurdlyLongNameIsRefusedAsSuch() {
    assertThat(errorsOf(() -> API.parse(json("{'a': {'" + "k".repeat(60_000) + "': 1}}"))))
        .containsExactly("400 </a> A member's name is longer than 1000 characters.");
    assertThat(errorsOf(() -> API.parse(json("{'a': {'" + "k".repeat(1_001) + "': 1}}"))))
        .containsExactly("400 </a> A member's name is longer than 1000 characters.");
  }

  @Test
  void theValuesOfAllArraysShareOneLimit() {
    String row = "[" + "0,".repeat(9_999) + "0]";

    assertThat(errorsOf(() -> API.parse("[" + (row + ",").repeat(50) + "0]")))
        .containsExactly(
            "400 </49/9949> The document has more than 50 times 10000 values (the limit items).");
  }

  @Test
  void anExponentTooLargeForAnIntIsPastTheLimit() {
    assertThat(errorsOf(() -> API.parse("[1e99999999999]")))
        .containsExactly("400 </0> The number has more than 1000 digits (the limit numberDigits).");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void everyUnicodeEncodingGivesTheSameTree(String charset) {
    String body = json("{'é':'日本 😀'}");
    assertThat(API.parse(body.getBytes(Charset.forName(charset)))).hasToString(body);
    assertThat(API.parse(("\uFEFF" + body).getBytes(Charset.forName(charset)))).hasToString(body);
    assertThat(API.parse("\uFEFF" + body)).hasToString(body);
  }

  @Test
  void invalidUtf8NamesItsByte() {
    byte[] latin1 = "{\"name\":\"é\"}     ".getBytes(Charset.forName("ISO-8859-1"));
    assertThat(errorsOf(() -> API.parse(latin1)))
        .containsExactly("400 <null> The body is not valid UTF-8 at byte 9.");
  }
}
