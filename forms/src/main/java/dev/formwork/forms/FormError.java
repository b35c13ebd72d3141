package dev.formwork.forms;

import dev.formwork.forms.internal.messages.Problem;
import dev.formwork.forms.internal.messages.Translator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One error or warning, as data. Its code is one of the constants here, the simple name of a
 * constraint such as {@code NotBlank}, or the application's own. Immutable and thread-safe.
 */
public final class FormError {
  /** The request's syntax or encoding is broken. */
  public static final String MALFORMED = "malformed";

  /** The request is past a limit, which the arguments {@code limit} and {@code setting} name. */
  public static final String LIMIT = "limit";

  /** A value has the wrong type or shape. */
  public static final String TYPE = "type";

  /** A required key is not present. */
  public static final String MISSING = "missing";

  /** A value must be filled. */
  public static final String EMPTY = "empty";

  /** A check failed. */
  public static final String INVALID = "invalid";

  /** A strict contract does not declare a key. */
  public static final String UNKNOWN_KEY = "unknown_key";

  /** A row's key matches none of the model's rows. */
  public static final String UNKNOWN_ROW = "unknown_row";

  /** Two rows have the same key. */
  public static final String DUPLICATE_ROW = "duplicate_row";

  /** The contract cannot create the nested model that the input needs. */
  public static final String NOT_CREATABLE = "not_creatable";

  /** A reference's id is unknown, or cannot be an id at all. */
  public static final String NOT_FOUND = "not_found";

  /** Another model has the value of a unique field. */
  public static final String TAKEN = "taken";

  /**
   * Where in the request an error lies.
   *
   * @param pointer for JSON and maps, the pointer to the value or to its nearest existing parent
   * @param parameter for form params, the name as it was sent, or as it should have been
   * @param sent whether the request holds the value itself
   */
  public record Source(@Nullable String pointer, @Nullable String parameter, boolean sent) {}

  final Problem problem;
  private final FieldPath path;
  private final @Nullable String fieldInJava;
  private final @Nullable Supplier<Source> source;
  private final Translator wording;

  FormError(FieldPath path, Problem problem) {
    this(path, null, problem, null, Translator.BASE);
  }

  FormError(
      FieldPath path,
      @Nullable String fieldInJava,
      Problem problem,
      @Nullable Supplier<Source> source,
      Translator wording) {
    this.path = Objects.requireNonNull(path, "path");
    this.fieldInJava = fieldInJava;
    this.problem = problem;
    this.source = source;
    this.wording = wording;
  }

  /**
   * Makes an error for a path such as {@code sections[1].heading}, or "" for the whole form. The
   * message is plain text; an entry for the code in {@code ValidationMessages} takes its place.
   */
  public static FormError of(String path, String code, String message) {
    return of(FieldPath.parse(path), code, message, Map.of());
  }

  /**
   * Makes an error with arguments, which the code's entry in a bundle can use as {@code {name}}.
   */
  public static FormError of(
      FieldPath path, String code, String message, Map<String, ?> arguments) {
    Objects.requireNonNull(code, "code");
    Objects.requireNonNull(message, "message");
    return new FormError(path, new Problem.Keyed(code, code, Map.copyOf(arguments), message));
  }

  /** Returns a copy with a source. */
  public FormError at(Source source) {
    Objects.requireNonNull(source, "source");
    return new FormError(path, fieldInJava, problem, () -> source, wording);
  }

  /**
   * Returns the path, whose names are those that were sent, and whose indexes count the form's rows
   * rather than the request's.
   */
  public FieldPath path() {
    return path;
  }

  /** Returns the code, which does not change with the locale or the wording. */
  public String code() {
    return problem.code();
  }

  /** Returns the message's arguments, such as a constraint's {@code max}; never the value sent. */
  public Map<String, Object> arguments() {
    return problem.arguments();
  }

  /** Returns where in the request the error lies; empty if there was no request. */
  public Optional<Source> source() {
    return Optional.ofNullable(source).map(Supplier::get);
  }

  /** Returns the message in the {@link Locale} of the form's context, or else the base bundles'. */
  public String message() {
    return problem.message(wording);
  }

  /** Returns the message, such as "must be filled", for a locale. */
  public String message(Locale locale) {
    return problem.message(wording.in(Objects.requireNonNull(locale, "locale")));
  }

  /** Returns {@link #message()} after the field's label: "Publish on must be filled". */
  public String fullMessage() {
    return labelled(message(), wording);
  }

  /** Returns the message after the field's label, for a locale. */
  public String fullMessage(Locale locale) {
    return labelled(message(locale), wording.in(locale));
  }

  /** Returns the {@link #fullMessage()} with a page's own label in place of the field's. */
  public String labelled(String label) {
    return wording.fullMessage(Objects.requireNonNull(label, "label"), message());
  }

  /** Compares the path, the code and the message. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FormError that
        && path.equals(that.path)
        && code().equals(that.code())
        && message().equals(that.message());
  }

  @Override
  public int hashCode() {
    return 31 * path.hashCode() + code().hashCode();
  }

  /** Returns the path and the message on one line. */
  @Override
  public String toString() {
    return (path + " " + message()).replaceAll("[\\p{Cc}\\v]", " ").strip();
  }

  private String labelled(String message, Translator in) {
    return in.fullMessage(in.label(fieldInJava != null ? fieldInJava : path.field()), message);
  }
}
