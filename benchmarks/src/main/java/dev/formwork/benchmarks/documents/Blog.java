package dev.formwork.benchmarks.documents;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The data of the document workloads. */
public final class Blog {
  private static final String PROSE = "A form checks input before it reaches a model. ";
  private static final int COMMENTS_PER_ARTICLE = 5;

  private Blog() {}

  /** Returns 100 articles, 20 people and 500 comments, times the scale. */
  public static List<Article> articles(int scale) {
    return articles(scale, 200);
  }

  /** Returns the same, with bodies of another length. */
  public static List<Article> articles(int scale, int bodyLength) {
    List<Person> people = IntStream.range(0, 20 * scale).mapToObj(Blog::person).toList();
    List<Article> articles = new ArrayList<>();
    for (int i = 0; i < 100 * scale; i++) {
      Article article = new Article();
      article.setId(1_000 + i);
      article.setTitle(text(i, 40));
      article.setBody(text(i, bodyLength));
      article.setCreatedAt(Instant.parse("2026-01-01T09:30:00Z").plusSeconds(86_413L * i));
      article.setViews(37 * i);
      article.setPublished(i % 3 > 0);
      article.setAuthor(people.get(i % people.size()));
      article.setComments(new ArrayList<>());
      for (int c = i * COMMENTS_PER_ARTICLE; c < (i + 1) * COMMENTS_PER_ARTICLE; c++) {
        article.getComments().add(comment(c, people.get(7 * c % people.size())));
      }
      articles.add(article);
    }
    return articles;
  }

  /** Returns the blog with a quote and an accent at the end of each title and body. */
  public static List<Article> withEscapes() {
    String end = " \"Voilà\"";
    List<Article> articles = articles(1);
    for (Article article : articles) {
      article.setTitle(article.getTitle() + end);
      article.setBody(article.getBody() + end);
      article.getComments().forEach(comment -> comment.setBody(comment.getBody() + end));
    }
    return articles;
  }

  /** Returns every value that can be reached from the articles, to compare two graphs by. */
  public static List<?> values(List<Article> articles) {
    return articles.stream()
        .map(
            a ->
                List.of(
                    a.getId(),
                    a.getTitle(),
                    a.getBody(),
                    a.getCreatedAt(),
                    a.getViews(),
                    a.isPublished(),
                    values(a.getAuthor()),
                    a.getComments().stream()
                        .map(c -> List.of(c.getId(), c.getBody(), values(c.getAuthor())))
                        .toList()))
        .toList();
  }

  private static List<?> values(Person person) {
    return List.of(person.getId(), person.getFirstName(), person.getLastName(), person.getEmail());
  }

  private static Person person(int number) {
    Person person = new Person();
    person.setId(500 + number);
    person.setFirstName("First" + number);
    person.setLastName("Last" + number);
    person.setEmail("person" + number + "@example.com");
    return person;
  }

  private static Comment comment(int number, Person author) {
    Comment comment = new Comment();
    comment.setId(10_000 + number);
    comment.setBody(text(number, 80));
    comment.setAuthor(author);
    return comment;
  }

  private static String text(int number, int length) {
    return (number + " " + PROSE.repeat(length / PROSE.length() + 1)).substring(0, length);
  }
}
