package dev.formwork.jpa.internal.queries;

import dev.formwork.jpa.internal.mapping.MappedAttribute;
import dev.formwork.jpa.internal.mapping.MappedType;
import dev.formwork.jpa.internal.mapping.UnitMapping;
import dev.formwork.jpa.internal.reuse.QueryParameters;
import dev.formwork.jpa.internal.reuse.QueryShape;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Query;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.twins.common.DefinitionException;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Root;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The queries for one entity class. */
public record EntityQueries<T>(Class<T> entity, MappedType type, UnitMapping unit) {
  /** Returns the models that a query selects. */
  public List<T> find(EntityManager manager, Query<T> query) {
    if (!query.order().isEmpty()) {
      // A page is about to be shown, by getters that may read any relationship.
      unit.provider().loads().fetchInBatches(manager);
    }
    TypedQuery<T> rows =
        unit.queries()
            .query(
                manager,
                new QueryShape("find", entity).of(query),
                parameters -> {
                  CriteriaQuery<T> select = unit.builder().createQuery(entity);
                  Root<T> root = select.from(entity);
                  var translator = new CriteriaTranslator<>(parameters, unit, type, select, root);
                  select
                      .where(translator.where(query.where()))
                      .orderBy(translator.order(query.order()));
                  JoinedTargets.fetch(root, type, null);
                  return select;
                });
    if (query.offset() > 0) {
      rows.setFirstResult(query.offset());
    }
    if (query.limit() < Integer.MAX_VALUE) {
      rows.setMaxResults(query.limit());
    }
    return rows.getResultList();
  }

  /** Returns the one model that meets a condition, with a collection loaded. */
  public Optional<T> findWith(
      EntityManager manager, Condition<T> where, MappedAttribute collection) {
    unit.provider()
        .loads()
        .fetchInBatches(manager); // The members' getters may read any relationship.
    List<T> rows =
        select(
                manager,
                new QueryShape("with", collection),
                entity,
                root -> {
                  JoinedTargets.fetch(root, type, null);
                  MappedType members =
                      collection.is(Trait.RELATIONSHIP)
                          ? collection.targetType().orElse(null)
                          : null;
                  JoinedTargets.fetch(
                      root.fetch(collection.attributeName(), JoinType.LEFT), members, collection);
                  return root;
                },
                where)
            .getResultList();
    return rows.isEmpty() ? Optional.empty() : Optional.of(rows.get(0));
  }

  /** Returns one attribute of each model that meets a condition, and loads no model. */
  public List<?> values(EntityManager manager, String attribute, Condition<T> where) {
    return select(
            manager,
            new QueryShape("values", entity, attribute),
            Object.class,
            root -> root.get(attribute),
            where)
        .getResultList();
  }

  /** Counts the models that meet a condition. */
  public long count(EntityManager manager, Condition<T> where) {
    return select(
            manager, new QueryShape("count", entity), Long.class, unit.builder()::count, where)
        .getSingleResult();
  }

  /** Returns what is wrong with each property of a condition that is not mapped. */
  public List<String> check(Condition<T> condition) {
    if (condition instanceof Condition.All<T> all) {
      return check(all.conditions());
    } else if (condition instanceof Condition.Any<T> any) {
      return check(any.conditions());
    } else if (condition instanceof Condition.Not<T> not) {
      return check(not.condition());
    } else if (condition instanceof Condition.Comparison<T> comparison) {
      try {
        CriteriaQuery<T> select = unit.builder().createQuery(entity);
        var unused =
            new CriteriaTranslator<>(
                    QueryParameters.none(unit.provider().criteria(), unit.builder()),
                    unit,
                    type,
                    select,
                    select.from(entity))
                .where(withoutOperands(comparison));
      } catch (DefinitionException unmapped) {
        return List.of(String.valueOf(unmapped.getMessage()));
      }
    }
    return List.of();
  }

  private <R> TypedQuery<R> select(
      EntityManager manager,
      QueryShape shape,
      Class<R> result,
      Function<Root<T>, Expression<R>> selection,
      Condition<T> where) {
    return unit.queries()
        .query(
            manager,
            shape.where(where),
            parameters -> {
              CriteriaQuery<R> select = unit.builder().createQuery(result);
              Root<T> root = select.from(entity);
              return select
                  .select(selection.apply(root))
                  .where(
                      new CriteriaTranslator<>(parameters, unit, type, select, root).where(where));
            });
  }

  private Condition<T> withoutOperands(Condition.Comparison<T> comparison) {
    return comparison.property().counted().isPresent()
        ? comparison
        : comparison.property().isPresent();
  }

  private List<String> check(List<Condition<T>> conditions) {
    return conditions.stream().flatMap(condition -> check(condition).stream()).distinct().toList();
  }
}
