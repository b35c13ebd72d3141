package dev.formwork.views;

import static dev.formwork.forms.Content.FILLED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.formwork.forms.Contract;
import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import dev.formwork.forms.Upload;
import gg.jte.Content;
import gg.jte.output.StringOutput;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hibernate.validator.constraints.Length;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.FormElement;
import org.junit.jupiter.api.Test;

/** A control neither loses a value that was not touched, nor refuses one that is valid. */
class InputTest {
  enum Size {
    @JsonProperty("s")
    SMALL,
    @JsonProperty("l")
    LARGE
  }

  record Label(@NotBlank String text) {}

  @SuppressWarnings("ArrayRecordComponent") // Users' classes have arrays.
  record Parcel(
      String note,
      LocalTime due,
      @NotNull Size size,
      Size[] fits,
      Optional<List<Size>> spares,
      Map<String, String> extras,
      Map<String, Label> labels) {}

  record Account(
      @NotBlank String password,
      Upload photo,
      @NotNull Upload passport,
      Label motto,
      List<Label> aliases) {}

  private final Form<Parcel, Parcel> form =
      Contract.builder(Parcel.class)
          .build()
          .form(
              new Parcel(
                  "Fragile\nThis side up",
                  LocalTime.of(9, 30, 15),
                  Size.LARGE,
                  Size.values(),
                  Optional.of(List.of(Size.values())),
                  Map.of("a", "b"),
                  Map.of("on top", new Label("Up"))));
  private final FormView<Parcel> parcel = FormView.of(form);

  @Test
  void textWithLineBreaksGetsATextArea() {
    assertThat(page(parcel.field(Parcel::note)).expectFirst("textarea").wholeText())
        .endsWith("Fragile\nThis side up");
  }

  @Test
  void aConstraintInsideAnOptionalCounts() {
    record Tag(Optional<@Length(max = 5) String> name) {}

    FormView<Tag> tag = FormView.of(Contract.builder(Tag.class).build().form());

    assertThat(page(tag.field(Tag::name)).expectFirst("input").attr("maxlength")).isEqualTo("5");
  }

  @Test
  void secondsCanBeEdited() {
    assertThat(page(parcel.field(Parcel::due)).expectFirst("[type=time]").attr("step"))
        .isEqualTo("any");
  }

  @Test
  void anArrayAndAnOptionalListSendAllTheirItems() {
    assertThat(sent(parcel.field(Parcel::fits)))
        .containsExactly("_fits=on", "fits[]=s", "fits[]=l");
    assertThat(sent(parcel.field(Parcel::spares)))
        .containsExactly("_spares=on", "spares[]=s", "spares[]=l");
  }

  @Test
  void aMapIsNoInput() {
    assertThatThrownBy(() -> page(parcel.field(Parcel::extras)))
        .hasMessageContaining("would erase");
    assertThat(page(parcel.field("labels.on top.text")).expectFirst("input").id())
        .isEqualTo("labels_on_top_text");
  }

  @Test
  void radioButtonsOfferAnEnumUnderItsNamesInInput() {
    Input size =
        parcel.field(Parcel::size).type("radio").options(Map.of(Size.SMALL, "S", Size.LARGE, "L"));

    assertThat(page(size).select("[role=radiogroup] [type=radio][required]").eachAttr("value"))
        .containsExactlyInAnyOrder("s", "l");
    assertThat(sent(size)).containsExactly("size=l");
  }

  @Test
  void attributesDoNotCutAControlOffFromItsLabelAndMessages() {
    form.addError("note", "is rude");
    Input note = parcel.field(Parcel::note).attribute("aria-describedby", "rules");

    assertThat(page(note).expectFirst("#note").attr("aria-describedby"))
        .isEqualTo("note-error rules");
    assertThatThrownBy(() -> note.attribute("id", "mine")).hasMessageContaining("form.named");
  }

  @Test
  void whatMayStayBlankIsNotRequired() {
    Contract<Label, Label> label = Contract.builder(Label.class).build();
    Contract<Account, Account> contract =
        Contract.builder(Account.class)
            .field(Account::password, it -> it.secret().skipIf(Params::isBlank))
            .one(Account::motto, label, it -> it.skipBlank())
            .many(Account::aliases, label, it -> it.skipBlank())
            .input(rules -> rules.optional(Account::photo, FILLED))
            .build();
    List<Label> aliases = List.of(new Label("Al"));

    assertThat(required(contract.form(new Account("sesame", null, null, null, aliases))))
        .containsExactly("passport");
    assertThat(required(contract.form(new Account(null, null, null, null, aliases))))
        .containsExactly("password", "passport");
  }

  private static List<String> required(Form<Account, Account> account) {
    return List.of("password", "photo", "passport", "motto.text", "aliases[0].text").stream()
        .filter(path -> page(FormView.of(account).field(path)).selectFirst("[required]") != null)
        .toList();
  }

  private static List<String> sent(Content content) {
    FormElement form = (FormElement) page(content).expectFirst("form");
    return form.formData().stream().map(it -> it.key() + "=" + it.value()).toList();
  }

  private static Document page(Content content) {
    StringOutput out = new StringOutput();
    content.writeTo(out);
    return Jsoup.parse("<form>" + out);
  }
}
