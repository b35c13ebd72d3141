package dev.formwork.maven;

import static java.util.stream.Collectors.joining;

import dev.formwork.maven.internal.entities.EntityRules;
import dev.formwork.maven.internal.exposure.EndpointOutline;
import dev.formwork.maven.internal.project.CompiledProject;
import dev.formwork.maven.internal.project.ScaffoldException;
import jakarta.validation.ValidationException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The entities that get an endpoint. One that cannot stops everything if it was named, and is
 * skipped if its package was.
 */
final class EntitySelection {
  private final CompiledProject project;
  private final EntityRules rules;
  private final Consumer<Class<?>> requireRoom;
  private final List<String> names;
  private final Set<Class<?>> chosen = new LinkedHashSet<>();
  private final Set<String> skipped = new LinkedHashSet<>();

  /**
   * @param requireRoom refuses an entity whose files are taken
   */
  EntitySelection(
      CompiledProject project,
      EntityRules rules,
      List<String> names,
      Consumer<Class<?>> requireRoom) {
    this.project = project;
    this.rules = rules;
    this.requireRoom = requireRoom;
    this.names = names;
    for (String name : names) {
      project.find(name).ifPresentOrElse(this::addNamed, () -> addPackage(name));
    }
  }

  boolean contains(Class<?> entity) {
    return chosen.contains(entity);
  }

  /** Says why each skipped entity was. */
  Set<String> skipped() {
    return skipped;
  }

  List<EndpointOutline> outlines() {
    List<EndpointOutline> outlines = chosen.stream().map(this::outline).toList();
    requireTargets(outlines);
    Map<String, Class<?>> types = new HashMap<>();
    for (EndpointOutline outline : outlines) {
      Class<?> entity = outline.entity().type();
      Class<?> other = types.put(outline.type(), entity);
      if (other != null) {
        throw new ScaffoldException(
            "%s and %s would both be '%s'. Scaffold one, rename its class and type, then the other."
                .formatted(other.getName(), entity.getName(), outline.type()));
      }
    }
    return outlines;
  }

  private void addNamed(Class<?> entity) {
    objection(entity)
        .ifPresent(
            reason -> {
              throw new ScaffoldException(reason);
            });
    chosen.add(entity);
  }

  private void addPackage(String name) {
    List<Class<?>> found =
        project.entities().stream().filter(type -> type.getName().startsWith(name + ".")).toList();
    if (found.isEmpty()) {
      List<String> known = project.entities().stream().map(Class::getName).toList();
      throw new ScaffoldException(
          name
              + " is neither a class nor a package with entities. "
              + (known.isEmpty()
                  ? "No entity is compiled: put 'compile' before the goal, in the entities' module."
                  : "The entities are " + String.join(", ", known) + "."));
    }
    found.forEach(
        entity -> objection(entity).ifPresentOrElse(skipped::add, () -> chosen.add(entity)));
  }

  private Optional<String> objection(Class<?> entity) {
    try {
      outline(entity);
      Optional<String> served =
          project
              .endpointOf(entity)
              .map(
                  holder ->
                      "%s has an endpoint already, in %s."
                          .formatted(entity.getSimpleName(), holder.getName()));
      if (served.isEmpty()) {
        requireRoom.accept(entity);
      }
      return served;
    } catch (ScaffoldException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    } catch (LinkageError | TypeNotPresentException | ValidationException e) {
      return Optional.of("Cannot read " + entity.getName() + ": " + e);
    }
  }

  private EndpointOutline outline(Class<?> entity) {
    return new EndpointOutline(
        entity, rules, target -> contains(target) || project.endpointOf(target).isPresent());
  }

  // Writing an endpoint that nobody asked for would expose its rows, so the user must name it.
  private void requireTargets(List<EndpointOutline> outlines) {
    List<EndpointOutline> open = new ArrayList<>(outlines);
    Set<Class<?>> missing = new LinkedHashSet<>();
    List<String> reasons = new ArrayList<>();
    for (int i = 0; i < open.size(); i++) {
      for (Class<?> target : open.get(i).missingTargets()) {
        if (objection(target).isEmpty() && missing.add(target)) {
          reasons.add(
              "A new %s must refer to %s, which has no endpoint. "
                  .formatted(open.get(i).entity().type().getSimpleName(), target.getSimpleName()));
          open.add(outline(target));
        }
      }
    }
    if (!missing.isEmpty()) {
      throw new ScaffoldException(
          String.join("", reasons)
              + Stream.concat(names.stream(), missing.stream().map(Class::getCanonicalName))
                  .collect(joining(",", "Scaffold them together: -Dentity=", "")));
    }
  }
}
