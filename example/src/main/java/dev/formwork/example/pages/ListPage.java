package dev.formwork.example.pages;

import dev.formwork.example.articles.Article;
import dev.formwork.operations.finder.Page;
import dev.formwork.operations.finder.Search;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A page of articles, with what was searched for and the links that sort them. */
public record ListPage(
    Page<ArticleSummary> articles, String searched, String sort, List<SortLink> sorts) {
  /** A link that sorts by one property. Its direction is null unless the list is so sorted. */
  public record SortLink(String label, String query, @Nullable String direction) {
    static SortLink of(String label, String name, Search<Article> search) {
      Optional<String> direction =
          search.sortedBy(name).map(order -> order.descending() ? "descending" : "ascending");
      return new SortLink(label, search.toggleSort(name), direction.orElse(null));
    }
  }

  static ListPage of(Page<Article> articles, Search<Article> search, String searched, String sort) {
    return new ListPage(
        articles.map(ArticleSummary::of),
        searched,
        sort,
        List.of(
            SortLink.of("Title", "title", search),
            SortLink.of("Author", "author.name", search),
            SortLink.of("Date", "publishOn", search),
            SortLink.of("Rating", "rating", search)));
  }
}
