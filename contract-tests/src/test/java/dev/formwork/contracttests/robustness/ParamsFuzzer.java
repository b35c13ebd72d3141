package dev.formwork.contracttests.robustness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.forms.Form;
import dev.formwork.forms.FormError;
import dev.formwork.forms.Params;
import tools.jackson.databind.json.JsonMapper;

/** Reads the input as JSON and as a form post, through a contract with every kind of field. */
public final class ParamsFuzzer {
  private static final Shop SHOP = Shop.restocked();

  private ParamsFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    check(Params.json(input));
    check(Params.form(input, UTF_8));
  }

  private static void check(Params params) {
    SHOP.restock();
    String before = SHOP.state();
    Form<Item, Shop.ItemForm> form = SHOP.contract.form(SHOP.item(1));

    boolean valid = form.validate(params);

    assertThat(SHOP.state()).as("the items after validating").isEqualTo(before);
    assertThat(form.errors().isEmpty()).isEqualTo(valid);
    assertThat(form.toString()).doesNotContain("\n", "\r");
    for (FormError error : form.errors()) {
      assertThat(error.source()).as("the source of %s", error).isPresent();
      assertThat(error.fullMessage()).isNotBlank();
      assertThat(error.toString()).doesNotContain("\n", "\r");
    }
    if (valid) {
      // A client must be able to send back what it is shown.
      String shown = JsonMapper.shared().writeValueAsString(form.sync().getValues());
      Form<Item, Shop.ItemForm> again = SHOP.contract.form(SHOP.item(2));
      again.validate(Params.json("{\"values\":" + shown + "}"));
      assertThat(again.errors().toMap()).as("the errors in %s", shown).isEmpty();
    }
  }
}
