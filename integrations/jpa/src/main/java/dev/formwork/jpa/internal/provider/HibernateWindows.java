package dev.formwork.jpa.internal.provider;

import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Order;
import java.util.List;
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
    HibernateProvider.addEach(
        ranked,
        List.of(ranking.group(), ranking.value(), builder.denseRank(window)),
        List.of("ranked_group", "ranked_value", "ranked_place"));
    JpaDerivedRoot<Tuple> rows = select.from(ranked);
    Expression<Long> place = rows.get("ranked_place");
    HibernateProvider.addEach(
        select, List.of(rows.get("ranked_group"), rows.get("ranked_value")), List.of());
    return select.where(builder.le(place, (long) limit)).orderBy(builder.asc(place));
  }
}
