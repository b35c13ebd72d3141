package dev.formwork.representers.internal.input;

import dev.formwork.twins.common.Limits;
import dev.formwork.twins.internal.text.RequestText;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonPointer;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.deser.DeserializationContextExt;
import tools.jackson.databind.json.JsonMapper;

/**
 * Runs a reader over a guarded parser, and reports what is wrong as {@link BadInput}. Thread-safe.
 */
public final class GuardedInput {
  // Jackson may count a name in bytes, so it only stops those that the guard is sure to refuse.
  private static final int LONGEST_NAME = 3 * RequestText.LONGEST_NAME;

  /**
   * Turns Jackson's other limits off. The guard enforces ours, so that each error can name its own.
   */
  public static final StreamReadConstraints LEFT_TO_THE_GUARD =
      StreamReadConstraints.builder()
          .maxNestingDepth(Integer.MAX_VALUE)
          .maxNumberLength(Integer.MAX_VALUE)
          .maxStringLength(Integer.MAX_VALUE)
          .maxNameLength(LONGEST_NAME)
          .build();

  private final Supplier<JsonMapper> mapper;
  private final Limits limits;
  private final TokenStreamFactory factory;
  private final String format;

  /** Prepares to read a format with the mapper's deserializers. */
  public GuardedInput(
      Supplier<JsonMapper> mapper, Limits limits, TokenStreamFactory factory, String format) {
    this.mapper = mapper;
    this.limits = limits;
    this.factory = factory;
    this.format = format;
  }

  /**
   * Prepares to read JSON. Keeping names between documents is faster, but lets a stranger fill the
   * heap with them.
   */
  public static GuardedInput json(Supplier<JsonMapper> mapper, Limits limits, boolean keepNames) {
    JsonFactory factory =
        JsonFactory.builder()
            .streamReadConstraints(LEFT_TO_THE_GUARD)
            .configure(TokenStreamFactory.Feature.CANONICALIZE_PROPERTY_NAMES, keepNames)
            .configure(TokenStreamFactory.Feature.INTERN_PROPERTY_NAMES, keepNames)
            .disable(TokenStreamFactory.Feature.CHARSET_DETECTION)
            .build();
    return new GuardedInput(mapper, limits, factory, "JSON");
  }

  /** Returns the limits in force. */
  public Limits limits() {
    return limits;
  }

  /** Reads a whole body as a tree. */
  public JsonNode tree(CheckedBody source) {
    return read(source, (in, values) -> Trees.read(in));
  }

  /** Reads a whole body. The reader starts on the first token and ends on that value's last. */
  public <R> R read(CheckedBody source, BiFunction<JsonParser, DeserializationContext, R> reader) {
    try (JsonParser parser = source.open(factory)) {
      return read(parser, source.mayHoldFlaws(), reader);
    }
  }

  /** Reads a whole body from a parser of this input's format. */
  public <R> R read(
      JsonParser parser,
      boolean checkText,
      BiFunction<JsonParser, DeserializationContext, R> reader) {
    DeserializationContextExt values = newContext(mapper.get());
    JsonParser in =
        values.assignAndReturnParser(new GuardedParser(parser, values, limits, checkText));
    try {
      if (in.nextToken() == null) {
        throw new BadInput("malformed", "The body is empty.", null);
      }
      R result = reader.apply(in, values);
      refuseTrailingText(parser);
      return result;
    } catch (UnexpectedEndOfInputException e) {
      throw new BadInput(
          "malformed", "The body ends before the " + format + " is complete.", enclosing(parser));
    } catch (StreamReadException | StreamConstraintsException e) {
      if (e instanceof StreamConstraintsException
          && e.getOriginalMessage().startsWith("Name length")) {
        throw StructureGuard.nameTooLong(enclosing(parser));
      }
      // Jackson's own message quotes the body, which may hold a secret.
      String place = place(e.getLocation() == null ? parser.currentLocation() : e.getLocation());
      throw new BadInput("malformed", "The body is not valid " + format + place, enclosing(parser));
    }
  }

  /** Returns the state that the mapper's deserializers need for one document. */
  public static DeserializationContextExt newContext(JsonMapper mapper) {
    return mapper._deserializationContext();
  }

  private void refuseTrailingText(JsonParser parser) {
    TokenStreamLocation end = parser.currentLocation();
    try {
      if (parser.nextToken() == null) {
        return;
      }
    } catch (StreamReadException e) {
      throw trailing(end);
    }
    throw trailing(end);
  }

  private BadInput trailing(TokenStreamLocation end) {
    return new BadInput(
        "malformed", "The body goes on after the " + format + " ends" + place(end), null);
  }

  private static String place(TokenStreamLocation location) {
    return " at line " + location.getLineNr() + ", column " + location.getColumnNr() + ".";
  }

  private static @Nullable JsonPointer enclosing(JsonParser parser) {
    TokenStreamContext parent = parser.streamReadContext().getParent();
    return parent == null ? null : parent.pathAsPointer();
  }
}
