package dev.formwork.jpa.internal.queries;

import dev.formwork.jpa.internal.mapping.MappedAttribute;
import dev.formwork.jpa.internal.mapping.MappedType;
import dev.formwork.jpa.internal.provider.AttributeFacts.Fact;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.internal.properties.ReflectiveAccess;
import dev.formwork.twins.internal.properties.Types;
import dev.formwork.twins.internal.warnings.Warnings;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.SetJoin;
import jakarta.persistence.criteria.Subquery;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the columns behind properties for one criteria query, and joins each path once. */
final class PropertyPaths {
  /**
   * One column of a property's value.
   *
   * @param part gives this column's share of an operand
   */
  record PathColumn(
      Path<Object> path, @Nullable MappedAttribute mapped, UnaryOperator<@Nullable Object> part) {}

  /** The way from an owner to each member of one of its collections. */
  record Members(Join<?, Object> join, MappedAttribute collection) {
    /** Tells whether it is a set whose other side is a list, which may link one pair twice. */
    boolean areRepeatedInRows() {
      return join instanceof SetJoin<?, ?>
          && collection.otherSide().filter(other -> other.is(Trait.REPEATS)).isPresent();
    }
  }

  private final @Nullable MappedType type;
  private final From<?, ?> root;
  private final @Nullable MappedAttribute holder;
  private final Map<List<String>, From<?, ?>> joins = new HashMap<>();

  PropertyPaths(MappedType type, From<?, ?> root) {
    this.type = type;
    this.root = root;
    this.holder = null;
  }

  /** Starts at a collection's member, which may be a plain value. */
  PropertyPaths(Members members) {
    this.type = members.collection().targetType().orElse(null);
    this.root = members.join();
    this.holder = members.collection();
  }

  /**
   * Joins a collection in a subquery, which so has a row for each member of the outer row.
   *
   * @throws DefinitionException if it is not mapped as a collection
   */
  Members correlate(Subquery<?> subquery, Property<?, ?> collection) {
    From<?, ?> from =
        root instanceof Root<?> outer
            ? subquery.correlate(outer)
            : subquery.correlate((Join<?, ?>) root);
    Optional<MappedType> owner = Optional.ofNullable(type);
    for (Iterator<String> names = collection.path().iterator(); ; ) {
      String name = names.next();
      boolean last = !names.hasNext();
      MappedAttribute mapped =
          owner
              .flatMap(known -> known.find(name))
              .filter(found -> found.is(Trait.COLLECTION) == last)
              .filter(found -> last || found.targetType().isPresent())
              .orElseThrow(
                  () -> new DefinitionException(problem(collection, "is not a mapped collection")));
      if (mapped.has(Fact.HIDES_LINKS)) {
        Warnings.once(
            mapped.declaringClass(),
            mapped.path(),
            "A filter, sort or scope through it may count links that its join table hides.",
            "Map the links as an entity.");
      }
      Join<?, Object> join = from.join(mapped.attributeName());
      if (last) {
        return new Members(join, mapped);
      }
      from = join;
      owner = mapped.targetType();
    }
  }

  /**
   * Returns the property's one column, or the parts of an {@code @IdClass} that it stands for.
   *
   * @throws DefinitionException if it is not mapped
   */
  List<PathColumn> of(Property<?, ?> property) {
    try {
      return resolve(property);
    } catch (IllegalArgumentException | IllegalStateException unknownToTheProvider) {
      throw new DefinitionException(
          problem(property, "is not a mapped attribute"), unknownToTheProvider);
    }
  }

  /** Returns the same, with an embedded value split into its columns, in the provider's order. */
  List<PathColumn> split(Property<?, ?> property) {
    return of(property).stream().flatMap(PropertyPaths::split).toList();
  }

  @SuppressWarnings("unchecked") // A column's values are read as objects.
  private List<PathColumn> resolve(Property<?, ?> property) {
    List<String> names = property.path();
    if (names.isEmpty()) {
      return List.of(new PathColumn((Path<Object>) root, holder, value -> value));
    }
    From<?, ?> from = root;
    Optional<MappedType> owner = Optional.ofNullable(type);
    for (int length = 1; ; length++) {
      String name = names.get(length - 1);
      Optional<MappedAttribute> mapped = owner.flatMap(known -> known.find(name));
      // The provider knows more, such as the attributes of subclasses.
      String attribute = mapped.map(MappedAttribute::attributeName).orElse(name);
      if (mapped.filter(found -> found.is(Trait.COLLECTION)).isPresent()) {
        throw new DefinitionException(problem(property, "is a collection, and no single value"));
      } else if (length == names.size()) {
        List<PathColumn> key =
            mapped.isEmpty() && owner.isPresent()
                ? keyParts(from, owner.get(), property.type())
                : List.of();
        return key.isEmpty()
            ? List.of(new PathColumn(from.get(attribute), mapped.orElse(null), value -> value))
            : key;
      }
      // Left joins, so that a model whose relationship is null still meets "not" and "or".
      From<?, ?> parent = from;
      from =
          joins.computeIfAbsent(
              names.subList(0, length), prefix -> parent.join(attribute, JoinType.LEFT));
      owner = mapped.flatMap(MappedAttribute::targetType);
    }
  }

  // An @IdClass is no attribute, but an entity that is served has a getter that makes one.
  private static List<PathColumn> keyParts(From<?, ?> from, MappedType owner, Class<?> key) {
    List<PathColumn> parts = new ArrayList<>();
    for (Field field : key.getName().startsWith("java.") ? List.<Field>of() : Types.fields(key)) {
      MappedAttribute mapped =
          owner.find(field.getName()).filter(part -> part.is(Trait.ID)).orElse(null);
      if (mapped != null) {
        Path<Object> path = from.get(mapped.attributeName());
        // For a relationship the key holds the target's id.
        MappedAttribute held = mapped.is(Trait.RELATIONSHIP) ? idOf(mapped) : mapped;
        parts.add(
            new PathColumn(
                held == mapped ? path : path.get(held.attributeName()),
                held,
                value -> read(field, value)));
      }
    }
    return parts.size() == owner.id().size() ? parts : List.of();
  }

  private static Stream<PathColumn> split(PathColumn whole) {
    MappedAttribute mapped = whole.mapped();
    if (mapped == null || mapped.targetType().isEmpty() || mapped.is(Trait.RELATIONSHIP)) {
      return Stream.of(whole);
    }
    return mapped.targetType().orElseThrow().attributes().stream()
        .sorted(Comparator.comparingInt(MappedAttribute::position))
        .map(
            part ->
                new PathColumn(
                    whole.path().get(part.attributeName()),
                    part,
                    value ->
                        Optional.ofNullable(whole.part().apply(value))
                            .map(part::getFrom)
                            .orElse(null)))
        .flatMap(PropertyPaths::split);
  }

  private static MappedAttribute idOf(MappedAttribute relationship) {
    return relationship.targetType().orElseThrow().id().get(0);
  }

  private static @Nullable Object read(Field field, @Nullable Object key) {
    try {
      return ReflectiveAccess.open(field).get(key);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("Cannot read " + field, e);
    }
  }

  private String problem(Property<?, ?> property, String problem) {
    return "%s.%s %s, so the database cannot filter or sort by it. Use a property that is stored, or a custom filter."
        .formatted(root.getJavaType().getSimpleName(), property, problem);
  }
}
