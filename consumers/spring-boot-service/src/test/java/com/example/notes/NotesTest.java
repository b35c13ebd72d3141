package com.example.notes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.boot.test.context.SpringBootTest.WebEnvironment.RANDOM_PORT;

import java.net.URI;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.web.client.RestClient;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

@SpringBootTest(webEnvironment = RANDOM_PORT)
class NotesTest {
  private record Reply(int status, JsonNode body) {
    String at(String pointer) {
      return body.at(pointer).asString();
    }
  }

  @LocalServerPort private int port;

  @Test
  void aNoteIsHiddenUntilItsOwnerSharesIt() {
    String id = create("ann", "Buy milk").at("/data/id");
    String share =
        """
        {"data": {"type": "notes", "id": "%s", "attributes": {"shared": true}}}"""
            .formatted(id);

    assertThat(send("bob", HttpMethod.GET, "/" + id, "").status()).isEqualTo(404);
    assertThat(send("ann", HttpMethod.PATCH, "/" + id, share).status()).isEqualTo(200);
    assertThat(send("", HttpMethod.GET, "/" + id, "").at("/data/attributes/title"))
        .isEqualTo("Buy milk");
    assertThat(send("bob", HttpMethod.DELETE, "/" + id, "").status()).isEqualTo(403);
    assertThat(send("ann", HttpMethod.DELETE, "/" + id, "").status()).isEqualTo(204);
  }

  @Test
  void anEmptyTitleIsRefusedWithItsPlace() {
    Reply reply = create("ann", "");

    assertThat(reply.status()).isEqualTo(422);
    assertThat(reply.at("/errors/0/source/pointer")).isEqualTo("/data/attributes/title");
  }

  @Test
  void writingTakesSigningIn() {
    assertThat(create("", "Hello").status()).isEqualTo(401);
  }

  private Reply create(String user, String title) {
    String note =
        """
        {"data": {"type": "notes", "attributes": {"title": "%s"}}}"""
            .formatted(title);
    return send(user, HttpMethod.POST, "", note);
  }

  private Reply send(String user, HttpMethod method, String path, String body) {
    RestClient.RequestBodySpec request =
        RestClient.create()
            .method(method)
            .uri(URI.create("http://127.0.0.1:" + port + "/api/notes" + path));
    if (!user.isEmpty()) {
      request.headers(headers -> headers.setBasicAuth(user, "secret"));
    }
    if (!body.isEmpty()) {
      request.contentType(MediaType.valueOf("application/vnd.api+json")).body(body);
    }
    return request.exchange(
        (sent, reply) ->
            new Reply(
                reply.getStatusCode().value(), JsonMapper.shared().readTree(reply.getBody())));
  }
}
