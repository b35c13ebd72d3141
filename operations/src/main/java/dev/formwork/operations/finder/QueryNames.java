package dev.formwork.operations.finder;

import dev.formwork.forms.internal.coercion.Coercion;
import dev.formwork.operations.internal.cursor.ValueText;
import dev.formwork.operations.internal.parsing.DeclaredFilter;
import dev.formwork.operations.internal.parsing.FilterValues;
import dev.formwork.operations.internal.parsing.NameTable;
import dev.formwork.representers.internal.jsonapi.bridge.JsonApiInternals;
import dev.formwork.representers.internal.jsonapi.catalog.RevealedPart;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.ResourceType;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.internal.properties.Accessor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;

/**
 * Gives a finder's filters and sorts their names in queries. Of two that want one name the earlier
 * has it: what the application named, then paths in Java, paths in documents, and what every
 * resource offers.
 *
 * @param idCodec how the finder's own id is spelled, if not as its type is
 */
record QueryNames<T>(
    Property<T, ?> id,
    @Nullable ValueText idCodec,
    @Nullable ResourceType<T> resource,
    UnaryOperator<String> naming,
    ObjectMapper mapper) {

  /** Adds declared filters under their paths. */
  void addFilters(List<Property<T, ?>> declared, NameTable<DeclaredFilter<T>> table) {
    requireOneMeaning(declared);
    for (Property<T, ?> property : declared) {
      String name = inJava(property);
      ShownPath shown = shown(property);
      boolean asIds =
          name.equals(shown.dotted()) && (shown.idOf() != null || isOwnId(name, property));
      table.accept(
          name, filter(property, asIds ? ids(property, shown.idOf(), true) : plain(property)));
    }
    for (Property<T, ?> property : declared) {
      ShownPath shown = shown(property);
      String name = shown.dotted();
      if (name.equals(inJava(property))) {
        table.list(name);
      } else if (!table.offer(
          name,
          filter(
              property,
              shown.idOf() == null ? plain(property) : ids(property, shown.idOf(), false)))) {
        table.list(inJava(property));
      }
      if (shown.idOf() != null && shown.names().size() > 1) {
        table.offer(
            name.substring(0, name.lastIndexOf('.')),
            DeclaredFilter.OnProperty.ofRelationship(
                filter(property, ids(property, shown.idOf(), false))));
      }
    }
  }

  /** Adds declared sorts under their paths. */
  void addSorts(List<Property<T, ?>> declared, NameTable<Property<T, ?>> table) {
    requireOneMeaning(declared);
    declared.forEach(property -> table.accept(inJava(property), property));
    for (Property<T, ?> property : declared) {
      String name = shown(property).dotted();
      if (name.equals(inJava(property)) || !table.offer(name, property)) {
        table.list(inJava(property));
      }
    }
  }

  /** Adds the id, and each to-one that all callers see, as far as they are stored. */
  void addStandard(
      NameTable<DeclaredFilter<T>> filters,
      NameTable<Property<T, ?>> sorts,
      Predicate<Property<T, ?>> isStored) {
    if (resource == null) {
      return;
    }
    Property<T, ?> own = Property.of(resource.modelClass(), resource.idName());
    if (isStored.test(own)) {
      filters.offer("id", filter(own, ids(own, resource, false)));
      if (own.equals(id) || Comparable.class.isAssignableFrom(own.type())) {
        sorts.offer("id", own);
      }
    }
    for (Field field : resource.fields()) {
      if (field.kind() == Field.Kind.TO_ONE && JsonApiInternals.FIELD.of(field).isAlwaysShown()) {
        ShownPath.target(field)
            .flatMap(target -> toOne(resource.modelClass(), field, target, isStored))
            .ifPresent(filter -> filters.offer(field.wireName(), filter));
      }
    }
  }

  /** Adds the stored attributes and to-manys whose values all callers see, by their names there. */
  void addShown(
      NameTable<DeclaredFilter<T>> filters,
      NameTable<Property<T, ?>> sorts,
      Predicate<Property<T, ?>> isStored) {
    if (resource == null) {
      return;
    }
    Map<String, Property<T, ?>> shown = new LinkedHashMap<>();
    for (Field field : resource.fields()) {
      if (field.kind() == Field.Kind.TO_ONE
          || !JsonApiInternals.FIELD.of(field).revealsProperty()) {
        continue;
      }
      Property<T, ?> values =
          Property.of(resource.modelClass(), field.modelProperty().orElseThrow()).toMembers();
      if (field.isRelationship()) {
        ShownPath.target(field)
            .flatMap(target -> byTargetIds(values, target, isStored))
            .ifPresent(filter -> filters.offer(field.wireName(), filter));
      } else if (isPlainValue(values.type())) {
        shown.put(field.wireName(), values);
      } else {
        for (RevealedPart part :
            JsonApiInternals.FIELD.of(field).revealedParts(resource.modelClass(), mapper)) {
          shown.put(part.name(), Property.of(resource.modelClass(), part.path()).toMembers());
        }
      }
    }
    shown.forEach(
        (name, values) -> {
          if (isPlainValue(values.type()) && isStored.test(values)) {
            filters.offer(name, filter(values, plain(values)));
            if (values.split() == null) {
              sorts.offer(name, values);
            }
          }
        });
  }

  /** Returns the filter that the application has given a name. */
  DeclaredFilter<T> named(Property<T, ?> property) {
    ResourceType<?> idOf = shown(property).idOf();
    return filter(property, idOf == null ? plain(property) : ids(property, idOf, false));
  }

  private Optional<DeclaredFilter<T>> toOne(
      Class<T> model, Field field, ResourceType<?> target, Predicate<Property<T, ?>> isStored) {
    Function<String, Optional<Property<T, Object>>> find =
        name -> Accessor.find(model, name).map(found -> Property.of(model, name));
    Optional<DeclaredFilter<T>> byKey =
        JsonApiInternals.FIELD
            .of(field)
            .foreignKeyProperty()
            .flatMap(find)
            .filter(key -> key.type() == target.idType() && isStored.test(key))
            .map(key -> new DeclaredFilter.OnForeignKey<>(byIds(key, target), target));
    return byKey.or(
        () ->
            field
                .modelProperty()
                .flatMap(find)
                .flatMap(related -> byTargetIds(related, target, isStored)));
  }

  private Optional<DeclaredFilter<T>> byTargetIds(
      Property<T, ?> related, ResourceType<?> target, Predicate<Property<T, ?>> isStored) {
    // A scope is found by the class that the getter declares.
    if (!target.modelClass().isAssignableFrom(related.type())) {
      return Optional.empty();
    }
    Property<T, ?> key = related.then(Property.of(target.modelClass(), target.idName()));
    return isStored.test(key) ? Optional.of(byIds(key, target)) : Optional.empty();
  }

  private DeclaredFilter.OnProperty<T> byIds(Property<T, ?> key, ResourceType<?> target) {
    return DeclaredFilter.OnProperty.ofRelationship(filter(key, ids(key, target, false)));
  }

  // An application's own class may render as less than it compares.
  private static boolean isPlainValue(Class<?> type) {
    return Comparable.class.isAssignableFrom(type) && (type.isEnum() || Coercion.isBuiltIn(type));
  }

  private <M> DeclaredFilter.OnProperty<M> filter(Property<M, ?> property, FilterValues values) {
    Property.Split<M> split = property.split();
    return DeclaredFilter.OnProperty.of(
        property,
        values,
        split == null ? null : new DeclaredFilter.InCollection<>(split.members(), split.rest()));
  }

  private FilterValues plain(Property<T, ?> property) {
    Coercion plain = Coercion.of(property.type(), mapper);
    ValueText codec = idCodec;
    // Text, numbers and the like keep the errors that say what is expected.
    return FilterValues.of(
        property.equals(id) && codec != null && !Coercion.isBuiltIn(id.type())
            ? Coercion.custom(
                id.type(), text -> codec.parse().apply(text).orElseThrow(), codec.format())
            : plain);
  }

  private FilterValues ids(
      Property<T, ?> property, @Nullable ResourceType<?> of, boolean alsoPlain) {
    Function<String, Optional<?>> parse =
        of != null ? of::parseId : idCodec != null ? idCodec.parse() : text -> Optional.empty();
    return new FilterValues(plain(property).coercion(), parse, alsoPlain);
  }

  private boolean isOwnId(String name, Property<T, ?> property) {
    return name.equals("id") && property.equals(id);
  }

  private ShownPath shown(Property<T, ?> property) {
    return ShownPath.of(property, resource, naming, mapper);
  }

  private String inJava(Property<T, ?> property) {
    return ShownPath.of(property, null, naming, mapper).dotted();
  }

  private void requireOneMeaning(List<Property<T, ?>> declared) {
    for (Property<T, ?> count : declared) {
      if (count.counted().isPresent()
          && declared.stream()
              .anyMatch(
                  other -> other.toString().equals(count.toString()) && !other.equals(count))) {
        throw new DefinitionException(
            "Two properties would be named '%s'. Give the count a name of its own."
                .formatted(count));
      }
    }
  }
}
