package dev.formwork.benchmarks.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A contestant's JVM, on a port of loopback that it has chosen. */
final class Service implements AutoCloseable {
  static final Path OUTPUT = Path.of("benchmarks/target/service");

  private static final Duration PATIENCE = Duration.ofMinutes(5);
  private static final Pattern STARTED = Pattern.compile("Tomcat started on port (\\d+) ");
  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .executor(Runnable::run)
          .build();

  final Contestant contestant;
  private final Process process;
  private final Path log;
  private int port;

  /** Starts it, without waiting. */
  Service(Contestant contestant, String databaseUrl, boolean optimising) throws IOException {
    this.contestant = contestant;
    this.log = Files.createDirectories(OUTPUT).resolve(contestant.key + ".log");
    Path built = Path.of("benchmarks/services", contestant.key, "target");
    this.process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // With a small young generation, a turn pays for its own garbage.
                "-XX:+UseSerialGC",
                "-Xms512m",
                "-Xmx512m",
                "-Xmn96m",
                // A compiler's thread that ended would take its time off the books.
                "-XX:-UseDynamicNumberOfCompilerThreads",
                "-XX:TieredStopAtLevel=" + (optimising ? 4 : 1),
                "-cp",
                built.resolve("classes")
                    + File.pathSeparator
                    + Files.readString(built.resolve("libraries")),
                contestant.mainClass,
                "--spring.datasource.url=" + databaseUrl,
                "--spring.datasource.username=" + contestant.key)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  void awaitStart() throws IOException, InterruptedException {
    Instant end = Instant.now().plus(PATIENCE);
    while (process.isAlive() && Instant.now().isBefore(end)) {
      Matcher started = STARTED.matcher(new String(Files.readAllBytes(log), UTF_8));
      if (started.find()) {
        port = Integer.parseInt(started.group(1));
        return;
      }
      Thread.sleep(200);
    }
    throw new IllegalStateException(contestant.title + " did not start; see " + log);
  }

  double cpuMillis() throws IOException {
    return Cpu.ofJvm(process.pid());
  }

  HttpResponse<byte[]> send(Request request) {
    String path = request.path().replace("[", "%5B").replace("]", "%5D");
    HttpRequest.Builder http =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api" + path))
            .timeout(PATIENCE)
            .header("Accept", request.mediaType());
    if (!request.body().isEmpty()) {
      http.header("Content-Type", request.mediaType())
          .method(request.method(), HttpRequest.BodyPublishers.ofString(request.body()));
    }
    try {
      return CLIENT.send(http.build(), HttpResponse.BodyHandlers.ofByteArray());
    } catch (IOException e) {
      throw new UncheckedIOException(contestant.title + " did not answer; see " + log, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** Sends a request, and throws unless it succeeds. */
  HttpResponse<byte[]> succeed(Request request) {
    HttpResponse<byte[]> response = send(request);
    if (response.statusCode() / 100 != 2) {
      throw new IllegalStateException(
          "%s answered %s %s with %s: %s"
              .formatted(
                  contestant.title,
                  request.method(),
                  request.path(),
                  response.statusCode(),
                  new String(response.body(), UTF_8)));
    }
    return response;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
