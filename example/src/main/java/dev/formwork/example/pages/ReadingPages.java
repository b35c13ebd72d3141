package dev.formwork.example.pages;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Command;
import dev.formwork.endpoints.Crud;
import dev.formwork.example.articles.Article;
import dev.formwork.example.comments.Comment;
import dev.formwork.operations.Transaction;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Page;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Search;
import dev.formwork.twins.common.Context;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

/** The list and the article, through the API's own operations and so under its policies. */
@Controller
class ReadingPages {
  private final Crud<Article> articles;
  private final Crud<Comment> comments;
  private final Transaction transaction;

  ReadingPages(Api api, Transaction transaction) {
    this.articles = api.crud(Article.class);
    this.comments = api.crud(Comment.class);
    this.transaction = transaction;
  }

  @GetMapping("/")
  ModelAndView list(
      Search<Article> search,
      @RequestParam(name = "filter[title][cont]", defaultValue = "") String searched,
      @RequestParam(defaultValue = "") String sort,
      Context context) {
    return transaction.call(
        () -> {
          Page<Article> page = articles.list().call(search, context).value();
          articles.preload(page.items(), "author", "tags");
          return Views.show("list", ListPage.of(page, search, searched, sort));
        });
  }

  @GetMapping("/articles/{id}")
  ModelAndView article(@PathVariable String id, Search<Comment> search, Context context) {
    return transaction.call(
        () -> {
          Article article = articles.show().call(Command.of(id), context).value();
          Condition<Comment> onIt =
              Property.of(Comment::getArticle).then(Article::getId).is(article.getId());
          Page<Comment> page = comments.list().call(search.within(onIt), context).value();
          comments.preload(page.items(), "author");
          return Views.show("article", ArticlePage.of(article, page, context));
        });
  }
}
