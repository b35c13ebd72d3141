package dev.formwork.operations.internal.running;

import dev.formwork.operations.internal.tracing.Trace;
import dev.formwork.operations.internal.transactions.OpenTransaction;
import dev.formwork.operations.internal.transactions.OpenTransactions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What an outermost run shares with all that it calls on its thread. */
public final class ChainState {
  final @Nullable Trace trace;
  final long began = OpenTransactions.latest();
  private final OpenTransactions.@Nullable Stay callersStay = OpenTransactions.innermost();
  private List<Consumer<Runnable>> usedTransactions = List.of();
  private int runs;

  /** Starts a chain, which records its steps if it is given a trace. */
  public ChainState(@Nullable Trace trace) {
    this.trace = trace;
  }

  public @Nullable Trace trace() {
    return trace;
  }

  int nextIndex() {
    return runs++;
  }

  void uses(Consumer<Runnable> transaction) {
    if (!usedTransactions.contains(transaction)) {
      usedTransactions = new ArrayList<>(usedTransactions);
      usedTransactions.add(transaction);
    }
  }

  /**
   * Runs an action after the commit of the innermost transaction that this chain has open. With
   * none, the caller may have one open among those that the chain knows, so it waits for them all.
   */
  void afterCommit(Runnable action, @Nullable Consumer<Runnable> given) {
    Consumer<Runnable> own = OpenTransactions.enteredWithin(callersStay);
    if (own != null) {
      own.accept(action);
      return;
    }
    List<Consumer<Runnable>> known = new ArrayList<>(usedTransactions);
    if (given != null) {
      known.add(given);
    }
    OpenTransaction frameworks = OpenTransactions.frameworks();
    if (frameworks != null) {
      known.add(frameworks::afterCommit);
    }
    AtomicInteger awaited = new AtomicInteger(known.size() + 1);
    Runnable committed =
        () -> {
          if (awaited.decrementAndGet() == 0) {
            action.run();
          }
        };
    known.forEach(transaction -> transaction.accept(committed));
    committed.run();
  }
}
