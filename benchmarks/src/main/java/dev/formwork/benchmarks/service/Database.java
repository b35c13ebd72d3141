package dev.formwork.benchmarks.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A PostgreSQL of its own on loopback, which holds the blog at each scale in a schema. */
final class Database implements AutoCloseable {
  /** What a service has had the database do since the last reset. */
  record Work(double statements, double rows) {}

  private final EmbeddedPostgres server;
  private final Connection admin;
  private @Nullable Dataset served;

  Database() throws IOException, SQLException {
    EmbeddedPostgres.Builder builder =
        EmbeddedPostgres.builder().setPGStartupWait(Duration.ofMinutes(1));
    Map.of(
            "listen_addresses", "127.0.0.1",
            "search_path", "blog,public",
            "shared_buffers", "256MB",
            "shared_preload_libraries", "pg_stat_statements",
            "pg_stat_statements.track_utility", "off",
            // Each of these would work outside the process that is measured, or in another's turn.
            "autovacuum", "off",
            "max_parallel_workers_per_gather", "0",
            "max_wal_size", "4GB",
            "jit", "off")
        .forEach(builder::setServerConfig);
    // New tables then bypass the log, which shortens their loading.
    server =
        builder
            .setServerConfig("wal_level", "minimal")
            .setServerConfig("max_wal_senders", "0")
            .start();
    admin = server.getPostgresDatabase().getConnection();
    run(
        "create extension pg_stat_statements; create sequence comment_numbers start 1000000000 increment 50");
    for (Contestant contestant : Contestant.values()) {
      run("create role \"" + contestant.key + "\" login superuser");
    }
  }

  String url() {
    return "jdbc:postgresql://127.0.0.1:" + server.getPort() + "/postgres";
  }

  /** Shows these rows to the running services, so that the same warm JVMs serve each scale. */
  void serve(Dataset data) throws IOException, SQLException {
    if (data.equals(served)) {
      return;
    }
    if (served != null) {
      run("alter schema blog rename to scale" + served.scale());
    }
    served = data;
    if (!query("select 1 from pg_namespace where nspname = 'scale" + data.scale() + "'")
        .isEmpty()) {
      run("alter schema scale" + data.scale() + " rename to blog");
      return;
    }
    try (InputStream script = requireNonNull(Database.class.getResourceAsStream("blog.sql"))) {
      run("create schema blog");
      run(
          new String(script.readAllBytes(), UTF_8)
              .replace(":articles", Integer.toString(data.articles()))
              .replace(":people", Integer.toString(data.people())));
      run("vacuum analyze");
    }
  }

  /** Returns what requests have written, but for the ids of comments, which each service draws. */
  List<String> changes() throws SQLException {
    return query(
        """
        select concat_ws(' ', 'comment', article_id, author_id, body) from comments where id >= 1000000000 - 50
        union all select concat_ws(' ', 'title', id, title) from articles where title <> 'Story ' || id
        union all select 'link ' || article_id from taggings where tag_id = 1 and article_id % 4 > 0
        order by 1""");
  }

  void undo(Scenario.Effect effect) throws SQLException {
    if (effect != Scenario.Effect.NONE) {
      run(effect.undo);
      run("vacuum " + effect.table);
    }
  }

  /** Returns the processes that serve a contestant's connections. */
  List<Long> backends(Contestant contestant) throws SQLException {
    return query("select pid from pg_stat_activity where usename = '" + contestant.key + "'")
        .stream()
        .map(Long::valueOf)
        .toList();
  }

  void resetWork() throws SQLException {
    run("select pg_stat_statements_reset()");
  }

  Work work(Contestant contestant) throws SQLException {
    String from = statementsOf(contestant);
    return new Work(
        Double.parseDouble(query("select coalesce(sum(calls), 0)" + from).get(0)),
        Double.parseDouble(
            query("select coalesce(sum(rows), 0)" + from + " and query ilike 'select%'").get(0)));
  }

  /** Returns the same work as a line for each statement. */
  List<String> statements(Contestant contestant) throws SQLException {
    return query(
        "select concat_ws(' | ', calls || ' calls', rows || ' rows', round(total_exec_time) || ' ms', left(query, 1000))"
            + statementsOf(contestant)
            + " order by total_exec_time desc");
  }

  private static String statementsOf(Contestant contestant) {
    return " from pg_stat_statements where pg_get_userbyid(userid) = '" + contestant.key + "'";
  }

  private void run(String sql) throws SQLException {
    try (Statement statement = admin.createStatement()) {
      statement.execute(sql);
    }
  }

  private List<String> query(String sql) throws SQLException {
    try (Statement statement = admin.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getString(1));
      }
      return values;
    }
  }

  @Override
  public void close() throws IOException, SQLException {
    try (server) {
      admin.close();
    }
  }
}
