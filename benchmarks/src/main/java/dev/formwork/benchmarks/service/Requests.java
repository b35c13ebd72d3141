package dev.formwork.benchmarks.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** The same requests, as each contestant wants them. */
final class Requests {
  private static final String JSON_API = "application/vnd.api+json";
  private static final String ATOMIC = JSON_API + ";ext=\"https://jsonapi.org/ext/atomic\"";
  private static final String ARTICLE =
      "fields[articles]=title,body,published,createdAt,author,tags";
  private static final String INCLUDES = "&include=author,tags,comments,comments.author";

  private final Service service;
  private final Contestant side;
  private final Dataset data;
  private final boolean byHand;
  private final String newest;
  private @Nullable Request afterMiddle;

  Requests(Service service, Dataset data) {
    this.service = service;
    this.side = service.contestant;
    this.data = data;
    this.byHand = side == Contestant.BY_HAND;
    // Formwork adds the id to each order by itself.
    this.newest = "/articles?sort=-createdAt" + forElide(",id");
  }

  Request one(int number) {
    return article(data.article(number));
  }

  Request article(int id) {
    return get("/articles/" + id + fields("?"));
  }

  Request page() {
    return get(byHand ? "/articles" : counted(newest) + fields("&"));
  }

  Request includes() {
    String others =
        ",comments&fields[people]=name&fields[tags]=name&fields[comments]=body,article,author";
    return get(
        byHand ? "/articles/whole" : counted(newest) + INCLUDES + fields("&") + forElide(others));
  }

  Request titles() {
    return get(byHand ? "/articles/headlines" : counted(newest) + "&fields[articles]=title");
  }

  Request members() {
    String path = "/tags/" + Dataset.POPULAR_TAG + "/articles";
    return get(byHand ? path : counted(path + "?sort=id") + fields("&"));
  }

  /** Returns the page after the middle article. The first call asks the service for the cursor. */
  synchronized Request cursor() {
    if (afterMiddle == null) {
      int id = data.middle();
      afterMiddle =
          get(
              switch (side) {
                case FORMWORK -> {
                  String next =
                      ask(
                          newest + "&filter[id][lte]=" + id + "&page[size]=1&page[after]=",
                          "/links/next");
                  yield after(next.replaceAll(".*after(?:]|%5D)=([^&]+).*", "$1"));
                }
                case ELIDE ->
                    after(
                        URLEncoder.encode(
                            ask(
                                newest + "&filter[articles]=id==" + id + "&page[first]=1",
                                "/meta/page/endCursor"),
                            UTF_8));
                case BY_HAND ->
                    "/articles/older?id=" + id + "&than=" + ask("/articles/" + id, "/createdAt");
              });
    }
    return afterMiddle;
  }

  Request create(int number) {
    return commentOn(data.article(number), number);
  }

  Request commentOn(int article, int number) {
    return send("POST", "/comments", comment(article, number));
  }

  Request createMany(int number, int count) {
    List<Map<String, Object>> comments =
        IntStream.range(0, count)
            .map(index -> number + index)
            .mapToObj(each -> comment(data.article(each), each))
            .toList();
    if (byHand) {
      return send("POST", "/comments/batch", Map.of("items", comments));
    }
    List<Object> operations = new ArrayList<>();
    for (Map<String, Object> comment : comments) {
      Map<String, Object> named = new HashMap<>(comment);
      named.put("lid", "new-" + operations.size()); // Elide needs one.
      operations.add(Map.of("op", "add", "data", named));
    }
    return new Request(
        "POST", "/operations", ATOMIC, json(Map.of("atomic:operations", operations)));
  }

  Request retitle(int number) {
    return retitle(data.article(number), "Retitled " + number);
  }

  Request retitle(int id, String title) {
    Map<String, String> change = Map.of("title", title);
    return send(
        "PATCH",
        "/articles/" + id + fields("?"),
        byHand
            ? change
            : Map.of("type", "articles", "id", Integer.toString(id), "attributes", change));
  }

  Request addArticle(int number) {
    return link("/tags/" + Dataset.POPULAR_TAG, "articles", data.article(number));
  }

  Request addTag(int number) {
    return link("/articles/" + data.article(number), "tags", Dataset.POPULAR_TAG);
  }

  private Request link(String owner, String type, int id) {
    return byHand
        ? send("POST", owner + "/" + type, Map.of("id", id))
        : send("POST", owner + "/relationships/" + type, List.of(identifier(type, id)));
  }

  private Map<String, Object> comment(int article, int number) {
    String body = "Thank you for this story, which I have now read for the " + number + "th time.";
    int author = data.person(number);
    return byHand
        ? Map.of("body", body, "article", article, "author", author)
        : Map.of(
            "type", "comments",
            "attributes", Map.of("body", body),
            "relationships",
                Map.of(
                    "article", Map.of("data", identifier("articles", article)),
                    "author", Map.of("data", identifier("people", author))));
  }

  private static Map<String, String> identifier(String type, int id) {
    return Map.of("type", type, "id", Integer.toString(id));
  }

  private String counted(String query) {
    return query + "&page[size]=20" + forElide("&page[totals]");
  }

  private String after(String cursor) {
    return newest + "&page[size]=20&page[after]=" + cursor + fields("&");
  }

  // Without a fieldset Elide would load and show each article's comments, which the others do not.
  private String fields(String separator) {
    return forElide(separator + ARTICLE);
  }

  private String forElide(String text) {
    return side == Contestant.ELIDE ? text : "";
  }

  private String ask(String path, String pointer) {
    return JsonMapper.shared()
        .readTree(service.succeed(get(path)).body())
        .requiredAt(pointer)
        .asString();
  }

  private Request get(String path) {
    return new Request("GET", path, mediaType(), "");
  }

  private Request send(String method, String path, Object content) {
    return new Request(method, path, mediaType(), json(byHand ? content : Map.of("data", content)));
  }

  private String mediaType() {
    return byHand ? "application/json" : JSON_API;
  }

  private static String json(Object value) {
    return JsonMapper.shared().writeValueAsString(value);
  }
}
