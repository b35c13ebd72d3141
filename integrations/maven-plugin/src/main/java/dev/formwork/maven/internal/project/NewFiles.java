package dev.formwork.maven.internal.project;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;

/** Adds files to a project: all of them or none, and never in the place of another. */
public final class NewFiles {
  private final Deque<Path> created = new ArrayDeque<>();

  private NewFiles() {}

  /** Refuses a path that is taken. */
  public static void requireFree(Path file) {
    if (Files.exists(file, NOFOLLOW_LINKS)) {
      throw new ScaffoldException(file + " exists, and is never overwritten.");
    }
  }

  /** Writes each text to its path. */
  public static void write(Map<Path, String> texts) {
    NewFiles files = new NewFiles();
    for (Map.Entry<Path, String> text : texts.entrySet()) {
      try {
        files.create(text.getKey(), text.getValue());
      } catch (IOException e) {
        files.undo(e);
        throw new ScaffoldException("Cannot write " + text.getKey() + ": " + e, e);
      }
    }
  }

  private void create(Path file, String text) throws IOException {
    createParents(file.toAbsolutePath());
    try (Writer out = Files.newBufferedWriter(file, CREATE_NEW)) {
      created.push(file);
      out.write(text);
    }
  }

  private void createParents(Path file) throws IOException {
    Path parent = file.getParent();
    if (parent != null && !Files.isDirectory(parent)) {
      createParents(parent);
      created.push(Files.createDirectory(parent));
    }
  }

  private void undo(IOException failure) {
    for (Path path : created) {
      try {
        Files.delete(path);
      } catch (IOException e) {
        failure.addSuppressed(e);
      }
    }
  }
}
