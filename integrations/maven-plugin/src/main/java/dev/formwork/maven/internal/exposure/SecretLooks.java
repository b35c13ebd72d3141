package dev.formwork.maven.internal.exposure;

import dev.formwork.maven.internal.entities.PersistentProperty;
import dev.formwork.representers.Naming;
import dev.formwork.twins.internal.properties.Types;
import dev.formwork.twins.internal.text.SecretNames;
import java.util.UUID;
import java.util.regex.Pattern;

/** Guesses from its name and type whether a property is a secret. In doubt, it is one. */
final class SecretLooks {
  private static final Pattern ALSO_SUSPECT =
      Pattern.compile(
          "(.*_)?([a-z]+(password|secret|token)|ssn|hash|digest|session_id|card_number"
              + "|licen[cs]e_key"
              + "|(confirmation|access|security)_code)(e?s)?");
  private static final Pattern ABOUT_ONE = Pattern.compile(".*_(type|kind|name|label|algorithm)");
  private static final Pattern NUMBER =
      Pattern.compile("(.*_)?(pin|otp|cvv|cvc|passcode|(pin|otp|verification|security)_code)");

  private SecretLooks() {}

  /** A count, a time or a flag is about a secret, as {@code tokenCount} is, and is none itself. */
  static boolean isSecret(PersistentProperty property) {
    String name = Naming.SNAKE.apply(property.name());
    Class<?> type = Types.boxed(property.itemType());
    if (Number.class.isAssignableFrom(type)) {
      return NUMBER.matcher(name).matches();
    }
    boolean opaque =
        type == String.class
            || type == UUID.class
            || type.isArray()
            || property.embeddable().isPresent();
    return opaque && !ABOUT_ONE.matcher(name).matches() && startsWithSecret(name);
  }

  // Whatever follows, as in tokenSha256, may be the secret in another form.
  private static boolean startsWithSecret(String name) {
    int last = name.lastIndexOf('_');
    return SecretNames.looksSecret(name)
        || ALSO_SUSPECT.matcher(name).matches()
        || (last > 0 && startsWithSecret(name.substring(0, last)));
  }
}
