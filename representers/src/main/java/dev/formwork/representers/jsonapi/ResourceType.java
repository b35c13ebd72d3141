package dev.formwork.representers.jsonapi;

import dev.formwork.representers.internal.jsonapi.bridge.JsonApiInternals;
import dev.formwork.representers.internal.jsonapi.catalog.BoundField;
import dev.formwork.representers.internal.jsonapi.catalog.BoundResource;
import dev.formwork.twins.common.Context;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Resource} as one {@link JsonApi} serves it: with wire names, targets and URLs. Immutable
 * and thread-safe; equal only to itself.
 *
 * @param <T> the model's class
 */
public final class ResourceType<T> {
  static {
    JsonApiInternals.TYPE.open(type -> type.bound);
  }

  final BoundResource bound;
  private final Class<T> modelClass;
  private final List<Field> fields;

  ResourceType(BoundResource bound, Class<T> modelClass) {
    this.bound = bound;
    this.modelClass = modelClass;
    this.fields = bound.fields().stream().map(field -> new Field(this, field)).toList();
  }

  /** Returns the {@code type} in documents. */
  public String type() {
    return bound.type();
  }

  /** Returns the model's class. */
  public Class<T> modelClass() {
    return modelClass;
  }

  /** Returns the name of the model's property that is the id. */
  public String idName() {
    return bound.resource.id().name();
  }

  /** Returns the id's class; for a primitive, its box. */
  public Class<?> idType() {
    return bound.idType();
  }

  /** Tells whether a request that creates this resource may bring its id. */
  public boolean allowsClientIds() {
    return bound.allowsClientIds();
  }

  /** Returns a model's id as the model holds it; null if it has none yet. */
  public @Nullable Object id(Object model) {
    return bound.id(model);
  }

  /**
   * Returns a model's id as documents write it.
   *
   * @throws IllegalStateException if it has none yet
   */
  public String idText(Object model) {
    Object id = id(model);
    if (id == null) {
      throw bound.withoutId();
    }
    return formatId(id);
  }

  /** Returns an id as documents write it. */
  public String formatId(Object id) {
    return bound.codec.format(id);
  }

  /** Returns the id that the text stands for; empty unless an id is written exactly so. */
  public Optional<Object> parseId(String text) {
    return bound.parseId(text);
  }

  /** Returns the URL of the resource with this id; empty if the API has no base URL. */
  public Optional<String> url(String id) {
    return bound.url(id);
  }

  /** Tells whether {@link Resource.Builder#visibleWhen} lets this caller see the model. */
  public boolean isVisible(Object model, Context context) {
    return bound.isVisible(model, context);
  }

  /** Returns the attributes and relationships, in declared order. */
  public List<Field> fields() {
    return fields;
  }

  /** Finds a field by its name in documents. */
  public Optional<Field> field(String wireName) {
    return bound.field(wireName).map(this::fieldFor);
  }

  @Override
  public String toString() {
    return type();
  }

  Field fieldFor(BoundField field) {
    return fields.get(field.index);
  }
}
