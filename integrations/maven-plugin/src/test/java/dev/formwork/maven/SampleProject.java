package dev.formwork.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClasspathRoots;

import dev.formwork.maven.internal.project.CompiledProject;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
import org.springframework.test.context.TestContextManager;

/** A Spring Boot project without Spring Security, with the entities in the resources' "project". */
final class SampleProject {
  private static final String LIBRARIES = System.getProperty("java.class.path");
  private static final Path ENTITIES = compileEntities();

  private final Path root;
  private final Path classes;
  private List<Path> libraries =
      Arrays.stream(LIBRARIES.split(File.pathSeparator)).map(Path::of).toList();

  SampleProject(Path root) throws IOException {
    this.root = root;
    this.classes = root.resolve("classes");
    for (Path file : files(ENTITIES)) {
      Path copy = classes.resolve(ENTITIES.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
  }

  void dropLibrary(String name) {
    libraries = libraries.stream().filter(jar -> !jar.toString().contains(name)).toList();
  }

  void configure(String file, String text) throws IOException {
    Files.writeString(classes.resolve(file), text);
  }

  Scaffold.Report scaffold(String... entities) throws IOException {
    return scaffold(List.of(entities), List.of());
  }

  Scaffold.Report scaffold(List<String> entities, List<String> operations) throws IOException {
    List<Path> classPath = Stream.concat(Stream.of(classes), libraries.stream()).toList();
    try (CompiledProject project = new CompiledProject(classes, classPath)) {
      return new Scaffold(project, file("main"), file("test")).run(entities, operations);
    }
  }

  Path file(String name) {
    return root.resolve("src").resolve(name);
  }

  String read(String name) throws IOException {
    return Files.readString(file(name));
  }

  List<Path> written() throws IOException {
    return Files.exists(file("")) ? files(file("")) : List.of();
  }

  /** Compiles what was written, without any warning, and runs its tests. */
  TestExecutionSummary test() throws IOException, ClassNotFoundException {
    compile(
        written(), classes, "-proc:none", "-Xlint:all,-auxiliaryclass,-path,-classfile", "-Werror");
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (var loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, before)) {
      thread.setContextClassLoader(loader);
      SummaryGeneratingListener listener = new SummaryGeneratingListener();
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(selectClasspathRoots(Set.of(classes)))
                  .build(),
              listener);
      // Spring would hand this context to the next project, as its classes have the same names.
      new TestContextManager(loader.loadClass("shop.PlaceOrderTest"))
          .getTestContext()
          .markApplicationContextDirty(null);
      return listener.getSummary();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private static Path compileEntities() {
    try {
      Path sources = Path.of(SampleProject.class.getResource("/project").toURI());
      Path out = Files.createTempDirectory(Path.of("target"), "entities");
      compile(files(sources), out, "-processorpath", LIBRARIES);
      return out;
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  private static void compile(List<Path> sources, Path out, String... options) {
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("-parameters", "-d", out.toString()));
    arguments.addAll(List.of("-cp", out + File.pathSeparator + LIBRARIES));
    sources.forEach(source -> arguments.add(source.toString()));
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new));
    assertThat(status).as(log.toString(StandardCharsets.UTF_8)).isZero();
  }

  private static List<Path> files(Path directory) throws IOException {
    try (Stream<Path> all = Files.walk(directory)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
