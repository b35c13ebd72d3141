package dev.formwork.maven;

import dev.formwork.maven.internal.project.CompiledProject;
import dev.formwork.maven.internal.project.ScaffoldException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Writes the form record, endpoint and test of compiled JPA entities, or an operation and its test,
 * as ordinary source. It never overwrites a file.
 */
@Mojo(name = "scaffold", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
public final class ScaffoldMojo extends AbstractMojo {
  /**
   * Entities or packages of them, with commas between, such as {@code shop.Supplier,shop.stock}.
   */
  @Parameter(property = "entity")
  private String entity = "";

  /** The classes to write operations in, with commas between, such as {@code shop.PlaceOrder}. */
  @Parameter(property = "operation")
  private String operation = "";

  @Parameter(defaultValue = "${project.build.outputDirectory}", readonly = true, required = true)
  private File classes;

  @Parameter(defaultValue = "${project.testClasspathElements}", readonly = true, required = true)
  private List<String> classPath;

  @Parameter(defaultValue = "${project.build.sourceDirectory}", readonly = true, required = true)
  private File sources;

  @Parameter(
      defaultValue = "${project.build.testSourceDirectory}",
      readonly = true,
      required = true)
  private File tests;

  /** Maven calls this. */
  public ScaffoldMojo() {}

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    List<Path> entries = classPath.stream().map(Path::of).toList();
    try (CompiledProject project = new CompiledProject(classes.toPath(), entries)) {
      Scaffold.Report report =
          new Scaffold(project, sources.toPath(), tests.toPath())
              .run(names(entity), names(operation));
      report.lines().forEach(getLog()::info);
      report.warnings().forEach(getLog()::warn);
    } catch (ScaffoldException e) {
      throw new MojoFailureException("Nothing was written. " + e.getMessage(), e);
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot read the classes in " + classes, e);
    }
  }

  private static List<String> names(String list) {
    return Arrays.stream(list.split("[,\\s]+")).filter(name -> !name.isEmpty()).distinct().toList();
  }
}
