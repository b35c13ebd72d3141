package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Threads.eventually;
import static dev.formwork.contracttests.http.Threads.together;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.contracttests.http.Installation.Database;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("http")
class TwoInstancesTest {
  private static final int COMMENTS = 500;
  private static final int CLIENTS = 8;
  private static final String HELD_UP_JOBS =
      "select count(*) from pg_locks join pg_stat_activity using (pid) where not granted"
          + " and relation = 'notification'::regclass and application_name = 'victim'";

  private final Installation survivor = Installation.on(Database.POSTGRESQL);
  private final String database = Installation.POSTGRES.url();
  private final Set<Ref> acknowledged = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean killed = new AtomicBoolean();

  @Test
  void everyAcknowledgedCommentEndsWithOneNotificationThoughAnInstanceIsKilled() throws Exception {
    Client ann = survivor.blog().anonymous().signUp();
    Ref article = ann.publish("Popular");
    Map<String, String> environment = Map.of("DATABASE_URL", database + "&ApplicationName=victim");

    try (Blog victim = Blog.start(Installation.DIRECTORY.resolve("victim.log"), environment);
        Connection observer = DriverManager.getConnection(database)) {
      together(CLIENTS, i -> comment(article, victim, i, 200));
      CompletableFuture<?> rest;
      // With the table locked, the victim dies in the middle of a job and not between two.
      try (Connection blocker = DriverManager.getConnection(database)) {
        Sql.lock(blocker, "notification");
        rest =
            CompletableFuture.supplyAsync(
                () -> together(CLIENTS, i -> comment(article, victim, i, COMMENTS)));
        eventually().until(() -> Sql.count(observer, HELD_UP_JOBS) > 0);
        killed.set(true);
        victim.kill();
      }
      int atTheKill = acknowledged.size();
      rest.join();
      eventually().until(() -> Sql.count(observer, "select count(*) from formwork_jobs") == 0);

      // The victim may have stored a comment that it never got to acknowledge.
      List<Ref> stored =
          ann.get(article + "?include=comments&fields[comments]=").linkage("comments");
      assertThat(stored).containsAll(acknowledged).hasSizeGreaterThanOrEqualTo(COMMENTS);
      assertThat(ann.notifiedComments()).containsExactlyInAnyOrderElementsOf(stored);
      System.out.printf(
          "%d comments acknowledged, %d before the kill; %d stored and notified%n",
          acknowledged.size(), atTheKill, stored.size());
    }
  }

  /**
   * Comments until so many are acknowledged. Odd clients use the victim for as long as it lives.
   */
  private int comment(Ref article, Blog victim, int client, int goal) {
    Client commenter = client % 2 == 1 ? survivor.other().at(victim) : survivor.other();
    while (acknowledged.size() < goal) {
      try {
        acknowledged.add(commenter.commentOn(article));
      } catch (UncheckedIOException lost) {
        if (!killed.get() || commenter.blog() != victim) {
          throw lost;
        }
        commenter = survivor.other();
      }
    }
    return client;
  }
}
