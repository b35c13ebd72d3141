package dev.formwork.example.pages;

import static java.util.Objects.requireNonNullElse;

import dev.formwork.example.articles.Article;
import dev.formwork.example.articles.Status;
import dev.formwork.example.tags.Tag;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An article as the list, and the head of its own page, show it. */
public record ArticleSummary(
    String url,
    String title,
    String author,
    String date,
    boolean draft,
    @Nullable Integer rating,
    List<String> tags,
    String excerpt) {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);
  private static final int EXCERPT = 200;

  static ArticleSummary of(Article article) {
    LocalDate created = LocalDate.ofInstant(article.getCreatedAt(), ZoneOffset.UTC);
    return new ArticleSummary(
        urlOf(article),
        article.getTitle(),
        article.getAuthor().getName(),
        DATE.format(requireNonNullElse(article.getPublishOn(), created)),
        article.getStatus() == Status.DRAFT,
        article.getRating(),
        article.getTags().stream().map(Tag::getName).toList(),
        shorten(requireNonNullElse(article.getBody(), "")));
  }

  static String urlOf(Article article) {
    return "/articles/" + article.getId();
  }

  private static String shorten(String text) {
    return text.codePointCount(0, text.length()) <= EXCERPT
        ? text
        : text.substring(0, text.offsetByCodePoints(0, EXCERPT)) + "…";
  }
}
