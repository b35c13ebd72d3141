package dev.formwork.jpa;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.util.Locale;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;

/** Matches users' text in any letter case, with its wildcards as plain characters. */
final class TextMatch {
  // Not a backslash, which some databases also read as an escape in string literals.
  private static final char ESCAPE = '!';

  private TextMatch() {}

  static Predicate like(
      CriteriaBuilder builder, Expression<?> value, String before, Object text, String after) {
    String pattern = before + text.toString().replaceAll("[!%_]", ESCAPE + "$0") + after;
    Expression<String> column = value.as(String.class);
    return builder.getClass().getName().startsWith("org.hibernate.")
        ? OnHibernate.ilike(builder, column, pattern)
        : builder.like(builder.lower(column), pattern.toLowerCase(Locale.ROOT), ESCAPE);
  }

  /** Apart, so that other providers never load it. H2's lower() follows the server's locale. */
  private static final class OnHibernate {
    static Predicate ilike(CriteriaBuilder builder, Expression<String> column, String pattern) {
      return ((HibernateCriteriaBuilder) builder).ilike(column, pattern, ESCAPE);
    }
  }
}
