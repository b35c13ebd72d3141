package dev.formwork.spring.internal.transactions;

import dev.formwork.operations.Halt;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.operations.Steps;
import dev.formwork.operations.Transaction;
import dev.formwork.operations.Wrapper;
import dev.formwork.spring.internal.transactions.FlowScenario.Effects;
import dev.formwork.spring.internal.transactions.FlowTree.Caller;
import dev.formwork.spring.internal.transactions.FlowTree.Fault;
import dev.formwork.spring.internal.transactions.FlowTree.Kind;
import dev.formwork.twins.common.Context;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Runs a scenario as a real operation on real databases. */
final class FlowExperiment {
  private static final Duration AMPLE = Duration.ofSeconds(30);

  private final FlowScenario scenario;
  private final NotesDatabase main;
  private final NotesDatabase audit;
  private final NotesDatabase service;
  private final Duration tightLimit;
  private final List<String> journal = new ArrayList<>();
  private final Map<Integer, Integer> visits = new HashMap<>();
  private Result<?> result;

  FlowExperiment(
      FlowScenario scenario,
      NotesDatabase main,
      NotesDatabase audit,
      NotesDatabase service,
      Duration tightLimit) {
    this.scenario = scenario;
    this.main = main;
    this.audit = audit;
    this.service = service;
    this.tightLimit = tightLimit;
  }

  Effects observe() {
    boolean alone = scenario.caller() == Caller.HAS_NO_TRANSACTION;
    Operation<Object, Object> operation = operation(scenario.tree(), alone ? null : main);
    Runnable call =
        () -> result = operation.call("", Context.of(Transaction.class, main.transaction));
    if (alone) {
      call.run();
    } else {
      callInTransaction(call);
    }
    List<String> rows =
        Stream.of(main, audit, service).flatMap(each -> each.takeRows().stream()).sorted().toList();
    String end = result instanceof Result.Skipped ? "skipped" : "ok";
    return new Effects(
        result instanceof Result.Failure<?> failure ? failure.code() : end,
        journal,
        rows,
        main.hasJobs() ? main.takeJobs() : List.of(),
        IntStream.range(0, result.rollback().size())
            .filter(i -> result.rollback().get(i).error().isPresent())
            .boxed()
            .toList());
  }

  Result<?> result() {
    return result;
  }

  private void callInTransaction(Runnable call) {
    try {
      main.asCaller(
          () -> {
            if (scenario.caller() == Caller.IS_DOOMED) {
              main.doom();
            }
            call.run();
            if (scenario.caller() == Caller.ROLLS_BACK) {
              throw new IllegalStateException("The caller gives up");
            }
          });
    } catch (RuntimeException callersAffair) {
      // The rows show whether it committed.
    }
  }

  private Operation<Object, Object> operation(FlowTree block, NotesDatabase open) {
    return inner(block, open).apply(Operation.builder("op " + block.id(), Object.class)).build();
  }

  private UnaryOperator<Steps<Object, Object>> inner(FlowTree block, NotesDatabase open) {
    return steps -> {
      for (FlowTree step : block.children()) {
        Steps<Object, ?> declared = declare(steps, step, open);
        if (step.compensated()) {
          declared.compensate(
              value -> undo(step, step.kind() == Kind.WORK ? value : step.id() + ".0"));
        }
      }
      return steps;
    };
  }

  private Steps<Object, ?> declare(Steps<Object, Object> steps, FlowTree step, NotesDatabase open) {
    String name = "step " + step.id();
    NotesDatabase own = step.database().equals("main") ? main : audit;
    Duration limit = step.id() == scenario.tightTimeout() ? tightLimit : AMPLE;
    return switch (step.kind()) {
      case WORK -> steps.map(name, value -> work(step, open));
      case ANNOUNCE ->
          steps.afterCommit(name, value -> journal.add("announce " + step.id() + ".0"));
      case RECOVER -> steps.recover(name, step.recovers(), (run, halt) -> "recovered");
      case OPERATION -> steps.step(name, operation(step, open));
      case TRANSACTION -> steps.within(own.transaction, inner(step, own));
      case TIMEOUT -> steps.within(Wrapper.timeout(limit), inner(step, open));
      case RETRY -> steps.within(Wrapper.retry(2, Duration.ZERO), inner(step, open));
      case WHEN -> steps.when(name, (run, value) -> step.holds(), inner(step, open));
      case EACH ->
          steps.each(name, value -> Collections.nCopies(step.items(), value), inner(step, open));
    };
  }

  private String work(FlowTree step, NotesDatabase open) throws Exception {
    int visit = visits.merge(step.id(), 1, Integer::sum);
    String label = step.id() + "." + visit;
    Fault fault = scenario.faults().get(step.id());
    stopFor(fault, visit);
    journal.add("do " + label);
    if (open != null) {
      open.write("do " + label);
    }
    if (fault == Fault.SPOILS_THE_COMMIT && open != null) {
      open.spoilCommit();
    } else if (fault == Fault.CATCHES_A_DEADLOCK) {
      catchADeadlock(open);
    } else if (fault == Fault.SERVICE_ADDS_A_THROWING_CALLBACK) {
      service.asCaller(() -> service.write("served " + label, FlowExperiment::addThrowingCallback));
    } else if (fault == Fault.ADDS_A_THROWING_CALLBACK) {
      addThrowingCallback();
    } else if (fault == Fault.OVERRUNS) {
      try {
        Thread.sleep(AMPLE.toMillis());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    return label;
  }

  private void stopFor(Fault fault, int visit) throws Exception {
    if (fault == Fault.REFUSES) {
      throw Halt.fail("Declined").withCode("declined");
    } else if (fault == Fault.THROWS || (fault == Fault.THROWS_ONCE && visit == 1)) {
      throw new IOException();
    } else if (fault == Fault.SKIPS) {
      throw Halt.skip("Nothing to do");
    } else if (fault == Fault.SKIPS_THROUGH_EXECUTE) {
      main.transaction.execute(
          () -> {
            main.write("lost " + UUID.randomUUID());
            throw Halt.skip("Enough");
          });
    } else if (fault == Fault.SERVICE_SKIPS_BEFORE_WRITING
        || fault == Fault.SERVICE_SKIPS_AFTER_WRITING) {
      service.asCaller(
          () -> {
            service.execute("delete from Note where text = ?", "no such row");
            if (fault == Fault.SERVICE_SKIPS_AFTER_WRITING) {
              service.write("lost");
            }
            throw Halt.skip("Enough");
          });
    } else if (fault == Fault.IS_INTERRUPTED) {
      Thread.sleep(AMPLE.toMillis());
    }
  }

  private void undo(FlowTree step, Object label) {
    String undo = "undo " + label + " as " + journal.size();
    journal.add(undo);
    main.transaction.execute(
        () -> {
          if (step.undoesByARow()) {
            main.write(undo);
          }
          if (main.hasJobs()) {
            main.enqueue(undo);
          }
        });
  }

  private static void catchADeadlock(NotesDatabase open) {
    try {
      open.execute("insert into Note values (signal('40001', ?))", "Deadlock");
    } catch (IllegalStateException shrugged) {
      // As a step does that takes any SQLException for a duplicate.
    }
  }

  private static void addThrowingCallback() {
    if (TransactionSynchronizationManager.isSynchronizationActive()) {
      TransactionSynchronizationManager.registerSynchronization(
          new TransactionSynchronization() {
            @Override
            public void afterCommit() {
              throw new IllegalStateException("The cache is down");
            }
          });
    }
  }
}
