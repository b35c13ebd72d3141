package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Json.json;
import static dev.formwork.contracttests.http.Threads.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.contracttests.http.Installation.Database;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/**
 * {@code kill -9} and a restart on the same file. {@code -Djobs.defaultTimers} gives the long form.
 */
@Tag("http")
class KilledOnH2Test {
  private static final int COMMENTS = 300;

  private final Blog blog = Installation.on(Database.H2).blog();

  @Test
  void whatWasAcknowledgedIsStillThere() {
    Client ann = blog.anonymous().signUp();
    Ref article = ann.create("articles", "title: 'First', body: 'Kept'").created();
    ann.update(article, "title: 'Second'").has("title: 'Second', body: 'Kept'");
    ann.update(article, "title: '', body: 'Lost'").expect(422, "/data/attributes/title");
    assertThat(ann.get(article + "?include=author").included()).containsExactly(ann.person());
    Ref last = ann.commentOn(article);

    blog.kill();
    blog.start();

    Reply found = ann.get(article + "?include=author,comments");
    assertThat(found.has("title: 'Second', body: 'Kept'").included())
        .containsExactlyInAnyOrder(ann.person(), last);
    assertThat(ann.commentOn(article)).isNotEqualTo(last);
  }

  @Test
  void jobsThatWerePendingRunAfterTheRestart(@TempDir Path copy) throws Exception {
    Client ann = blog.anonymous().signUp();
    JsonNode comment =
        Json.resource(json("{type: 'comments'}"), "body: 'B', article: ?", ann.publish("T"));
    // One transaction, so that the workers are far behind when it is acknowledged.
    JsonNode operations =
        json("?", Collections.nCopies(COMMENTS, json("{op: 'add', data: ?}", comment)));
    JsonNode results =
        Installation.on(Database.H2).other().atomic(operations).expect(200).at("/atomic:results");
    eventually().until(() -> ann.get("/notifications?page[size]=1").total() > 0);

    blog.kill();
    // A copy, so that recovering the file is left to the blog.
    Files.copy(Installation.H2_DATA.resolve("blog.mv.db"), copy.resolve("blog.mv.db"));
    Instant restart = Instant.now();
    blog.start();

    // The jobs have two minutes from the restart. They wait on timers, not on the machine.
    eventually()
        .atMost(Duration.between(Instant.now(), restart.plus(Duration.ofMinutes(2))))
        .pollInterval(Duration.ofMillis(250))
        .until(() -> ann.get("/notifications?page[size]=1").total() >= COMMENTS);
    Duration took = Duration.between(restart, Instant.now());
    assertThat(ann.notifiedComments())
        .containsExactlyInAnyOrderElementsOf(
            results.valueStream().map(result -> Ref.of(result.get("data"))).toList());
    try (Connection atTheKill =
        DriverManager.getConnection("jdbc:h2:file:" + copy.resolve("blog"))) {
      int pending = Sql.count(atTheKill, "select count(*) from formwork_jobs");
      int running = Sql.count(atTheKill, "select count(*) from formwork_jobs where picked");
      assertThat(pending).as("jobs pending at the kill").isPositive();
      System.out.printf(
          "%d jobs pending at the kill, %d of them running; all done %d s after the restart%n",
          pending, running, took.toSeconds());
    }
  }
}
