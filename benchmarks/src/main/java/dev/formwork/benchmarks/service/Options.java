package dev.formwork.benchmarks.service;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** What the command line asks for. */
record Options(
    boolean check, boolean agreeOnly, int warmUpSeconds, int rounds, List<Scenario> scenarios) {
  static final String USAGE =
      """
      Usage: benchmarks/service [--no-build] [OPTION...] [FILTER]
        --no-build   use the classes as they are
        --check      exit with 1 if a target is missed
        --agree      only check that the services answer alike
        --creates N  the size of the larger batch (1000)
        --rows N     how many times the rows the larger database has (10)
        --warm N     seconds of warm-up, for all services together (200)
        --rounds N   turns of each service at each workload (5)
        FILTER       a regular expression to find in the workloads' keys, such as 'cursor|batch'""";

  /** Reads the arguments, and throws an {@link IllegalArgumentException} for a wrong one. */
  static Options parse(String... arguments) {
    List<String> rest = new ArrayList<>(List.of(arguments));
    boolean check = rest.remove("--check");
    boolean agreeOnly = rest.remove("--agree");
    int warmUp = number(rest, "--warm", 200, 0, 3_600);
    int rounds = number(rest, "--rounds", 5, 1, 100);
    List<Scenario> all =
        Scenario.all(
            number(rest, "--creates", 1_000, 101, 1_000), number(rest, "--rows", 10, 2, 100));
    if (rest.size() > 1 || rest.stream().anyMatch(argument -> argument.startsWith("-"))) {
      throw new IllegalArgumentException("Not understood: " + String.join(" ", rest));
    } else if (check && agreeOnly) {
      throw new IllegalArgumentException("--agree measures nothing that --check could check");
    }
    Pattern filter = Pattern.compile(rest.isEmpty() ? "" : rest.get(0));
    List<Scenario> chosen = all.stream().filter(each -> filter.matcher(each.key()).find()).toList();
    if (chosen.isEmpty()) {
      throw new IllegalArgumentException(
          "The workloads are " + all.stream().map(Scenario::key).toList());
    }
    return new Options(check, agreeOnly, warmUp, rounds, chosen);
  }

  private static int number(List<String> rest, String name, int usual, int least, int most) {
    int at = rest.indexOf(name);
    if (at < 0) {
      return usual;
    }
    rest.remove(at);
    String text = at < rest.size() ? rest.remove(at) : "";
    int value = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : -1;
    if (value < least || value > most) {
      throw new IllegalArgumentException(name + " takes a number from " + least + " to " + most);
    }
    return value;
  }
}
