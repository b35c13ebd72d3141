package dev.formwork.jpa.internal.queries;

import dev.formwork.jpa.internal.mapping.MappedAttribute;
import dev.formwork.jpa.internal.mapping.MappedType;
import dev.formwork.jpa.internal.mapping.UnitMapping;
import dev.formwork.jpa.internal.provider.AttributeFacts.Fact;
import dev.formwork.jpa.internal.queries.PropertyPaths.PathColumn;
import dev.formwork.jpa.internal.reuse.QueryParameters;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Operator;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Query;
import dev.formwork.operations.finder.StoredProperty.Trait;
import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Translates conditions and orders for one criteria query. */
final class CriteriaTranslator<T> {
  private final CriteriaBuilder builder;
  private final UnitMapping unit;
  // That of the outermost query's rows.
  private final MappedType type;
  private final AbstractQuery<?> query;
  private final From<?, T> root;
  private final PropertyPaths paths;
  private final QueryParameters parameters;
  private final ColumnComparison columns;

  CriteriaTranslator(
      QueryParameters parameters,
      UnitMapping unit,
      MappedType type,
      AbstractQuery<?> query,
      From<?, T> root) {
    this(parameters, unit, type, query, root, new PropertyPaths(type, root));
  }

  private CriteriaTranslator(
      QueryParameters parameters,
      UnitMapping unit,
      MappedType type,
      AbstractQuery<?> query,
      From<?, T> root,
      PropertyPaths paths) {
    this.builder = unit.builder();
    this.parameters = parameters;
    this.unit = unit;
    this.type = type;
    this.query = query;
    this.root = root;
    this.paths = paths;
    this.columns = new ColumnComparison(builder, unit.provider(), parameters);
  }

  Predicate where(Condition<T> condition) {
    return translate(condition, false);
  }

  /** Translates a condition so that what it asks of related rows is in subqueries. */
  Predicate withoutJoins(Condition<T> condition) {
    if (!needsJoin(condition)) {
      return where(condition);
    } else if (condition instanceof Condition.All<T> all) {
      // What stays outside is checked again on a row that another writer held.
      return builder.and(all.conditions().stream().map(this::withoutJoins).toList());
    }
    Subquery<Integer> related = query.subquery(Integer.class);
    Root<T> same = related.from(rootClass());
    Predicate holds =
        new CriteriaTranslator<>(parameters, unit, type, related, same).where(condition);
    return builder.exists(
        related.select(builder.literal(1)).where(builder.equal(same, root), holds));
  }

  List<Order> order(List<Query.Order<T>> keys) {
    List<Order> order = new ArrayList<>();
    for (Query.Order<T> key : keys) {
      Property.Count<T> count = key.property().counted().orElse(null);
      if (count != null) {
        order.add(key.descending() ? builder.desc(count(count)) : builder.asc(count(count)));
        continue;
      }
      for (PathColumn column : paths.split(key.property())) {
        // Saying where nulls go can keep a database from using an index, so only say it if need be.
        MappedAttribute mapped = column.mapped();
        boolean neverNull =
            key.property().path().size() == 1
                && mapped != null
                && (mapped.is(Trait.ID) || mapped.root().is(Trait.REQUIRED));
        Nulls nulls = neverNull ? Nulls.NONE : Nulls.LAST;
        for (Expression<?> value : columns.sortKeys(column)) {
          order.add(key.descending() ? builder.desc(value, nulls) : builder.asc(value, nulls));
        }
      }
    }
    return order;
  }

  private boolean needsJoin(Condition<T> condition) {
    if (condition instanceof Condition.All<T> all) {
      return all.conditions().stream().anyMatch(this::needsJoin);
    } else if (condition instanceof Condition.Any<T> any) {
      return any.conditions().stream().anyMatch(this::needsJoin);
    } else if (condition instanceof Condition.Not<T> not) {
      return needsJoin(not.condition());
    }
    return condition instanceof Condition.Comparison<T> comparison
        && comparison.property().counted().isEmpty()
        && (comparison.property().path().size() > 1
            || type.find(comparison.property().toString())
                .filter(MappedAttribute::isInverse)
                .isPresent());
  }

  private Predicate translate(Condition<T> condition, boolean underNot) {
    if (condition instanceof Condition.All<T> all) {
      return builder.and(translate(all.conditions(), underNot));
    } else if (condition instanceof Condition.Any<T> any) {
      return builder.or(translate(any.conditions(), underNot));
    } else if (condition instanceof Condition.Not<T> not) {
      return builder.not(translate(not.condition(), true));
    } else if (condition instanceof Condition.MemberOf<T> memberOf) {
      return memberOf(memberOf);
    }
    var comparison = (Condition.Comparison<T>) condition;
    return comparison
        .property()
        .counted()
        .map(count -> compareCount(count, comparison.operator(), comparison.operands()))
        .orElseGet(
            () ->
                compare(
                    comparison.property(), comparison.operator(), comparison.operands(), underNot));
  }

  // A subquery, as a join would repeat the owner in pages and totals.
  private Predicate compareCount(Property.Count<T> count, Operator operator, List<?> operands) {
    if (operator == Operator.GREATER && operands.equals(List.of(0L))) {
      return builder.exists(ofMembers(count, Integer.class, members -> builder.literal(1)));
    }
    return switch (operator) {
      case PRESENT -> builder.conjunction();
      case IN -> count(count).in(operands);
      case LESS -> builder.lt(count(count), (Number) operands.get(0));
      case AT_MOST -> builder.le(count(count), (Number) operands.get(0));
      case GREATER -> builder.gt(count(count), (Number) operands.get(0));
      case AT_LEAST -> builder.ge(count(count), (Number) operands.get(0));
      case CONTAINS, STARTS_WITH, ENDS_WITH ->
          throw new IllegalArgumentException("A count is no text");
    };
  }

  private Expression<Long> count(Property.Count<T> count) {
    return ofMembers(
        count,
        Long.class,
        members ->
            members.areRepeatedInRows()
                ? builder.countDistinct(members.join())
                : builder.count(builder.literal(1)));
  }

  private <R> Subquery<R> ofMembers(
      Property.Count<T> count,
      Class<R> result,
      Function<PropertyPaths.Members, Expression<R>> select) {
    Subquery<R> subquery = query.subquery(result);
    PropertyPaths.Members members = paths.correlate(subquery, count.collection());
    var ofMember =
        new CriteriaTranslator<>(
            parameters, unit, type, subquery, members.join(), new PropertyPaths(members));
    return subquery.select(select.apply(members)).where(ofMember.where(count.where()));
  }

  private List<Predicate> translate(List<Condition<T>> conditions, boolean underNot) {
    return conditions.stream().map(condition -> translate(condition, underNot)).toList();
  }

  private Predicate compare(
      Property<T, ?> property, Operator operator, List<?> operands, boolean underNot) {
    List<PathColumn> parts = paths.split(property);
    if (parts.size() == 1) {
      return known(parts.get(0), operator, operands, underNot);
    } else if (operator == Operator.PRESENT) {
      return builder.or(parts.stream().map(part -> part.path().isNotNull()).toList());
    }
    parameters.dependsOnValues(); // Any part may be null.
    if (operator == Operator.IN) {
      return builder.or(operands.stream().map(operand -> same(parts, operand, underNot)).toList());
    }
    // As in a dictionary, the first part that differs decides.
    Object operand = operands.get(0);
    boolean less = operator == Operator.LESS || operator == Operator.AT_MOST;
    List<Predicate> ways = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      PathColumn part = parts.get(i);
      if (part.part().apply(operand) != null) {
        Predicate beyond = known(part, less ? Operator.LESS : Operator.GREATER, operands, underNot);
        ways.add(builder.and(same(parts.subList(0, i), operand, underNot), beyond));
      }
    }
    if (operator == Operator.AT_MOST || operator == Operator.AT_LEAST) {
      ways.add(same(parts, operand, underNot));
    }
    return builder.or(ways);
  }

  private Predicate same(List<PathColumn> parts, Object operand, boolean underNot) {
    return builder.and(
        parts.stream()
            .map(
                part ->
                    part.part().apply(operand) == null
                        ? part.path().isNull()
                        : known(part, Operator.IN, List.of(operand), underNot))
            .toList());
  }

  // In SQL a comparison with null is unknown, and so would its negation be.
  private Predicate known(
      PathColumn column, Operator operator, List<?> operands, boolean underNot) {
    Predicate holds = columns.compare(column, operator, operands);
    return underNot && operator != Operator.PRESENT
        ? builder.and(column.path().isNotNull(), holds)
        : holds;
  }

  @SuppressWarnings("unchecked") // A subclass's rows are selected as the class's.
  private Class<T> rootClass() {
    return (Class<T>) root.getJavaType();
  }

  private Predicate memberOf(Condition.MemberOf<T> memberOf) {
    MappedType owner = unit.entityOf(memberOf.owner()).orElse(null);
    MappedAttribute collection =
        owner == null
            ? null
            : owner
                .find(memberOf.collection())
                .filter(found -> found.is(Trait.RELATIONSHIP) && !found.has(Fact.HIDES_LINKS))
                .orElse(null);
    if (owner == null || collection == null) {
      List<Object> ids = new ArrayList<>();
      memberOf.members().forEach(member -> ids.add(memberOf.id().get(member)));
      return ids.isEmpty()
          ? builder.disjunction()
          : compare(memberOf.id(), Operator.IN, ids, false);
    }
    // By its id alone, a member's table is not read a second time.
    String id = type.plainId().map(MappedAttribute::attributeName).orElse(null);
    Expression<?> self = id == null ? root : root.get(id);
    @SuppressWarnings("unchecked") // It selects what it is compared with.
    var members = (Subquery<Object>) query.subquery(unit.provider().criteria().typeOf(self));
    Root<?> from = members.from(owner.javaType());
    Join<?, Object> member = from.join(collection.attributeName());
    List<Expression<?>> given = parameters.of(memberOf, from, model -> model);
    members
        .select(id == null ? member : member.get(id))
        .where(
            given.isEmpty()
                ? builder.equal(from, memberOf.owner())
                : builder.equal(from, given.get(0)));
    return self.in(members);
  }
}
