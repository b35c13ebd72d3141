package dev.formwork.endpoints.internal.routes;

import dev.formwork.endpoints.Command;
import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.crud.BegunWrite;
import dev.formwork.endpoints.internal.writing.DocumentParams;
import dev.formwork.endpoints.internal.writing.DocumentParams.Change;
import dev.formwork.endpoints.internal.writing.Write;
import dev.formwork.forms.Lookup;
import dev.formwork.forms.Params;
import dev.formwork.operations.Halt;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.representers.internal.jsonapi.spec.PartialLinkage;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.JsonApiException;
import dev.formwork.representers.jsonapi.RequestDocument;
import dev.formwork.representers.jsonapi.RequestReader;
import dev.formwork.twins.common.Context;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;

/**
 * Performs the writes of one endpoint, for its own routes and for atomic operations alike. What a
 * caller sent is read only once they are known to be allowed.
 *
 * @param read takes the document from wherever it stands in the request
 * @param lateFailure if not null, a row may wait for the unit's next flush, and this places a
 *     failure of that flush in the request
 * @param conditional whether {@code If-Match} speaks of this write's resource
 */
public record WriteRequests<T>(
    GuardedResource<T> resource,
    Exchange exchange,
    Function<RequestReader, RequestDocument> read,
    @Nullable UnaryOperator<Halt> lateFailure,
    boolean conditional) {

  /** Returns the new model; empty if the application's operation skipped. */
  public Optional<T> create() {
    Write<T> write = begin(Action.CREATE);
    T model = write.newModel(exchange.context());
    resource.authorize(Action.CREATE, model, exchange.context());
    RequestDocument document = read.apply(api().createRequest(resource.type.type()));
    Params params = new DocumentParams<>(write, model, document).ofResource();

    return call(
        write,
        document.id().map(id -> Command.of(id, params)).orElse(Command.of(params)),
        model,
        document);
  }

  public T update(String id) {
    Write<T> write = begin(Action.UPDATE);
    T model = checked(write, id);
    RequestDocument document = read.apply(api().updateRequest(resource.type.type(), id));
    Params params = new DocumentParams<>(write, model, document).ofResource();
    return call(write, Command.of(id, params), model, document).orElse(model);
  }

  public void relate(String id, Field field, Change change) {
    Write<T> write = begin(Action.UPDATE);
    T model = checked(write, id);
    RequestDocument document =
        read.apply(api().relationshipRequest(resource.type.type(), field.wireName()));
    if (change == Change.REPLACE
        && field.kind() == Field.Kind.TO_MANY
        && document.meta().get(PartialLinkage.META_NAME) instanceof String mark) {
      requireAsShown(model, field, document, mark);
      return;
    }
    Params params = new DocumentParams<>(write, model, document).ofRelationship(field, change);
    Optional<T> unused = call(write, Command.of(id, params), model, document);
  }

  public void delete(String id) {
    Write<T> write = begin(Action.DELETE);
    Optional<T> unused = call(write, Command.of(id), checked(write, id), null);
  }

  /** Refuses an edit of a page of linkage, which cannot stand for all members. */
  private void requireAsShown(T model, Field field, RequestDocument document, String mark) {
    var sent =
        new PartialLinkage(resource.type.type(), resource.type.idText(model), field.wireName());
    document.identifiers(field).forEach(member -> sent.add(member.type().type(), member.id()));
    if (!sent.mark().equals(mark)) {
      throw new JsonApiException(document.locate(PartialLinkage.edited(), JsonPointer.empty()));
    }
  }

  private Write<T> begin(Action action) {
    resource.authenticate(action, exchange.context());
    return new Write<>(exchange.operations().of(resource).plan(action), exchange.unit());
  }

  private T checked(Write<T> write, String id) {
    T model = write.find(id);
    resource.authorize(write.plan.action, model, exchange.context());
    if (conditional) {
      new EntityTags<>(resource, model, exchange).checkIfMatch();
    }
    return model;
  }

  private Optional<T> call(
      Write<T> write, Command command, T model, @Nullable RequestDocument document) {
    if (lateFailure != null) {
      write.mayWait(halt -> exchange.failures().located(halt, document), lateFailure);
    }
    BegunWrite<T> begun = new BegunWrite<>(command, write, model);
    Context context =
        exchange.context().with(BegunWrite.class, begun).with(Lookup.class, write.lookup());
    Operation<Command, T> operation = exchange.operations().of(resource).write(write.plan.action);
    Result<T> result = exchange.run().call(operation, command, context);
    begun.end();
    if (result instanceof Result.Failure<T> failure) {
      throw exchange.failures().located(failure.toHalt(), document);
    }
    Optional<T> written =
        result instanceof Result.Success ? Optional.of(result.value()) : Optional.empty();
    if (write.plan.patched) {
      try {
        write.endPatched(written);
      } catch (Halt refusal) {
        throw exchange.failures().located(refusal, document);
      }
    }
    return written;
  }

  private JsonApi api() {
    return exchange.jsonApi();
  }
}
