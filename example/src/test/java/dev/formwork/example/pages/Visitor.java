package dev.formwork.example.pages;

import java.io.IOException;
import java.util.List;
import org.jsoup.Connection;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Someone who follows links and submits forms over HTTP, without JavaScript. */
final class Visitor {
  private final Connection session =
      Jsoup.newSession().ignoreHttpErrors(true).ignoreContentType(true);
  private final String root;

  Connection.Response response;
  Document page;

  Visitor(String root) {
    this.root = root;
  }

  Visitor open(String path) throws IOException {
    return send(session.newRequest(root + path));
  }

  /** Types into the input with an id. */
  Visitor type(String id, String text) {
    page.expectFirst("#" + id).val(text);
    return this;
  }

  /** Presses the last button with a text. */
  Visitor press(String text) throws IOException {
    Element button = page.select("button:containsOwn(" + text + ")").last();
    Element form = button.closest("form");
    String action = button.hasAttr("formaction") ? button.attr("formaction") : form.attr("action");
    Connection request = session.newRequest(root + action);
    request.method(form.hasAttr("method") ? Connection.Method.POST : Connection.Method.GET);
    for (Element input : form.select("input, textarea, select")) {
      Element chosen = input.selectFirst("option[selected]");
      request.data(input.attr("name"), chosen == null ? input.val() : chosen.val());
    }
    return send(button.hasAttr("name") ? request.data(button.attr("name"), button.val()) : request);
  }

  /** Posts a body as it is, after the token of the page's form. */
  Visitor post(String path, String charset, String body) throws IOException {
    return send(
        session
            .newRequest(root + path)
            .method(Connection.Method.POST)
            .header("Content-Type", "application/x-www-form-urlencoded; charset=" + charset)
            .requestBody("_csrf=" + page.select("[name=_csrf]").val() + "&" + body));
  }

  String value(String id) {
    return page.expectFirst("#" + id).val();
  }

  /** Returns the message that describes an input. */
  String errorAt(String id) {
    return page.expectFirst("#" + page.expectFirst("#" + id).attr("aria-describedby")).text();
  }

  List<String> texts(String selector) {
    return page.select(selector).eachText();
  }

  /** Returns the status and the heading. */
  String outcome() {
    return response.statusCode() + " " + page.select("h1").text();
  }

  private Visitor send(Connection request) throws IOException {
    response = request.execute().readFully();
    page = Jsoup.parse(response.body());
    return this;
  }
}
