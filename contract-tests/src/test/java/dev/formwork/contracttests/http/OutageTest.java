package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Json.json;
import static dev.formwork.contracttests.http.Json.unique;
import static dev.formwork.contracttests.http.Threads.eventually;
import static dev.formwork.contracttests.http.Threads.together;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.contracttests.http.Installation.Database;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("http")
class OutageTest {
  @Test
  void withoutItsDatabaseTheBlogAnswers503AndThenResumes() throws IOException {
    Installation installation = Installation.on(Database.POSTGRESQL);
    Client anonymous = installation.blog().anonymous();
    Client author = installation.author();
    Ref article = author.publish("Before");
    List<Supplier<Reply>> requests =
        List.of(
            () -> anonymous.get("/articles"),
            () -> anonymous.get(article + "/relationships/tags"),
            () -> anonymous.register("Ann", unique() + "@blog.example"),
            () -> author.get(article),
            () -> author.update(article, "title: 'During'"),
            () -> author.atomic(json("[{op: 'remove', ref: ?}]", article)));

    Installation.POSTGRES.stop();
    try {
      // More than the pool holds: some requests get a dead connection, and the rest get none.
      together(48, i -> requests.get(i % requests.size()).get().expect(503));
    } finally {
      Installation.POSTGRES.start();
    }

    eventually().until(() -> anonymous.get(article).status() == 200);
    anonymous.get(article).has("title: 'Before'");
    Ref comment = installation.other().commentOn(article);
    eventually().until(() -> author.notifiedComments().contains(comment));
  }

  @Test
  void aConnectionCutInTheMiddleOfAWriteIsA503ThatLeavesNothing() throws SQLException {
    Client author = Installation.on(Database.POSTGRESQL).author();
    String title = unique();
    CompletableFuture<Reply> reply;

    try (Connection blocker = DriverManager.getConnection(Installation.POSTGRES.url());
        Connection observer = DriverManager.getConnection(Installation.POSTGRES.url())) {
      Sql.lock(blocker, "section");
      reply =
          CompletableFuture.supplyAsync(
              () -> author.create("articles", "title: ?, sections: [{heading: 'A'}]", title));
      String cut =
          "select count(pg_terminate_backend(pid)) from pg_locks where not granted and relation = 'section'::regclass";
      eventually().until(() -> reply.isDone() || Sql.count(observer, cut) > 0);
      reply.join().expect(503);
    }

    assertThat(author.get("/articles?filter[title]=" + title).data()).isEmpty();
  }
}
