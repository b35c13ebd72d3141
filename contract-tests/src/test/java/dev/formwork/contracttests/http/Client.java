package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Json.json;
import static dev.formwork.contracttests.http.Json.unique;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * One caller of the API. It shares no code with the library, and holds every response to {@link
 * Conformance}.
 */
record Client(Blog blog, Ref person, Map<String, String> headers) {
  static final String JSON_API = "application/vnd.api+json";
  static final String ATOMIC = JSON_API + "; ext=\"https://jsonapi.org/ext/atomic\"";
  static final String PASSWORD = "a long secret";

  /** Returns a client that also sends this header, or leaves it out if the value is empty. */
  Client with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Client(blog, person, more);
  }

  Client as(String email, String password) {
    byte[] credentials = (email + ":" + password).getBytes(UTF_8);
    return with("Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials));
  }

  Client at(Blog instance) {
    return new Client(instance, person, headers);
  }

  Reply get(Object path) {
    return send("GET", path, new byte[0]);
  }

  Reply delete(Object path) {
    return send("DELETE", path, new byte[0]);
  }

  Reply create(String type, String fields, Object... values) {
    JsonNode resource = Json.resource(json("{type: ?}", type), fields, values);
    return send("POST", "/" + type, json("{data: ?}", resource));
  }

  Reply update(Ref target, String fields, Object... values) {
    JsonNode resource = Json.resource(json("?", target), fields, values);
    return send("PATCH", target, json("{data: ?}", resource));
  }

  Reply atomic(JsonNode operations) {
    return with("Content-Type", ATOMIC)
        .with("Accept", ATOMIC)
        .send("POST", "/operations", json("{'atomic:operations': ?}", operations));
  }

  Reply register(String name, String email) {
    String fields = "name: ?, email: ?, password: ?, passwordConfirmation: ?";
    return create("people", fields, name, email, PASSWORD, PASSWORD);
  }

  /** Returns the client of a new person, whose email is their name at {@code blog.example}. */
  Client signUp() {
    String name = unique();
    Ref created = register(name, name + "@blog.example").created();
    return new Client(blog, created, Map.of()).as(name + "@blog.example", PASSWORD);
  }

  Ref publish(String title) {
    return create("articles", "title: ?, body: 'Text', status: 'published'", title).created();
  }

  Ref commentOn(Ref article) {
    return create("comments", "body: 'Well said', article: ?", article).created();
  }

  Ref newTag() {
    return create("tags", "name: ?", unique()).created();
  }

  /** Returns the resources of every page, by the {@code next} links. */
  List<JsonNode> everyPage(String path) {
    List<JsonNode> resources = new ArrayList<>();
    for (String next = path; next != null; ) {
      Reply page = get(next).expect(200);
      resources.addAll(Json.each(page.at("/data")));
      next = page.link("next");
    }
    return resources;
  }

  /** Returns the comment of each of this person's notifications. */
  List<Ref> notifiedComments() {
    return everyPage("/notifications?page[size]=100").stream()
        .map(notification -> Ref.of(notification.at("/relationships/comment/data")))
        .toList();
  }

  Reply send(String method, Object path, JsonNode body) {
    return send(method, path, Json.STRICT.writeValueAsBytes(body));
  }

  Reply send(String method, Object path, byte[] body) {
    Reply reply = unchecked(method, path, body);
    Conformance.check(reply);
    return reply;
  }

  /** For what is not JSON:API. The path is a link that the blog gave, or lies below /api. */
  Reply unchecked(String method, Object path, byte[] body) {
    String url = path.toString().startsWith("/") ? blog.url() + "/api" + path : path.toString();
    assertThat(url).startsWith(blog.url() + "/");
    Map<String, String> sent = new HashMap<>(Map.of("Accept", JSON_API));
    if (body.length > 0) {
      sent.put("Content-Type", JSON_API);
    }
    sent.putAll(headers);
    sent.values().removeIf(String::isEmpty);
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url)).timeout(Threads.PATIENCE);
    sent.forEach(request::header);
    request.method(method, BodyPublishers.ofByteArray(body));
    try {
      HttpResponse<String> response = blog.http().send(request.build(), BodyHandlers.ofString());
      return new Reply(
          new Reply.Request(method, url, new String(body, UTF_8)),
          response.statusCode(),
          response.headers(),
          response.body());
    } catch (IOException e) {
      throw new UncheckedIOException(method + " " + url, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    }
  }
}
