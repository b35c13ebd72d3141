package dev.formwork.example.pages;

import static dev.formwork.endpoints.Policy.Action.UPDATE;
import static java.util.Objects.requireNonNullElse;

import dev.formwork.example.articles.Article;
import dev.formwork.example.articles.Articles;
import dev.formwork.example.comments.Comment;
import dev.formwork.operations.finder.Page;
import dev.formwork.twins.common.Context;
import java.util.List;

/** An article to read, with a page of its comments. */
public record ArticlePage(
    ArticleSummary summary,
    String body,
    List<Passage> sections,
    Page<Passage> comments,
    boolean editable) {
  /** A text under a section's heading, or under a commenter's name. */
  public record Passage(String heading, String text) {}

  static ArticlePage of(Article article, Page<Comment> comments, Context context) {
    return new ArticlePage(
        ArticleSummary.of(article),
        requireNonNullElse(article.getBody(), ""),
        article.getSections().stream()
            .map(
                section ->
                    new Passage(section.getHeading(), requireNonNullElse(section.getText(), "")))
            .toList(),
        comments.map(comment -> new Passage(comment.getAuthor().getName(), comment.getBody())),
        Articles.POLICY.allows(UPDATE, article, context));
  }
}
