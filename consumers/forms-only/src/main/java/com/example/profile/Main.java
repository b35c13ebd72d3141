package com.example.profile;

import static dev.formwork.forms.Content.FILLED;

import dev.formwork.forms.Contract;
import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;

/** Edits a profile with the JSON given as the argument. */
public final class Main {
  record ProfileForm(@Size(max = 20) String name, @Min(18) Integer age) {}

  private static final Contract<Profile, ProfileForm> CONTRACT =
      Contract.builder(Profile.class, ProfileForm.class)
          .object(rules -> rules.required(ProfileForm::name, FILLED))
          .build();

  private Main() {}

  public static void main(String[] args) {
    System.out.println(edit(new Profile(), args.length == 0 ? "{\"age\": 41}" : args[0]));
  }

  static String edit(Profile profile, String json) {
    Form<Profile, ProfileForm> form = CONTRACT.form(profile);
    if (!form.validate(Params.json(json))) {
      return form.errors().toMap().toString();
    }
    form.sync();
    return profile.getName() + " is " + profile.getAge();
  }
}
