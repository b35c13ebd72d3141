package dev.formwork.endpoints.internal.http;

import dev.formwork.representers.jsonapi.ErrorObject;
import dev.formwork.representers.jsonapi.JsonApiException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Chooses among a representer's formats by {@code Accept}, as RFC 9110 weighs its ranges. */
public final class FormatChoice {
  private static final Pattern WEIGHT = Pattern.compile("1(\\.0*+)?|0\\.?+\\d*+|\\.\\d++");

  private record Match(String offered, int specificity, double weight) {}

  private FormatChoice() {}

  /**
   * Returns the type with the greatest weight. Of equals, one that is named wins over one that a
   * wildcard covers, and then the first on offer. A range's parameter counts where the offer has it
   * too, as a version; the charset is the server's choice.
   *
   * @throws JsonApiException with a 406 if none is acceptable
   */
  public static String among(List<String> offered, String accept) {
    List<MediaType> ranges =
        MediaType.parseList(accept).stream()
            .filter(range -> WEIGHT.matcher(weight(range)).matches())
            .toList();
    if (ranges.isEmpty()) {
      return offered.get(0);
    }
    return offered.stream()
        .flatMap(type -> mostSpecific(type, ranges).stream())
        .filter(match -> match.weight > 0)
        .sorted(
            Comparator.comparingDouble(Match::weight)
                .thenComparingInt(Match::specificity)
                .reversed())
        .map(Match::offered)
        .findFirst()
        .orElseThrow(
            () ->
                new JsonApiException(
                    ErrorObject.of(
                            406,
                            "not_acceptable",
                            "Accept one of " + String.join(", ", offered) + ".")
                        .withHeader("Accept")));
  }

  private static Optional<Match> mostSpecific(String offered, List<MediaType> ranges) {
    MediaType type = MediaType.parse(offered).orElseThrow();
    return ranges.stream()
        .map(
            range ->
                new Match(offered, specificity(range, type), Double.parseDouble(weight(range))))
        .filter(match -> match.specificity >= 0)
        .max(Comparator.comparingInt(Match::specificity).thenComparingDouble(Match::weight));
  }

  /** Returns how closely a range names a type; less than zero if it does not cover it. */
  private static int specificity(MediaType range, MediaType type) {
    String name = type.name();
    int specificity =
        List.of("*/*", name.substring(0, name.indexOf('/')) + "/*", name).indexOf(range.name());
    for (Map.Entry<String, String> own : type.parameters().entrySet()) {
      String asked = range.parameters().get(own.getKey());
      if (specificity >= 0 && asked != null && !own.getKey().equals("charset")) {
        specificity = asked.equalsIgnoreCase(own.getValue()) ? specificity + 1 : -1;
      }
    }
    return specificity;
  }

  private static String weight(MediaType range) {
    return range.parameters().getOrDefault("q", "1");
  }
}
