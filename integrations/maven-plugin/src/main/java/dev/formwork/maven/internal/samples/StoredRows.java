package dev.formwork.maven.internal.samples;

import dev.formwork.maven.internal.entities.EntityRules;
import dev.formwork.maven.internal.entities.MappedClass;
import dev.formwork.maven.internal.entities.NewEntity;
import dev.formwork.maven.internal.entities.PersistentProperty;
import jakarta.persistence.Entity;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The rows that one test refers to, with only what they need to be stored. There is one for each
 * entity, except that two rows of a table never share a target, since their key to it may be
 * unique.
 */
final class StoredRows {
  private final EntityRules rules;
  private final List<Class<?>> entities;
  private final Class<?> subject;
  private final Map<Class<?>, Sample> rows = new HashMap<>();
  private final List<Class<?>> begun = new ArrayList<>();
  private final Set<Class<?>> unfinished = new HashSet<>();
  private final Set<Link> taken = new HashSet<>();

  private record Link(Class<?> table, String relationship) {}

  StoredRows(EntityRules rules, List<Class<?>> entities, Class<?> subject) {
    this.rules = rules;
    this.entities = entities;
    this.subject = subject;
  }

  /**
   * Returns a relationship's value; empty if its target needs itself, or a value that is unknown.
   */
  Optional<Sample> linkedBy(Class<?> holder, PersistentProperty relationship) {
    boolean again = !taken.add(new Link(root(holder), relationship.name()));
    return Stream.concat(Stream.of(relationship.itemType()), entities.stream())
        .filter(relationship.itemType()::isAssignableFrom)
        .filter(type -> !Modifier.isAbstract(type.getModifiers()))
        .filter(
            type ->
                Modifier.isPublic(type.getModifiers())
                    || type.getPackageName().equals(subject.getPackageName()))
        .flatMap(
            type -> (again ? newRow(type).or(() -> sharedRow(type)) : sharedRow(type)).stream())
        .findFirst()
        .map(
            row ->
                relationship.isContainer()
                    ? PropertySamples.items(relationship, List.of(row))
                    : row);
  }

  private Optional<Sample> sharedRow(Class<?> type) {
    return begun.contains(type) ? Optional.ofNullable(rows.get(type)) : newRow(type);
  }

  private Optional<Sample> newRow(Class<?> type) {
    if (!unfinished.add(type)) {
      return Optional.empty();
    }
    begun.add(type);
    Optional<Sample> row = filled(type);
    row.ifPresent(made -> rows.putIfAbsent(type, made));
    unfinished.remove(type);
    return row;
  }

  private Optional<Sample> filled(Class<?> type) {
    // Rows of one table must differ, for its unique columns. The subject has the first two
    // variants.
    int variant =
        (root(type) == root(subject) ? 1 : -1)
            + (int) begun.stream().filter(other -> root(other) == root(type)).count();
    MappedClass mapped = MappedClass.entity(type);
    Object instance = mapped.newInstance();
    Map<PersistentProperty, Sample> parts = new LinkedHashMap<>();
    for (PersistentProperty need : new NewEntity(mapped, rules).needs()) {
      Optional<Sample> sample =
          need.isRelationship()
              ? linkedBy(type, need)
              : new PropertySamples(rules).pick(need, variant);
      if (sample.isEmpty() || !need.set(instance, sample.get().value())) {
        return Optional.empty();
      }
      parts.put(need, sample.get());
    }
    return rules.brokenAcrossProperties(mapped, instance).isEmpty()
        ? Optional.of(new Sample.Row(instance, parts))
        : Optional.empty();
  }

  private static Class<?> root(Class<?> entity) {
    Class<?> root = entity;
    for (Class<?> level = entity; level != null; level = level.getSuperclass()) {
      root = level.isAnnotationPresent(Entity.class) ? level : root;
    }
    return root;
  }
}
