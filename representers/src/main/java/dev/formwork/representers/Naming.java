package dev.formwork.representers;

import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** How a name in Java becomes a name in documents. Any other {@link UnaryOperator} serves too. */
public enum Naming implements UnaryOperator<String> {
  /** {@code publishOn} stays {@code publishOn}. */
  AS_WRITTEN,
  /** {@code publishOn} becomes {@code publish-on}, and {@code homeURL} {@code home-url}. */
  KEBAB,
  /** {@code publishOn} becomes {@code publish_on}, and {@code homeURL} {@code home_url}. */
  SNAKE;

  private static final Pattern WORD_BOUNDARY =
      Pattern.compile("(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");

  /** Returns the name in documents. */
  @Override
  public String apply(String name) {
    if (this == AS_WRITTEN) {
      return name;
    }
    return WORD_BOUNDARY
        .matcher(name)
        .replaceAll(this == KEBAB ? "-" : "_")
        .toLowerCase(Locale.ROOT);
  }
}
