package dev.formwork.benchmarks.input;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The constraints of a {@link SignUp} as plain ifs, with a simpler idea of an email address. */
final class FloorRules {
  static final Pattern ZIP = Pattern.compile(SignUp.ZIP);

  record Fault(String path, String message) {}

  private final List<Fault> faults = new ArrayList<>();

  private FloorRules() {}

  static List<Fault> check(SignUp form) {
    FloorRules rules = new FloorRules();
    rules.filled(form.email(), "email");
    rules.demand(isEmail(form.email()), "email", "must be a well-formed email address");
    rules.demand(fits(form.password(), 8, 64), "password", "size must be between 8 and 64");
    rules.filled(form.name(), "name");
    rules.demand(fits(form.name(), 0, 80), "name", "size must be between 0 and 80");
    rules.demand(form.age() >= 18, "age", "must be greater than or equal to 18");
    rules.demand(form.age() <= 130, "age", "must be less than or equal to 130");
    rules.address(form.address());
    rules.phones(form.phones());
    return rules.faults;
  }

  private void address(SignUp.@Nullable Address address) {
    demand(address != null, "address", "must not be null");
    if (address != null) {
      filled(address.street(), "address.street");
      filled(address.city(), "address.city");
      String zip = address.zip();
      demand(zip == null || ZIP.matcher(zip).matches(), "address.zip", "must be five digits");
    }
  }

  private void phones(@Nullable List<SignUp.Phone> phones) {
    demand(phones == null || phones.size() <= 5, "phones", "size must be between 0 and 5");
    for (int i = 0; phones != null && i < phones.size(); i++) {
      if (isBlank(phones.get(i).number())) {
        faults.add(new Fault("phones[" + i + "].number", "must not be blank"));
      }
    }
  }

  private void filled(@Nullable String text, String path) {
    demand(!isBlank(text), path, "must not be blank");
  }

  private void demand(boolean met, String path, String message) {
    if (!met) {
      faults.add(new Fault(path, message));
    }
  }

  private static boolean isBlank(@Nullable String text) {
    return text == null || text.isBlank();
  }

  private static boolean fits(@Nullable String text, int min, int max) {
    return text != null && text.length() >= min && text.length() <= max;
  }

  private static boolean isEmail(@Nullable String text) {
    int at = text == null ? -1 : text.indexOf('@');
    return text == null || (at > 0 && at == text.lastIndexOf('@') && at < text.length() - 1);
  }
}
