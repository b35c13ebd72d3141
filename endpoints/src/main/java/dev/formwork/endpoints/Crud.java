package dev.formwork.endpoints;

import static java.util.Objects.requireNonNull;

import dev.formwork.endpoints.Policy.Action;
import dev.formwork.operations.Operation;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Page;
import dev.formwork.operations.finder.Repository;
import dev.formwork.operations.finder.Search;
import java.util.Collection;
import java.util.Map;

/**
 * The operations behind one endpoint, for pages, jobs and other operations to call with the
 * caller's context. Each applies the policy and runs in the API's transaction. A write that the
 * endpoint does not have fails as forbidden. Immutable and thread-safe.
 *
 * @param <T> the model
 */
public final class Crud<T> {
  private final Repository<T> repository;
  private final Finder<T> finder;
  private final Operation<Search<T>, Page<T>> list;
  private final Operation<Command, T> show;
  private final Map<Action, Operation<Command, T>> writes;

  Crud(
      Repository<T> repository,
      Finder<T> finder,
      Operation<Search<T>, Page<T>> list,
      Operation<Command, T> show,
      Map<Action, Operation<Command, T>> writes) {
    this.repository = repository;
    this.finder = finder;
    this.list = list;
    this.show = show;
    this.writes = Map.copyOf(writes);
  }

  /** Returns the finder that reads the query for {@link #list()}. */
  public Finder<T> finder() {
    return finder;
  }

  /** Returns the operation that finds a page, with the step {@code find}. */
  public Operation<Search<T>, Page<T>> list() {
    return list;
  }

  /** Returns the operation that finds one model, with the step {@code find}. */
  public Operation<Command, T> show() {
    return show;
  }

  /** Returns the steps {@code authenticate, create, authorize, validate, sync, save}. */
  public Operation<Command, T> create() {
    return requireNonNull(writes.get(Action.CREATE));
  }

  /** Returns the steps {@code authenticate, find, authorize, validate, sync, save}. */
  public Operation<Command, T> update() {
    return requireNonNull(writes.get(Action.UPDATE));
  }

  /** Returns the steps {@code authenticate, find, authorize, delete}. */
  public Operation<Command, T> delete() {
    return requireNonNull(writes.get(Action.DELETE));
  }

  /**
   * Loads lazy properties of the models at one query each, as a page that shows them needs. Call it
   * in the transaction that found the models. No scope applies to what it loads.
   */
  public void preload(Collection<? extends T> models, String... properties) {
    for (String property : properties) {
      repository.preload(models, property);
    }
  }
}
