package dev.formwork.representers.internal.jsonapi.catalog;

import dev.formwork.representers.internal.annotations.AnnotatedProperty;
import dev.formwork.representers.internal.jsonapi.spec.EncodedField;
import dev.formwork.representers.internal.models.MappedProperty;
import dev.formwork.representers.internal.values.MapperReader;
import dev.formwork.representers.internal.values.MapperWriter;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.twins.common.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.introspect.AnnotatedMember;

/**
 * An attribute or relationship of a {@link BoundResource}, with its name and targets in one API.
 * Immutable and thread-safe; equal only to itself.
 */
public final class BoundField {

  public final FieldDefinition definition;
  public final MappedProperty property;
  public final int index;

  /** A relationship's place among its owner's relationships. */
  public final int rank;

  public final EncodedField names;
  public final MapperWriter writer;
  public final MapperReader reader;
  public final @Nullable AnnotatedProperty annotated;

  /** Whether a relationship declares no links and no meta, for itself or for its linkage. */
  public final boolean onlyLinkage;

  /** The names that Jackson's annotations let input use. */
  final List<String> otherNames;

  private final boolean alwaysShown;

  /** The getter, if it is all that rendering needs: the value is always shown, null or not. */
  public final @Nullable Function<Object, @Nullable Object> plainGetter;

  private final BoundResource owner;
  private List<BoundResource> targets = List.of();
  private @Nullable BoundResource onlyTarget;

  BoundField(
      BoundResource owner,
      FieldDefinition definition,
      int index,
      int rank,
      String wireName,
      @Nullable AnnotatedProperty annotated) {
    this.owner = owner;
    this.definition = definition;
    this.property = definition.property();
    this.onlyLinkage =
        definition.links().isEmpty()
            && definition.meta().isEmpty()
            && definition.linkageMeta().isEmpty();
    this.alwaysShown = property.isAlwaysShown();
    this.plainGetter =
        alwaysShown && property.contextGetter() == null && !property.omitNull()
            ? property.getter()
            : null;
    this.index = index;
    this.rank = rank;
    this.names = new EncodedField(wireName, isRelationship());
    this.annotated = annotated;
    this.writer = new MapperWriter(property.type(), annotated);
    this.reader = new MapperReader(property.type(), annotated);
    this.otherNames =
        annotated == null ? List.of() : annotated.otherNames(property.alias() != null);
  }

  /** Returns the resource that has this field. */
  public BoundResource owner() {
    return owner;
  }

  /** Returns the name in Java, which is its name in a request's tree. */
  public String name() {
    return property.name();
  }

  /** Returns the name in documents and query parameters. */
  public String wireName() {
    return names.bare.getValue();
  }

  /** Returns what the field holds. */
  public Field.Kind kind() {
    return definition.kind();
  }

  /** Tells whether it is a to-one or a to-many. */
  public boolean isRelationship() {
    return kind() != Field.Kind.ATTRIBUTE;
  }

  /** Tells whether responses may show it, that is, whether it is not write-only. */
  public boolean isReadable() {
    return property.rendered();
  }

  /** Tells whether requests may change it, that is, whether it is not read-only. */
  public boolean isWritable() {
    return property.parsed();
  }

  /** Tells whether a response shows it for this model and caller. */
  public boolean isShown(Object model, Context context) {
    return alwaysShown || (property.rendered() && property.appliesTo(model, context));
  }

  /** Tells whether responses show it to every caller for every model, those of subtypes too. */
  public boolean isAlwaysShown() {
    return inEverySubtype(field -> field.alwaysShown);
  }

  /** Tells whether they always show the model's property itself, which nothing can have masked. */
  public boolean revealsProperty() {
    return property.modelName() != null
        && inEverySubtype(
            field ->
                field.alwaysShown
                    && Objects.equals(field.property.modelName(), property.modelName())
                    && field.property.contextGetter() == null
                    && !field.writer.hasOwnRendering());
  }

  /** Returns the properties inside its value of which the same holds. */
  public List<RevealedPart> revealedParts(Class<?> model, ObjectMapper mapper) {
    return !revealsProperty()
        ? List.of()
        : ownParts(model, mapper).stream()
            .skip(1)
            .filter(part -> inEverySubtype(field -> field.ownParts(model, mapper).contains(part)))
            .toList();
  }

  private List<RevealedPart> ownParts(Class<?> model, ObjectMapper mapper) {
    var selection = property.getter() instanceof RevealedPart.Selection some ? some : null;
    return RevealedPart.of(
        model,
        new RevealedPart.Member(
            Objects.requireNonNull(property.modelName()), wireName(), jacksonMember(), selection),
        mapper);
  }

  /** Returns the member whose Jackson annotations say how the value is written, if it has one. */
  public @Nullable AnnotatedMember jacksonMember() {
    return annotated == null ? null : annotated.outgoing();
  }

  /** Returns the model's property that holds the targets' ids, if a foreign key is declared. */
  public Optional<String> foreignKeyProperty() {
    return Optional.ofNullable(definition.foreignKey()).map(MappedProperty::modelName);
  }

  /** Tells whether include paths may go through it. */
  public boolean isIncludable() {
    return definition.includable();
  }

  /** Returns when a resource object holds its linkage. */
  public Field.Linkage linkage() {
    return definition.linkage();
  }

  /** Returns the class that every target is an instance of; for an attribute, the value's class. */
  public Class<?> targetClass() {
    return definition.target();
  }

  /** Returns the resources that a target can be, subtypes included; none for an attribute. */
  public List<BoundResource> targets() {
    return targets;
  }

  /** Calls a relationship's getter and returns its targets, at most one for a to-one. */
  public List<Object> related(Object owner, Context context) {
    if (!isRelationship()) {
      throw new IllegalStateException(this + " is not a relationship.");
    }
    return items(property.get(owner, context));
  }

  @Override
  public String toString() {
    return owner.type() + "." + wireName();
  }

  /** Returns what a getter of targets or of their ids gave as a list without nulls. */
  public List<Object> items(@Nullable Object value) {
    if (kind() == Field.Kind.TO_ONE || value == null) {
      Object target = single(value);
      return target == null ? List.of() : List.of(target);
    }
    List<Object> items = new ArrayList<>();
    for (Object item : (Iterable<?>) value) {
      if (item != null) {
        items.add(item);
      }
    }
    return items;
  }

  public static @Nullable Object single(@Nullable Object value) {
    return value instanceof Optional<?> optional ? optional.orElse(null) : value;
  }

  /** Returns the resource that every target is, which spares looking at the target's class. */
  public @Nullable BoundResource onlyTarget() {
    return onlyTarget;
  }

  // Resources refer to each other in cycles, so this is set after all exist and before any is
  // shared.
  void aimAt(List<BoundResource> targets) {
    this.targets = targets;
    boolean certain =
        targets.size() == 1 && targets.get(0).modelClass().isAssignableFrom(targetClass());
    this.onlyTarget = certain ? targets.get(0) : null;
  }

  /** Tells whether a client's request can hold it. */
  public boolean canBeSent() {
    return isWritable() && (property.hasGetter() || definition.foreignKey() != null);
  }

  private boolean inEverySubtype(Predicate<BoundField> test) {
    return owner.withSubtypes.stream()
        .allMatch(
            type ->
                type.fields().stream()
                    .anyMatch(field -> field.name().equals(name()) && test.test(field)));
  }
}
