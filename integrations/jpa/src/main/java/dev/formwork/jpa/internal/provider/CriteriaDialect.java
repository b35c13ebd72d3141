package dev.formwork.jpa.internal.provider;

import jakarta.persistence.EntityManager;
import jakarta.persistence.Tuple;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.util.List;
import java.util.function.Function;

/**
 * What a provider adds to criteria queries. Each default is the best that the standard API can do.
 */
public interface CriteriaDialect {
  /** The escape in patterns. Some databases also read a backslash in string literals. */
  char ESCAPE = '!';

  /** Matches a pattern in any letter case. */
  default Predicate like(
      CriteriaBuilder builder, Expression<String> text, Expression<String> pattern) {
    return builder.like(builder.lower(text), builder.lower(pattern), ESCAPE);
  }

  /** Returns a user's text as a value of a query. */
  default Expression<String> value(CriteriaBuilder builder, String text) {
    return builder.literal(text);
  }

  /**
   * Returns the class of an expression's values, where JPA may tell only a type variable's bound.
   */
  default Class<?> typeOf(Expression<?> expression) {
    return expression.getJavaType();
  }

  /** Returns a parameter that takes one value. */
  default Expression<?> parameter(CriteriaBuilder builder, Class<?> type, String name) {
    return builder.parameter(type, name);
  }

  /** Tells whether threads may share a criteria query, whose SQL is then made once. */
  default boolean reusesQueries() {
    return false;
  }

  /** Returns the query for criteria, which never change again if they are kept. */
  default <R> TypedQuery<R> query(EntityManager manager, CriteriaQuery<R> criteria, boolean kept) {
    return manager.createQuery(criteria);
  }

  /** Returns a large object as text that can be compared. */
  default Expression<String> textOf(CriteriaBuilder builder, Expression<?> lob) {
    return lob.as(String.class);
  }

  /** Selects the group and value of each row of a query in order, or of each group's first rows. */
  default CriteriaQuery<Tuple> firstOfEach(
      CriteriaBuilder builder, Function<AbstractQuery<?>, Ranking> fill, int limit) {
    CriteriaQuery<Tuple> select = builder.createTupleQuery();
    Ranking ranking = fill.apply(select);
    return selectEach(builder, select, List.of(ranking.group(), ranking.value()))
        .orderBy(ranking.order());
  }

  /** Has a query select several values. */
  default CriteriaQuery<Tuple> selectEach(
      CriteriaBuilder builder, CriteriaQuery<Tuple> query, List<Expression<?>> values) {
    return query.select(builder.tuple(List.copyOf(values)));
  }
}
