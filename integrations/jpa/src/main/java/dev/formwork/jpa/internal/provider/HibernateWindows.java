package dev.formwork.jpa.internal.provider;

import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Order;
import java.util.function.Function;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.hibernate.query.criteria.JpaCriteriaQuery;
import org.hibernate.query.criteria.JpaDerivedRoot;
import org.hibernate.query.criteria.JpaSubQuery;
import org.hibernate.query.criteria.JpaWindow;

/** Cuts each group of rows in the database, with a window function, which the standard lacks. */
final class HibernateWindows {
  private HibernateWindows() {}

  static CriteriaQuery<Tuple> firstOfEach(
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
    ranked.multiselect(
        ranking.group().alias("ranked_group"),
        ranking.value().alias("ranked_value"),
        builder.denseRank(window).alias("ranked_place"));
    JpaDerivedRoot<Tuple> rows = select.from(ranked);
    Expression<Long> place = rows.get("ranked_place");
    return select
        .select(builder.tuple(rows.get("ranked_group"), rows.get("ranked_value")))
        .where(builder.le(place, (long) limit))
        .orderBy(builder.asc(place));
  }
}
