package dev.formwork.maven.internal.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.formwork.endpoints.Endpoint;
import dev.formwork.representers.Naming;
import dev.formwork.twins.internal.properties.Types;
import jakarta.persistence.Entity;
import java.io.File;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A project's compiled classes and libraries. The plugin's own libraries take precedence, so that
 * it and the project mean the same by an annotation of Jakarta or Jackson.
 */
public final class CompiledProject implements AutoCloseable {
  private static final Pattern SETTINGS = Pattern.compile("application\\.(properties|ya?ml)");
  private static final Pattern NAMING =
      Pattern.compile(
          "(?im)^formwork(?:\\.|:\\R(?:[ \\t].*\\R)*?[ \\t]+)naming\\s*[=:]\\s*[\"']?(kebab|snake)");

  private final URLClassLoader loader;
  private final List<Class<?>> classes = new ArrayList<>();
  private final Map<Class<?>, Class<?>> endpoints = new HashMap<>();
  private Naming naming = Naming.AS_WRITTEN;

  /**
   * Loads the classes of a directory, without running any of their code.
   *
   * @param classPath that of the project's tests, which includes the directory
   */
  public CompiledProject(Path directory, List<Path> classPath) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : classPath) {
      urls.add(entry.toUri().toURL());
    }
    loader = new URLClassLoader(urls.toArray(URL[]::new), getClass().getClassLoader());
    if (Files.isDirectory(directory)) {
      try (Stream<Path> files = Files.walk(directory)) {
        for (Path file : files.sorted().toList()) {
          read(file, directory.relativize(file).toString());
        }
      }
    }
  }

  /** Refuses a project that lacks the library which has a class. */
  public void require(String className, String dependency) {
    if (!has(className)) {
      throw new ScaffoldException(
          "What the scaffold writes needs the dependency " + dependency + ". Add it to the pom.");
    }
  }

  /** Tells whether the project or one of its libraries has a class. */
  public boolean has(String className) {
    return loader.findResource(className.replace('.', '/') + ".class") != null;
  }

  /** Returns the project's own entities. */
  public List<Class<?>> entities() {
    return classes.stream().filter(type -> type.isAnnotationPresent(Entity.class)).toList();
  }

  /** Finds a class by its full name, in a library too, or an entity by its simple name. */
  public Optional<Class<?>> find(String name) {
    List<Class<?>> matches =
        entities().stream()
            .filter(
                type -> name.equals(type.getSimpleName()) || name.equals(type.getCanonicalName()))
            .toList();
    if (matches.size() > 1) {
      throw new ScaffoldException(
          "%s may be any of %s. Give the full name."
              .formatted(name, matches.stream().map(Class::getName).toList()));
    }
    try {
      return Optional.of(matches.isEmpty() ? Class.forName(name, false, loader) : matches.get(0));
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    } catch (LinkageError e) {
      throw new ScaffoldException("Cannot load " + name + ": " + e, e);
    }
  }

  /** Returns the class that has a method for an entity's endpoint, if there is one. */
  public Optional<Class<?>> endpointOf(Class<?> entity) {
    return Optional.ofNullable(endpoints.get(entity));
  }

  /** Tells whether a package is at or below that of a Spring Boot application. */
  public boolean isInApplication(String packageName) {
    return classes.stream()
        .filter(type -> (packageName + ".").startsWith(type.getPackageName() + "."))
        .flatMap(type -> Arrays.stream(type.getAnnotations()))
        .map(Annotation::annotationType)
        .anyMatch(type -> type.getSimpleName().matches("SpringBoot(Application|Configuration)"));
  }

  /** Returns the setting {@code formwork.naming}. */
  public Naming naming() {
    return naming;
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }

  private void read(Path file, String name) throws IOException {
    if (name.endsWith(".class")) {
      load(name.substring(0, name.lastIndexOf('.')).replace(File.separatorChar, '.'));
    } else if (SETTINGS.matcher(name).matches()) {
      Matcher setting = NAMING.matcher(Files.readString(file, ISO_8859_1));
      if (setting.find()) {
        naming = Naming.valueOf(setting.group(1).toUpperCase(Locale.ROOT));
      }
    }
  }

  private void load(String name) {
    try {
      Class<?> type = Class.forName(name, false, loader);
      classes.add(type);
      for (Method method : type.getDeclaredMethods()) {
        if (method.getReturnType() == Endpoint.class) {
          endpoints.put(
              Types.raw(Types.argument(method.getGenericReturnType(), Endpoint.class, 0)), type);
        }
      }
    } catch (UnsupportedClassVersionError e) {
      throw new ScaffoldException(name + " is compiled for a newer Java than Maven runs on.", e);
    } catch (ClassNotFoundException | LinkageError e) {
      // Such as module-info. If the user asks for this class, find() says what is wrong with it.
    }
  }
}
