package dev.formwork.endpoints;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.twins.common.Limits;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import org.apache.catalina.startup.Tomcat;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The servlet in a real container, without Spring. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ApiServletTest extends OfficeTestBase {
  private final Tomcat tomcat = new Tomcat();
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @BeforeAll
  void start(@TempDir Path directory) throws Exception {
    api =
        builder(Office.notes(notes))
            .jsonApi(it -> it.limits(Limits.defaults().withBodyBytes(200)))
            .build();
    tomcat.setBaseDir(directory.toString());
    tomcat.setSilent(true);
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    var context = tomcat.addContext("/office", null);
    context.setResponseCharacterEncoding("UTF-8");
    Tomcat.addServlet(
        context, "api", new ApiServlet(api, request -> as(request.getHeader("X-User"))));
    context.addServletMappingDecoded("/api/v1/*", "api");
    tomcat.start();
  }

  @AfterAll
  void stop() throws Exception {
    tomcat.stop();
    tomcat.destroy();
  }

  @Test
  void aWriteGoesThroughWithItsQueryAndText() throws Exception {
    String body = patchOf(1, "'attributes':{'title':'Zoë 李'}").replace('\'', '"');
    HttpResponse<String> response =
        call("PATCH", "/notes/1?fields%5Bnotes%5D=title", BodyPublishers.ofString(body));

    assertThat(response.body()).contains("\"attributes\":{\"title\":\"Zoë 李\"}");
    assertThat(response.headers().allValues("Content-Type"))
        .containsExactly("application/vnd.api+json");
  }

  @Test
  void headHasTheHeadersOfGetAndNoBody() throws Exception {
    HttpResponse<String> head = call("HEAD", "/notes/3", BodyPublishers.noBody());

    assertThat(head.body()).isEmpty();
    assertThat(head.headers().firstValue("ETag"))
        .isPresent()
        .isEqualTo(call("GET", "/notes/3", BodyPublishers.noBody()).headers().firstValue("ETag"));
  }

  @Test
  void aBodyPastTheLimitIsRefusedWithOrWithoutALength() throws Exception {
    String atLimit = String.format("%-200s", patchOf(1, "'attributes':{}").replace('\'', '"'));
    byte[] past = new byte[201];

    assertThat(call("PATCH", "/notes/1", BodyPublishers.ofString(atLimit)).statusCode())
        .isEqualTo(200);
    assertThat(call("PATCH", "/notes/1", BodyPublishers.ofByteArray(past)).statusCode())
        .isEqualTo(413);
    assertThat(
            call(
                    "PATCH",
                    "/notes/1",
                    BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(past)))
                .body())
        .contains("The body is larger than 200 bytes (the limit bodyBytes).");
  }

  @Test
  void theMountPointItselfIsAnErrorDocument() throws Exception {
    assertThat(call("GET", "", BodyPublishers.noBody()).body())
        .contains("There is nothing at this URL.");
  }

  private HttpResponse<String> call(String method, String target, BodyPublisher body)
      throws Exception {
    URI url =
        URI.create(
            "http://127.0.0.1:" + tomcat.getConnector().getLocalPort() + "/office/api/v1" + target);
    HttpRequest request =
        HttpRequest.newBuilder(url)
            .method(method, body)
            .header("X-User", "ann")
            .header("Content-Type", JsonApi.MEDIA_TYPE)
            .build();
    return client.send(request, HttpResponse.BodyHandlers.ofString());
  }
}
