package dev.formwork.contracttests.http;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** A real PostgreSQL that can be stopped and started again, with the same port and data. */
final class Postgres {
  private final Path data;
  // Has its own shutdown hook.
  private EmbeddedPostgres server;

  Postgres(Path data) {
    this.data = data;
  }

  synchronized Postgres start() {
    try {
      server =
          EmbeddedPostgres.builder()
              .setDataDirectory(data)
              .setCleanDataDirectory(false)
              .setPort(server == null ? 0 : server.getPort())
              .setServerConfig("listen_addresses", "127.0.0.1")
              .setServerConfig("synchronous_commit", "on")
              .setPGStartupWait(Threads.PATIENCE)
              .start();
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  synchronized void stop() throws IOException {
    server.close();
  }

  synchronized String url() {
    return server.getJdbcUrl("postgres", "postgres");
  }
}
