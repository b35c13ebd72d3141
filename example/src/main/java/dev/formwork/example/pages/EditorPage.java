package dev.formwork.example.pages;

import dev.formwork.example.articles.ArticleForm;
import dev.formwork.forms.Form;

/**
 * An article's form.
 *
 * @param saveUrl saves it
 * @param rowsUrl shows it again with a row more or less, and saves nothing
 */
public record EditorPage(
    String heading, String saveUrl, String rowsUrl, String cancelUrl, Form<?, ArticleForm> form) {
  static EditorPage ofNew(Form<?, ArticleForm> form) {
    return new EditorPage("New article", "/articles", "/articles/new", "/", form);
  }

  static EditorPage ofExisting(String id, Form<?, ArticleForm> form) {
    String url = "/articles/" + id;
    return new EditorPage("Edit article", url, url + "/edit", url, form);
  }
}
