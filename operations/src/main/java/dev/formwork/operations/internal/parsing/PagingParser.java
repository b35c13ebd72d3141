package dev.formwork.operations.internal.parsing;

import static dev.formwork.operations.internal.parsing.QueryString.AFTER;
import static dev.formwork.operations.internal.parsing.QueryString.LIMIT;
import static dev.formwork.operations.internal.parsing.QueryString.NUMBER;
import static dev.formwork.operations.internal.parsing.QueryString.OFFSET;
import static dev.formwork.operations.internal.parsing.QueryString.SIZE;
import static dev.formwork.operations.internal.parsing.QueryString.TOTAL;

import dev.formwork.forms.internal.coercion.Coercion;
import dev.formwork.forms.internal.messages.Unreadable;
import dev.formwork.representers.jsonapi.ErrorObject;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the {@code page} parameters of one query. */
final class PagingParser {
  private static final Coercion INTEGER = Coercion.of(Integer.class);

  private final SearchGrammar<?> grammar;
  private final Set<String> given = new HashSet<>();
  private int number = 1;
  private int offset;
  private int size;
  private @Nullable String cursor;
  private @Nullable Boolean counted;

  PagingParser(SearchGrammar<?> grammar) {
    this.grammar = grammar;
    this.size = grammar.standardSize();
  }

  void read(String parameter, String value) throws WrongParameter, Unreadable {
    given.add(parameter);
    switch (parameter) {
      case NUMBER -> number = between(value, 1, Integer.MAX_VALUE);
      case OFFSET -> offset = between(value, 0, Integer.MAX_VALUE);
      case SIZE, LIMIT -> size = between(value, grammar.leastSize(), grammar.greatestSize());
      case AFTER -> cursor = value;
      case TOTAL -> {
        counted = (Boolean) FilterValues.BOOLEANS.read(value, grammar.limits());
        if (Boolean.TRUE.equals(counted) && !grammar.totals()) {
          throw new WrongParameter("This list has no total.");
        }
      }
      default ->
          throw new WrongParameter(
              "Page with page[number], page[size], page[offset], page[limit], page[after] or page[total].");
    }
  }

  /** Returns the page, and adds an error if its parameters do not go together. */
  Paging finish(List<ErrorObject> errors) {
    if (cursor != null && given.contains(NUMBER)) {
      errors.add(ParameterErrors.error(AFTER, "Page by number or by cursor, not by both."));
    } else if (given.contains(OFFSET) && (cursor != null || given.contains(NUMBER))) {
      errors.add(ParameterErrors.error(OFFSET, "Page by only one of offset, number and cursor."));
    } else if (given.contains(SIZE) && given.contains(LIMIT)) {
      errors.add(ParameterErrors.error(LIMIT, "Give page[size] or page[limit], not both."));
    } else if ((long) number * size > Integer.MAX_VALUE) {
      errors.add(
          ParameterErrors.error(
              NUMBER, "The page must be at most " + Integer.MAX_VALUE / size + "."));
    } else if ((long) offset + size > Integer.MAX_VALUE) {
      errors.add(
          ParameterErrors.error(
              OFFSET, "The offset must be at most " + (Integer.MAX_VALUE - size) + "."));
    }
    boolean byOffset = given.contains(OFFSET) || (given.contains(LIMIT) && !given.contains(NUMBER));
    return new Paging(
        byOffset ? offset : (number - 1) * size,
        size,
        cursor,
        byOffset,
        counted == null ? grammar.totals() && cursor == null : counted);
  }

  private static int between(String text, int least, int greatest) throws WrongParameter {
    try {
      if (INTEGER.fromText(text) instanceof Integer value && value >= least && value <= greatest) {
        return value;
      }
    } catch (Unreadable notANumber) {
      // It gets the same answer as a number out of range.
    }
    throw new WrongParameter(
        "The value must be a whole number from " + least + " to " + greatest + ".");
  }
}
