package dev.formwork.twins.internal.text;

import java.util.Locale;
import java.util.regex.Pattern;

/** Guesses from a property's name that it holds a credential. */
public final class SecretNames {
  private static final Pattern WORD_BREAK = Pattern.compile("(?<=[a-z])(?=[A-Z])|[^A-Za-z]+");
  private static final Pattern SECRET =
      Pattern.compile(
          "(^| )(pass ?(word|wd|phrase|code)|pwd|secret|token|credential|salt|pepper|jwt|pin|t?otp|cv[cv]"
              + "|(api|access|private|secret|signing|encryption|activation|reset|auth) ?key"
              + "|(recovery|backup|verification|activation|reset|auth) code|security answer)s?"
              + "( (hash|digest|salt|seed|value|code|confirmation|confirm|repeat|encrypted|hashed))*$");

  private SecretNames() {}

  /** Is true of {@code newPassword} and {@code tokenHash}, and not of {@code passwordHint}. */
  public static boolean looksSecret(String name) {
    return SECRET.matcher(String.join(" ", WORD_BREAK.split(name)).toLowerCase(Locale.ROOT)).find();
  }
}
