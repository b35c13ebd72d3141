package dev.formwork.representers.jsonapi;

import static java.util.Objects.requireNonNull;

import dev.formwork.representers.internal.jsonapi.catalog.FieldDefinition;
import dev.formwork.representers.internal.models.MappedProperty;
import dev.formwork.representers.internal.models.PropertyDraft;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.DefinitionException;
import java.lang.reflect.Type;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The options of one attribute.
 *
 * @param <T> the model's class
 * @param <V> the attribute's type
 */
public final class AttributeOptions<T, V extends @Nullable Object> {
  private final PropertyDraft draft;

  AttributeOptions(PropertyDraft draft) {
    this.draft = draft;
  }

  /** Sets the exact name in documents, whatever the API's naming rule. */
  public AttributeOptions<T, V> as(String wireName) {
    draft.alias(wireName);
    return this;
  }

  /** Keeps it out of a request's {@link RequestDocument#tree()}. The default for a lambda. */
  public AttributeOptions<T, V> readOnly() {
    draft.direction(true, false);
    return this;
  }

  /** Accepts it in requests and never shows it in a response. */
  public AttributeOptions<T, V> writeOnly() {
    draft.direction(false, true);
    return this;
  }

  /** Shows it and accepts it in requests. The default for a method reference. */
  public AttributeOptions<T, V> readWrite() {
    draft.direction(true, true);
    return this;
  }

  /** Shows it only where the condition holds for the model and the rendering's context. */
  public AttributeOptions<T, V> when(BiPredicate<? super T, Context> condition) {
    draft.when(condition);
    return this;
  }

  /** Leaves it out when it is null. By default null is rendered. */
  public AttributeOptions<T, V> omitNull() {
    draft.omitNull(true);
    return this;
  }

  /** States the type of a value that a lambda computes, for reading and for API descriptions. */
  public AttributeOptions<T, V> type(Type type) {
    draft.type(type);
    return this;
  }

  /** Reads the value with the rendering's context at hand. */
  public AttributeOptions<T, V> getter(BiFunction<? super T, Context, ? extends V> getter) {
    draft.getter(getter);
    return this;
  }

  /** Writes the value to a model when a response is read. */
  @SuppressWarnings("unchecked") // The model is a T, and the value was read as the declared type.
  public AttributeOptions<T, V> setter(BiConsumer<? super T, ? super V> setter) {
    requireNonNull(setter, "setter");
    draft.setter((model, value, context) -> setter.accept((T) model, (V) value));
    return this;
  }

  FieldDefinition build() {
    MappedProperty property = draft.build();
    if (property.rendered() && !property.hasGetter()) {
      throw new DefinitionException(
          "The attribute '%s' has no getter. Correct the name, give it getter(...) or make it writeOnly()."
              .formatted(property.name()));
    }
    return FieldDefinition.attribute(property, null);
  }
}
