package dev.formwork.benchmarks;

import dev.formwork.benchmarks.documents.Article;
import dev.formwork.benchmarks.documents.Blog;
import dev.formwork.benchmarks.documents.Codec;
import dev.formwork.benchmarks.documents.ConverterCodec;
import dev.formwork.benchmarks.documents.FormworkCodec;
import dev.formwork.benchmarks.documents.HandWritten;
import dev.formwork.benchmarks.documents.HateoasCodec;
import dev.formwork.benchmarks.input.Checker;
import dev.formwork.benchmarks.input.FormworkChecker;
import dev.formwork.benchmarks.input.Peers;
import dev.formwork.benchmarks.input.Rows;
import dev.formwork.benchmarks.input.SignUp;
import dev.formwork.benchmarks.input.Starter;
import dev.formwork.operations.Operation;
import dev.formwork.twins.common.Context;
import jakarta.validation.Validator;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;

/** Makes the sides of each workload. */
final class Sides {
  private static final HandWritten REFERENCE = HandWritten.tokens();

  private Sides() {}

  static Side<?> render(String contestant, List<Article> articles) {
    Codec codec = codec(contestant);
    return new Side<>(
        () -> codec.render(articles), out -> sameDocument(out, REFERENCE.render(articles)));
  }

  static Side<?> renderOne(String contestant) {
    Codec codec = codec(contestant);
    Article article = Blog.articles(1).get(1);
    return new Side<>(
        () -> codec.renderOne(article), out -> sameDocument(out, REFERENCE.renderOne(article)));
  }

  static Side<?> stream(int bodyLength) {
    FormworkCodec codec = new FormworkCodec();
    List<Article> articles = Blog.articles(1, bodyLength);
    // It keeps its buffer, so that whatever is allocated is Formwork's.
    ByteArrayOutputStream sink = new ByteArrayOutputStream();
    return new Side<>(
        () -> {
          sink.reset();
          codec.compound(articles).writeTo(sink);
          return sink;
        },
        out -> sameDocument(out.toByteArray(), REFERENCE.render(articles)));
  }

  static Side<?> parse(String contestant, List<Article> articles) {
    Codec codec = codec(contestant);
    byte[] document = REFERENCE.render(articles);
    return new Side<>(
        () -> codec.parse(document), out -> Blog.values(out).equals(Blog.values(articles)));
  }

  static Side<?> validate(String contestant) {
    return check(contestant, SignUp.valid(), Set.of());
  }

  static Side<?> reject(String contestant) {
    return check(contestant, SignUp.invalid(), SignUp.FAULTS);
  }

  static Side<?> rows(int count) {
    Rows rows = new Rows(count);
    return new Side<>(rows::update, rows.expected()::equals);
  }

  static Side<?> fiveSteps() {
    Operation<Integer, Integer> operation =
        Operation.builder("arithmetic", Integer.class)
            .map("add", number -> number + 1)
            .map("double", number -> number * 2)
            .map("subtract", number -> number - 3)
            .map("square", number -> number * number)
            .map("negate", number -> -number)
            .build();
    return new Side<>(() -> operation.call(4), result -> result.value() == -49);
  }

  /** Tells whether two documents differ in nothing but the order of members and of included. */
  static boolean sameDocument(byte[] one, byte[] other) {
    return Arrays.equals(one, other) || inOrder(one).equals(inOrder(other));
  }

  private static JsonNode inOrder(byte[] document) {
    JsonNode tree = JsonMapper.shared().readTree(document);
    if (tree.get("included") instanceof ArrayNode included) {
      List<JsonNode> sorted =
          included
              .valueStream()
              .sorted(Comparator.comparing(node -> node.get("type") + "/" + node.get("id")))
              .toList();
      included.removeAll().addAll(sorted);
    }
    return tree;
  }

  // The libraries word their messages differently, so only the places are compared.
  private static Side<Map<String, List<String>>> check(
      String contestant, byte[] body, Set<String> faults) {
    Checker checker = checker(contestant);
    return new Side<>(
        () -> checker.check(body),
        out ->
            out.keySet().equals(faults)
                && out.values().stream().allMatch(all -> all.size() == 1 && !all.get(0).isBlank()));
  }

  private static Codec codec(String contestant) {
    return switch (contestant) {
      case Side.FORMWORK -> new FormworkCodec();
      case Side.FLOOR -> HandWritten.floor();
      case Side.ONE_BUFFER -> HandWritten.floorWithOneBuffer();
      case Side.TOKENS -> HandWritten.tokens();
      case Side.CONVERTER -> new ConverterCodec();
      case Side.HATEOAS -> new HateoasCodec();
      default -> throw new IllegalArgumentException(contestant);
    };
  }

  private static Checker checker(String contestant) {
    return switch (contestant) {
      case Side.FORMWORK -> FormworkChecker.with(Context.empty());
      case Side.SUPPLIED ->
          FormworkChecker.with(
              Context.of(Validator.class, Peers.HIBERNATE).with(Locale.class, Locale.ROOT));
      case Side.STARTER -> FormworkChecker.with(Starter.CONTEXT);
      case Side.FLOOR -> Peers.floor();
      case Side.HIBERNATE -> Peers.jakarta(Peers.HIBERNATE);
      case Side.SPRING -> Peers.jakarta(Starter.VALIDATOR);
      case Side.YAVI -> Peers.yavi();
      case Side.AVAJE -> Peers.avaje();
      default -> throw new IllegalArgumentException(contestant);
    };
  }
}
