package dev.formwork.contracttests.robustness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.endpoints.Request;
import dev.formwork.forms.Params;
import dev.formwork.representers.Format;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Counts the bytes that reading allocates, which unlike time is the same on any machine. */
class LinearCostTest {
  private static final Map<String, IntFunction<String>> VALUES =
      Map.of(
          "text", size -> '"' + "é\\n".repeat(10 * size) + '"',
          "list", size -> Bodies.list(size, "1.5"),
          "objects", size -> Bodies.list(size, "{\"a\":[]}"),
          "members", size -> Bodies.object(size, Bodies::colliding, "0"));

  private static final Map<String, IntFunction<String>> POSTS =
      Map.of(
          "numbers", size -> "values[numbers][]=1&".repeat(size),
          "rows", size -> Bodies.repeat(size, "&", i -> "rows[" + (size - i) + "][label]=a"),
          "bad rows", size -> Bodies.repeat(size, "&", i -> "rows[" + i + "][label]="),
          "bad keys",
              size ->
                  Bodies.repeat(size, "&", i -> "values[stock][" + Bodies.colliding(i) + "]=x"));

  private static final Map<String, IntFunction<Request>> REQUESTS =
      Map.of(
          "filter", size -> Request.of("GET", "/items?" + "filter[id][in][]=1&".repeat(size)),
          "include",
              size -> Request.of("GET", "/items?include=links" + ",parent.links".repeat(size)),
          "accept",
              size -> Request.of("GET", "/items").withHeader("Accept", "a/b;q=0,".repeat(size)),
          "links",
              size ->
                  post(
                      "/items/1/relationships/links",
                      "{\"data\":["
                          + Bodies.repeat(
                              size, ",", i -> "{\"type\":\"items\",\"id\":\"" + i + "\"}")
                          + "]}"),
          "operations",
              size ->
                  post(
                      "/operations",
                      Bodies.operations(
                          size / 10,
                          "{\"op\":\"update\",\"data\":{\"type\":\"items\",\"id\":\"2\"}}")));

  @ParameterizedTest
  @EnumSource
  void ofDocuments(Door door) {
    VALUES.forEach(
        (name, value) -> assertLinear(name, size -> door.body(value.apply(size)), door::read));
  }

  @Test
  void ofXml() {
    assertLinear(
        "elements",
        size -> ("<box><free>" + "<a b='1'>c</a>".repeat(size) + "</free></box>").getBytes(UTF_8),
        body -> Door.parse(body, Format.XML));
  }

  @Test
  void ofFormPosts() {
    POSTS.forEach(
        (name, post) -> assertLinear(name, post, body -> Door.validate(Params.form(body))));
  }

  @Test
  void ofRequests() {
    REQUESTS.forEach((name, request) -> assertLinear(name, request, Door::handle));
  }

  private static Request post(String target, String body) {
    return Shop.request("POST", target, body.getBytes(UTF_8));
  }

  // Four times the input costs four times as much if linear, and sixteen times if quadratic.
  private static <I> void assertLinear(
      String name, IntFunction<I> input, Function<I, String> read) {
    long small = leastAllocated(input.apply(500), read);

    assertThat(leastAllocated(input.apply(2_000), read)).as(name).isLessThan(6 * small);
  }

  // The first runs also load classes and fill Jackson's table of names.
  private static <I> long leastAllocated(I input, Function<I, String> read) {
    return LongStream.generate(() -> allocated(input, read)).limit(3).min().orElseThrow();
  }

  private static <I> long allocated(I input, Function<I, String> read) {
    var thread = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    String answer = read.apply(input);
    long after = thread.getCurrentThreadAllocatedBytes();
    assertThat(answer).doesNotContain("limit");
    return after - before;
  }
}
