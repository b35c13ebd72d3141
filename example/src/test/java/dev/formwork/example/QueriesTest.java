package dev.formwork.example;

import static dev.formwork.testkit.FormworkAssertions.assertThatDocument;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.example.articles.Article;
import jakarta.persistence.EntityManagerFactory;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.json.JsonMapper;

class QueriesTest extends BlogTestBase {
  private static final String BATCH = "/articles?filter[title][sw]=Batch";

  @Autowired EntityManagerFactory factory;

  /** 100 articles, each with an author, a tag, a section and a commenter of its own. */
  @BeforeAll
  static void fill(@Autowired JdbcTemplate database) {
    database.execute(
        """
        insert into person (id, version, name, email, email_key, password_hash)
          select x, 0, 'P', x, x, '' from system_range(9001, 9200);
        insert into article (id, version, author_id, title, body, status, created_at)
          select x, 0, x, 'Batch', 'B', 'PUBLISHED', now() from system_range(9001, 9100);
        insert into tag (id, name) select x, x from system_range(9001, 9100);
        insert into article_tag select x, x from system_range(9001, 9100);
        insert into section (article_id, place, heading) select x, 0, 'H' from system_range(9001, 9100);
        insert into comment (article_id, author_id, body) select x, x + 100, 'C' from system_range(9001, 9100)
        """);
  }

  @Test
  void tenAndAHundredArticlesWithTheirIncludesTakeTheSameQueries() {
    assertThat(queriesToList(100)).isEqualTo(queriesToList(10)).isPositive();
  }

  @Test
  void pagingHappensInTheDatabase() {
    Statistics statistics = freshStatistics();

    assertThatDocument(get(MIRA, BATCH + "&page[size]=2&page[number]=30"))
        .hasData("articles/9059", "articles/9060")
        .hasValueAt("/meta/total", 100);
    assertThat(statistics.getEntityStatistics(Article.class.getName()).getLoadCount()).isEqualTo(2);
  }

  private long queriesToList(int size) {
    Statistics statistics = freshStatistics();
    String document = get(MIRA, BATCH + "&include=author,tags,comments.author&page[size]=" + size);
    assertThat(JsonMapper.shared().readTree(document).get("included")).hasSize(4 * size);
    return statistics.getPrepareStatementCount();
  }

  private Statistics freshStatistics() {
    awaitJobs();
    Statistics statistics = factory.unwrap(SessionFactory.class).getStatistics();
    statistics.clear();
    return statistics;
  }
}
