package dev.formwork.example.pages;

import static java.util.Objects.requireNonNullElse;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Command;
import dev.formwork.endpoints.Crud;
import dev.formwork.example.articles.Article;
import dev.formwork.example.comments.Comment;
import dev.formwork.jpa.Jpa;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Page;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Repository;
import dev.formwork.operations.finder.Search;
import dev.formwork.twins.common.Context;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.servlet.ModelAndView;

/** The list and the article, through the API's own operations and so under its policies. */
@Controller
class ReadingPages {
  private final Crud<Article> articles;
  private final Crud<Comment> comments;
  private final Jpa jpa;
  private final Repository<Article> storedArticles;
  private final Repository<Comment> storedComments;

  ReadingPages(Api api, Jpa jpa) {
    this.articles = api.crud(Article.class);
    this.comments = api.crud(Comment.class);
    this.jpa = jpa;
    this.storedArticles = jpa.repository(Article.class);
    this.storedComments = jpa.repository(Comment.class);
  }

  @GetMapping("/")
  ModelAndView list(HttpServletRequest request, Context context) {
    Search<Article> search = articles.finder().search(query(request));
    String searched = requireNonNullElse(request.getParameter("filter[title][cont]"), "");
    String sort = requireNonNullElse(request.getParameter("sort"), "");
    return jpa.transaction()
        .call(
            () -> {
              Page<Article> page = articles.list().call(search, context).value();
              storedArticles.preload(page.items(), "author");
              storedArticles.preload(page.items(), "tags");
              return Views.show("list", ListPage.of(page, search, searched, sort));
            });
  }

  @GetMapping("/articles/{id}")
  ModelAndView article(@PathVariable String id, HttpServletRequest request, Context context) {
    Search<Comment> search = comments.finder().search(query(request));
    return jpa.transaction()
        .call(
            () -> {
              Article article = articles.show().call(Command.of(id), context).value();
              Condition<Comment> onIt =
                  Property.of(Comment::getArticle).then(Article::getId).is(article.getId());
              Page<Comment> page = comments.list().call(search.within(onIt), context).value();
              storedComments.preload(page.items(), "author");
              return Views.show("article", ArticlePage.of(article, page, context));
            });
  }

  private static String query(HttpServletRequest request) {
    return requireNonNullElse(request.getQueryString(), "");
  }
}
