package dev.formwork.spring.internal.transactions;

import dev.formwork.operations.FailureKind;
import dev.formwork.spring.internal.transactions.FlowScenario.Effects;
import dev.formwork.spring.internal.transactions.FlowTree.Caller;
import dev.formwork.spring.internal.transactions.FlowTree.Fault;
import dev.formwork.spring.internal.transactions.FlowTree.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the manual's rules say that a scenario leaves behind. It uses none of the runner's code. */
final class FlowModel {
  private enum End {
    OK("ok", null),
    SKIPPED("skipped", null),
    REFUSED("declined", FailureKind.REFUSED),
    THREW("unexpected", FailureKind.UNEXPECTED),
    ROLLED_BACK("unexpected", FailureKind.UNEXPECTED),
    NOT_COMMITTED("conflict", FailureKind.CONFLICT),
    TIMED_OUT("timeout", FailureKind.TIMEOUT);

    final String code;
    final FailureKind kind;

    End(String code, FailureKind kind) {
      this.code = code;
      this.kind = kind;
    }

    boolean failed() {
      return kind != null;
    }
  }

  private static final class Unit {
    final String database;
    final List<String> rows = new ArrayList<>();
    final List<String> announcements = new ArrayList<>();
    final List<End> dooms = new ArrayList<>();
    final List<Integer> compensations = new ArrayList<>();
    boolean doomedByCaller;
    boolean spoiled;
    boolean rolledBack;

    Unit(String database) {
      this.database = database;
    }

    boolean isDoomed() {
      return doomedByCaller || !dooms.isEmpty();
    }
  }

  /** Work to undo. A transaction block's is that of the unit that it ran in. */
  private record Done(int time, String label, boolean byARow, Unit block) {}

  private final FlowScenario scenario;
  private final Deque<Unit> entered = new ArrayDeque<>();
  private final List<Done> completed = new ArrayList<>();
  private final List<Done> owed = new ArrayList<>();
  private final Map<Integer, Integer> visits = new HashMap<>();
  private final List<String> journal = new ArrayList<>();
  private final List<String> rows = new ArrayList<>();
  private final List<String> jobs = new ArrayList<>();
  private final List<Integer> lost = new ArrayList<>();
  private int time;
  private int worked;
  private boolean late;

  private FlowModel(FlowScenario scenario) {
    this.scenario = scenario;
  }

  static Effects predict(FlowScenario scenario) {
    return new FlowModel(scenario).call();
  }

  private Effects call() {
    Unit callers = new Unit("main");
    callers.doomedByCaller = scenario.caller() == Caller.IS_DOOMED;
    if (scenario.caller() != Caller.HAS_NO_TRANSACTION) {
      entered.push(callers);
    }
    End end = undoIfFailed(steps(scenario.tree()), 0);
    if (entered.remove(callers)) {
      finish(
          callers,
          scenario.caller() == Caller.COMMITS && callers.dooms.isEmpty() && !callers.spoiled);
      payIfFree();
    }
    return new Effects(
        end.code,
        journal,
        rows.stream().sorted().toList(),
        jobs.stream().sorted().toList(),
        lost.stream().sorted().toList());
  }

  private End steps(FlowTree block) {
    End end = End.OK;
    for (FlowTree step : block.children()) {
      if (step.kind() != Kind.RECOVER) {
        end = end == End.OK ? step(step) : end;
      } else if (end.kind == step.recovers() && !late) {
        end = End.OK;
        worked++;
      }
    }
    return end;
  }

  private End step(FlowTree step) {
    if (late) {
      return End.TIMED_OUT;
    }
    int since = time;
    int workedBefore = worked;
    String label = step.id() + "." + (step.kind() == Kind.WORK ? visit(step) : 0);
    Unit block = step.kind() == Kind.TRANSACTION ? openOrNew(step.database()) : null;
    End end =
        switch (step.kind()) {
          case WORK -> work(step, label);
          case ANNOUNCE -> announce(label);
          case WHEN -> step.holds() ? steps(step) : End.OK;
          case EACH -> each(step);
          case OPERATION -> undoIfFailed(steps(step), since);
          case TIMEOUT -> undoIfFailed(timeout(step), since);
          case RETRY -> undoIfFailed(retry(step), since);
          case TRANSACTION -> transaction(step, block);
          case RECOVER -> throw new AssertionError();
        };
    if (step.kind() == Kind.OPERATION && end == End.SKIPPED) {
      worked = workedBefore;
      return End.OK;
    } else if (end == End.OK && worked > workedBefore && step.compensated()) {
      completed.add(new Done(++time, label, step.undoesByARow(), block));
    }
    return end;
  }

  private End work(FlowTree step, String label) {
    Fault fault = scenario.faults().get(step.id());
    if (fault == Fault.REFUSES) {
      return End.REFUSED;
    } else if (fault == Fault.THROWS || (fault == Fault.THROWS_ONCE && label.endsWith(".1"))) {
      return End.THREW;
    } else if (fault == Fault.SKIPS || fault == Fault.SERVICE_SKIPS_BEFORE_WRITING) {
      return End.SKIPPED;
    } else if (fault == Fault.SERVICE_SKIPS_AFTER_WRITING) {
      return End.ROLLED_BACK;
    } else if (fault == Fault.SKIPS_THROUGH_EXECUTE) {
      openOrNew("main").dooms.add(End.ROLLED_BACK);
      return End.ROLLED_BACK;
    } else if (fault == Fault.IS_INTERRUPTED) {
      late = true;
      return End.THREW;
    }
    journal.add("do " + label);
    if (!entered.isEmpty()) {
      entered.peek().rows.add("do " + label);
      entered.peek().spoiled |= fault == Fault.SPOILS_THE_COMMIT;
    }
    if (fault == Fault.CATCHES_A_DEADLOCK) {
      entered.peek().dooms.add(End.NOT_COMMITTED);
    } else if (fault == Fault.SERVICE_ADDS_A_THROWING_CALLBACK) {
      rows.add("served " + label);
    }
    late = fault == Fault.OVERRUNS;
    worked++;
    return End.OK;
  }

  private End announce(String label) {
    (entered.isEmpty() ? journal : entered.peek().announcements).add("announce " + label);
    worked++;
    return End.OK;
  }

  private End each(FlowTree block) {
    End end = End.OK;
    for (int item = 0; item < block.items() && end == End.OK; item++) {
      end = steps(block);
    }
    return end;
  }

  private End timeout(FlowTree block) {
    End end = steps(block);
    if (!late || block.id() != scenario.tightTimeout()) {
      return end;
    }
    late = false;
    return !end.failed() || end == End.THREW ? End.TIMED_OUT : end;
  }

  private End retry(FlowTree block) {
    int since = time;
    int doomsBefore = dooms();
    End end = steps(block);
    boolean mayPass = end.kind == FailureKind.UNEXPECTED || end.kind == FailureKind.TIMEOUT;
    if (!mayPass || late || dooms() > doomsBefore) {
      return end;
    }
    owe(since);
    if (owed.stream().anyMatch(done -> done.time > since)
        && entered.stream().anyMatch(Unit::isDoomed)) {
      return end;
    }
    pay(since);
    return steps(block);
  }

  private End transaction(FlowTree block, Unit unit) {
    int since = time;
    boolean joins = entered.contains(unit);
    entered.push(unit);
    End end = steps(block);
    entered.pop();
    if (!end.failed() && unit.isDoomed()) {
      end = unit.dooms.isEmpty() ? End.ROLLED_BACK : unit.dooms.get(0);
    } else if (!end.failed() && late) {
      end = End.TIMED_OUT;
    } else if (!end.failed() && !joins && unit.spoiled) {
      end = End.NOT_COMMITTED;
    }
    if (!joins) {
      finish(unit, !end.failed());
    } else if (end.failed()) {
      unit.dooms.add(end);
    }
    return undoIfFailed(end, since);
  }

  private void finish(Unit unit, boolean commits) {
    unit.rolledBack = !commits;
    if (commits) {
      rows.addAll(unit.rows);
      journal.addAll(unit.announcements);
    } else {
      lost.addAll(unit.compensations);
    }
  }

  private End undoIfFailed(End end, int since) {
    if (end.failed()) {
      owe(since);
    }
    payIfFree();
    return end;
  }

  private void owe(int since) {
    completed.stream().filter(done -> done.time > since).forEach(owed::add);
    completed.removeAll(owed);
  }

  private void payIfFree() {
    if (entered.isEmpty()) {
      pay(0);
    }
  }

  private void pay(int since) {
    owed.sort(Comparator.comparing(Done::time).reversed());
    while (!owed.isEmpty() && owed.get(0).time > since) {
      Done done = owed.remove(0);
      if (done.block == null || !done.block.rolledBack) {
        String undo = "undo " + done.label + " as " + journal.size();
        journal.add(undo);
        Unit main = openOrNew("main");
        if (done.byARow) {
          (entered.contains(main) ? main.rows : rows).add(undo);
          main.compensations.add(jobs.size());
        }
        jobs.add(undo);
      }
    }
  }

  private Unit openOrNew(String database) {
    return entered.stream()
        .filter(unit -> unit.database.equals(database))
        .findFirst()
        .orElse(new Unit(database));
  }

  private int dooms() {
    return entered.stream().mapToInt(unit -> unit.dooms.size()).sum();
  }

  private int visit(FlowTree step) {
    return visits.merge(step.id(), 1, Integer::sum);
  }
}
