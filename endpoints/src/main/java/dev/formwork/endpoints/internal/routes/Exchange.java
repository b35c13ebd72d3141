package dev.formwork.endpoints.internal.routes;

import dev.formwork.endpoints.Request;
import dev.formwork.endpoints.Response;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.GuardedResources;
import dev.formwork.endpoints.internal.access.NarrowedMembers;
import dev.formwork.endpoints.internal.access.ScopedLoader;
import dev.formwork.endpoints.internal.crud.CrudCatalog;
import dev.formwork.endpoints.internal.http.ErrorResponses;
import dev.formwork.endpoints.internal.http.RequestQuery;
import dev.formwork.endpoints.internal.http.UrlPaths;
import dev.formwork.endpoints.internal.writing.UnitOfWork;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.operations.Run;
import dev.formwork.operations.finder.Page;
import dev.formwork.operations.internal.store.ReadingPhase;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.Rendering;
import dev.formwork.representers.jsonapi.Selection;
import dev.formwork.twins.common.Context;
import java.util.Map;
import java.util.Optional;

/**
 * One request while it is being answered, inside its transaction.
 *
 * @param baseUrl what the request's target is below, if that is not the API's base URL
 * @param ownsTransaction whether the transaction is the request's own, and not a caller's
 */
public record Exchange(
    GuardedResources registry,
    CrudCatalog operations,
    ErrorResponses failures,
    ServedDescription description,
    Request request,
    Optional<String> baseUrl,
    boolean ownsTransaction,
    Run<?> run,
    UnitOfWork unit) {
  public Context context() {
    return run.context();
  }

  public JsonApi jsonApi() {
    return registry.jsonApi;
  }

  public RequestQuery query() {
    return new RequestQuery(request.query(), jsonApi().limits());
  }

  /** Calls an operation as a part of the request, so that a failed commit compensates it. */
  <I, O> Result<O> call(Operation<I, O> operation, I input) {
    return run.call(operation, input);
  }

  /** Returns a rendering that shows only what the caller may see. */
  public Rendering scoped(Rendering rendering) {
    return scoped(rendering, Map.of());
  }

  private Rendering scoped(Rendering rendering, Map<Field, NarrowedMembers<?>> narrowed) {
    return rendering.context(context()).loader(new ScopedLoader(unit.visible, narrowed));
  }

  /** Returns the request's own URL with another query. */
  String url(String query) {
    return withQuery(ownUrl(), query);
  }

  /** Adds a page's links and total. */
  Rendering paged(Rendering rendering, Page<?> page) {
    String path = ownUrl();
    page.links().forEach((name, query) -> rendering.link(name, withQuery(path, query)));
    page.total().ifPresent(total -> rendering.meta("total", total));
    return rendering;
  }

  /** Answers with one resource and its tag. */
  public <T> Response resource(
      int status, GuardedResource<T> resource, T model, Selection selection) {
    return resource(status, resource, model, selection, Map.of());
  }

  <T> Response resource(
      int status,
      GuardedResource<T> resource,
      T model,
      Selection selection,
      Map<Field, NarrowedMembers<?>> narrowed) {
    String self = resource.type.url(resource.type.idText(model)).orElseThrow();
    String query = query().encoded();
    Rendering rendering =
        scoped(description.linkedFrom(jsonApi().one(model)), narrowed)
            .select(selection)
            .link("self", withQuery(self, query));
    return ReadingPhase.run(
        () -> {
          byte[] body = rendering.toBytes();
          return Response.of(status, JsonApi.MEDIA_TYPE, body)
              .withHeader(
                  "ETag",
                  new EntityTags<>(resource, model, this).ofResource(body, narrowed.keySet()));
        });
  }

  /** Answers 200 with any other document. */
  public Response document(Rendering rendering) {
    return document(rendering, Map.of());
  }

  Response document(Rendering rendering, Map<Field, NarrowedMembers<?>> narrowed) {
    byte[] body = ReadingPhase.run(scoped(description.linkedFrom(rendering), narrowed)::toBytes);
    return Response.of(200, JsonApi.MEDIA_TYPE, body).withHeader("ETag", EntityTags.of(body));
  }

  private String ownUrl() {
    return baseUrl.or(jsonApi()::baseUrl).orElse("")
        + UrlPaths.encode(UrlPaths.decode(request.path()));
  }

  private static String withQuery(String path, String query) {
    return query.isEmpty() ? path : path + "?" + query;
  }
}
