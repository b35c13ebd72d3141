package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Json.json;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Values that Java can hold and a database may not. None may get as far as a failing statement. */
class OddValuesTest extends OnEachDatabase {
  @Test
  void nulIsRefusedWhereItStands() {
    Ref article = author.publish(mark);
    String nul = "a\0b";

    author.update(article, "title: ?", nul).expect(400, ATTRIBUTES + "/title");
    author
        .update(article, "sections: [{heading: ?}]", nul)
        .expect(400, ATTRIBUTES + "/sections/0/heading");
    author.create("tags", "name: ?", nul).expect(400, ATTRIBUTES + "/name");
    anonymous.register("Ann", nul + "@blog.example").expect(400, ATTRIBUTES + "/email");
    for (String filter :
        List.of("filter[title]", "filter[body][cont]", "filter[author.name][in]")) {
      anonymous.get("/articles?" + filter + "=a%00b").expect(400, filter);
    }
    assertThat(anonymous.get("/articles/1%00").status()).isIn(400, 404);
  }

  @ParameterizedTest
  @ValueSource(strings = {"+999999999-12-31", "-999999999-01-01", "+5874898-01-01", "-4714-01-01"})
  void aDateOutOfRangeIsRefusedWhereItStands(String date) {
    String encoded = URLEncoder.encode(date, UTF_8);

    author
        .create("articles", "title: 'T', publishOn: ?", date)
        .expect(422, ATTRIBUTES + "/publishOn");
    author.update(author.person(), "birthdate: ?", date).expect(422, ATTRIBUTES + "/birthdate");
    anonymous
        .get("/articles?filter[publishOn][lt]=" + encoded)
        .expect(400, "filter[publishOn][lt]");
    anonymous
        .get("/articles?filter[createdAt]=" + encoded + "T00:00:00Z")
        .expect(400, "filter[createdAt]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0001-01-01", "1582-10-10", "1883-11-18", "2024-02-29", "9999-12-31"})
  void anyDateWithFourDigitsComesBackTheSame(String date) {
    Ref article = author.create("articles", "title: ?, publishOn: ?", mark, date).created();

    author.get(article).has("publishOn: ?", date);
    assertThat(author.get(marked + "&filter[publishOn]=" + date).data()).containsExactly(article);
    author.get(marked + "&filter[createdAt][gt]=" + date + "T23:59:59.999999999Z").expect(200);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "${1+1} {max}",
        "'); drop table article; --",
        "<b>\"\\",
        "İıŞ 日本語 🙂",
        "a\r\nb\tc"
      })
  void textStaysText(String text) {
    Ref article = author.create("articles", "title: ?, body: ?", mark, text).created();

    author.get(article).has("body: ?", text);
    assertThat(author.get(marked + "&filter[body]=" + URLEncoder.encode(text, UTF_8)).data())
        .containsExactly(article);
  }

  @Test
  void noTextIsTooLongForItsColumnAlone() {
    String huge = "x".repeat(100_001);

    author.create("tags", "name: ?", huge).expect(422, ATTRIBUTES + "/name");
    author
        .create("articles", "title: 'T', sections: [{heading: ?, text: ?}]", huge, huge)
        .expect(422, ATTRIBUTES + "/sections/0/heading", ATTRIBUTES + "/sections/0/text");
    author
        .update(author.person(), "address: {street: ?, city: ?, zip: ?}", huge, huge, huge)
        .expect(
            422,
            ATTRIBUTES + "/address/street",
            ATTRIBUTES + "/address/city",
            ATTRIBUTES + "/address/zip");
  }

  @Test
  void aByteOrderMarkOrUtf16ChangesNothing() {
    String document = json("{data: {type: 'articles', attributes: {title: 'Żółć'}}}").toString();

    author.send("POST", "/articles", ("\uFEFF" + document).getBytes(UTF_8)).has("title: 'Żółć'");
    author.send("POST", "/articles", document.getBytes(UTF_16)).has("title: 'Żółć'");
  }

  @Test
  void aHugePageNumberIsAnEmptyPageOrA400() {
    Reply reply = anonymous.get("/articles?page[size]=100&page[number]=" + Integer.MAX_VALUE);

    assertThat(reply.status()).isIn(200, 400);
    assertThat(reply.at("/data")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"//articles", "/articles;x=1", "/articles/%2F", "/articles?sort=%FF"})
  void whatTheContainerRefusesIsAnErrorDocumentToo(String path) {
    assertThat(anonymous.get(path).status()).isIn(400, 404);
  }
}
