package dev.formwork.spring.internal.transactions;

import dev.formwork.operations.FailureKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A random nesting of an operation's constructs.
 *
 * @param choice picks the database, the guard's answer, the number of items or the kind to recover
 */
record FlowTree(int id, Kind kind, int choice, boolean compensated, List<FlowTree> children) {
  enum Kind {
    WORK,
    ANNOUNCE,
    RECOVER,
    OPERATION,
    TRANSACTION,
    TIMEOUT,
    RETRY,
    WHEN,
    EACH
  }

  /** What goes wrong in a step of the kind WORK. */
  enum Fault {
    REFUSES,
    THROWS,
    THROWS_ONCE,
    SKIPS,
    SKIPS_THROUGH_EXECUTE,
    IS_INTERRUPTED,
    OVERRUNS,
    SPOILS_THE_COMMIT,
    CATCHES_A_DEADLOCK,
    ADDS_A_THROWING_CALLBACK,
    // A service has a database and a transaction of its own, which Formwork did not begin.
    SERVICE_SKIPS_BEFORE_WRITING,
    SERVICE_SKIPS_AFTER_WRITING,
    SERVICE_ADDS_A_THROWING_CALLBACK;

    boolean takesTooLong() {
      return this == IS_INTERRUPTED || this == OVERRUNS;
    }
  }

  /** What the code does that calls the operation. */
  enum Caller {
    HAS_NO_TRANSACTION,
    COMMITS,
    ROLLS_BACK,
    IS_DOOMED
  }

  static FlowTree random(Random random) {
    return new Grower(random).block(Kind.OPERATION, 4);
  }

  /** Returns a tree that has a retry with work to undo in a transaction, which few others have. */
  static FlowTree retryingInATransaction(Random random) {
    Grower grower = new Grower(random);
    FlowTree retry =
        grower.node(
            Kind.RETRY,
            false,
            List.of(grower.work(1), grower.work(9), grower.block(Kind.OPERATION, 1)));
    FlowTree transaction =
        new FlowTree(++grower.ids, Kind.TRANSACTION, 1, false, List.of(retry, grower.work(1)));
    return grower.node(Kind.OPERATION, false, List.of(transaction));
  }

  String database() {
    return choice % 4 == 0 ? "audit" : "main";
  }

  boolean holds() {
    return choice % 3 != 0;
  }

  int items() {
    return choice % 3;
  }

  /** Tells whether its compensation writes a row, besides enqueuing a job. */
  boolean undoesByARow() {
    return choice < 8;
  }

  FailureKind recovers() {
    return List.of(
            FailureKind.REFUSED, FailureKind.UNEXPECTED, FailureKind.TIMEOUT, FailureKind.CONFLICT)
        .get(choice % 4);
  }

  /** Returns the blocks of a kind around a step. */
  List<FlowTree> around(FlowTree step, Kind wanted) {
    return all()
        .filter(block -> block.kind == wanted && block.all().anyMatch(step::equals))
        .toList();
  }

  Stream<FlowTree> all() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(FlowTree::all));
  }

  @Override
  public String toString() {
    Object detail =
        switch (kind) {
          case TRANSACTION -> database();
          case WHEN -> holds();
          case EACH -> items();
          case RECOVER -> recovers();
          default -> "";
        };
    return "%s %s %s%s%s"
        .formatted(id, kind, detail, compensated ? "*" : "", children.isEmpty() ? "" : children);
  }

  private static final class Grower {
    private static final List<Kind> BLOCKS =
        List.of(
            Kind.OPERATION,
            Kind.TRANSACTION,
            Kind.TRANSACTION,
            Kind.TRANSACTION,
            Kind.TIMEOUT,
            Kind.TIMEOUT,
            Kind.RETRY,
            Kind.RETRY,
            Kind.WHEN,
            Kind.EACH);

    private final Random random;
    private int ids;

    Grower(Random random) {
      this.random = random;
    }

    FlowTree block(Kind kind, int depth) {
      List<FlowTree> children = new ArrayList<>();
      for (int left = 1 + random.nextInt(2); left >= 0; left--) {
        if (depth > 0 && ids < 14 && random.nextBoolean()) {
          children.add(block(BLOCKS.get(random.nextInt(BLOCKS.size())), depth - 1));
          if (random.nextInt(3) == 0) {
            children.add(node(Kind.RECOVER, false, List.of()));
          }
        } else if (random.nextInt(4) == 0) {
          children.add(node(Kind.ANNOUNCE, false, List.of()));
        } else {
          children.add(node(Kind.WORK, random.nextInt(4) != 0, List.of()));
        }
      }
      return node(kind, random.nextInt(3) == 0, children);
    }

    private FlowTree work(int choice) {
      return new FlowTree(++ids, Kind.WORK, choice, true, List.of());
    }

    private FlowTree node(Kind kind, boolean compensated, List<FlowTree> children) {
      return new FlowTree(++ids, kind, random.nextInt(12), compensated, children);
    }
  }
}
