package dev.formwork.representers.jsonapi;

import static dev.formwork.representers.jsonapi.Blog.API;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.representers.Representer;
import dev.formwork.representers.jsonapi.Blog.Article;
import dev.formwork.representers.jsonapi.Blog.Person;
import java.io.OutputStream;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemoryTest {
  /** Runs in a JVM of its own, with a small heap. */
  static final class SmallHeap {
    private SmallHeap() {}

    public static void main(String[] arguments) {
      long[] written = {0};
      OutputStream counter =
          new OutputStream() {
            @Override
            public void write(int b) {
              written[0]++;
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
              written[0] += length;
            }
          };
      // Together the titles are twice the heap, so keeping the models would fail.
      Stream<Article> articles =
          LongStream.range(0, 1_000_000)
              .mapToObj(id -> new Article(id, "x".repeat(500), new Person(id % 20, "Ann")));
      API.many(articles).include("author").writeTo(counter);
      System.out.println(written[0] / 100_000_000 + "00 MB");

      String row = "[" + "{},".repeat(9_999) + "{}]";
      for (String body :
          List.of(
              "[" + (row + ",").repeat(300) + "0]",
              "[".repeat(10_000_000),
              "1".repeat(10_000_000))) {
        try {
          API.parse(body.getBytes(UTF_8));
        } catch (JsonApiException e) {
          System.out.println(e.errors().get(0).detail());
        }
      }
    }
  }

  @Test
  void aMillionResourcesAndBodiesFarPastTheLimitsFitASmallHeap(@TempDir Path directory)
      throws Exception {
    Path output = directory.resolve("output");
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeap.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(jvm.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      jvm.destroyForcibly();
    }
    assertThat(Files.readAllLines(output))
        .endsWith(
            "600 MB",
            "The document has more than 20 times 10000 objects and arrays (the limit items).",
            "The document nests deeper than 64 levels (the limit nesting).",
            "The number has more than 1000 digits (the limit numberDigits).");
  }

  /** Loaded by a class loader of its own, as an application in a container is. */
  public static final class Application implements Supplier<String> {
    record Text(String words) {}

    record Note(long id, Text text, Note reply) {}

    @Override
    public String get() {
      Note note = new Note(1, new Text("Hi"), null);
      for (int round = 0; round < 1_000; round++) {
        Resource<Note> notes =
            Resource.builder("notes", Note.class)
                .id(Note::id)
                .attribute(Note::text)
                .toOne(Note::reply)
                .build();
        JsonApi api = JsonApi.builder().resources(notes).build();
        note = api.read(api.one(note).toJson()).one(Note.class);
      }
      Representer<Note> plain = Representer.builder(Note.class).property(Note::text).build();
      return plain.parse(plain.render(note).toText()).create().text().words();
    }
  }

  @Test
  void definitionsDoNotPinADiscardedClassLoader() throws Exception {
    WeakReference<ClassLoader> loader = runApplication();
    for (int attempt = 0; attempt < 20 && loader.get() != null; attempt++) {
      System.gc();
      Thread.sleep(20);
    }
    assertThat(loader.get()).isNull();
  }

  private static WeakReference<ClassLoader> runApplication() throws Exception {
    URL[] classes = {MemoryTest.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader loader =
        new URLClassLoader(classes, MemoryTest.class.getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            Class<?> loaded = findLoadedClass(name);
            boolean own = name.startsWith(MemoryTest.class.getName());
            return loaded != null ? loaded : own ? findClass(name) : super.loadClass(name, resolve);
          }
        }) {
      Object application =
          loader.loadClass(Application.class.getName()).getConstructor().newInstance();
      assertThat(((Supplier<?>) application).get()).isEqualTo("Hi");
      return new WeakReference<>(loader);
    }
  }
}
