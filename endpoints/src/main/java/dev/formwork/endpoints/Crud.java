package dev.formwork.endpoints;

import dev.formwork.operations.Operation;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Page;
import dev.formwork.operations.finder.Search;

/**
 * The operations behind one endpoint, for pages, jobs and other operations to call with the
 * caller's context. Each applies the policy and runs in the API's transaction. A write that the
 * endpoint does not have fails as forbidden.
 *
 * @param finder reads the query for {@code list}
 * @param list has the step {@code find}
 * @param show has the step {@code find}
 * @param create has {@code authenticate, create, authorize, validate, sync, save}
 * @param update has {@code authenticate, find, authorize, validate, sync, save}
 * @param delete has {@code authenticate, find, authorize, delete}
 * @param <T> the model
 */
public record Crud<T>(
    Finder<T> finder,
    Operation<Search<T>, Page<T>> list,
    Operation<Command, T> show,
    Operation<Command, T> create,
    Operation<Command, T> update,
    Operation<Command, T> delete) {}
