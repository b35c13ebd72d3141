package dev.formwork.endpoints.internal.http;

import dev.formwork.forms.internal.input.UrlEncoded.Pair;
import dev.formwork.operations.internal.parsing.ParameterErrors;
import dev.formwork.operations.internal.parsing.QueryString;
import dev.formwork.representers.jsonapi.ErrorObject;
import dev.formwork.representers.jsonapi.JsonApiException;
import dev.formwork.representers.jsonapi.Selection;
import dev.formwork.twins.common.Limits;
import dev.formwork.twins.internal.text.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A request's query: its includes and fieldsets, and the refusal of what a route does not take. */
public final class RequestQuery {
  public static final List<String> SELECTING = List.of("include", "fields");
  static final List<String> SEARCHING = List.of("filter", "sort", "page");
  public static final List<String> LISTING =
      Stream.concat(SELECTING.stream(), SEARCHING.stream()).toList();

  private static final Pattern FIELDSET = Pattern.compile("fields\\[([^\\[\\]]++)]");
  private static final Pattern ITEM = Pattern.compile("\\[\\d{0,9}]\\z");

  public interface Fields<S> {
    S apply(S selection, String type, String names);
  }

  private final List<Pair> pairs;

  public RequestQuery(String query, Limits limits) {
    this(QueryString.parse(query, limits).pairs());
  }

  public RequestQuery(List<Pair> pairs) {
    this.pairs = pairs;
  }

  public List<Pair> pairs() {
    return pairs;
  }

  /** Returns the include paths, which must have been checked, and those on the way to them. */
  public Set<String> includedPaths() {
    Set<String> paths = new HashSet<>();
    for (Pair pair : pairs) {
      if (unlisted(pair.name()).equals("include")) {
        for (String path : pair.value().split(",", -1)) {
          for (int end = path.length(); end > 0; end = path.lastIndexOf('.', end - 1)) {
            paths.add(path.substring(0, end));
          }
        }
      }
    }
    return paths;
  }

  /** Refuses every parameter outside these families, as the specification requires. */
  public RequestQuery only(List<String> families) {
    List<ErrorObject> errors = new ArrayList<>();
    for (Pair pair : pairs) {
      String family = QueryString.family(pair.name());
      if (!families.contains(family)) {
        String hint = LISTING.contains(family) ? "" : Spelling.hint(family, families);
        errors.add(
            ParameterErrors.error(pair.name(), "This request takes no such parameter." + hint));
      }
    }
    return unless(errors, 0, this);
  }

  /** Tells whether the query limits the fields of a type. */
  public boolean hasFieldset(String type) {
    return !pairs.isEmpty()
        && pairs.stream().anyMatch(pair -> unlisted(pair.name()).equals("fields[" + type + "]"));
  }

  public boolean searches() {
    return pairs.stream().anyMatch(pair -> SEARCHING.contains(QueryString.family(pair.name())));
  }

  public boolean filtersOrSorts() {
    return pairs.stream()
        .map(pair -> QueryString.family(pair.name()))
        .anyMatch(family -> family.equals("filter") || family.equals("sort"));
  }

  public Selection narrow(Selection everything) {
    return narrow(everything, Selection::include, Selection::fields);
  }

  /** Applies the includes and fieldsets to a selection or a rendering. */
  public <S> S narrow(S everything, BiFunction<S, String, S> include, Fields<S> fields) {
    if (pairs.isEmpty()) {
      return everything;
    }
    S selection = everything;
    int onlyCounted = 0;
    List<ErrorObject> errors = new ArrayList<>();
    Map<String, List<Pair>> lists = new LinkedHashMap<>();
    for (Pair pair : pairs) {
      if (SELECTING.contains(QueryString.family(pair.name()))) {
        String name = unlisted(pair.name());
        if (!name.equals("include") && !FIELDSET.matcher(name).matches()) {
          errors.add(
              ParameterErrors.error(pair.name(), "Write include=a,b.c or fields[type]=a,b."));
        } else if (name.equals(pair.name()) && lists.containsKey(name)) {
          errors.add(ParameterErrors.error(name, ParameterErrors.REPEATED));
        } else {
          lists.computeIfAbsent(name, key -> new ArrayList<>()).add(pair);
        }
      }
    }
    for (Map.Entry<String, List<Pair>> list : lists.entrySet()) {
      Matcher fieldset = FIELDSET.matcher(list.getKey());
      BiFunction<S, String, S> apply =
          fieldset.matches() ? (to, names) -> fields.apply(to, fieldset.group(1), names) : include;
      try {
        selection = apply.apply(selection, joined(list.getValue()));
      } catch (JsonApiException wrong) {
        List<Pair> items = list.getValue();
        wrong.errors().forEach(error -> errors.add(error.withParameter(source(error, items))));
        onlyCounted += wrong.total() - wrong.errors().size();
      }
    }
    return unless(errors, onlyCounted, selection);
  }

  public String encoded() {
    return new QueryString(pairs).encoded();
  }

  /** Returns a parameter's name without the {@code []} or index of a list's item. */
  private static String unlisted(String name) {
    boolean type = name.startsWith("fields[") && name.lastIndexOf('[') == "fields".length();
    return type || !name.endsWith("]") ? name : ITEM.matcher(name).replaceFirst("");
  }

  private static String joined(List<Pair> items) {
    return items.size() == 1
        ? items.get(0).value()
        : items.stream()
            .map(Pair::value)
            .filter(value -> !value.isEmpty())
            .collect(Collectors.joining(","));
  }

  // An error quotes the path or name that is wrong, before any other.
  private static String source(ErrorObject error, List<Pair> items) {
    String detail = String.valueOf(error.detail());
    int quote = Math.max(0, detail.indexOf('\''));
    int end = detail.indexOf('\'', quote + 1);
    String quoted = end < 0 ? "," : "," + detail.substring(quote + 1, end) + ",";
    return items.stream()
        .filter(item -> ("," + item.value() + ",").contains(quoted))
        .findFirst()
        .orElse(items.get(0))
        .name();
  }

  private static <R> R unless(List<ErrorObject> errors, int onlyCounted, R result) {
    if (!errors.isEmpty()) {
      throw new JsonApiException(errors, errors.size() + onlyCounted);
    }
    return result;
  }
}
