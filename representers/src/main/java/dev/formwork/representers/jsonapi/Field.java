package dev.formwork.representers.jsonapi;

import dev.formwork.representers.internal.jsonapi.bridge.JsonApiInternals;
import dev.formwork.representers.internal.jsonapi.catalog.BoundField;
import dev.formwork.representers.internal.models.MappedProperty;
import dev.formwork.twins.common.Context;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An attribute or relationship of a {@link ResourceType}, with its name and targets in one API.
 * Immutable and thread-safe; equal only to itself.
 */
public final class Field {
  /** What a field holds. */
  public enum Kind {
    /** A value. */
    ATTRIBUTE,
    /** One resource or none. */
    TO_ONE,
    /** Any number of resources. */
    TO_MANY
  }

  /** When a resource object holds a relationship's {@code data}. */
  public enum Linkage {
    /** Whenever the relationship is rendered. */
    ALWAYS,
    /** Only if an include path goes through it. */
    WHEN_INCLUDED,
    /** Never: it has links only, or is an attribute. */
    NEVER
  }

  static {
    JsonApiInternals.FIELD.open(field -> field.bound);
  }

  final BoundField bound;
  private final ResourceType<?> owner;
  private List<ResourceType<?>> targets = List.of();

  Field(ResourceType<?> owner, BoundField bound) {
    this.owner = owner;
    this.bound = bound;
  }

  /** Returns the resource that has this field. */
  public ResourceType<?> owner() {
    return owner;
  }

  /** Returns the name in Java, which is its name in a request's tree. */
  public String name() {
    return bound.name();
  }

  /** Returns the name in documents and query parameters. */
  public String wireName() {
    return bound.wireName();
  }

  /** Returns the model's property that holds the value; empty if it is computed. */
  public Optional<String> modelProperty() {
    return Optional.ofNullable(bound.property.modelName());
  }

  /** Returns the value's generic type; Object for a lambda that states none. */
  public Type type() {
    return bound.property.type();
  }

  /** Returns what the field holds. */
  public Kind kind() {
    return bound.kind();
  }

  /** Tells whether it is a to-one or a to-many. */
  public boolean isRelationship() {
    return bound.isRelationship();
  }

  /** Tells whether responses may show it, that is, whether it is not write-only. */
  public boolean isReadable() {
    return bound.isReadable();
  }

  /** Tells whether requests may change it, that is, whether it is not read-only. */
  public boolean isWritable() {
    return bound.isWritable();
  }

  /** Tells whether a response shows it for this model and caller. */
  public boolean isShown(Object model, Context context) {
    return bound.isShown(model, context);
  }

  /** Returns when a resource object holds its linkage. */
  public Linkage linkage() {
    return bound.linkage();
  }

  /** Returns the class that every target is an instance of; for an attribute, the value's class. */
  public Class<?> targetClass() {
    return bound.targetClass();
  }

  /** Returns the resources that a target can be, subtypes included; none for an attribute. */
  public List<ResourceType<?>> targets() {
    return targets;
  }

  /** Tells whether it can be read from a model, which a foreign key alone does not allow. */
  public boolean hasGetter() {
    return bound.property.hasGetter();
  }

  /** Calls the getter. */
  public @Nullable Object value(Object model, Context context) {
    return bound.property.get(model, context);
  }

  /** Returns the targets' ids as the owner holds them; none unless a foreign key is declared. */
  public List<Object> foreignKeys(Object owner, Context context) {
    MappedProperty key = bound.definition.foreignKey();
    return key == null ? List.of() : bound.items(key.get(owner, context));
  }

  /** Calls a relationship's getter and returns its targets, at most one for a to-one. */
  public List<Object> related(Object owner, Context context) {
    return bound.related(owner, context);
  }

  @Override
  public String toString() {
    return bound.toString();
  }

  // Resources refer to each other in cycles, so this is set after all exist and before any is
  // shared.
  void aimAt(List<ResourceType<?>> targets) {
    this.targets = targets;
  }
}
