package dev.formwork.operations.finder;

import java.util.List;
import java.util.Objects;

/**
 * A statement about a model that can be tested in memory or translated for a database. Make one
 * from a {@link Property}; the records are for repositories to read. A condition is true or false,
 * never unknown as in SQL, so {@link #not()} selects exactly the other models.
 *
 * @param <T> the model
 */
public sealed interface Condition<T> {
  /** Returns the condition that every model meets. */
  static <T> Condition<T> always() {
    return new All<>(List.of());
  }

  /** Returns the condition that no model meets. */
  static <T> Condition<T> never() {
    return new Any<>(List.of());
  }

  /** Holds where both hold. */
  default Condition<T> and(Condition<T> other) {
    return isAlways(this) ? other : isAlways(other) ? this : new All<>(List.of(this, other));
  }

  /** Holds where either holds. */
  default Condition<T> or(Condition<T> other) {
    return equals(never()) ? other : other.equals(never()) ? this : new Any<>(List.of(this, other));
  }

  /** Holds where this does not. */
  default Condition<T> not() {
    return new Not<>(this);
  }

  private static boolean isAlways(Condition<?> condition) {
    return condition instanceof All<?> all && all.conditions().isEmpty();
  }

  /** Tests a model in memory. */
  boolean test(T model);

  /**
   * Compares a property with operands. One on the members of a collection is kept as "the {@link
   * Property#counted() count} of those that it holds for is greater than 0".
   */
  record Comparison<T>(Property<T, ?> property, Operator operator, List<?> operands)
      implements Condition<T> {
    /** Turns a comparison of members into one of their count. */
    public Comparison {
      Property<T, Long> members = property.membersThat(operator, operands);
      if (members != null) {
        property = members;
        operator = Operator.GREATER;
        operands = List.of(0L);
      }
    }

    @Override
    public boolean test(T model) {
      Object value = property.plainValue(model);
      return value != null && InMemoryComparison.holds(value, operator, operands);
    }
  }

  /** Holds where every one of its conditions does. */
  record All<T>(List<Condition<T>> conditions) implements Condition<T> {
    @Override
    public boolean test(T model) {
      return conditions.stream().allMatch(condition -> condition.test(model));
    }
  }

  /** Holds where at least one of its conditions does. */
  record Any<T>(List<Condition<T>> conditions) implements Condition<T> {
    @Override
    public boolean test(T model) {
      return conditions.stream().anyMatch(condition -> condition.test(model));
    }
  }

  /** Holds where its condition does not. */
  record Not<T>(Condition<T> condition) implements Condition<T> {
    @Override
    public boolean test(T model) {
      return !condition.test(model);
    }
  }

  /**
   * Holds for the members of one owner's collection. A database answers this without loading the
   * collection.
   *
   * @param owner the model that has the collection
   * @param collection the name of the owner's property
   * @param id what tells members apart
   * @param members reads the members, for where the collection is computed or in memory
   */
  record MemberOf<T>(
      Object owner, String collection, Property<T, ?> id, Iterable<? extends T> members)
      implements Condition<T> {
    @Override
    public boolean test(T model) {
      for (T member : members) {
        if (Objects.equals(id.get(member), id.get(model))) {
          return true;
        }
      }
      return false;
    }
  }
}
