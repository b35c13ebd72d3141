package dev.formwork.forms.internal.constraints;

import jakarta.validation.constraints.Email;
import java.lang.annotation.Annotation;

/**
 * Recognises the addresses that most people have, as Hibernate Validator's expressions for all the
 * others cost as much as the rest of a form's constraints. It never refuses one.
 */
final class PlainEmail {
  // The limit of a domain's label, which is the lowest of those on an address and its parts.
  private static final int LONGEST = 63;

  private PlainEmail() {}

  /** Tells whether a constraint asks for an address and nothing more. */
  static boolean satisfies(Annotation constraint) {
    return constraint instanceof Email email && email.regexp().equals(".*");
  }

  /** Tells whether a text is ASCII letters and digits, with single marks between them. */
  static boolean is(String text) {
    if (text.length() > LONGEST) {
      return false;
    }
    boolean inDomain = false;
    boolean inWord = false;
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if ((next >= 'a' && next <= 'z')
          || (next >= 'A' && next <= 'Z')
          || (next >= '0' && next <= '9')) {
        inWord = true;
      } else if (inWord && (inDomain ? ".-" : ".-_+@").indexOf(next) >= 0) {
        inWord = false;
        inDomain |= next == '@';
      } else {
        return false;
      }
    }
    return inDomain && inWord;
  }
}
