package dev.formwork.jobs;

import dev.formwork.operations.Chain;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.operations.Run;
import dev.formwork.operations.Step;
import dev.formwork.operations.activity.Activity;
import dev.formwork.twins.common.Context;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The stored runs of one activity, which any instance can resume. Each start and resume runs its
 * tasks on the calling thread, in one transaction with the new state: if a task fails, the workflow
 * stays as it was. Immutable and thread-safe.
 *
 * @param <S> the activity's value
 */
public final class Workflows<S> {
  private final WorkflowStore<S> store;
  private final Context defaults;
  private final @Nullable Context given;

  Workflows(WorkflowStore<S> store, Context defaults, @Nullable Context given) {
    this.store = store;
    this.defaults = defaults;
    this.given = given;
  }

  /**
   * Returns a view whose tasks have these side values, besides those of {@link Jobs}. Otherwise
   * they have those of the calling operation, if there is one.
   */
  public Workflows<S> with(Context context) {
    return new Workflows<>(store, defaults, defaults.with(context));
  }

  /**
   * Runs the activity to its first wait or end, and stores it there. Fails as {@link
   * FailureKind#CONFLICT} ("already_started") if the id is taken.
   *
   * @param id up to 200 characters without line breaks, quotes or backslashes
   */
  public Result<Workflow<S>> start(String id, S value) {
    return atomically(
        "start",
        Sql.checkedKey(id),
        (run, key) -> {
          if (!store.create(key)) {
            throw Halt.fail(FailureKind.CONFLICT, "Already started").withCode("already_started");
          }
          return save(key, 1, run.call(store.activity().operation(), value));
        });
  }

  /**
   * Resumes a workflow from wherever it waits now. Fails as {@link FailureKind#NOT_FOUND} if there
   * is none, and as {@link FailureKind#CONFLICT} if it has ended, takes other signals, or another
   * resume gets there first ("already_resumed").
   */
  public Result<Workflow<S>> resume(String id, Enum<?> signal) {
    return atomically(
        "resume",
        id,
        (run, key) -> {
          Workflow<S> stored = load(key);
          return advance(run, stored, stored.revision(), signal, UnaryOperator.identity());
        });
  }

  /**
   * Resumes a workflow only if it is still at the revision that the caller saw, so that a signal
   * sent twice counts once even where the activity loops back to the same wait.
   *
   * @param change makes the value to go on with, such as one with a reviewer's notes
   */
  public Result<Workflow<S>> resume(
      String id, long revision, Enum<?> signal, UnaryOperator<S> change) {
    return atomically(
        "resume", id, (run, key) -> advance(run, load(key), revision, signal, change));
  }

  /**
   * Returns a workflow, waiting or ended.
   *
   * @throws Halt with the code "unreadable" if its stored format or value is not understood
   */
  public Optional<Workflow<S>> find(String id) {
    return store.find(id);
  }

  /** Deletes a workflow, and tells whether there was one. Ended ones are kept until then. */
  public boolean delete(String id) {
    return store.sql().atomically(() -> store.delete(id));
  }

  private Workflow<S> load(String id) {
    return store.find(id).orElseThrow(() -> Halt.fail(FailureKind.NOT_FOUND, "No such workflow"));
  }

  private Workflow<S> advance(
      Run<?> run, Workflow<S> stored, long revision, Enum<?> signal, UnaryOperator<S> change) {
    if (stored.revision() != revision || !store.claim(stored.id(), revision)) {
      throw Halt.fail(FailureKind.CONFLICT, "Already resumed").withCode("already_resumed");
    }
    Activity.State<S> state = stored.state().with(change.apply(stored.state().value()));
    return save(stored.id(), revision + 1, run.call(store.activity().operation(signal), state));
  }

  private Workflow<S> save(String id, long revision, Result<Activity.State<S>> result) {
    if (result instanceof Result.Skipped) {
      // A skip would commit, and there is no state to commit.
      throw Halt.fail(result.reason()).withCode("skipped");
    }
    Workflow<S> workflow = new Workflow<>(id, revision, result.value());
    store.save(workflow);
    return workflow;
  }

  private Result<Workflow<S>> atomically(
      String verb, String id, Step.With<String, String, Workflow<S>> work) {
    Operation<String, Workflow<S>> operation =
        Operation.builder(store.activity().name() + "." + verb, String.class)
            .within(store.sql().transaction(), steps -> steps.<Workflow<S>>mapWith(verb, work))
            .build();
    if (given == null && Chain.current().isPresent()) {
      return operation.call(id);
    }
    return operation.call(id, given == null ? defaults : given);
  }
}
