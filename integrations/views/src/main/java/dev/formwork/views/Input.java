package dev.formwork.views;

import static dev.formwork.views.Markup.flag;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import dev.formwork.forms.FieldView;
import gg.jte.Content;
import gg.jte.TemplateOutput;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;

/**
 * One field with its label, what was typed and its messages, for a template to write. The control
 * follows from the field's type, and its limits from the contract. Each option changes and returns
 * it. Not thread-safe.
 */
public final class Input implements Content {
  private static final TypeFactory TYPES = TypeFactory.createDefaultInstance();
  private static final Pattern WITH_SECONDS = Pattern.compile("\\d:\\d\\d:\\d");

  private final FieldView field;
  private final String label;
  private final ContractAttributes demands;
  private final boolean list;
  private final Map<String, String> options = new LinkedHashMap<>();
  private final Map<String, @Nullable String> extra = new LinkedHashMap<>();
  private boolean choice;
  private @Nullable String control;
  private List<String> hint = List.of();

  Input(FieldView field, String label) {
    if (field.info().nested().isPresent()) {
      throw new IllegalArgumentException(
          field.info() + " holds forms. Use rows(...), or the path of a field inside it.");
    }
    this.field = field;
    this.label = label;
    this.demands = new ContractAttributes(field);
    this.list = holdsItems(field.info().type());
    field.info().choices().forEach(name -> options.put(name, name));
    this.choice = !options.isEmpty();
  }

  // Bytes are one value, which is written in Base64.
  private static boolean holdsItems(Type type) {
    JavaType held = held(type);
    return held.isCollectionLikeType() || (held.isArrayType() && !held.hasRawClass(byte[].class));
  }

  private static JavaType held(Type type) {
    JavaType held = TYPES.constructType(type);
    return held.hasRawClass(Optional.class) ? held.containedTypeOrUnknown(0) : held;
  }

  /** Sets the input's type, such as {@code email}, {@code hidden}, or {@code radio} for options. */
  public Input type(String type) {
    control = requireNonNull(type, "type");
    return this;
  }

  /** Makes it a text area of so many lines. */
  public Input textarea(int rows) {
    return type("textarea").attribute("rows", Integer.toString(rows));
  }

  /**
   * Offers values under labels, in the map's order: as a select, or for a list as checkboxes. A
   * value that the field has but the map lacks is offered too, so that saving does not drop it.
   */
  public Input options(Map<?, String> labels) {
    options.clear();
    labels.forEach((value, text) -> options.put(asInput(value), text));
    choice = true;
    return this;
  }

  // Jackson may call an enum's constant by another name.
  private String asInput(Object option) {
    List<String> names = field.info().choices();
    return option instanceof Enum<?> constant
            && names.size() == constant.getDeclaringClass().getEnumConstants().length
        ? names.get(List.of(constant.getDeclaringClass().getEnumConstants()).indexOf(constant))
        : String.valueOf(option);
  }

  /** Adds a line of advice, which describes the input. */
  public Input hint(String text) {
    hint = List.of(text);
    return this;
  }

  /**
   * Sets an attribute of the control, such as {@code autocomplete}; null removes it. An {@code
   * aria-describedby} adds to the field's own.
   *
   * @throws IllegalArgumentException for an event handler, whose value would be a script, and for
   *     {@code id} and {@code name}, on which the label, the summary and the form rely
   */
  public Input attribute(String name, @Nullable String value) {
    if (!name.matches("(?!on)[a-z][a-z0-9-]*")) {
      throw new IllegalArgumentException(
          "An attribute needs a plain name in lower case, and cannot be an event handler.");
    } else if (name.equals("id") || name.equals("name")) {
      throw new IllegalArgumentException(
          "The form gives an input its id and name. To tell two forms apart, use form.named(...).");
    }
    extra.put(name, value);
    return this;
  }

  @Override
  public void writeTo(TemplateOutput out) {
    Markup html = new Markup(out);
    String kind = requireNonNullElseGet(control, this::standardControl);
    if (kind.equals("hidden")) {
      field.texts().forEach(text -> html.hidden(name(), text));
      return;
    } else if (kind.equals("radio") || (list && !kind.equals("file"))) {
      group(html);
      return;
    }
    html.open("div", "class", kind.equals("checkbox") ? "field checkbox" : "field");
    html.open("label", "for", field.id()).text(label).close("label");
    Map<String, @Nullable String> attributes = attributes(kind);
    switch (kind) {
      case "select" -> select(html, attributes);
      // A browser drops the first line break of a text area.
      case "textarea" -> html.open(kind, attributes).text("\n" + field.text()).close(kind);
      case "checkbox" -> {
        marker(html);
        html.open("input", attributes);
      }
      default -> html.open("input", attributes);
    }
    messages(html);
    html.close("div");
  }

  private String standardControl() {
    if (held(field.info().type()).isMapLikeType()
        || (!choice && !field.info().contracts().isEmpty())) {
      throw new IllegalStateException(
          field.info()
              + " holds several values, which one input would erase. Use the path of a field"
              + " inside it, or type(...) if the field converts them to one text.");
    } else if (choice) {
      return "select";
    }
    // A browser takes the line breaks out of a text input's value.
    String type = field.inputType();
    boolean lines = field.text().contains("\n") || field.text().contains("\r");
    return type.equals("text") && lines ? "textarea" : type;
  }

  private String name() {
    return list ? field.name() + "[]" : field.name();
  }

  private Map<String, @Nullable String> attributes(String kind) {
    Map<String, @Nullable String> attributes = Markup.attributes("id", field.id(), "name", name());
    switch (kind) {
      case "select", "textarea" -> {}
      case "checkbox" ->
          attributes.putAll(
              Markup.attributes("type", kind, "value", "true", "checked", flag(field.checked())));
      case "file" -> attributes.putAll(Markup.attributes("type", kind, "multiple", flag(list)));
      default -> attributes.putAll(Markup.attributes("type", kind, "value", field.text()));
    }
    // Times step by minutes unless told otherwise, so the seconds could not be edited.
    if (kind.contains("time") && WITH_SECONDS.matcher(field.text()).find()) {
      attributes.put("step", "any");
    }
    attributes.putAll(demands.of(kind));
    attributes.putAll(state());
    return attributes;
  }

  private Map<String, @Nullable String> state() {
    boolean invalid = !field.errors().isEmpty();
    StringJoiner described = new StringJoiner(" ");
    descriptions()
        .forEach(
            (kind, texts) -> {
              if (!texts.isEmpty()) {
                described.add(field.id() + "-" + kind);
              }
            });
    Optional.ofNullable(extra.get("aria-describedby")).ifPresent(described::add);
    Map<String, @Nullable String> state =
        Markup.attributes(
            "disabled",
            flag(!field.info().acceptsInput()),
            "aria-invalid",
            invalid ? "true" : null);
    state.putAll(extra);
    state.put("aria-describedby", described.length() == 0 ? null : described.toString());
    return state;
  }

  private Map<String, List<String>> descriptions() {
    Map<String, List<String>> byKind = new LinkedHashMap<>();
    byKind.put("hint", hint);
    byKind.put("error", field.errors());
    byKind.put("warning", field.warnings());
    return byKind;
  }

  private void messages(Markup html) {
    descriptions().forEach((kind, texts) -> html.messages(kind, field.id() + "-" + kind, texts));
  }

  private void marker(Markup html) {
    if (field.info().acceptsInput()) {
      html.hidden(field.marker(), "on");
    }
  }

  private void select(Markup html, Map<String, @Nullable String> attributes) {
    Map<String, String> offered = new LinkedHashMap<>();
    if (!demands.required() && field.info().nullable()) {
      offered.put("", "");
    }
    // Or the browser would choose the first option, and send it.
    if (options.keySet().stream().noneMatch(field::has)) {
      offered.put(field.text(), field.text());
    }
    offered.putAll(options);
    html.open("select", attributes);
    offered.forEach(
        (value, text) ->
            html.open("option", "value", value, "selected", flag(field.has(value)))
                .text(text)
                .close("option"));
    html.close("select");
  }

  /** Writes checkboxes for a list, and radio buttons for one value. */
  private void group(Markup html) {
    if (!choice) {
      throw new IllegalStateException(
          field.info() + " is a list or has radio buttons. Give its input options(...).");
    }
    Map<String, String> offered = new LinkedHashMap<>(options);
    if (list || options.keySet().stream().noneMatch(field::has)) {
      field.texts().stream().filter(it -> !it.isEmpty()).forEach(it -> offered.putIfAbsent(it, it));
    }
    Map<String, @Nullable String> group =
        Markup.attributes(
            "id", field.id(), "class", "field choices", "role", list ? null : "radiogroup");
    group.putAll(state());
    html.open("fieldset", group).open("legend").text(label).close("legend");
    if (list) {
      marker(html);
    }
    offered.forEach(
        (value, text) -> {
          Map<String, @Nullable String> input =
              Markup.attributes(
                  "type", list ? "checkbox" : "radio", "name", name(), "value", value);
          input.put("checked", flag(field.has(value)));
          input.put("required", flag(!list && demands.required()));
          html.open("label").open("input", input).text(text).close("label");
        });
    messages(html);
    html.close("fieldset");
  }
}
