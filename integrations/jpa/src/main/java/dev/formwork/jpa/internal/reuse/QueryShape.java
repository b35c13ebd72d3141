package dev.formwork.jpa.internal.reuse;

import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Query;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** A query without its values, which are set apart. Queries of one shape have the same SQL. */
public final class QueryShape {
  final List<Object> key = new ArrayList<>();

  /** Each list of values, in the order of the key. */
  final List<List<?>> operands = new ArrayList<>();

  private final IdentityHashMap<Object, Integer> places = new IdentityHashMap<>(4);

  /** Starts with whatever else decides the query, as values that can be a map's keys. */
  public QueryShape(Object... purpose) {
    Collections.addAll(key, purpose);
  }

  /** Adds a condition. */
  public QueryShape where(Condition<?> condition) {
    if (condition instanceof Condition.All<?> all) {
      group("all", all.conditions());
    } else if (condition instanceof Condition.Any<?> any) {
      group("any", any.conditions());
    } else if (condition instanceof Condition.Not<?> not) {
      group("not", List.of(not.condition()));
    } else if (condition instanceof Condition.MemberOf<?> member) {
      key.add(member.collection());
      add(member, List.of(member.owner()));
    } else {
      var comparison = (Condition.Comparison<?>) condition;
      key.add(comparison.operator());
      if (property(comparison.property())) {
        key.add(List.copyOf(comparison.operands())); // A count's SQL depends on its bound.
      } else if (!comparison.operands().isEmpty()) {
        values(comparison.operands());
      }
    }
    return this;
  }

  /** Adds a whole query. */
  public QueryShape of(Query<?> query) {
    for (Query.Order<?> order : query.order()) {
      key.add(order.descending());
      var unused = property(order.property());
    }
    // The provider would translate the query again whenever one of these changes.
    key.add((query.offset() > 0 ? 1 : 0) + (query.limit() < Integer.MAX_VALUE ? 2 : 0));
    return where(query.where());
  }

  /** Adds values, which the query takes from {@link QueryParameters} by this very list. */
  public QueryShape values(List<?> values) {
    add(values, values);
    return this;
  }

  /** Tells whether any of its lists has several values. */
  public boolean hasSeveralValues() {
    return parameterCount() > operands.size();
  }

  /** Returns the number of parameters for a list, so that few shapes serve all lengths. */
  static int padded(int size) {
    return size <= 2 ? size : Integer.highestOneBit(size - 1) << 1;
  }

  /** Returns the index of the values that something stands for, or -1. */
  int placeOf(Object holder) {
    return places.getOrDefault(holder, -1);
  }

  int parameterCount() {
    int count = 0;
    for (List<?> values : operands) {
      count += padded(values.size());
    }
    return count;
  }

  private void group(String kind, List<? extends Condition<?>> conditions) {
    key.add(kind);
    key.add(conditions.size());
    for (Condition<?> condition : conditions) {
      where(condition);
    }
  }

  /** Adds a property, and tells whether it is a count. */
  private boolean property(Property<?, ?> property) {
    Property.Count<?> count = property.counted().orElse(null);
    key.add((count == null ? property : count.collection()).path());
    key.add(property.type());
    key.add(count != null);
    if (count != null) {
      where(count.where());
    }
    return count != null;
  }

  // A condition that stands twice in a query has one set of parameters, which the key must say.
  private void add(Object holder, List<?> values) {
    Integer earlier = places.putIfAbsent(holder, operands.size());
    key.add(earlier == null ? padded(values.size()) : -1 - earlier);
    if (earlier == null) {
      operands.add(values);
      key.add(classesOf(values));
    }
  }

  // In any order, or each page of mixed subtypes and proxies would be a shape of its own.
  private static Object classesOf(List<?> values) {
    if (values.size() == 1) {
      return classOf(values.get(0));
    }
    Set<Class<?>> classes = new HashSet<>(2);
    for (Object value : values) {
      classes.add(classOf(value));
    }
    return classes;
  }

  private static Class<?> classOf(Object value) {
    return value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
  }
}
