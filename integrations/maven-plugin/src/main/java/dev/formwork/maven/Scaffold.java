package dev.formwork.maven;

import dev.formwork.maven.internal.entities.EntityRules;
import dev.formwork.maven.internal.exposure.EndpointOutline;
import dev.formwork.maven.internal.exposure.Exposure;
import dev.formwork.maven.internal.exposure.Exposure.Role;
import dev.formwork.maven.internal.project.CompiledProject;
import dev.formwork.maven.internal.project.NewFiles;
import dev.formwork.maven.internal.project.ScaffoldException;
import dev.formwork.maven.internal.samples.SampleResource;
import dev.formwork.maven.internal.source.EndpointSource;
import dev.formwork.maven.internal.source.EndpointTestSource;
import dev.formwork.maven.internal.source.OperationSource;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.SourceVersion;

/** One run of the goal. Every file's text is ready before the first is written. */
final class Scaffold {
  private final CompiledProject project;
  private final Path sources;
  private final Path tests;
  private final Map<Path, String> files = new LinkedHashMap<>();
  private final List<String> lines = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** What the user is told after a run. */
  record Report(List<String> lines, List<String> warnings) {}

  Scaffold(CompiledProject project, Path sources, Path tests) {
    this.project = project;
    this.sources = sources;
    this.tests = tests;
  }

  Report run(List<String> entities, List<String> operations) {
    if (entities.isEmpty() && operations.isEmpty()) {
      throw new ScaffoldException(
          "Say what to write: -Dentity=shop.Supplier, -Dentity=shop for a package, or"
              + " -Doperation=shop.PlaceOrder.");
    }
    project.require(
        "dev.formwork.spring.FormworkAutoConfiguration",
        "dev.formwork:formwork-spring-boot-starter");
    project.require(
        "org.springframework.jdbc.core.JdbcTemplate",
        "org.springframework.boot:spring-boot-starter-data-jpa");
    if (!entities.isEmpty()) {
      project.require("dev.formwork.jpa.Jpa", "dev.formwork:formwork-jpa");
    }
    project.require(
        "org.springframework.boot.test.context.SpringBootTest",
        "org.springframework.boot:spring-boot-starter-test");
    try (EntityRules rules = new EntityRules()) {
      EntitySelection selection =
          new EntitySelection(
              project,
              rules,
              entities,
              entity -> requireRoom(entity.getPackageName(), EndpointSource.className(entity)));
      for (EndpointOutline outline : selection.outlines()) {
        addEndpoint(
            outline, new SampleResource(outline, rules, project.entities(), selection::contains));
      }
      selection.skipped().forEach(reason -> warnings.add("Skipped: " + reason));
    }
    operations.forEach(this::addOperation);
    if (!files.isEmpty()) {
      lines.add(
          "Anonymous callers can do nothing, and everyone who is signed in can do all of this.");
      if (!project.has("org.springframework.security.core.Authentication")) {
        warnings.add(
            "Without Spring Security nobody may be signed in. Add it, or open what you mean to.");
      }
    }
    NewFiles.write(files);
    return new Report(lines, List.copyOf(warnings));
  }

  private void addEndpoint(EndpointOutline outline, SampleResource sample) {
    Class<?> entity = outline.entity().type();
    String name = EndpointSource.className(entity);
    lines.add(entity.getName() + " is served as '" + outline.type() + "'");
    add(
        outline.home(),
        name,
        new EndpointSource(outline, project.naming()).text(),
        new EndpointTestSource(outline, sample, project.naming()).text());
    lines.add(
        "  Not in the form: %s, as it is the id%s"
            .formatted(
                outline.id().name(),
                outline.canCreate() && outline.needs(outline.id())
                    ? ", which a client gives on create"
                    : ""));
    for (Exposure field : outline.exposures(Role.values())) {
      String property = field.property().name();
      if (field.role() != Role.WRITTEN) {
        String role = field.role() == Role.SHOWN ? "Read-only" : "Left out";
        lines.add("  %s: %s, as %s".formatted(role, property, field.reason()));
      }
      if (field.isRenamed() && field.role() != Role.LEFT_OUT) {
        lines.add(
            "  Renamed: %s to %s, as the name is reserved"
                .formatted(property, project.naming().apply(field.member())));
      }
      if (outline.needs(field.property()) && field.role() == Role.WRITTEN) {
        project
            .endpointOf(field.property().itemType())
            .ifPresent(
                holder ->
                    lines.add(
                        "  The test needs the policy in %s to show its %s to a Principal"
                            .formatted(holder.getSimpleName(), property)));
      }
    }
    if (!outline.isWritable()) {
      warnings.add(name + " only reads, as no property can be written.");
    } else if (!outline.canCreate()) {
      warnings.add(
          "%s has no create: a new %s needs %s, which the form lacks."
              .formatted(name, entity.getSimpleName(), outline.unwritableNeeds()));
    }
    if (!sample.obstacle().isEmpty()) {
      warnings.add(
          "%sTest is disabled until you complete its sample: %s."
              .formatted(name, sample.obstacle()));
    }
  }

  private void addOperation(String name) {
    int dot = name.lastIndexOf('.');
    if (dot < 0 || !SourceVersion.isName(name) || !Character.isUpperCase(name.charAt(dot + 1))) {
      throw new ScaffoldException(
          "'" + name + "' is no name for an operation's class. Give one such as shop.PlaceOrder.");
    }
    String packageName = name.substring(0, dot);
    String simpleName = name.substring(dot + 1);
    OperationSource source = new OperationSource(packageName, simpleName);
    lines.add(name + " is an operation");
    add(packageName, simpleName, source.text(), source.testText());
  }

  private void add(String packageName, String name, String source, String test) {
    requireRoom(packageName, name);
    List<Path> paths = paths(packageName, name);
    files.put(paths.get(0), source);
    files.put(paths.get(1), test);
    paths.forEach(path -> lines.add("  Wrote " + path));
    if (!project.isInApplication(packageName)) {
      warnings.add(
          "No @SpringBootApplication is in or above the package %s. Move the new files to where yours finds them."
              .formatted(packageName));
    }
  }

  private void requireRoom(String packageName, String name) {
    List<Path> paths = paths(packageName, name);
    paths.forEach(NewFiles::requireFree);
    String full = packageName + "." + name;
    if (files.containsKey(paths.get(0)) || project.has(full)) {
      throw new ScaffoldException("There is a class " + full + " already.");
    }
  }

  private List<Path> paths(String packageName, String name) {
    String file = packageName.replace('.', '/') + "/" + name;
    return List.of(sources.resolve(file + ".java"), tests.resolve(file + "Test.java"));
  }
}
