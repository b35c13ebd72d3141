package dev.formwork.maven.internal.samples;

import dev.formwork.maven.internal.entities.EntityRules;
import dev.formwork.maven.internal.entities.MappedClass;
import dev.formwork.maven.internal.entities.PersistentProperty;
import dev.formwork.twins.internal.properties.ClassDescription;
import dev.formwork.twins.internal.properties.Types;
import jakarta.persistence.Column;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds values that a property's constraints, column and setter all take as they are. */
record PropertySamples(EntityRules rules) {
  private static final int DEFAULT_LENGTH = 255;
  private static final int VARIANTS = 4;
  private static final Pattern DEFINED_LENGTH = Pattern.compile("(?i)char[\\w ]*\\((\\d+)");

  /** Returns the value of a number among the valid ones, or else the last. */
  Optional<Sample> pick(PersistentProperty property, int variant) {
    return valid(property).limit(variant + 1L).reduce((earlier, later) -> later);
  }

  /** Returns valid values, which all differ. */
  Stream<Sample> valid(PersistentProperty property) {
    return candidates(property)
        .filter(sample -> rules.allows(property, sample.value()))
        .filter(
            sample ->
                !(property.isId() && sample.value() instanceof String id) || id.matches("[\\w-]+"));
  }

  /** Returns a collection of the property's own kind. */
  static Sample items(PersistentProperty property, List<Sample> items) {
    List<Object> values = items.stream().map(Sample::value).toList();
    boolean set = Set.class.isAssignableFrom(property.rawType());
    return new Sample.Items(set ? new LinkedHashSet<>(values) : new ArrayList<>(values), items);
  }

  private Stream<Sample> candidates(PersistentProperty property) {
    int position = property.owner().properties().indexOf(property);
    ValueCandidates values =
        new ValueCandidates(property.name(), position, rules.constraints(property));
    Stream<Sample> singles =
        property
            .embeddable()
            .map(
                parts ->
                    IntStream.range(0, VARIANTS).boxed().flatMap(n -> parts(parts, n).stream()))
            .orElseGet(
                () ->
                    values
                        .of(property.itemType(), length(property))
                        .map(value -> asKept(property, value))
                        .filter(value -> fitsDigits(property, value))
                        .distinct()
                        .map(Sample.Single::new));
    if (Map.class.isAssignableFrom(property.rawType())) {
      Class<?> keyType = Types.raw(Types.argument(property.type(), Map.class, 0));
      Optional<?> key =
          new ValueCandidates("key", 0, List.of()).of(keyType, DEFAULT_LENGTH).findFirst();
      return singles.flatMap(item -> key.map(found -> entry(found, item)).stream());
    } else if (property.isContainer()) {
      List<Sample> all = singles.toList();
      return Stream.concat(
              all.stream().map(List::of),
              IntStream.rangeClosed(2, all.size()).mapToObj(size -> all.subList(0, size)))
          .map(some -> items(property, some));
    }
    return singles;
  }

  private static Sample entry(Object key, Sample item) {
    return new Sample.Entry(new HashMap<>(Map.of(key, item.value())), new Sample.Single(key), item);
  }

  private Optional<Sample> parts(MappedClass embeddable, int variant) {
    Map<PersistentProperty, Sample> parts = new LinkedHashMap<>();
    for (PersistentProperty part : embeddable.properties()) {
      Optional<Sample> sample = part.isRelationship() ? Optional.empty() : pick(part, variant);
      if (sample.isEmpty() && (embeddable.type().isRecord() || !rules.allows(part, null))) {
        return Optional.empty();
      }
      sample.ifPresent(found -> parts.put(part, found));
    }
    try {
      return Optional.of(new Sample.Parts(make(embeddable, parts), parts));
    } catch (RuntimeException e) {
      return Optional.empty(); // Its constructor has checks of its own.
    }
  }

  private static Object make(MappedClass embeddable, Map<PersistentProperty, Sample> parts) {
    if (embeddable.type().isRecord()) {
      return ClassDescription.of(embeddable.type())
          .factory(new ArrayList<>(parts.keySet().stream().map(PersistentProperty::name).toList()))
          .create(parts.values().stream().map(Sample::value).toArray());
    }
    Object instance = embeddable.newInstance();
    parts.forEach((part, sample) -> part.set(instance, sample.value()));
    return instance;
  }

  // A setter may change its value, to upper case for instance. What it makes of one, it keeps.
  private static Object asKept(PersistentProperty property, Object value) {
    if (!property.hasSetter() || property.isContainer()) {
      return value;
    }
    Object instance = property.owner().newInstance();
    Object kept = property.set(instance, value) ? property.get(instance) : null;
    return kept == null ? value : kept;
  }

  private static int length(PersistentProperty property) {
    Matcher defined =
        DEFINED_LENGTH.matcher(property.column().map(Column::columnDefinition).orElse(""));
    return defined.find()
        ? Integer.parseInt(defined.group(1))
        : property.column().map(Column::length).orElse(DEFAULT_LENGTH);
  }

  private static boolean fitsDigits(PersistentProperty property, Object value) {
    Column column = property.column().orElse(null);
    return !(value instanceof BigDecimal number)
        || column == null
        || column.precision() == 0
        || (number.scale() <= column.scale()
            && number.abs().compareTo(BigDecimal.TEN.pow(column.precision() - column.scale())) < 0);
  }
}
