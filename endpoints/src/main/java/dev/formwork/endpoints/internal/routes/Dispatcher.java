package dev.formwork.endpoints.internal.routes;

import dev.formwork.endpoints.Request;
import dev.formwork.endpoints.Response;
import dev.formwork.endpoints.internal.http.ErrorResponses;
import dev.formwork.endpoints.internal.http.Negotiation;
import dev.formwork.endpoints.internal.http.UrlPaths;
import dev.formwork.endpoints.internal.writing.UnitOfWork;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.operations.Run;
import dev.formwork.operations.Transaction;
import dev.formwork.operations.internal.transactions.OpenTransactions;
import dev.formwork.representers.jsonapi.ErrorObject;
import dev.formwork.representers.jsonapi.JsonApiException;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.internal.text.RequestText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import tools.jackson.databind.json.JsonMapper;

/**
 * Takes a request through routing and negotiation, then answers it in one transaction. The body is
 * rendered before the commit and sent after it, so a response never tells of a write that was lost.
 */
public final class Dispatcher {
  private record Call(
      Request request,
      Optional<String> baseUrl,
      boolean ownsTransaction,
      Function<Exchange, Response> respond) {
    @Override
    public String toString() {
      return request.toString();
    }
  }

  private final Router router;
  private final ErrorResponses failures;
  private final Context shared;
  private final ServedDescription description;
  private final Operation<Call, Response> answer;

  public Dispatcher(
      Router router,
      ErrorResponses failures,
      Transaction transaction,
      Context shared,
      ServedDescription description) {
    this.description = description;
    this.router = router;
    this.failures = failures;
    this.shared =
        Context.of(JsonMapper.class, router.registry().jsonApi.mapper())
            .with(shared)
            .with(Transaction.class, transaction);
    this.answer =
        Operation.builder("api.request", Call.class)
            .within(transaction, steps -> steps.mapWith("respond", this::respond))
            .build();
  }

  public Response dispatch(Request request, Optional<String> baseUrl) {
    try {
      List<String> path = UrlPaths.decode(request.path());
      Map<String, RouteHandler> handlers = router.handlers(path);
      String method = request.method().equals("HEAD") ? "GET" : request.method();
      RouteHandler handler = handlers.get(method);
      if (handlers.isEmpty() && path.equals(Router.DESCRIPTION_PATH)) {
        return method.equals("GET")
            ? description.response()
            : unhandled(method).withHeader("Allow", "GET, HEAD, OPTIONS");
      } else if (handlers.isEmpty()) {
        throw new JsonApiException(
            ErrorObject.of(404, "not_found", "There is nothing at this URL."));
      } else if (handler == null) {
        return unhandled(method).withHeader("Allow", allowed(handlers));
      }
      Negotiation.checkContentType(request, handler.body());
      handler.checkAccept().accept(request);
      return answer(request, baseUrl, handler.respond());
    } catch (JsonApiException refused) {
      return failures.respond(refused);
    }
  }

  public Response answer(
      Request request, Optional<String> baseUrl, Function<Exchange, Response> respond) {
    Context context = shared.with(request.context());
    Request whole = request.withContext(context);
    boolean own = OpenTransactions.innermost() == null && OpenTransactions.frameworks() == null;
    Result<Response> result = answer.call(new Call(whole, baseUrl, own, respond), context);
    if (result instanceof Result.Failure<Response> failure
        && failure.metadata().get(FaultSearch.KEY) instanceof FaultSearch search) {
      result = answer.call(new Call(whole, baseUrl, own, search.attempt()), context);
    }
    if (result instanceof Result.Failure<Response> failure) {
      return failures.respond(failure);
    }
    return result instanceof Result.Success
        ? conditional(request, result.value())
        : Response.of(204);
  }

  private Response respond(Run<?> run, Call call) {
    try {
      return call.respond()
          .apply(
              new Exchange(
                  router.registry(),
                  router.operations(),
                  failures,
                  description,
                  call.request(),
                  call.baseUrl(),
                  call.ownsTransaction(),
                  run,
                  new UnitOfWork(router.registry(), run.context())));
    } catch (JsonApiException refused) {
      throw ErrorResponses.halt(refused);
    }
  }

  private Response unhandled(String method) {
    if (method.equals("OPTIONS")) {
      return Response.of(204);
    }
    String detail = "This URL does not take " + RequestText.quote(method) + ".";
    return failures.respond(
        new JsonApiException(ErrorObject.of(405, "method_not_allowed", detail)));
  }

  private static Response conditional(Request request, Response response) {
    boolean reads = request.method().equals("GET") || request.method().equals("HEAD");
    return response
        .header("ETag")
        .filter(tag -> reads && EntityTags.isFresh(request, tag))
        .map(tag -> Response.of(304).withHeader("ETag", tag))
        .orElse(response);
  }

  private static String allowed(Map<String, RouteHandler> handlers) {
    List<String> methods = new ArrayList<>();
    handlers.forEach(
        (method, handler) -> {
          if (handler.advertised()) {
            methods.addAll(method.equals("GET") ? List.of("GET", "HEAD") : List.of(method));
          }
        });
    methods.add("OPTIONS");
    return String.join(", ", methods);
  }
}
