package dev.formwork.endpoints.internal.writing;

import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.internal.access.AccessRules;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.VisibleModels;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Asks a policy about the state in which a write leaves a model, and halts if it objects. */
record ResultRules(VisibleModels visible) {
  /** Judges a model in memory, where no query would find it as it now is. */
  <R> void requireOfUnstored(GuardedResource<R> of, Action action, R model) {
    require(
        of,
        action,
        model,
        () -> of.scope(visible.context).test(model) && of.isShown(model, visible.context));
  }

  /** Judges a model whose row is written. */
  <R> void requireOfStored(GuardedResource<R> of, Action action, R model) {
    require(
        of,
        action,
        model,
        () -> visible.hiddenAmong(of.type.modelClass(), List.of(model)).isEmpty());
  }

  private <R> void require(GuardedResource<R> of, Action action, R model, BooleanSupplier inScope) {
    AccessRules<R> policy = of.endpoint.policy();
    if (!policy.allowsResult(action, model, visible.context)
        || (policy.confined().contains(action) && !inScope.getAsBoolean())) {
      throw Halt.fail(
          FailureKind.FORBIDDEN,
          "You may not leave a resource of '" + of.type + "' in this state.");
    }
  }
}
