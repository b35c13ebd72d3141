package dev.formwork.representers;

import dev.formwork.twins.common.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The code that users have attached to one member. Only its options change it, before it is shared.
 */
final class Hooks {
  /** Whether the hooks on items apply to each of a list or map, not to the value as a whole. */
  boolean perItem;

  boolean omitEmpty;
  @Nullable Function<Context, String> name;
  @Nullable Supplier<?> defaultValue;
  @Nullable BiFunction<Object, Context, Context> childContext;
  @Nullable BiPredicate<Object, Context> skipRender;
  @Nullable BiPredicate<JsonNode, Context> skipParse;
  @Nullable ChildLookup<Object, ?> instance;
  @Nullable BiFunction<JsonNode, Context, @Nullable Object> reader;
  @Nullable BiFunction<Object, Context, Map<String, ?>> writer;
  final List<BiFunction<Object, Context, @Nullable Object>> onRender = new ArrayList<>();
  final List<BiFunction<Object, Context, @Nullable Object>> onParse = new ArrayList<>();
  @Nullable Conversion conversion;

  /** How an item becomes a value of another type in documents, and back. */
  record Conversion(
      Class<?> type,
      BiFunction<Object, Context, @Nullable Object> render,
      BiFunction<Object, Context, @Nullable Object> parse) {}

  boolean changesRenderedItems() {
    return skipRender != null || conversion != null || !onRender.isEmpty();
  }

  boolean skipsRendering(@Nullable Object item, Context context) {
    return item != null && skipRender != null && skipRender.test(item, context);
  }

  boolean skipsParsing(JsonNode fragment, Context context) {
    return skipParse != null && skipParse.test(fragment, context);
  }

  @Nullable Object rendered(@Nullable Object item, Context context) {
    Object value = chain(onRender, item, context);
    return value == null || conversion == null ? value : conversion.render().apply(value, context);
  }

  @Nullable Object parsed(@Nullable Object item, Context context) {
    return chain(
        onParse,
        item == null || conversion == null ? item : conversion.parse().apply(item, context),
        context);
  }

  private static @Nullable Object chain(
      List<BiFunction<Object, Context, @Nullable Object>> filters,
      @Nullable Object item,
      Context context) {
    Object value = item;
    for (int i = 0; i < filters.size() && value != null; i++) {
      value = filters.get(i).apply(value, context);
    }
    return value;
  }
}
