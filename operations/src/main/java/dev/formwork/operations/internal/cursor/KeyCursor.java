package dev.formwork.operations.internal.cursor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.formwork.forms.internal.input.UrlEncoded;
import dev.formwork.forms.internal.input.UrlEncoded.Pair;
import dev.formwork.forms.internal.messages.Unreadable;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Operator;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Query;
import dev.formwork.operations.internal.Digests;
import dev.formwork.twins.common.Limits;
import dev.formwork.twins.internal.properties.Optionals;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import tools.jackson.databind.ObjectMapper;

/**
 * A place in an order, as text: the order's digest and one model's value for each key. It needs no
 * signature, as a forged one is only another place within the caller's scope. A value that no short
 * text stands for is read from its model again.
 *
 * @param order its last key is the id
 */
public record KeyCursor<T>(
    List<Query.Order<T>> order, ValueText idText, ObjectMapper mapper, Limits limits) {
  // A longer value would make a URL that servers refuse.
  private static final int LONGEST_VALUE = 600;
  private static final String VALUE = "v";
  private static final String NULL = "n";
  private static final String DIGEST = "d";

  /** Returns the place of a model. */
  public String at(T model) {
    StringJoiner pairs = new StringJoiner("&").add(signature());
    for (Query.Order<T> key : order.subList(0, order.size() - 1)) {
      Object value = Optionals.unwrap(key.property().get(model));
      pairs.add(value == null ? NULL : pair(key.property(), value));
    }
    Object id = requireNonNull(Optionals.unwrap(last().property().get(model)), "A model has no id");
    pairs.add(VALUE + "=" + URLEncoder.encode(idText.format().apply(id), UTF_8));
    return CursorText.wrap(pairs.toString());
  }

  /**
   * Returns the models that come after a place, as stretches of the order. Each has a bound on the
   * first key, at which an index can start; "or it is null" would make the store scan up to there.
   *
   * @param firstMayBeNull whether any model may lack a value for the first key
   */
  public List<Condition<T>> after(
      String cursor, boolean firstMayBeNull, Function<Condition<T>, Optional<T>> lookUp) {
    List<Pair> pairs = CursorText.unwrap(cursor, signature(), order.size(), limits);
    Object id = read(idText, pairs.get(order.size() - 1));
    Condition<T> after = beyond(last(), id);
    for (int i = order.size() - 2; i >= 0; i--) {
      Query.Order<T> key = order.get(i);
      Property<T, ?> property = key.property();
      Pair pair = pairs.get(i);
      if (pair.name().equals(NULL)) {
        after = property.isPresent().not().and(after);
      } else {
        Object value =
            pair.name().equals(DIGEST)
                ? reread(property, pair.value(), lookUp.apply(same(last().property(), id)))
                : read(text(property), pair);
        Condition<T> absent = property.isPresent().not();
        after = beyond(key, value).or(same(property, value).and(after));
        if (i == 0) {
          Operator from = key.descending() ? Operator.AT_MOST : Operator.AT_LEAST;
          Condition<T> rest = new Condition.Comparison<>(property, from, List.of(value)).and(after);
          return firstMayBeNull ? List.of(rest, absent) : List.of(rest);
        }
        after = after.or(absent);
      }
    }
    return List.of(after);
  }

  private String pair(Property<T, ?> property, Object value) {
    ValueText codec = text(property);
    return codec
        .write(value)
        .map(text -> URLEncoder.encode(text, UTF_8))
        .filter(text -> text.length() <= LONGEST_VALUE)
        .map(text -> VALUE + "=" + text)
        .filter(pair -> readsBack(pair, codec, value))
        .orElseGet(() -> DIGEST + "=" + digest(property, value));
  }

  @SuppressWarnings("unchecked") // A finder only sorts by what can be compared.
  private boolean readsBack(String pair, ValueText codec, Object value) {
    try {
      return codec
          .read(UrlEncoded.parse(pair, limits).get(0).value())
          .filter(read -> ((Comparable<Object>) value).compareTo(read) == 0)
          .isPresent();
    } catch (Unreadable unreadable) {
      return false;
    }
  }

  private Object reread(Property<T, ?> property, String digest, Optional<T> model) {
    Optional<Object> value = model.map(property::get).map(Optionals::unwrap);
    return value
        .filter(found -> digest(property, found).equals(digest))
        .orElseThrow(CursorText::expired);
  }

  private String digest(Property<T, ?> property, Object value) {
    return Digests.of(text(property).write(value).orElse(""));
  }

  private ValueText text(Property<T, ?> property) {
    return ValueText.of(property.type(), mapper, limits);
  }

  private Query.Order<T> last() {
    return order.get(order.size() - 1);
  }

  private String signature() {
    return Digests.of(
        order.stream()
            .map(key -> (key.descending() ? "-" : "") + key.property())
            .collect(Collectors.joining(",")));
  }

  private static Object read(ValueText codec, Pair pair) {
    return codec
        .read(pair.value())
        .filter(value -> pair.name().equals(VALUE))
        .orElseThrow(CursorText::foreign);
  }

  private static <T> Condition<T> beyond(Query.Order<T> key, Object value) {
    return new Condition.Comparison<>(
        key.property(), key.descending() ? Operator.LESS : Operator.GREATER, List.of(value));
  }

  private static <T> Condition<T> same(Property<T, ?> property, Object value) {
    return new Condition.Comparison<>(property, Operator.IN, List.of(value));
  }
}
