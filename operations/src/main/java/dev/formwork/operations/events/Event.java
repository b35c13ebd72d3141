package dev.formwork.operations.events;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.internal.SafeText;
import java.util.Arrays;
import java.util.Optional;

/**
 * Something that happened.
 *
 * @param topic what happened, such as {@code article.updated}
 * @param payload what it happened to
 * @param correlationId the id of the chain that published it, if an operation did
 */
public record Event(String topic, Object payload, Optional<String> correlationId) {
  /** Refuses nulls. */
  public Event {
    requireNonNull(topic, "topic");
    requireNonNull(payload, "payload");
    requireNonNull(correlationId, "correlationId");
  }

  /**
   * Tells whether the topic fits a glob pattern, in which {@code *} stands for any run of
   * characters, dots included, and {@code ?} for one.
   */
  public boolean matches(String pattern) {
    int[] glob = pattern.codePoints().toArray();
    int[] text = topic.codePoints().toArray();
    int inGlob = 0;
    int inText = 0;
    int lastStar = -1;
    int starEnd = 0;
    while (inText < text.length) {
      int wanted = inGlob < glob.length ? glob[inGlob] : -1;
      if (wanted == '*') {
        lastStar = inGlob++;
        starEnd = inText;
      } else if (wanted == '?' || wanted == text[inText]) {
        inGlob++;
        inText++;
      } else if (lastStar >= 0) {
        inGlob = lastStar + 1;
        inText = ++starEnd;
      } else {
        return false;
      }
    }
    return Arrays.stream(glob, inGlob, glob.length).allMatch(rest -> rest == '*');
  }

  /** Names the payload's class only, as it may hold secrets. */
  @Override
  public String toString() {
    return SafeText.line(topic) + " (" + payload.getClass().getSimpleName() + ")";
  }
}
