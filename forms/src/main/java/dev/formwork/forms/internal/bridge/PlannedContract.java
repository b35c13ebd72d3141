package dev.formwork.forms.internal.bridge;

import static dev.formwork.forms.internal.plan.FieldSpec.erased;

import dev.formwork.forms.Contract;
import dev.formwork.forms.internal.plan.ContractPlan;
import dev.formwork.forms.internal.plan.ContractSpec;
import dev.formwork.forms.internal.plan.PlanCompiler;
import dev.formwork.forms.internal.store.ModelStore;
import dev.formwork.twins.internal.faces.Inside;
import java.util.function.Function;

/** The plan behind a contract, with the way from a plan back to a contract. */
public record PlannedContract(ContractPlan plan, Function<ContractPlan, Contract<?, ?>> face) {
  public static final Inside<Contract<?, ?>, PlannedContract> INSIDE = new Inside<>();

  /** Returns the variant of a contract that knows a store, or itself if it asks nothing of one. */
  public static <M, F> Contract<M, F> bind(Contract<M, F> contract, ModelStore store) {
    PlannedContract planned = INSIDE.of(contract);
    if (!planned.plan.anywhere(each -> each.definition.columns || !each.uniqueKeys.isEmpty())) {
      return contract;
    }
    ContractSpec bound = planned.plan.declared().copy();
    bound.store = store;
    return erased(planned.face.apply(PlanCompiler.compile(bound)));
  }

  /** Tells whether a contract, or any within it, has a unique field. */
  public static boolean hasUniqueKeys(Contract<?, ?> contract) {
    return INSIDE.of(contract).plan.anywhere(each -> !each.uniqueKeys.isEmpty());
  }
}
