package dev.formwork.contracttests.robustness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.formwork.endpoints.Request;
import dev.formwork.endpoints.Response;
import dev.formwork.forms.Form;
import dev.formwork.forms.FormError;
import dev.formwork.forms.Params;
import dev.formwork.representers.Format;
import dev.formwork.representers.ReadException;
import dev.formwork.representers.Representer;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** The ways in for a value of any shape. Each answers "read", or with why it did not. */
enum Door {
  PARAMS("{\"values\":{\"free\":", "}}"),
  ENDPOINT(
      "{\"data\":{\"type\":\"items\",\"id\":\"1\",\"attributes\":{\"values\":{\"free\":", "}}}}"),
  PLAIN("{\"free\":", "}"),
  YAML("{\"free\": ", "}");

  record Box(Object free) {}

  static final Shop SHOP = Shop.restocked();
  private static final Representer<Box> BOXES =
      Representer.builder(Box.class).property(Box::free).build();

  private final String before;
  private final String after;

  Door(String before, String after) {
    this.before = before;
    this.after = after;
  }

  /** Returns how many levels enclose the value. */
  int depth() {
    return after.length();
  }

  byte[] body(String json) {
    return (before + json + after).getBytes(UTF_8);
  }

  String read(byte[] body) {
    return switch (this) {
      case PARAMS -> validate(Params.json(body));
      case ENDPOINT -> handle(Shop.request("PATCH", "/items/1", body));
      case PLAIN -> parse(body, Format.JSON);
      case YAML -> parse(body, Format.YAML);
    };
  }

  static String validate(Params params) {
    SHOP.restock();
    Form<Item, Shop.ItemForm> form = SHOP.contract.form(SHOP.item(1));
    if (form.validate(params)) {
      form.sync();
      return "read";
    }
    List<FormError> errors = form.errors().list();
    return errors.get(0).message() + count(errors.size(), form.errors().total());
  }

  static String handle(Request request) {
    SHOP.restock();
    Response response = SHOP.api.handle(request);
    if (response.status() < 400) {
      return "read";
    }
    JsonNode document = Answers.json(response);
    JsonNode errors = document.path("errors");
    return String.join(
            " ",
            String.valueOf(response.status()),
            errors.at("/0/code").asString(),
            errors.at("/0/detail").asString())
        + count(errors.size(), document.at("/meta/totalErrors").asInt(errors.size()));
  }

  static String parse(byte[] body, Format format) {
    try {
      BOXES.parse(body).as(format).create();
      return "read";
    } catch (ReadException refused) {
      return refused.detail();
    }
  }

  private static String count(int reported, int total) {
    return total == 1 ? "" : " [" + reported + " of " + total + "]";
  }
}
