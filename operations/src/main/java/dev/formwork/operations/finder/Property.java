package dev.formwork.operations.finder;

import static java.util.Objects.requireNonNull;

import dev.formwork.twins.Getter;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.GetterReference;
import dev.formwork.twins.internal.properties.Optionals;
import dev.formwork.twins.internal.properties.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A property of a model, perhaps reached through relationships or embedded objects, from which
 * conditions and orders are made. Where a step of the path is null, so is the property. An empty
 * {@code Optional} counts as null. A condition on a path through a collection holds if it does for
 * any member. Immutable and thread-safe.
 *
 * @param <T> the model at the start of the path
 * @param <V> the value at its end
 */
public final class Property<T, V> {
  /**
   * What a property counts, for a repository to read. A null collection has no members, and null is
   * no member. Every condition through a collection compares a count; "any" is "greater than 0".
   *
   * @param collection leads to the collection, through no other
   * @param where which members count; in it, a property with an empty path is the member itself
   * @param <T> the model
   */
  public record Count<T>(Property<T, ?> collection, Condition<Object> where) {}

  /** A path, cut after its first collection. */
  record Split<T>(Property<T, Object> members, Property<Object, Object> rest) {}

  final List<PathStep> steps;
  private final List<String> names;
  private final Class<?> type;
  private final @Nullable Condition<Object> countedWhere;

  private Property(List<PathStep> steps) {
    this(steps, steps.get(steps.size() - 1).type(), null);
  }

  private Property(List<PathStep> steps, Class<?> type, @Nullable Condition<Object> countedWhere) {
    this.steps = List.copyOf(steps);
    String[] names = new String[steps.size()];
    Arrays.setAll(names, i -> steps.get(i).name());
    this.names = List.of(names);
    this.type = Types.boxed(type);
    this.countedWhere = countedWhere;
  }

  /** Returns the property that a method reference names. */
  @SuppressWarnings("unchecked") // A step is only applied to what the step before it returned.
  public static <T, V> Property<T, V> of(Getter<T, V> getter) {
    GetterReference reference = GetterReference.of(getter);
    var erased = (Function<Object, @Nullable Object>) getter;
    return new Property<>(List.of(PathStep.of(reference.name(), reference.valueType(), erased)));
  }

  /**
   * Returns the property at a dotted path, such as {@code "author.name"} or {@code "tags.name"}.
   */
  public static <T> Property<T, Object> of(Class<T> model, String path) {
    List<PathStep> steps = new ArrayList<>();
    for (String name : path.split("\\.", -1)) {
      Class<?> owner = model;
      if (!steps.isEmpty()) {
        PathStep last = steps.remove(steps.size() - 1);
        last = Accessor.find(last.type(), name).isPresent() ? last : last.toMembers();
        steps.add(last);
        owner = last.type();
      }
      Accessor accessor = Accessor.of(owner, name);
      steps.add(PathStep.of(name, accessor.valueType(), accessor::get));
    }
    return new Property<>(steps);
  }

  /** Returns the property that stands for any member of a to-many or a collection of values. */
  public static <T, M> Property<T, M> anyOf(Getter<T, ? extends Iterable<M>> collection) {
    return new Property<>(of(collection).toMembers().steps);
  }

  /** Returns the property that is the value itself, for conditions on a collection of values. */
  public static <V> Property<V, V> itself(Class<V> type) {
    return new Property<>(List.of(), requireNonNull(type, "type"), null);
  }

  /** Continues the path into this property's value. */
  public <W> Property<T, W> then(Getter<V, W> getter) {
    return then(of(getter));
  }

  <W> Property<T, W> then(Property<?, W> rest) {
    if (rest.steps.isEmpty()) {
      return new Property<>(steps, type, countedWhere);
    } else if (countedWhere != null) {
      throw new DefinitionException("The path '" + this + "' cannot go on after its count.");
    }
    List<PathStep> joined = new ArrayList<>(steps);
    joined.addAll(rest.steps);
    return new Property<>(joined, rest.type, rest.countedWhere);
  }

  /** Continues the path to any member of a collection in this property's value. */
  public <M> Property<T, M> thenAnyOf(Getter<V, ? extends Iterable<M>> collection) {
    return then(Property.<V, M>anyOf(collection));
  }

  /** Returns the number of members of the collection at the end of the path. */
  public Property<T, Long> count() {
    return count(Condition.always());
  }

  /**
   * Returns the number of those members that meet a condition.
   *
   * @throws DefinitionException unless the path ends in a collection, and has no other
   */
  @SuppressWarnings("unchecked") // It is only given members.
  public Property<T, Long> count(Condition<V> where) {
    Split<T> split = toMembers().split();
    if (split == null || !split.rest.steps.isEmpty()) {
      throw new DefinitionException(
          "Cannot count '%s'. The path must end in a collection, and lead through no other."
              .formatted(this));
    }
    return new Property<>(
        split.members.steps, Long.class, (Condition<Object>) requireNonNull(where, "where"));
  }

  /** Returns what the property counts, if it is a count. */
  public Optional<Count<T>> counted() {
    return countedWhere == null
        ? Optional.empty()
        : Optional.of(new Count<>(withLast(last().toWhole()), countedWhere));
  }

  /**
   * Returns the name of each step.
   *
   * @throws IllegalStateException for a count, so that no repository takes it for a column
   */
  public List<String> path() {
    if (countedWhere != null) {
      throw new IllegalStateException(
          ("'%s' is no column. A repository reads it with counted(), and then says so in"
                  + " countsMembers(). With any other, use it through a Finder or an Endpoint.")
              .formatted(this));
    }
    return names;
  }

  /** Returns the class of the value, boxed if it is primitive, and without an {@code Optional}. */
  public Class<?> type() {
    return type;
  }

  /**
   * Reads the value from a model.
   *
   * @throws IllegalStateException if the property stands for the members of a collection
   */
  @SuppressWarnings("unchecked") // The last getter returns a V.
  public @Nullable V get(T model) {
    Object value = model;
    for (PathStep step : steps) {
      if (step.entered() && countedWhere == null) {
        throw new IllegalStateException("'" + this + "' has a value for each member, and not one.");
      }
      Object owner = Optionals.unwrap(value);
      value = owner == null ? null : step.getter().apply(owner);
    }
    return (V) (countedWhere == null ? value : countIn(Optionals.unwrap(value), countedWhere));
  }

  /** Holds where the value equals the given one, which may be null. */
  public Condition<T> is(@Nullable V value) {
    Object plain = Optionals.unwrap(value);
    return plain == null ? isPresent().not() : compare(Operator.IN, List.of(plain));
  }

  /** Holds where the value equals one of the given ones. */
  public Condition<T> in(Collection<? extends V> values) {
    return values.isEmpty() ? Condition.never() : compare(Operator.IN, values);
  }

  /** Holds where the value is not null. */
  public Condition<T> isPresent() {
    return compare(Operator.PRESENT, List.of());
  }

  /** Holds where the value stands in the given relation to the operand, as in "less than 5". */
  public Condition<T> is(Operator operator, V operand) {
    return compare(operator, List.of(operand));
  }

  /**
   * Holds where the value is not null and meets a condition of its own. In a collection one and the
   * same member must meet all of it, and {@code not()} of the result says that none does.
   */
  @SuppressWarnings("unchecked") // The rest of the path ends in the same value.
  public Condition<T> matches(Condition<V> condition) {
    boolean ofMembers = endsInCollection() && !PrefixedConditions.isOnWhole(this, condition);
    Split<T> split = (ofMembers ? toMembers() : this).split();
    if (split == null) {
      return isPresent().and(PrefixedConditions.prefixed(this, condition));
    }
    var where = (Condition<Object>) condition;
    return split
        .members
        .count(split.rest.steps.isEmpty() ? where : split.rest.matches(where))
        .is(Operator.GREATER, 0L);
  }

  /** Orders by this property, least first. */
  public Query.Order<T> ascending() {
    return new Query.Order<>(this, false);
  }

  /** Orders by this property, greatest first. */
  public Query.Order<T> descending() {
    return new Query.Order<>(this, true);
  }

  /** Reads the value as conditions and orders compare it. */
  @Nullable Object plainValue(T model) {
    return Optionals.unwrap(get(model));
  }

  Condition<T> compare(Operator operator, Collection<?> operands) {
    Object[] plain = operands.toArray(new Object[0]);
    for (int i = 0; i < plain.length; i++) {
      plain[i] = requireNonNull(Optionals.unwrap(plain[i]), "operand");
    }
    return new Condition.Comparison<>(this, operator, List.of(plain));
  }

  /** Returns the count of members that a comparison holds for; null if it is on one value. */
  @Nullable Property<T, Long> membersThat(Operator operator, List<?> operands) {
    boolean ofMembers =
        endsInCollection()
            && !operands.isEmpty()
            && !(operands.get(0) instanceof Iterable || operands.get(0) instanceof Map);
    Split<T> split = (ofMembers ? toMembers() : this).split();
    if (split == null) {
      return null;
    }
    boolean any = operator == Operator.PRESENT && split.rest.steps.isEmpty();
    return split.members.count(any ? Condition.always() : split.rest.compare(operator, operands));
  }

  /** Returns the property that stands for the members, if this one ends in a collection. */
  Property<T, ?> toMembers() {
    return steps.isEmpty() || countedWhere != null ? this : withLast(last().toMembers());
  }

  /** Cuts the path after the first collection that it enters; null if it has one value. */
  @Nullable Split<T> split() {
    for (int length = 1; length <= steps.size() - (countedWhere == null ? 0 : 1); length++) {
      if (steps.get(length - 1).entered()) {
        return new Split<>(
            new Property<>(steps.subList(0, length)),
            new Property<>(steps.subList(length, steps.size()), type, countedWhere));
      }
    }
    return null;
  }

  /** Returns the path up to each of its steps, shortest first. */
  List<Property<T, Object>> prefixes() {
    List<Property<T, Object>> prefixes = new ArrayList<>();
    for (int length = 1; length <= steps.size(); length++) {
      prefixes.add(new Property<>(steps.subList(0, length)));
    }
    return prefixes;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Property<?, ?> that
        && names.equals(that.names)
        && Objects.equals(countedWhere, that.countedWhere);
  }

  @Override
  public int hashCode() {
    return names.hashCode();
  }

  /** Returns the dotted path, which for a count ends in {@code .count}. */
  @Override
  public String toString() {
    return String.join(".", names) + (countedWhere == null ? "" : ".count");
  }

  private boolean endsInCollection() {
    // A model that is merely Iterable stays one value, unless anyOf(...) names it.
    return Collection.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type)
        || type == Iterable.class;
  }

  private PathStep last() {
    return steps.get(steps.size() - 1);
  }

  private Property<T, Object> withLast(PathStep step) {
    List<PathStep> changed = new ArrayList<>(steps);
    changed.set(steps.size() - 1, step);
    return new Property<>(changed);
  }

  private static Long countIn(@Nullable Object collection, Condition<Object> where) {
    long count = 0;
    Object members = collection instanceof Map<?, ?> map ? map.values() : collection;
    for (Object member : members == null ? List.of() : (Iterable<?>) members) {
      count += member != null && where.test(member) ? 1 : 0;
    }
    return count;
  }
}
