package dev.formwork.forms;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.net.URLEncoder;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/** Puts one form in each place that a form can be, and sends it input in each syntax. */
record Scene(Place place, Syntax syntax) {
  enum Place {
    ROOT("%s", "%s", ""),
    NESTED("item.%s", "item[%s]", "/item"),
    LIST("items[0].%s", "items[0][%s]", "/items/0");

    final String path;
    final String parameter;
    final String pointer;

    Place(String path, String parameter, String pointer) {
      this.path = path;
      this.parameter = parameter;
      this.pointer = pointer;
    }
  }

  enum Syntax {
    JSON,
    FORM,
    MAP
  }

  record Item(Long id, String name, Integer count, LocalDate day, List<Integer> sizes) {}

  record ItemForm(
      Long id,
      @Size(max = 5) String name,
      Integer count,
      LocalDate day,
      List<@Positive Integer> sizes) {}

  record Box(Item item, List<Item> items) {}

  record BoxForm(ItemForm item, List<ItemForm> items) {}

  /** What became of the item. Paths and sources are given from the item. */
  record Result(
      Form<?, ItemForm> form, Map<String, List<String>> errors, Errors all, Item synced) {}

  static Stream<Scene> all() {
    return Arrays.stream(Place.values())
        .flatMap(place -> Arrays.stream(Syntax.values()).map(syntax -> new Scene(place, syntax)));
  }

  static Map<String, Object> map(Object... namesAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      map.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return map;
  }

  Result submit(
      Consumer<Contract.Builder<Item, ItemForm>> rules, Item item, Map<String, Object> input) {
    var contract = Contract.builder(Item.class, ItemForm.class).with(rules).build();
    if (place == Place.ROOT) {
      Form<Item, ItemForm> form = contract.form(item);
      boolean valid = form.validate(params(input));
      return new Result(form, form.errors().toMap(), form.errors(), valid ? form.sync() : null);
    }
    Form<Box, BoxForm> box =
        Contract.builder(Box.class, BoxForm.class)
            .one(BoxForm::item, contract)
            .many(BoxForm::items, contract, rows -> rows.matchBy(ItemForm::id))
            .build()
            .form(place == Place.NESTED ? new Box(item, null) : new Box(null, List.of(item)));
    Map<String, Object> keyed = map("id", item.id());
    keyed.putAll(input);
    boolean valid =
        box.validate(
            params(place == Place.NESTED ? map("item", keyed) : map("items", List.of(keyed))));
    Form<?, ItemForm> form =
        place == Place.NESTED ? box.one(BoxForm::item) : box.many(BoxForm::items).get(0);
    return new Result(form, form.errors().toMap(), box.errors(), valid ? (Item) form.sync() : null);
  }

  /** Returns a field's path from the root. */
  String path(String field) {
    return place.path.formatted(field);
  }

  /** Returns where a field of the item lies in the request. */
  FormError.Source source(String field, boolean sent) {
    if (syntax == Syntax.FORM) {
      return new FormError.Source(null, place.parameter.formatted(field), sent);
    }
    String parent = place.pointer;
    return new FormError.Source(sent ? parent + "/" + field : parent, null, sent);
  }

  Params params(Map<String, Object> input) {
    return switch (syntax) {
      case JSON -> Params.json(JsonMapper.shared().writeValueAsString(input));
      case MAP -> Params.of(input);
      case FORM -> {
        StringJoiner body = new StringJoiner("&");
        input.forEach((name, value) -> encode(name, value, body));
        yield Params.form(body.toString());
      }
    };
  }

  private static void encode(String name, Object value, StringJoiner body) {
    if (value instanceof Map<?, ?> members) {
      members.forEach((key, member) -> encode(name + "[" + key + "]", member, body));
    } else if (value instanceof List<?> items && !items.isEmpty()) {
      List<Object> all = new ArrayList<>(items);
      for (int i = 0; i < all.size(); i++) {
        encode(name + "[" + i + "]", all.get(i), body);
      }
    } else {
      String text = value == null || value instanceof List ? "" : value.toString();
      body.add(URLEncoder.encode(name, UTF_8) + "=" + URLEncoder.encode(text, UTF_8));
    }
  }
}
