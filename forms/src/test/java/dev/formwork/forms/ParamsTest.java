package dev.formwork.forms;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.twins.common.Limits;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParamsTest {
  private static final Limits LIMITS = Limits.defaults();

  private static String describe(Params params) {
    if (params.errors().isEmpty()) {
      return "ok";
    }
    FormError error = params.errors().list().get(0);
    FormError.Source source = error.source().orElseThrow();
    String at = source.pointer() != null ? source.pointer() : source.parameter();
    return error.code() + " <" + at + "> " + error.message();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a[b][0][c]=1&a.b[1].c=2          | {a={b={0={c=1}, 1={c=2}}}}
          a%5Bb%5D=1                       | {a={b=1}}
          tags[]=a&tags[]=b&t=1&t=2        | {tags=[a, b], t=[1, 2]}
          r[][a]=1&r[][b]=2&r[][a]=3       | {r=[{a=1, b=2}, {a=3}]}
          r=&r[0][a]=1&s[0]=1&s=           | {r={0={a=1}}, s={0=1}}
          _a=on&_b[]=1&b[]=x&_csrf=abc     | {b=[x], _csrf=abc, a=null}
          =1&.=2&a..b=3&[x]=4              | {=1, .=2, a..b=3, [x]=4}
          """)
  void readsTheNestingInNames(String body, String tree) {
    assertThat(Params.form(body).value()).hasToString(tree);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a=1&a[b]=2     | malformed <a[b]> is used both as a value and as a list or object
          a[b]=2&a=1     | malformed <a> is used both as a value and as a list or object
          a[]=1&a[0]=2   | malformed <a[0]> is used both as a value and as a list or object
          a[b=1          | malformed <a[b> has brackets that do not match
          a[b]c=1        | malformed <a[b]c> has brackets that do not match
          a=%G1          | malformed <a> has a % that is not followed by two hexadecimal digits
          a=%00          | malformed <a> must not contain a NUL character
          """)
  void brokenFormParamsAreALocatedResult(String body, String error) {
    assertThat(describe(Params.form(body))).isEqualTo(error);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ' '                        | malformed <> is empty
          {"a": [1,                  | malformed <> ends before its JSON is complete
          {"a": "sec                 | malformed <> ends before its JSON is complete
          {"a": 1} x                 | malformed <> has more text after its JSON
          {"a": 1}{}                 | malformed <> has more text after its JSON
          {"a" 1}                    | malformed <> is not valid JSON at line 1, column 6
          {"a": {"~/": 1, "~/": 2}}  | malformed </a/~0~1> is given twice
          {"a": ["\\ud800"]}         | malformed </a/0> must not contain half of a surrogate pair
          {"a": "\\u0000"}           | malformed </a> must not contain a NUL character
          {"a": 1e999999999999}      | limit </a> has more than 1000 digits (the limit numberDigits)
          {"a": 1e-1001}             | limit </a> has more than 1000 digits (the limit numberDigits)
          """)
  void brokenJsonIsALocatedResult(String body, String error) {
    assertThat(describe(Params.json(body))).isEqualTo(error);
    assertThat(describe(Params.json(body.getBytes(UTF_8)))).isEqualTo(error);
  }

  @Test
  void findsADuplicateAmongManyKeys() {
    String keys =
        IntStream.range(0, 40).mapToObj(i -> "\"k" + i + "\":0,").collect(Collectors.joining());

    assertThat(describe(Params.json("{" + keys + "\"k3\":0}")))
        .isEqualTo("malformed </k3> is given twice");
  }

  @Test
  void oddEncodingsReadLikeCleanInput() {
    String json = "{\"a\":\r\n\"é\"}";
    Object clean = Map.of("a", "é");

    assertThat(Params.json("\uFEFF" + json).value()).isEqualTo(clean);
    assertThat(Params.json(("\uFEFF" + json).getBytes(UTF_8)).value()).isEqualTo(clean);
    assertThat(Params.json(json.getBytes(UTF_16)).value()).isEqualTo(clean);
    assertThat(Params.json(json.getBytes(UTF_16LE)).value()).isEqualTo(clean);
    assertThat(Params.form("a=%E9".getBytes(UTF_8), ISO_8859_1).value()).isEqualTo(clean);
    assertThat(Params.form("a=1%0D%0A2").text("a")).contains("1\n2");
    assertThat(describe(Params.json(json.getBytes(ISO_8859_1))))
        .isEqualTo("malformed <> is not valid UTF-8 at byte 8");
  }

  @Test
  void aMarkOfUtf8HidesNoOtherEncoding() {
    ByteBuffer body = ByteBuffer.allocate(3 + 4 * 9).put("\uFEFF".getBytes(UTF_8));
    "{\"a\":\"\uD880\"}".chars().forEach(body::putInt);

    assertThat(describe(Params.json(body.array()))).startsWith("malformed <> is not valid JSON");
  }

  @Test
  void eachLimitHoldsAtItsSettingAndNamesItselfBeyond() {
    Limits small = LIMITS.withNesting(2).withItems(2).withNumberDigits(3).withBodyBytes(20);
    String nesting = "is nested more than 2 levels deep (the limit nesting)";
    String items = "has more than 2 items (the limit items)";

    assertThat(describe(Params.json("{\"a\":[-999,2],\"b\":1}", small))).isEqualTo("ok");
    assertThat(describe(Params.form("a[b]=1&c=34567890123", small))).isEqualTo("ok");
    assertThat(describe(Params.json("{\"a\":[[]]}", small))).isEqualTo("limit </a/0> " + nesting);
    assertThat(describe(Params.form("a[b][c]=1", small))).isEqualTo("limit <a[b][c]> " + nesting);
    assertThat(describe(Params.json("{\"a\":[1,2,3]}", small))).isEqualTo("limit </a> " + items);
    assertThat(describe(Params.json("{\"a\":1,\"b\":1,\"c\":1}", small)))
        .isEqualTo("limit <> " + items);
    assertThat(describe(Params.of(Map.of("a", List.of(1, 2, 3)), small)))
        .isEqualTo("limit </a> " + items);
    assertThat(describe(Params.form(Map.of("a", new String[] {"1", "2", "3"}), Map.of(), small)))
        .isEqualTo("limit <null> " + items);
    assertThat(describe(Params.json("{\"a\":1000}", small)))
        .isEqualTo("limit </a> has more than 3 digits (the limit numberDigits)");
    assertThat(Params.json("{\"a\":\"ééééééé\"}", small).errors().list().get(0).arguments())
        .isEqualTo(Map.of("limit", "bodyBytes", "setting", 20));
  }

  @Test
  void inputFarPastTheLimitsEndsAsAResult() {
    Map<String, Object> cyclic = new HashMap<>();
    cyclic.put("a", cyclic);

    assertThat(
            List.of(
                Params.json("[".repeat(1_000_000)),
                Params.json("[" + "9".repeat(5_000_000) + "]"),
                Params.form("a" + "[]".repeat(1_000_000) + "=1"),
                Params.form("a=1&".repeat(1_000_000)),
                Params.of(cyclic)))
        .extracting(params -> params.errors().list().get(0).arguments().get("limit"))
        .containsExactly("nesting", "numberDigits", "nesting", "items", "nesting");
  }

  @Test
  void listsInListsAreLimitedTogether() {
    record Grid(List<List<Integer>> cells) {}
    var form = Contract.builder(Grid.class).build().form();
    List<Integer> row = IntStream.range(0, 10).boxed().toList();

    form.validate(
        Params.of(Map.of("cells", row.stream().map(i -> row).toList()), LIMITS.withItems(10)));

    assertThat(form.errors())
        .hasToString("[has more than 100 items in all its lists (ten times the limit items, 10)]");
  }

  @Test
  void aBodyIsLimitedAsAWholeWhileItIsRead() {
    Limits small = LIMITS.withItems(100);
    String row = "[" + "0,".repeat(99) + "0],";

    assertThat(describe(Params.json("[" + row.repeat(50) + "0]", small)))
        .isEqualTo("limit </49/49> has more than 5000 values (50 times the limit items, 100)");
    assertThat(describe(Params.json("[" + row.replace("0", "{}").repeat(20) + "0]", small)))
        .isEqualTo(
            "limit </19/79> has more than 2000 objects and lists (20 times the limit items, 100)");
  }

  @Test
  void aNameIsMeasuredInCharacters() {
    String longest = "€".repeat(1_000);

    assertThat(describe(Params.json(("{\"" + longest + "\":0}").getBytes(UTF_8)))).isEqualTo("ok");
    assertThat(describe(Params.json("{\"" + longest + "x\":0}")))
        .isEqualTo("malformed <> has a member name of more than 1000 characters");
  }

  @Test
  void errorsPastTheLimitAreOnlyCounted() {
    record Sizes(List<Integer> sizes) {}
    var form = Contract.builder(Sizes.class).build().form();

    form.validate(Params.form("sizes[]=x&".repeat(150)));

    assertThat(form.errors().list()).hasSize(100);
    assertThat(form.errors().total()).isEqualTo(150);
  }

  @Test
  void aFormFailsWithTheParamsErrorAlone() {
    var form = Blog.ARTICLE.form(Blog.article());

    assertThat(form.validate(Params.json("{\"title\": hunter2}"))).isFalse();
    assertThat(form.errors().list()).extracting(FormError::code).containsExactly("malformed");
    assertThat(form.errors().toString()).doesNotContain("hunter2");
    assertThat(form.validate(Params.json("[]"))).isFalse();
    assertThat(form.errors().list().get(0).fullMessage())
        .isEqualTo("The request must be an object");
  }

  @Test
  void oneKeysSubtreeKeepsItsSourcesAndAMissingKeyIsAnError() {
    var form = Blog.ARTICLE.form(Blog.article()).named("article");

    form.validate(Params.form("article[publishOn]=x").at("article"));
    assertThat(form.errors().list().get(0).source().orElseThrow().parameter())
        .isEqualTo("article[publishOn]")
        .isEqualTo(form.field("publishOn").name());
    assertThat(describe(Params.json("{\"a\": {}}").at("a").at("b")))
        .isEqualTo("missing </a> is missing");
  }

  @Test
  void anErrorFromOutsideAFormCanBeLocated() {
    FormError taken = FormError.of("rows[0].email", "taken", "is already taken");

    assertThat(taken.source()).isEmpty();
    assertThat(Params.form("rows[7].email=a").locate(taken).source())
        .contains(new FormError.Source(null, "rows[7].email", true));
    assertThat(Params.json("{\"rows\": [{}]}").locate(taken).source())
        .contains(new FormError.Source("/rows/0", null, false));
  }
}
