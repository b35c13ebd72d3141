package dev.formwork.spring.internal.transactions;

import dev.formwork.spring.internal.transactions.FlowTree.Caller;
import dev.formwork.spring.internal.transactions.FlowTree.Fault;
import java.util.List;
import java.util.Map;

/**
 * A tree with faults in some of its steps.
 *
 * @param tightTimeout the id of the timeout that a slow step outlasts, or 0
 */
record FlowScenario(FlowTree tree, Map<Integer, Fault> faults, int tightTimeout, Caller caller) {
  /**
   * What a scenario leaves behind.
   *
   * @param result "ok", "skipped" or a failure's code
   * @param journal the effects outside the databases, in order
   * @param rows what is committed, sorted
   * @param jobs the keys of the jobs that compensations have stored, sorted
   * @param lost the compensations, by their place in the order of running, that report an error
   */
  record Effects(
      String result,
      List<String> journal,
      List<String> rows,
      List<String> jobs,
      List<Integer> lost) {}
}
