package dev.formwork.jpa.internal.mapping;

import static java.util.Objects.requireNonNullElse;

import dev.formwork.operations.finder.StoredProperty;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.operations.finder.StoredType;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.IdentifiableType;
import jakarta.persistence.metamodel.ManagedType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An entity, or an embeddable at one place in an entity. */
public final class MappedType implements StoredType {
  final UnitMapping unit;
  final Class<?> entity;
  final @Nullable MappedAttribute holder;
  private final ManagedType<?> type;
  private final List<MappedAttribute> properties = new ArrayList<>();
  private final Map<String, MappedAttribute> byName = new HashMap<>();
  private final List<MappedAttribute> leaves = new ArrayList<>();
  private final List<MappedAttribute> relationships;
  private final List<MappedAttribute> id;
  private final boolean versioned;
  private final boolean hidesRows;

  MappedType(
      UnitMapping unit, ManagedType<?> type, Class<?> entity, @Nullable MappedAttribute holder) {
    this.unit = unit;
    this.type = type;
    this.entity = entity;
    this.holder = holder;
    this.hidesRows = holder == null && unit.provider().hidesRows(entity);
    Map<String, Attribute<?, ?>> attributes = new TreeMap<>();
    type.getAttributes().forEach(attribute -> attributes.put(attribute.getName(), attribute));
    Set<String> keyParts = new HashSet<>();
    if (type instanceof IdentifiableType<?> keyed && !keyed.hasSingleIdAttribute()) {
      for (Attribute<?, ?> part :
          requireNonNullElse(keyed.getIdClassAttributes(), Set.<Attribute<?, ?>>of())) {
        attributes.putIfAbsent(part.getName(), part);
        keyParts.add(part.getName());
      }
    }
    for (Attribute<?, ?> attribute : attributes.values()) {
      var property = new MappedAttribute(this, attribute, keyParts.contains(attribute.getName()));
      properties.add(property);
      byName.put(attribute.getName(), property);
      byName.putIfAbsent(property.name(), property);
      leaves.addAll(property.leaves());
    }
    this.relationships = leaves.stream().filter(leaf -> leaf.is(Trait.RELATIONSHIP)).toList();
    this.id = properties.stream().filter(property -> property.is(Trait.ID)).toList();
    this.versioned = properties.stream().anyMatch(property -> property.is(Trait.VERSION));
  }

  /** Returns the class. */
  public Class<?> javaType() {
    return type.getJavaType();
  }

  /** Finds a property by its own name or its attribute's. */
  public Optional<MappedAttribute> find(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  /** Returns the type's own properties. */
  public List<MappedAttribute> attributes() {
    return properties;
  }

  /** Returns the properties with each embedded object replaced by its own, at any depth. */
  public List<MappedAttribute> leaves() {
    return leaves;
  }

  /** Returns those leaves that hold entities. */
  public List<MappedAttribute> relationships() {
    return relationships;
  }

  /** Finds a relationship by its dotted path, or by its attribute's name. */
  public Optional<MappedAttribute> relationship(String path) {
    for (MappedAttribute side : relationships) {
      if (side.path().equals(path) || (side.root() == side && side.attributeName().equals(path))) {
        return Optional.of(side);
      }
    }
    return Optional.empty();
  }

  /** Returns the id, or the parts of an {@code @IdClass}. */
  public List<MappedAttribute> id() {
    return id;
  }

  /** Returns the id if it is one column, whose values can be a map's keys. */
  public Optional<MappedAttribute> plainId() {
    MappedAttribute only = id.size() == 1 ? id.get(0) : null;
    return only == null
            || only.is(Trait.RELATIONSHIP)
            || only.targetType().isPresent()
            || only.targetClass().isArray()
        ? Optional.empty()
        : Optional.of(only);
  }

  /** Tells whether there is a version. */
  public boolean isVersioned() {
    return versioned;
  }

  @Override
  public List<StoredProperty> properties() {
    return List.copyOf(properties);
  }

  @Override
  public Optional<StoredProperty> property(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  @Override
  public List<Set<String>> uniqueKeys() {
    return holder == null ? UniqueKeys.of(this) : List.of();
  }

  @Override
  public boolean hidesRows() {
    return hidesRows;
  }
}
