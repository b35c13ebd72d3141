package dev.formwork.operations.internal;

import dev.formwork.twins.common.DefinitionException;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes text and exceptions fit for a log: on one line, and without a request's values. */
public final class SafeText {
  private static final int LONGEST = 500;
  private static final int DEEPEST_CAUSE = 16;

  private SafeText() {}

  /** Returns the text cut short, with all that could end a line or a quoted value escaped. */
  public static String line(String text) {
    StringBuilder line = new StringBuilder();
    text.codePoints().limit(LONGEST).forEach(c -> line.append(escape(c)));
    return text.codePointCount(0, text.length()) > LONGEST ? line + "..." : line.toString();
  }

  /** Returns the exception and its causes, outermost first. Ends even if they form a ring. */
  public static List<Throwable> causes(Throwable thrown) {
    return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
        .limit(DEEPEST_CAUSE)
        .toList();
  }

  /**
   * Names an exception. Parsers and databases quote the values they refuse, so the message is shown
   * only for the types whose messages speak of code.
   */
  public static String describe(Throwable thrown) {
    String type = thrown.getClass().getName();
    if (thrown instanceof SQLException sql && sql.getSQLState() != null) {
      return type + ": SQL state " + line(sql.getSQLState());
    }
    boolean aboutCode =
        thrown instanceof DefinitionException
            || thrown instanceof NullPointerException
            || thrown instanceof ClassCastException;
    String message = thrown.getMessage();
    return aboutCode && message != null ? type + ": " + line(message) : type;
  }

  /** Returns a stand-in with the same frames and causes, each told by {@link #describe}. */
  public static Throwable redacted(Throwable thrown) {
    List<Throwable> causes = causes(thrown);
    Throwable copy = null;
    for (int i = causes.size() - 1; i > 0; i--) {
      copy = new Redacted(causes.get(i), copy);
    }
    return new Redacted(thrown, copy);
  }

  private static String escape(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          "\\u%04x".formatted(codePoint);
      default ->
          (codePoint == '"' || codePoint == '\\' ? "\\" : "") + Character.toString(codePoint);
    };
  }

  private static final class Redacted extends Exception {
    private static final long serialVersionUID = 1L;

    Redacted(Throwable original, @Nullable Throwable cause) {
      super(describe(original), cause);
      setStackTrace(original.getStackTrace());
    }
  }
}
