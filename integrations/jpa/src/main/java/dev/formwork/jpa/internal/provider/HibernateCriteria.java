package dev.formwork.jpa.internal.provider;

import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.Tuple;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Predicate;
import java.util.List;
import java.util.function.Function;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.hibernate.query.criteria.JpaCriteriaQuery;
import org.hibernate.query.criteria.JpaDerivedRoot;
import org.hibernate.query.criteria.JpaSubQuery;
import org.hibernate.query.criteria.JpaWindow;
import org.hibernate.query.sqm.SqmExpressible;
import org.hibernate.query.sqm.tree.expression.JpaCriteriaParameter;
import org.hibernate.query.sqm.tree.expression.SqmExpression;
import org.hibernate.query.sqm.tree.select.SqmSelectClause;
import org.hibernate.query.sqm.tree.select.SqmSelectQuery;

/** Builds criteria with Hibernate's own functions, so that their SQL can be kept. */
record HibernateCriteria(boolean onPostgreSql) implements CriteriaDialect {
  // H2's lower() follows the server's locale.
  @Override
  public Predicate like(
      CriteriaBuilder builder, Expression<String> text, Expression<String> pattern) {
    return ((HibernateCriteriaBuilder) builder).ilike(text, pattern, ESCAPE);
  }

  // On PostgreSQL the column holds only the number of the object.
  @Override
  public Expression<String> textOf(CriteriaBuilder builder, Expression<?> lob) {
    return onPostgreSql
        ? ((HibernateCriteriaBuilder) builder)
            .sql("convert_from(lo_get(cast(? as bigint)), 'UTF8')", String.class, lob)
        : lob.cast(String.class);
  }

  @Override
  public CriteriaQuery<Tuple> firstOfEach(
      CriteriaBuilder builder, Function<AbstractQuery<?>, Ranking> fill, int limit) {
    return limit < Integer.MAX_VALUE
        ? windowed((HibernateCriteriaBuilder) builder, fill, limit)
        : CriteriaDialect.super.firstOfEach(builder, fill, limit);
  }

  @Override
  public Expression<String> value(CriteriaBuilder builder, String text) {
    return ((HibernateCriteriaBuilder) builder).value(text);
  }

  @Override
  public CriteriaQuery<Tuple> selectEach(
      CriteriaBuilder builder, CriteriaQuery<Tuple> query, List<Expression<?>> values) {
    addEach(query, values, List.of());
    return query;
  }

  @Override
  public Class<?> typeOf(Expression<?> expression) {
    SqmExpressible<?> type = ((SqmExpression<?>) expression).getExpressible();
    return type == null
        ? expression.getJavaType()
        : type.getExpressibleJavaType().getJavaTypeClass();
  }

  // One for an enum, an entity or a converted value could be given a list, so its SQL is not kept.
  @Override
  public Expression<?> parameter(CriteriaBuilder builder, Class<?> type, String name) {
    var parameter = (JpaCriteriaParameter<?>) builder.parameter(type, name);
    parameter.disallowMultiValuedBinding();
    return parameter;
  }

  @Override
  public boolean reusesQueries() {
    return true;
  }

  @Override
  public <R> TypedQuery<R> query(EntityManager manager, CriteriaQuery<R> criteria, boolean kept) {
    SessionImplementor session = HibernateLoads.inTransaction(manager);
    if (session == null) {
      return manager.createQuery(criteria);
    }
    // Hibernate keeps the SQL only of criteria that it has not copied.
    boolean copies = session.isCriteriaCopyTreeEnabled();
    session.setCriteriaCopyTreeEnabled(copies && !kept);
    try {
      TypedQuery<R> query = manager.createQuery(criteria);
      return HibernateLoads.hasNothingToWrite(session)
          ? query.setFlushMode(FlushModeType.COMMIT)
          : query;
    } finally {
      session.setCriteriaCopyTreeEnabled(copies);
    }
  }

  /** Cuts each group of rows in the database, with a window function, which the standard lacks. */
  private static CriteriaQuery<Tuple> windowed(
      HibernateCriteriaBuilder builder, Function<AbstractQuery<?>, Ranking> fill, int limit) {
    JpaCriteriaQuery<Tuple> select = builder.createTupleQuery();
    JpaSubQuery<Tuple> ranked = select.subquery(Tuple.class);
    Ranking ranking = fill.apply(ranked);
    JpaWindow window =
        builder
            .createWindow()
            .partitionBy(ranking.group())
            .orderBy(ranking.order().toArray(Order[]::new));
    // A value that stands twice in its group takes one place.
    addEach(
        ranked,
        List.of(ranking.group(), ranking.value(), builder.denseRank(window)),
        List.of("ranked_group", "ranked_value", "ranked_place"));
    JpaDerivedRoot<Tuple> rows = select.from(ranked);
    Expression<Long> place = rows.get("ranked_place");
    addEach(select, List.of(rows.get("ranked_group"), rows.get("ranked_value")), List.of());
    return select.where(builder.le(place, (long) limit)).orderBy(builder.asc(place));
  }

  /**
   * Selects values, with aliases or none. A query that selects a {@code tuple(...)} does not equal
   * itself in Hibernate's cache of plans, so each run would add one.
   */
  private static void addEach(
      AbstractQuery<Tuple> query, List<Expression<?>> values, List<String> aliases) {
    SqmSelectClause selected = ((SqmSelectQuery<?>) query).getQuerySpec().getSelectClause();
    for (int i = 0; i < values.size(); i++) {
      selected.add((SqmExpression<?>) values.get(i), aliases.isEmpty() ? null : aliases.get(i));
    }
  }
}
