package dev.formwork.operations;

import static java.util.Objects.requireNonNull;

import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import dev.formwork.twins.common.Context;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the kinds of step do when they run. */
final class Bodies {
  private Bodies() {}

  static <I, V> Node.Body mapping(Step.With<I, V, ?> step) {
    requireNonNull(step, "step");
    return (node, run, value) -> step.apply(Node.cast(run), Node.cast(value));
  }

  static <I, V> Node.Body acting(Step.ActionWith<I, V> action) {
    requireNonNull(action, "action");
    return (node, run, value) -> {
      action.accept(Node.cast(run), Node.cast(value));
      return value;
    };
  }

  static <I> Node.Body recovering(FailureKind kind, Step.With<I, Halt, ?> handler) {
    requireNonNull(kind, "kind");
    requireNonNull(handler, "handler");
    return (node, run, value) -> {
      Halt failure = (Halt) value;
      if (failure.kind() != kind) {
        throw failure;
      }
      return handler.apply(Node.cast(run), failure);
    };
  }

  static <I, V> Node.Body validating(
      Step.With<I, V, ? extends Form<?, ?>> factory, Function<? super I, Params> params) {
    requireNonNull(factory, "factory");
    requireNonNull(params, "params");
    return (node, run, value) -> {
      Run<I> typed = Node.cast(run);
      Form<?, ?> form = factory.apply(typed, Node.cast(value));
      run.form = form;
      if (!form.validate(params.apply(typed.input()))) {
        throw Halt.invalid(form);
      }
      return form;
    };
  }

  static <F> Optional<Form<?, F>> typed(@Nullable Form<?, ?> form, Class<F> record) {
    return form != null && record.isInstance(form.value())
        ? Optional.of(Node.<Form<?, F>>cast(form))
        : Optional.empty();
  }

  static Object nested(Node node, Run<?> run, Object value) {
    Operation<Object, Object> operation = Node.cast(requireNonNull(node.nested()));
    Result<Object> result = run.call(operation, value);
    if (node.keepsType() && result.isOk()) {
      return value;
    } else if (result instanceof Result.Success) {
      return result.value();
    }
    throw result.passOn();
  }

  static <I, V> Node.Body guarded(Step.With<I, V, Boolean> condition) {
    requireNonNull(condition, "condition");
    return (node, run, value) ->
        condition.apply(Node.cast(run), Node.cast(value))
            ? Node.runAll(node.children(), run, value)
            : value;
  }

  static <V> Node.Body repeated(Step<V, ? extends Iterable<?>> items) {
    requireNonNull(items, "items");
    return (node, run, value) -> {
      List<Object> collected = new ArrayList<>();
      for (Object item : items.apply(Node.cast(value))) {
        collected.add(runItem(node, run, item, collected));
      }
      return Collections.unmodifiableList(collected);
    };
  }

  private static Object runItem(Node node, Run<?> run, Object item, List<Object> collected) {
    Context after = run.context();
    int outerIndex = run.itemIndex;
    run.itemIndex = collected.size();
    try {
      return Node.runAll(node.children(), run, item);
    } catch (Halt halt) {
      if (halt.isFailure()) {
        var failed =
            new Run.FailedItem(run.itemIndex, item, Collections.unmodifiableList(collected));
        after = after.with(Run.FailedItem.class, failed);
      }
      throw halt;
    } finally {
      run.restore(after);
      run.itemIndex = outerIndex;
    }
  }
}
