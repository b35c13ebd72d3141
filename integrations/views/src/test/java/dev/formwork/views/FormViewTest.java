package dev.formwork.views;

import static dev.formwork.forms.Content.FILLED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.forms.Contract;
import dev.formwork.forms.FieldOptions;
import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import dev.formwork.forms.Translations;
import dev.formwork.twins.common.Context;
import gg.jte.Content;
import gg.jte.output.StringOutput;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hibernate.validator.constraints.Range;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.FormElement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** jsoup reads the markup and submits it, as a browser would. */
class FormViewTest {
  enum Speed {
    SLOW,
    FAST
  }

  record Line(Long id, @NotBlank String item) {}

  record Address(@NotBlank String city) {}

  record Order(
      @Size(min = 2, max = 20) String name,
      String note,
      @Positive @Max(9) Integer boxes,
      @Range(min = 3, max = 4) Long doors,
      @DecimalMin("0.5") BigDecimal weight,
      BigDecimal price,
      LocalDate day,
      Speed speed,
      boolean gift,
      @AssertTrue boolean agreed,
      String pin,
      List<String> extras,
      Address address,
      List<Line> lines) {}

  private static final String MARKUP = "\"'></textarea></option><script>&amp;";
  private static final Contract<Order, Order> CONTRACT =
      Contract.builder(Order.class, Order.class)
          .field(Order::price, it -> it.format(Locale.GERMANY))
          .field(Order::pin, FieldOptions::secret)
          .one(Order::address, Contract.builder(Address.class, Address.class).build())
          .many(
              Order::lines,
              Contract.builder(Line.class, Line.class).build(),
              rows -> rows.matchBy(Line::id).keepOmitted())
          .object(rules -> rules.required(Order::name, FILLED))
          .build();
  private static final Order STORED =
      new Order(
          "Ann",
          MARKUP,
          2,
          3L,
          new BigDecimal("1.25"),
          new BigDecimal("1234.5"),
          LocalDate.of(2026, 1, 31),
          null,
          true,
          true,
          "1234",
          List.of("bow", MARKUP),
          new Address("Graz"),
          List.of(new Line(7L, "Tea"), new Line(8L, "Jam")));

  private Form<Order, Order> form = CONTRACT.form(STORED);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          name   | type=text value=Ann required= minlength=2 maxlength=20
          boxes  | type=number value=2 min=1 max=9
          doors  | type=number value=3 min=3 max=4
          weight | type=number value=1.25 min=0.5 step=any
          price  | type=text value=1.234,5
          day    | type=date value=2026-01-31
          gift   | type=checkbox value=true checked=
          agreed | type=checkbox value=true checked= required=
          pin    | type=password value=
          """)
  void theControlAndItsLimitsComeFromTheContract(String field, String expected) {
    assertThat(page().expectFirst("#" + field).attributes().asList())
        .map(it -> it.getKey() + "=" + it.getValue())
        .containsExactlyInAnyOrder(("id=" + field + " name=" + field + " " + expected).split(" "));
  }

  @Test
  void theModelsLimitsAndDigitsBecomeAttributesToo() {
    record Price(
        @NotNull @Size(max = 3) String unit,
        @Positive @Digits(integer = 2, fraction = 2) BigDecimal net) {}
    record PriceForm(String unit, BigDecimal net) {}
    var view =
        FormView.of(
            Contract.builder(Price.class, PriceForm.class).modelConstraints().build().form());
    StringOutput html = new StringOutput();
    view.field("unit").writeTo(html);
    view.field("net").writeTo(html);

    assertThat(html.toString())
        .contains("required", "maxlength=\"3\"", "min=\"0.01\" max=\"99.99\" step=\"0.01\"");
  }

  @Test
  void anUntouchedPageChangesNothing() {
    Document page = page();
    page.select("#pin").remove();

    assertThat(submit(page)).as("%s", form.errors()).isTrue();
    assertThat(form.sync()).isEqualTo(STORED);
    assertThat(page.select("script")).isEmpty();
  }

  @Test
  void untickingEmpties() {
    Document page = page();
    page.select("#gift, #extras input").removeAttr("checked");
    submit(page);

    assertThat(form.value().gift()).isFalse();
    assertThat(form.value().extras()).isEmpty();
  }

  @Test
  void textThatATypedInputWouldDropIsShownAsTyped() {
    form.validate(Params.form("boxes=lots&day=2026-02-31&speed=warp"));
    Document page = page();

    assertThat(page.select("#boxes, #day").eachAttr("type")).containsExactly("text", "text");
    assertThat(page.select("#boxes, #day, #speed [selected]").eachAttr("value"))
        .containsExactly("lots", "2026-02-31", "warp");
    assertThat(page.select("[aria-invalid=true]").eachAttr("id"))
        .containsExactly("boxes", "day", "speed");
    assertThat(page.expectFirst("#boxes").attr("aria-describedby")).isEqualTo("boxes-error");
    assertThat(page.expectFirst("#boxes-error").text()).isEqualTo("must be a whole number");
  }

  @Test
  void theSummaryNamesRowsAndFieldsAsThePageDoes() {
    form.named("order");
    form.validate(
        Params.form(
            "name=&address[city]=&lines[4][id]=8&lines[4][item]=&lines[5][id]=99&lines[5][item]=Oil"));
    form.addError("", "is too late").addError("extras[1]", "is sold out");
    Document page = page();

    assertThat(page.select(".problems li").eachText())
        .containsExactly(
            "Your name must be filled",
            "Extras is sold out",
            "Address: City must not be blank",
            "Line 2: What must not be blank",
            "Line 3 does not match an existing row",
            "The request is too late");
    assertThat(page.select(".problems a").eachAttr("href"))
        .map(page::expectFirst)
        .map(it -> page.select("label[for=" + it.id() + "], #" + it.id() + " > legend").text())
        .containsExactly("Your name", "Extras", "City", "What", "Line 3");
  }

  @Test
  void labelsAndWordOrderComeFromTheBundles() {
    Map<String, String> bundle =
        Map.of("formwork.label.boxes", "Kisten", "formwork.full_message", "{message} ({label})");
    Translations translations = (key, locale) -> Optional.ofNullable(bundle.get(key));
    form = CONTRACT.form(STORED, Context.of(Translations.class, translations));
    form.addError("boxes", "zu viele");

    assertThat(page().select(".problems li, label[for=boxes]").eachText())
        .containsExactly("zu viele (Kisten)", "Kisten");
  }

  @Test
  void aRemovalOutlastsARejectionAndARowThatIsGoneIsSavedAsNew() {
    form.validate(
        Params.form("lines[0][id]=7&lines[0][_destroy]=1&lines[1][id]=99&lines[1][item]=Oil"));

    assertThat(submit(page())).as("%s", form.errors()).isTrue();
    assertThat(form.sync().lines()).containsExactly(new Line(8L, "Jam"), new Line(null, "Oil"));
  }

  @Test
  void mistakesInATemplateAreNamed() {
    FormView<Order> view = FormView.of(form);

    assertThatThrownBy(() -> view.label("lines.iten", "x"))
        .hasMessage("There is no field 'iten' to label, only [id, item].");
    assertThatThrownBy(() -> view.field(Order::lines)).hasMessageContaining("Use rows(...)");
    assertThatThrownBy(() -> html(view.field(Order::extras))).hasMessageContaining("options(...)");
    assertThatThrownBy(() -> view.field(Order::name).attribute("onclick", "x"))
        .hasMessageContaining("event handler");
  }

  private Document page() {
    FormView<Order> view =
        FormView.of(form)
            .label(Order::name, "Your name")
            .label("lines[]", "Line")
            .label("lines.item", "What");
    StringBuilder page = new StringBuilder("<form>").append(html(view.summary(MARKUP)));
    for (String name : "name boxes doors weight price day speed gift agreed pin".split(" ", -1)) {
      page.append(html(view.field(name)));
    }
    page.append(html(view.field(Order::note).hint(MARKUP).attribute("placeholder", MARKUP)));
    page.append(html(view.field(Order::extras).options(Map.of("bow", MARKUP, "card", "Card"))));
    page.append(html(view.field("address.city").textarea(2)));
    page.append(html(view.rows(Order::lines, row -> row.field(Line::item))));
    return Jsoup.parse(page.toString());
  }

  private boolean submit(Document page) {
    String body =
        ((FormElement) page.expectFirst("form"))
            .formData().stream()
                .map(it -> it.key() + "=" + URLEncoder.encode(it.value(), StandardCharsets.UTF_8))
                .collect(Collectors.joining("&"));
    form = CONTRACT.form(STORED);
    return form.validate(Params.form(body));
  }

  private static String html(Content content) {
    StringOutput out = new StringOutput();
    content.writeTo(out);
    return out.toString();
  }
}
