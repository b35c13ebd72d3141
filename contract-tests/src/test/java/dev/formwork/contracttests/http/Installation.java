package dev.formwork.contracttests.http;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * A blog on one database with two people signed up, which all tests share. The data and the logs
 * stay in {@code target/blog} until the next run.
 */
record Installation(Blog blog, Client author, Client other) {
  enum Database {
    H2,
    POSTGRESQL
  }

  static final Path DIRECTORY = emptied(Blog.ROOT.resolve("contract-tests/target/blog"));
  static final Path H2_DATA = DIRECTORY.resolve("h2");
  static final Postgres POSTGRES = new Postgres(DIRECTORY.resolve("postgresql"));

  private static final Map<Database, CompletableFuture<Installation>> STARTED =
      new ConcurrentHashMap<>();

  /** Starts it on first use. If that failed, later tests fail at once for the same reason. */
  static Installation on(Database database) {
    return starting(database).join();
  }

  /** Lets them all start side by side. */
  static void startAll() {
    Arrays.stream(Database.values())
        .map(Installation::starting)
        .toList()
        .forEach(CompletableFuture::join);
  }

  private static CompletableFuture<Installation> starting(Database database) {
    return STARTED.computeIfAbsent(
        database, key -> CompletableFuture.supplyAsync(() -> start(key)));
  }

  private static Installation start(Database database) {
    Map<String, String> environment =
        switch (database) {
          case H2 -> Map.of("DATA_DIR", H2_DATA.toString());
          case POSTGRESQL -> Map.of("DATABASE_URL", POSTGRES.start().url());
        };
    Blog blog = Blog.start(DIRECTORY.resolve(database + ".log"), environment);
    return new Installation(blog, blog.anonymous().signUp(), blog.anonymous().signUp());
  }

  private static Path emptied(Path directory) {
    try {
      try (Stream<Path> files = Files.walk(Files.createDirectories(directory))) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
      return Files.createDirectories(directory);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
