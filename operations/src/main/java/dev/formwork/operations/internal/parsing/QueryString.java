package dev.formwork.operations.internal.parsing;

import dev.formwork.forms.internal.input.UrlEncoded;
import dev.formwork.forms.internal.input.UrlEncoded.Pair;
import dev.formwork.forms.internal.messages.Unreadable;
import dev.formwork.representers.jsonapi.JsonApiException;
import dev.formwork.twins.common.Limits;
import dev.formwork.twins.internal.text.UrlText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A query's parameters, from which links to other pages and orders are made. */
public record QueryString(List<Pair> pairs) {
  public static final String SORT = "sort";
  public static final String NUMBER = "page[number]";
  public static final String SIZE = "page[size]";
  public static final String OFFSET = "page[offset]";
  public static final String LIMIT = "page[limit]";
  public static final String TOTAL = "page[total]";
  public static final String AFTER = "page[after]";

  /** Returns the decoded parameters in order, or throws a 400. */
  public static QueryString parse(String query, Limits limits) {
    try {
      return new QueryString(query.isEmpty() ? List.of() : UrlEncoded.parse(query, limits));
    } catch (Unreadable unreadable) {
      throw new JsonApiException(ParameterErrors.error(unreadable));
    }
  }

  /** Returns a parameter's name up to its first bracket. */
  public static String family(String parameter) {
    int bracket = parameter.indexOf('[');
    return bracket < 0 ? parameter : parameter.substring(0, bracket);
  }

  /** Cuts a value at its commas, into one more item than the limit at most. */
  static List<String> split(String text, Limits limits) {
    return List.of(text.split(",", (int) Math.min(limits.items() + 1L, Integer.MAX_VALUE)));
  }

  public boolean has(String name) {
    for (Pair pair : pairs) {
      if (pair.name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  public QueryString without(String name) {
    return new QueryString(Collections.unmodifiableList(others(name)));
  }

  public QueryString with(String name, String value) {
    List<Pair> changed = others(name);
    changed.add(new Pair(name, value));
    return new QueryString(Collections.unmodifiableList(changed));
  }

  /** Returns a query that is legal in a URI, however the parameters were sent. */
  public String encoded() {
    StringBuilder query = new StringBuilder();
    for (Pair pair : pairs) {
      UrlText.appendToQuery(query.isEmpty() ? query : query.append('&'), pair.name()).append('=');
      UrlText.appendToQuery(query, pair.value());
    }
    return query.toString();
  }

  private List<Pair> others(String name) {
    List<Pair> others = new ArrayList<>(pairs.size() + 1);
    for (Pair pair : pairs) {
      if (!pair.name().equals(name)) {
        others.add(pair);
      }
    }
    return others;
  }
}
