package dev.formwork.benchmarks;

import static dev.formwork.benchmarks.Side.AVAJE;
import static dev.formwork.benchmarks.Side.CONVERTER;
import static dev.formwork.benchmarks.Side.FLOOR;
import static dev.formwork.benchmarks.Side.FORMWORK;
import static dev.formwork.benchmarks.Side.HATEOAS;
import static dev.formwork.benchmarks.Side.HIBERNATE;
import static dev.formwork.benchmarks.Side.ONE_BUFFER;
import static dev.formwork.benchmarks.Side.SPRING;
import static dev.formwork.benchmarks.Side.STARTER;
import static dev.formwork.benchmarks.Side.SUPPLIED;
import static dev.formwork.benchmarks.Side.TOKENS;
import static dev.formwork.benchmarks.Side.YAVI;

import dev.formwork.benchmarks.documents.Blog;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Sides that are measured in one JVM, and the targets for their ratios. */
final class Workload {
  static final List<Workload> ALL =
      List.of(
          new Workload("render", true)
              .sides(
                  name -> Sides.render(name, Blog.articles(1)),
                  FORMWORK,
                  FLOOR,
                  ONE_BUFFER,
                  TOKENS,
                  CONVERTER,
                  HATEOAS)
              .must(
                  Target.time(FORMWORK, FLOOR, 1.3),
                  Target.faster(CONVERTER, 3),
                  Target.faster(HATEOAS, 3),
                  Target.allocation(FORMWORK, FLOOR, 1)),
          new Workload("render-one", true)
              .sides(Sides::renderOne, FORMWORK, FLOOR, TOKENS, CONVERTER, HATEOAS)
              .must(Target.faster(CONVERTER, 3), Target.faster(HATEOAS, 3)),
          new Workload("parse", true)
              .sides(
                  name -> Sides.parse(name, Blog.articles(1)), FORMWORK, FLOOR, CONVERTER, HATEOAS)
              .must(Target.faster(CONVERTER, 1.4)),
          // Most texts in these two are not plain ASCII.
          new Workload("render-escapes", false)
              .sides(
                  name -> Sides.render(name, Blog.withEscapes()),
                  FORMWORK,
                  FLOOR,
                  TOKENS,
                  CONVERTER),
          new Workload("parse-escapes", false)
              .sides(name -> Sides.parse(name, Blog.withEscapes()), FORMWORK, FLOOR, CONVERTER),
          new Workload("validate", true)
              .sides(
                  Sides::validate,
                  FORMWORK,
                  FLOOR,
                  HIBERNATE,
                  YAVI,
                  AVAJE,
                  STARTER,
                  SPRING,
                  SUPPLIED)
              .must(Target.time(FORMWORK, HIBERNATE, 1.25), Target.time(STARTER, HIBERNATE, 1)),
          new Workload("reject", true)
              .sides(
                  Sides::reject, FORMWORK, FLOOR, HIBERNATE, YAVI, AVAJE, STARTER, SPRING, SUPPLIED)
              .must(Target.time(FORMWORK, HIBERNATE, 1.25), Target.time(STARTER, HIBERNATE, 1)),
          new Workload("growth", false)
              .scaled(1, 10, 100)
              .must(Target.growth(1, 10, 1.3), Target.growth(10, 100, 1.3)),
          // A search for each row would cost 100 times as much. The margin is for the caches.
          new Workload("rows", false)
              .side("1,000 rows", () -> Sides.rows(1_000))
              .side("10,000 rows", () -> Sides.rows(10_000))
              .must(Target.time("10,000 rows", "1,000 rows", 15)),
          // The long bodies add 1 MB to the output, so a copy would multiply the allocation.
          new Workload("streaming", false)
              .side("short bodies", () -> Sides.stream(200))
              .side("long bodies", () -> Sides.stream(10_200))
              .must(Target.allocation("long bodies", "short bodies", 1.1)),
          new Workload("operation", false)
              .side("five steps", Sides::fiveSteps)
              .side("one validate", () -> Sides.validate(FORMWORK))
              .must(Target.time("five steps", "one validate", 0.25)));

  final String name;

  /** Whether it also runs without the {@link Crowd}. */
  final boolean alsoAlone;

  final Map<String, Supplier<Side<?>>> sides = new LinkedHashMap<>();
  List<Target> targets = List.of();

  private Workload(String name, boolean alsoAlone) {
    this.name = name;
    this.alsoAlone = alsoAlone;
  }

  static Workload named(String name) {
    return ALL.stream().filter(workload -> workload.name.equals(name)).findFirst().orElseThrow();
  }

  static String atScale(String contestant, int scale) {
    return contestant + " x" + scale;
  }

  private Workload side(String label, Supplier<Side<?>> side) {
    sides.put(label, side);
    return this;
  }

  private Workload sides(Function<String, Side<?>> make, String... contestants) {
    for (String contestant : contestants) {
      side(contestant, () -> make.apply(contestant));
    }
    return this;
  }

  private Workload scaled(int... scales) {
    for (int scale : scales) {
      side(atScale(FORMWORK, scale), () -> Sides.render(FORMWORK, Blog.articles(scale)));
      side(atScale(FLOOR, scale), () -> Sides.render(FLOOR, Blog.articles(scale)));
    }
    return this;
  }

  private Workload must(Target... all) {
    targets = List.of(all);
    return this;
  }
}
