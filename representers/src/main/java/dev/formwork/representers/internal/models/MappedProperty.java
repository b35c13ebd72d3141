package dev.formwork.representers.internal.models;

import dev.formwork.twins.common.Context;
import java.lang.reflect.Type;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One value of a model as every format sees it: its names, its type, how it is read and written,
 * and when. Immutable.
 *
 * @param name the name in Java, to which a naming rule applies
 * @param alias the exact name in documents, if it has one of its own
 * @param type the value's generic type; Object if unknown
 * @param modelName the model's property that holds the value; null if it is computed
 * @param getter reads the value from a model
 * @param contextGetter replaces the getter
 * @param setter replaces the model's own way to take the value
 * @param rendered whether it goes out
 * @param parsed whether it may come in
 * @param condition whether it exists for a model and a caller
 * @param omitNull whether null is left out of documents
 * @param directionStated whether the definition says which way it goes
 * @param omissionStated whether the definition says what is left out
 */
public record MappedProperty(
    String name,
    @Nullable String alias,
    Type type,
    @Nullable String modelName,
    @Nullable Function<Object, @Nullable Object> getter,
    @Nullable BiFunction<Object, Context, @Nullable Object> contextGetter,
    @Nullable Assignment setter,
    boolean rendered,
    boolean parsed,
    @Nullable BiPredicate<Object, Context> condition,
    boolean omitNull,
    boolean directionStated,
    boolean omissionStated) {

  /** Writes a value to a model. */
  @FunctionalInterface
  public interface Assignment {
    /** Writes the value. */
    void set(Object model, @Nullable Object value, Context context);
  }

  /** Returns the name in documents. */
  public String wireName(UnaryOperator<String> naming) {
    return alias != null ? alias : naming.apply(name);
  }

  /** Tells whether it goes out for every model and caller. */
  public boolean isAlwaysShown() {
    return rendered && condition == null;
  }

  /** Tells whether the value can be read from a model. */
  public boolean hasGetter() {
    return getter != null || contextGetter != null;
  }

  /** Reads the value. */
  public @Nullable Object get(Object model, Context context) {
    if (contextGetter != null) {
      return contextGetter.apply(model, context);
    } else if (getter == null) {
      throw new IllegalStateException(
          "'%s' of %s has no getter.".formatted(name, model.getClass().getSimpleName()));
    }
    return getter.apply(model);
  }

  /** Tells whether the property exists for this model and caller. */
  public boolean appliesTo(Object model, Context context) {
    return condition == null || condition.test(model, context);
  }
}
