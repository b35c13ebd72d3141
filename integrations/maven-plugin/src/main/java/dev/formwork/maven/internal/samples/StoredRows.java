package dev.formwork.maven.internal.samples;

import dev.formwork.maven.internal.entities.EntityRules;
import dev.formwork.maven.internal.entities.MappedClass;
import dev.formwork.maven.internal.entities.NewEntity;
import dev.formwork.maven.internal.entities.PersistentProperty;
import jakarta.persistence.Entity;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The rows that one test refers to: one for each entity, with only what it needs to be stored. */
final class StoredRows {
  private final EntityRules rules;
  private final List<Class<?>> entities;
  private final Class<?> subject;
  private final Map<Class<?>, Sample> rows = new HashMap<>();
  private final Set<Class<?>> begun = new HashSet<>();

  StoredRows(EntityRules rules, List<Class<?>> entities, Class<?> subject) {
    this.rules = rules;
    this.entities = entities;
    this.subject = subject;
  }

  /**
   * Returns a relationship's value; empty if its target needs itself, or a value that is unknown.
   */
  Optional<Sample> linkedBy(PersistentProperty relationship) {
    return Stream.concat(Stream.of(relationship.itemType()), entities.stream())
        .filter(relationship.itemType()::isAssignableFrom)
        .filter(type -> !Modifier.isAbstract(type.getModifiers()))
        .filter(
            type ->
                Modifier.isPublic(type.getModifiers())
                    || type.getPackageName().equals(subject.getPackageName()))
        .flatMap(type -> row(type).stream())
        .findFirst()
        .map(
            row ->
                relationship.isContainer()
                    ? PropertySamples.items(relationship, List.of(row))
                    : row);
  }

  private Optional<Sample> row(Class<?> type) {
    if (!begun.add(type)) {
      return Optional.ofNullable(rows.get(type));
    }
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
          need.isRelationship() ? linkedBy(need) : new PropertySamples(rules).pick(need, variant);
      if (sample.isEmpty() || !need.set(instance, sample.get().value())) {
        return Optional.empty();
      }
      parts.put(need, sample.get());
    }
    if (rules.brokenAcrossProperties(mapped, instance).isEmpty()) {
      rows.put(type, new Sample.Row(instance, parts));
    }
    return Optional.ofNullable(rows.get(type));
  }

  private static Class<?> root(Class<?> entity) {
    Class<?> root = entity;
    for (Class<?> level = entity; level != null; level = level.getSuperclass()) {
      root = level.isAnnotationPresent(Entity.class) ? level : root;
    }
    return root;
  }
}
