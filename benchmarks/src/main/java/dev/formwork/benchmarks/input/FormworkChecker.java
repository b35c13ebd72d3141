package dev.formwork.benchmarks.input;

import dev.formwork.forms.Contract;
import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import java.util.List;
import java.util.Map;

/** Formwork with its default settings, which makes a form over a model for each body. */
public final class FormworkChecker implements Checker {
  private final Contract<Account, SignUp> contract =
      Contract.builder(Account.class, SignUp.class)
          .one(
              SignUp::address,
              Contract.builder(Account.Address.class, SignUp.Address.class).build(),
              address -> address.create(Account.Address::new))
          .many(
              SignUp::phones,
              Contract.builder(Account.Phone.class, SignUp.Phone.class).build(),
              rows -> rows.create(Account.Phone::new))
          .build();

  @Override
  public Map<String, List<String>> check(byte[] body) {
    Form<Account, SignUp> form = contract.form(new Account());
    return form.validate(Params.json(body)) ? Map.of() : form.errors().toMap();
  }
}
