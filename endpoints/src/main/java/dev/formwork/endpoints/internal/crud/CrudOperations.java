package dev.formwork.endpoints.internal.crud;

import static java.util.Objects.requireNonNull;

import dev.formwork.endpoints.Command;
import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.internal.writing.WritePlan;
import dev.formwork.operations.Operation;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Page;
import dev.formwork.operations.finder.Search;
import java.util.Map;

/** The operations behind one endpoint, with the application's patches. */
public record CrudOperations<T>(
    Finder<T> finder,
    Operation<Search<T>, Page<T>> list,
    Operation<Command, T> show,
    boolean readsArePatched,
    Map<Action, WritePlan<T>> plans,
    Map<Action, Operation<Command, T>> writes) {

  public WritePlan<T> plan(Action action) {
    return requireNonNull(plans.get(action));
  }

  public Operation<Command, T> write(Action action) {
    return requireNonNull(writes.get(action));
  }
}
