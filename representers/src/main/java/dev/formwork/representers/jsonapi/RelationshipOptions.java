package dev.formwork.representers.jsonapi;

import static java.util.Objects.requireNonNull;

import dev.formwork.representers.Link;
import dev.formwork.representers.internal.jsonapi.catalog.ComputedMember;
import dev.formwork.representers.internal.jsonapi.catalog.FieldDefinition;
import dev.formwork.representers.internal.models.MappedProperty;
import dev.formwork.representers.internal.models.PropertyDraft;
import dev.formwork.twins.Getter;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.DefinitionException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The options of one relationship. By default it has linkage and can be included.
 *
 * @param <T> the class of the model that owns the relationship
 */
public final class RelationshipOptions<T> {
  private final PropertyDraft draft;
  private final Field.Kind kind;
  private final List<ComputedMember<Context>> links = new ArrayList<>();
  private final List<ComputedMember<Context>> meta = new ArrayList<>();
  private final List<ComputedMember<Object>> linkageMeta = new ArrayList<>();
  private @Nullable Class<?> target;
  private Field.Linkage linkage = Field.Linkage.ALWAYS;
  private @Nullable Boolean includable;
  private @Nullable MappedProperty foreignKey;

  RelationshipOptions(PropertyDraft draft, Field.Kind kind, @Nullable Class<?> target) {
    this.draft = draft;
    this.kind = kind;
    this.target = target;
  }

  /** Sets the exact name in documents, whatever the API's naming rule. */
  public RelationshipOptions<T> as(String wireName) {
    draft.alias(wireName);
    return this;
  }

  /** Keeps it out of a request's {@link RequestDocument#tree()}. */
  public RelationshipOptions<T> readOnly() {
    draft.direction(true, false);
    return this;
  }

  /** Shows and follows it only where the condition holds for the owner and the context. */
  public RelationshipOptions<T> when(BiPredicate<? super T, Context> condition) {
    draft.when(condition);
    return this;
  }

  /** Reads the target, or an {@link Iterable} of targets, with the rendering's context at hand. */
  public RelationshipOptions<T> getter(BiFunction<? super T, Context, ?> getter) {
    draft.getter(getter);
    return this;
  }

  /** Finds the target resources by this class instead of the getter's declared type. */
  public RelationshipOptions<T> target(Class<?> target) {
    this.target = requireNonNull(target, "target");
    return this;
  }

  /** Writes linkage, and so calls the getter, only for owners that an include path goes through. */
  public RelationshipOptions<T> linkageWhenIncluded() {
    linkage = Field.Linkage.WHEN_INCLUDED;
    return this;
  }

  /** Writes links and never linkage, so it cannot be included. For a large to-many. */
  public RelationshipOptions<T> linksOnly() {
    linkage = Field.Linkage.NEVER;
    return this;
  }

  /**
   * Takes linkage from the target's id as the owner holds it (an {@link Iterable} of ids for a
   * to-many), so that the getter is only called to include the target.
   */
  public RelationshipOptions<T> foreignKey(Getter<T, ?> id) {
    foreignKey = PropertyDraft.named("foreignKey", id).build();
    return this;
  }

  /**
   * Says whether include paths may go through it. By default they may if it has a getter; without
   * one, a {@link Loader} must supply the targets.
   */
  public RelationshipOptions<T> includable(boolean includable) {
    this.includable = includable;
    return this;
  }

  /** Adds a link computed from the owner, or replaces one from the base URL. Null drops it. */
  public RelationshipOptions<T> link(
      String name, BiFunction<? super T, Context, @Nullable Link> link) {
    links.add(ComputedMember.of(name, link));
    return this;
  }

  /** Adds a member to the relationship's meta, computed from the owner. Null drops it. */
  public RelationshipOptions<T> meta(String name, BiFunction<? super T, Context, ?> value) {
    meta.add(ComputedMember.of(name, value));
    return this;
  }

  /** Adds a member to each identifier's meta, computed from owner and target. Null drops it. */
  public RelationshipOptions<T> linkageMeta(String name, BiFunction<? super T, Object, ?> value) {
    linkageMeta.add(ComputedMember.of(name, value));
    return this;
  }

  FieldDefinition build() {
    MappedProperty property = draft.build();
    boolean followed =
        Objects.requireNonNullElse(
            includable, property.hasGetter() && linkage != Field.Linkage.NEVER);
    if (followed && linkage == Field.Linkage.NEVER) {
      throw mistake(
          property, "is linksOnly(), so it cannot be included. Use linkageWhenIncluded().");
    } else if (!property.hasGetter()
        && foreignKey == null
        && linkage != Field.Linkage.NEVER
        && !followed) {
      throw mistake(
          property,
          "has no getter. Correct the name, or give it getter(...), foreignKey(...), linksOnly()"
              + " or, if a Loader supplies it, includable(true).");
    } else if (foreignKey != null && !linkageMeta.isEmpty()) {
      throw mistake(
          property, "has linkageMeta(...), which needs the target. Remove foreignKey(...).");
    }
    return new FieldDefinition(
        property,
        kind,
        target == null ? FieldDefinition.declaredTarget(property.type(), kind) : target,
        linkage,
        followed,
        foreignKey,
        List.copyOf(links),
        List.copyOf(meta),
        List.copyOf(linkageMeta),
        null);
  }

  private static DefinitionException mistake(MappedProperty property, String problem) {
    return new DefinitionException("The relationship '" + property.name() + "' " + problem);
  }
}
