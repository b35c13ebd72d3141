package dev.formwork.example.pages;

import static dev.formwork.endpoints.Policy.Action.UPDATE;
import static org.springframework.web.bind.annotation.RequestMethod.GET;
import static org.springframework.web.bind.annotation.RequestMethod.POST;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Command;
import dev.formwork.endpoints.Crud;
import dev.formwork.example.articles.Article;
import dev.formwork.example.articles.ArticleForm;
import dev.formwork.example.articles.Articles;
import dev.formwork.example.people.Accounts;
import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.Transaction;
import dev.formwork.twins.common.Context;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.ModelAndView;

/** Writing and editing, with the contract and the operations that the API uses. */
@Controller
class EditorPages {
  private final Crud<Article> articles;
  private final Accounts accounts;
  private final Transaction transaction;

  EditorPages(Api api, Accounts accounts, Transaction transaction) {
    this.articles = api.crud(Article.class);
    this.accounts = accounts;
    this.transaction = transaction;
  }

  @RequestMapping(
      path = "/articles/new",
      method = {GET, POST})
  ModelAndView write(Params params, Context context) {
    Form<Article, ArticleForm> form =
        transaction.call(() -> unsaved(new Article(accounts.signedIn(context)), params, context));
    return Views.show("editor", EditorPage.ofNew(form));
  }

  @PostMapping("/articles")
  ModelAndView create(Params params, Context context) {
    return Views.afterSubmit(
        articles.create().call(Command.of(params), context),
        ArticleForm.class,
        ArticleSummary::urlOf,
        form -> Views.show("editor", EditorPage.ofNew(form)));
  }

  @RequestMapping(
      path = "/articles/{id}/edit",
      method = {GET, POST})
  ModelAndView edit(@PathVariable String id, Params params, Context context) {
    Form<Article, ArticleForm> form =
        transaction.call(() -> unsaved(own(id, context), params, context));
    return Views.show("editor", EditorPage.ofExisting(id, form));
  }

  @PostMapping("/articles/{id}")
  ModelAndView update(@PathVariable String id, Params params, Context context) {
    return Views.afterSubmit(
        articles.update().call(Command.of(id, params), context),
        ArticleForm.class,
        ArticleSummary::urlOf,
        form -> Views.show("editor", EditorPage.ofExisting(id, form)));
  }

  private Article own(String id, Context context) {
    Article article = articles.show().call(Command.of(id), context).value();
    if (!Articles.POLICY.allows(UPDATE, article, context)) {
      throw Halt.fail(FailureKind.FORBIDDEN, "Only its author can edit this article.");
    }
    return article;
  }

  /** Keeps what was typed and runs no rule. A row's Remove button sends its {@code _destroy}. */
  private static Form<Article, ArticleForm> unsaved(
      Article article, Params params, Context context) {
    Form<Article, ArticleForm> form = Articles.CONTRACT.form(article, context).fill(params);
    if (params.has("addSection")) {
      form.addRow(ArticleForm::sections);
    }
    return form;
  }
}
