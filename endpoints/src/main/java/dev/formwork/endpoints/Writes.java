package dev.formwork.endpoints;

import dev.formwork.endpoints.Policy.Action;
import dev.formwork.forms.Params;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.RequestDocument;
import dev.formwork.representers.jsonapi.RequestReader;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Performs the writes of one endpoint, for its own routes and for atomic operations alike. What a
 * caller sent is read only once they are known to be allowed.
 *
 * @param read takes the document from wherever it stands in the request
 * @param conditional whether {@code If-Match} speaks of this write's resource
 */
record Writes<T>(
    Served<T> served,
    Exchange exchange,
    Function<RequestReader, RequestDocument> read,
    boolean conditional) {

  /** Returns the new model; empty if the application's operation skipped. */
  Optional<T> create() {
    served.authenticate(Action.CREATE, exchange.context());
    T model = served.newModel(exchange.context());
    served.authorize(Action.CREATE, model, exchange.context());
    RequestDocument document = read.apply(api().createRequest(served.type.type()));
    Params params = submission(Action.CREATE, model, document).ofResource();
    return call(
        crud().create(), Command.checked(document.id().orElse(null), params, model), document);
  }

  T update(String id) {
    T model = checked(Action.UPDATE, id);
    RequestDocument document = read.apply(api().updateRequest(served.type.type(), id));
    Params params = submission(Action.UPDATE, model, document).ofResource();
    return call(crud().update(), Command.checked(id, params, model), document).orElse(model);
  }

  void relate(String id, Field field, Submission.Change change) {
    T model = checked(Action.UPDATE, id);
    RequestDocument document =
        read.apply(api().relationshipRequest(served.type.type(), field.wireName()));
    Params params = submission(Action.UPDATE, model, document).ofRelationship(field, change);
    Optional<T> unused = call(crud().update(), Command.checked(id, params, model), document);
  }

  void delete(String id) {
    T model = checked(Action.DELETE, id);
    Optional<T> unused =
        call(crud().delete(), Command.checked(id, Params.of(Map.of()), model), null);
  }

  private T checked(Action action, String id) {
    served.authenticate(action, exchange.context());
    T model = served.find(id, exchange.context());
    served.authorize(action, model, exchange.context());
    if (conditional) {
      EntityTags.checkIfMatch(served, model, exchange);
    }
    return model;
  }

  private Optional<T> call(
      Operation<Command, T> operation, Command command, @Nullable RequestDocument document) {
    Result<T> result = exchange.call(operation, command);
    if (result instanceof Result.Failure<T> failure) {
      throw exchange.failures().located(failure.toHalt(), document);
    }
    return result instanceof Result.Success ? Optional.of(result.value()) : Optional.empty();
  }

  private Submission submission(Action action, T model, RequestDocument document) {
    return new Submission(
        exchange, served.accepted(action), action == Action.CREATE, model, document);
  }

  private Crud<T> crud() {
    return exchange.registry().crud(served);
  }

  private JsonApi api() {
    return exchange.jsonApi();
  }
}
