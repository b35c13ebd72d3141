package dev.formwork.benchmarks.service;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * One kind of request, and what Formwork may spend on it.
 *
 * @param request makes the request that has a number
 * @param base the scenario that this one repeats at a larger size, if any
 */
record Scenario(
    String key,
    String title,
    BiFunction<Requests, Integer, Request> request,
    Effect effect,
    Budget budget,
    Dataset data,
    int operations,
    @Nullable Scenario base) {

  /** What requests leave in the database, and how to take that back. */
  enum Effect {
    NONE("", ""),
    COMMENTS("comments", "delete from comments where id > " + Dataset.USUAL.comments()),
    TITLES("articles", "update articles set title = 'Story ' || id where title not like 'Story %'"),
    LINKS("taggings", "delete from taggings where tag_id = 1 and article_id % 4 > 0");

    final String table;
    final String undo;

    Effect(String table, String undo) {
      this.table = table;
      this.undo = undo;
    }
  }

  /** The most statements and rows, and the most CPU as a multiple of the hand-written side's. */
  record Budget(int statements, int rows, double cpu) {}

  static final String MEMBERS = "members";

  /** Returns all of them, with each larger size right after its base. */
  static List<Scenario> all(int creates, int scale) {
    Scenario one = read("one", "One article", Requests::one, new Budget(2, 5, 1.75));
    Scenario cursor =
        read("cursor", "A page by cursor", (make, n) -> make.cursor(), new Budget(2, 85, 1.75));
    Scenario batch = batch("batch", 100, null);
    return List.of(
        one,
        one.scaled(scale),
        read("page", "A page of 20", (make, n) -> make.page(), new Budget(3, 85, 1.75)),
        cursor,
        cursor.scaled(scale),
        read(
            "includes",
            "With four includes",
            (make, n) -> make.includes(),
            new Budget(6, 300, 1.75)),
        read("titles", "Titles only", (make, n) -> make.titles(), new Budget(2, 25, 1.75)),
        of("create", "Create a comment", Requests::create, Effect.COMMENTS, new Budget(4, 5, 1.75)),
        of("change", "Change a title", Requests::retitle, Effect.TITLES, new Budget(3, 5, 1.75)),
        of(
            "add",
            "Add a member to 5,000",
            Requests::addArticle,
            Effect.LINKS,
            new Budget(6, 20, 3)),
        of(
            "link",
            "The same link, from the other side",
            Requests::addTag,
            Effect.LINKS,
            new Budget(5, 20, 3)),
        read(
            MEMBERS,
            "The first page of those 5,000",
            (make, n) -> make.members(),
            new Budget(4, 85, 2)),
        batch,
        batch("batch-larger", creates, batch));
  }

  /** Returns how many requests are under way at once. A batch keeps a core busy by itself. */
  int connections() {
    return operations > 1 ? 2 : 8;
  }

  /** Returns how many requests a turn may have. More links would outgrow the collection. */
  int mostRequests() {
    return effect == Effect.LINKS ? 1_000 : Integer.MAX_VALUE;
  }

  private static Scenario read(
      String key, String title, BiFunction<Requests, Integer, Request> request, Budget budget) {
    return of(key, title, request, Effect.NONE, budget);
  }

  private static Scenario of(
      String key,
      String title,
      BiFunction<Requests, Integer, Request> request,
      Effect effect,
      Budget budget) {
    return new Scenario(key, title, request, effect, budget, Dataset.USUAL, 1, null);
  }

  private static Scenario batch(String key, int count, @Nullable Scenario base) {
    return new Scenario(
        key,
        String.format(Locale.ROOT, "%,d creates at once", count),
        (make, number) -> make.createMany(number, count),
        Effect.COMMENTS,
        new Budget(count + 10 + count / 20, 3 * count + 10, 5),
        Dataset.USUAL,
        count,
        base);
  }

  private Scenario scaled(int scale) {
    String larger = title + ", with " + scale + " times the rows";
    return new Scenario(
        key + "-larger", larger, request, effect, budget, new Dataset(scale), 1, this);
  }
}
