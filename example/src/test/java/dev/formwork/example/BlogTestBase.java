package dev.formwork.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.springframework.boot.test.context.SpringBootTest.WebEnvironment.RANDOM_PORT;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Command;
import dev.formwork.endpoints.Request;
import dev.formwork.endpoints.Response;
import dev.formwork.example.articles.Article;
import dev.formwork.example.people.Caller;
import dev.formwork.forms.Params;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.twins.common.Context;
import java.util.UUID;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.json.JsonMapper;

/** The one running blog that all tests share. Each test makes its own people and articles. */
@SpringBootTest(
    webEnvironment = RANDOM_PORT,
    properties = {
      "DATABASE_URL=",
      "DATA_DIR=target/test-data/${random.uuid}",
      "BASE_URL=/api",
      "spring.jpa.properties.hibernate.generate_statistics=true"
    })
public abstract class BlogTestBase {
  protected static final String PASSWORD = "correct horse";

  /** The sample people, as callers. */
  protected static final Context MIRA = Context.of(Caller.class, new Caller(1, "Mira Holt"));

  protected static final Context TOMAS = Context.of(Caller.class, new Caller(2, "Tomás Reyes"));

  @Autowired protected Api api;
  @Autowired protected JdbcTemplate database;
  @LocalServerPort private int port;

  protected String url(String path) {
    return "http://127.0.0.1:" + port + path;
  }

  protected static String newEmail() {
    return UUID.randomUUID() + "@blog.example";
  }

  /** Calls the API. The body has single quotes for double ones. */
  protected Response call(Context caller, String method, String target, String body) {
    return api.handle(
        Request.of(method, target)
            .withHeader("Content-Type", JsonApi.MEDIA_TYPE)
            .withBody(body.replace('\'', '"'))
            .withContext(caller));
  }

  protected String get(Context caller, String target) {
    return api.handle(Request.of("GET", target).withContext(caller)).text();
  }

  /** Creates an article from form params, and returns its id. */
  protected String article(Context author, String form) {
    return api.crud(Article.class)
        .create()
        .call(Command.of(Params.form(form)), author)
        .value()
        .getId()
        .toString();
  }

  protected Response comment(Context author, String article) {
    return call(
        author,
        "POST",
        "/comments",
        """
        {'data': {'type': 'comments', 'attributes': {'body': 'Hello'},
          'relationships': {'article': {'data': {'type': 'articles', 'id': '%s'}}}}}"""
            .formatted(article));
  }

  protected static String idOf(Response created) {
    assertThat(created.status()).as(created.text()).isEqualTo(201);
    return JsonMapper.shared().readTree(created.text()).at("/data/id").asString();
  }

  protected void awaitJobs() {
    await().until(() -> database.queryForList("select task_name from formwork_jobs").isEmpty());
  }
}
