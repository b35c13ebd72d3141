package dev.formwork.benchmarks.input;

import dev.formwork.forms.Contract;
import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import dev.formwork.twins.common.Context;
import java.util.List;
import java.util.Map;

/** Formwork, which makes a form over a model for each body. */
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

  private final Context context;

  private FormworkChecker(Context context) {
    this.context = context;
  }

  /** Returns Formwork, whose forms get this context. */
  public static Checker with(Context context) {
    return new FormworkChecker(context);
  }

  @Override
  public Map<String, List<String>> check(byte[] body) {
    Form<Account, SignUp> form = contract.form(new Account(), context);
    return form.validate(Params.json(body)) ? Map.of() : form.errors().toMap();
  }
}
