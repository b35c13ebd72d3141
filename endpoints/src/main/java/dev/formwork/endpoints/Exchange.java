package dev.formwork.endpoints;

import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.operations.Run;
import dev.formwork.operations.finder.Page;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.Rendering;
import dev.formwork.representers.jsonapi.Selection;
import dev.formwork.twins.common.Context;

/** One request while it is being answered, inside its transaction. */
record Exchange(Registry registry, Failures failures, Request request, Run<?> run) {
  Context context() {
    return run.context();
  }

  JsonApi jsonApi() {
    return registry.jsonApi;
  }

  ApiQuery query() {
    return new ApiQuery(request.query(), jsonApi().limits());
  }

  /** Calls an operation as a part of the request, so that a failed commit compensates it. */
  <I, O> Result<O> call(Operation<I, O> operation, I input) {
    return run.call(operation, input);
  }

  /** Returns a rendering that shows only what the caller may see. */
  Rendering scoped(Rendering rendering) {
    return rendering.context(context()).loader(new ScopedLoader(registry));
  }

  /** Returns the request's own URL with another query. */
  String url(String query) {
    String base = request.baseUrl().or(jsonApi()::baseUrl).orElse("");
    String path = base + Paths.encode(Paths.decode(request.path()));
    return query.isEmpty() ? path : path + "?" + query;
  }

  /** Adds a page's links and total. */
  Rendering paged(Rendering rendering, Page<?> page) {
    page.links().forEach((name, query) -> rendering.link(name, url(query)));
    page.total().ifPresent(total -> rendering.meta("total", total));
    return rendering;
  }

  /** Answers with one resource and its tag. */
  <T> Response resource(int status, Served<T> served, T model, Selection selection) {
    String self = served.type.url(served.type.idText(model)).orElseThrow();
    String query = query().encoded();
    byte[] body =
        scoped(jsonApi().one(model))
            .select(selection)
            .link("self", query.isEmpty() ? self : self + "?" + query)
            .toBytes();
    return Response.of(status, JsonApi.MEDIA_TYPE, body)
        .withHeader("ETag", EntityTags.of(served, model, body, this));
  }

  /** Answers 200 with any other document. */
  Response document(Rendering rendering) {
    byte[] body = scoped(rendering).toBytes();
    return Response.of(200, JsonApi.MEDIA_TYPE, body).withHeader("ETag", EntityTags.of(body));
  }
}
