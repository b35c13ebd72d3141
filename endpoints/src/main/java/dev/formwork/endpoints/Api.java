package dev.formwork.endpoints;

import static java.util.Objects.requireNonNull;

import dev.formwork.endpoints.internal.access.EndpointDefinition;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.GuardedResources;
import dev.formwork.endpoints.internal.atomic.AtomicRequest;
import dev.formwork.endpoints.internal.crud.CrudCatalog;
import dev.formwork.endpoints.internal.crud.NoTransaction;
import dev.formwork.endpoints.internal.derivation.DerivedResource;
import dev.formwork.endpoints.internal.http.ErrorResponses;
import dev.formwork.endpoints.internal.http.UrlPaths;
import dev.formwork.endpoints.internal.openapi.OpenApiDocument;
import dev.formwork.endpoints.internal.routes.CustomRoute;
import dev.formwork.endpoints.internal.routes.Dispatcher;
import dev.formwork.endpoints.internal.routes.Exchange;
import dev.formwork.endpoints.internal.routes.ResultResponses;
import dev.formwork.endpoints.internal.routes.Router;
import dev.formwork.endpoints.internal.routes.ServedDescription;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.operations.Transaction;
import dev.formwork.operations.finder.Page;
import dev.formwork.representers.Format;
import dev.formwork.representers.Representer;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.JsonApiException;
import dev.formwork.representers.jsonapi.Rendering;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.DefinitionException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A JSON:API service: it takes a {@link Request} and gives a {@link Response}, on every route of
 * its endpoints. Mount it with {@link ApiServlet}, or call it from any other server. Immutable and
 * thread-safe.
 */
public final class Api {
  private final GuardedResources registry;
  private final CrudCatalog operations;
  private final ErrorResponses failures;
  private final Router router;
  private final Dispatcher dispatcher;
  private final ServedDescription description;

  private Api(Builder builder) {
    JsonApi.Builder documents = JsonApi.builder().baseUrl(builder.baseUrl);
    builder.settings.accept(documents);
    DerivedResource.addAll(builder.endpoints, documents);
    Transaction transaction =
        builder.transaction == null ? new NoTransaction() : builder.transaction;
    registry = new GuardedResources(documents.build(), builder.endpoints);
    operations = new CrudCatalog(registry, transaction);
    failures =
        new ErrorResponses(registry.jsonApi, builder.byKind, builder.byCode, builder.challenge);
    Optional<Function<Exchange, Response>> atomic =
        builder.transaction == null || !builder.atomicOperations
            ? Optional.empty()
            : Optional.of(exchange -> new AtomicRequest(exchange).perform());
    router = new Router(registry, operations, List.copyOf(builder.routes), atomic);
    var about = new OpenApiDocument.About(builder.title, builder.version, builder.challenge);
    description =
        new ServedDescription(
            () -> new OpenApiDocument(router).describe(about).toString(), builder.describedBy);
    dispatcher = new Dispatcher(router, failures, transaction, builder.context, description);
  }

  /** Starts an API. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Answers a request. Whatever is wrong with it, or fails while it is served, becomes an error
   * document. The answer to HEAD has GET's body, for the server to leave out.
   */
  public Response handle(Request request) {
    return finish(dispatcher.dispatch(request, request.baseUrl()));
  }

  /**
   * Answers a request that was routed elsewhere with the result of any operation. A failure gives
   * an error document, and a skip 204. A model, a collection or {@link Page} of models, or a {@link
   * Rendering} gives a document, whose includes and linkage are scoped. A {@link Response} is sent
   * as it is, and any other value as {@code meta.result}; but a plain {@code Representation} as
   * {@code Accept} asks.
   */
  public Response respond(Request request, Result<?> result) {
    return finish(
        result instanceof Result.Failure<?> failure
            ? failures.respond(failure)
            : dispatcher.answer(
                request, request.baseUrl(), exchange -> ResultResponses.respond(result, exchange)));
  }

  /** Answers with an error document, for instance from a filter in front of the API. */
  public Response respond(JsonApiException errors) {
    return finish(failures.respond(errors));
  }

  /**
   * Returns the operations behind the endpoint of a class.
   *
   * @throws IllegalArgumentException if it has no endpoint
   */
  @SuppressWarnings("unchecked") // Found by its class.
  public <T> Crud<T> crud(Class<T> modelClass) {
    var resource =
        (GuardedResource<T>)
            registry
                .holding(modelClass)
                .filter(found -> found.type.modelClass() == modelClass)
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            modelClass.getSimpleName() + " has no endpoint"));
    return new Crud<>(registry, resource, operations.of(resource));
  }

  /**
   * Returns the pattern of the route that has a path, such as {@code /articles/{id}}, as metrics
   * want it. It is empty if the API has nothing there for any method.
   *
   * @param path percent-encoded, below the API's base URL
   */
  public Optional<String> template(String path) {
    try {
      return router.template(UrlPaths.decode(path));
    } catch (JsonApiException undecodable) {
      return Optional.empty();
    }
  }

  /** Returns the OpenAPI 3.1 description as JSON, which {@code GET /openapi.json} also gives. */
  public String openApi() {
    return description.text();
  }

  /** Returns what renders and reads the API's documents. */
  public JsonApi jsonApi() {
    return registry.jsonApi;
  }

  // What is visible depends on the caller, so no shared cache may keep it.
  private static Response finish(Response response) {
    return response
        .withHeader("Vary", response.header("Vary").orElse("Accept"))
        .withHeader("Cache-Control", response.header("Cache-Control").orElse("private, no-cache"));
  }

  /** Declares an API. Not thread-safe. */
  public static final class Builder {
    private final List<EndpointDefinition<?>> endpoints = new ArrayList<>();
    private final List<CustomRoute<?, ?>> routes = new ArrayList<>();
    private final Map<FailureKind, Integer> byKind = new EnumMap<>(FailureKind.class);
    private final Map<String, Integer> byCode = new HashMap<>();
    private Consumer<JsonApi.Builder> settings = documents -> {};
    private @Nullable Transaction transaction;
    private boolean atomicOperations = true;
    private boolean describedBy;
    private String baseUrl = "";
    private String title = "API";
    private String version = "1";
    private String challenge = "Basic realm=\"api\", charset=\"UTF-8\"";
    private Context context = Context.empty();

    private Builder() {}

    /** Adds endpoints. Every resource that a relationship leads to needs one. */
    public Builder endpoints(Endpoint<?>... endpoints) {
      List.of(endpoints).forEach(endpoint -> this.endpoints.add(endpoint.definition));
      return this;
    }

    /**
     * Runs each request in this transaction, and turns on {@code POST /operations}. By default
     * there is none, which only suits repositories in memory.
     */
    public Builder transaction(Transaction transaction) {
      this.transaction = requireNonNull(transaction, "transaction");
      return this;
    }

    /** Turns {@code POST /operations} off, or on again. It also takes a transaction. */
    public Builder atomicOperations(boolean served) {
      this.atomicOperations = served;
      return this;
    }

    /**
     * Sets what links start with, such as {@code https://example.com/api} or {@code /api}. No
     * request header has a say in it. By default they start at the server's root.
     */
    public Builder baseUrl(String baseUrl) {
      this.baseUrl = requireNonNull(baseUrl, "baseUrl");
      return this;
    }

    /** Names the API in its OpenAPI description. The defaults are "API" and "1". */
    public Builder info(String title, String version) {
      this.title = requireNonNull(title, "title");
      this.version = requireNonNull(version, "version");
      return this;
    }

    /**
     * Gives each document of a success a top-level {@code describedby} link to the OpenAPI
     * description. It is off by default, as JSON:API 1.0 does not know the link.
     */
    public Builder describedBy(boolean linked) {
      this.describedBy = linked;
      return this;
    }

    /** Sets the naming rule, mapper or limits, which then also hold for filters and sorts. */
    public Builder jsonApi(Consumer<JsonApi.Builder> settings) {
      this.settings = this.settings.andThen(settings);
      return this;
    }

    /** Adds values, such as services, to every request's context. A request's own values win. */
    public Builder context(Context context) {
      this.context = this.context.with(context);
      return this;
    }

    /**
     * Adds a route that calls an operation in the request's transaction, and answers as {@link
     * #respond(Request, Result)} does. It wins over a standard route. Who may call it is for the
     * operation to check.
     *
     * @param path such as {@code /articles/{id}/publish}
     * @param input makes the operation's input; see {@link Request#variable}
     */
    public <I> Builder route(
        String method, String path, Operation<I, ?> operation, Function<Request, I> input) {
      return addRoute(method, path, operation, input, null);
    }

    /**
     * Adds a route whose result a plain representer renders, with the request's context, in the
     * format that {@code Accept} chooses of those it {@link Representer#offering offers}, or else
     * as JSON. A request that accepts none is a 406, and the operation does not run. No policy
     * applies to what the representer shows.
     */
    public <I, O> Builder route(
        String method,
        String path,
        Operation<I, O> operation,
        Function<Request, I> input,
        Representer<? super O> representer) {
      return addRoute(
          method,
          path,
          operation,
          input,
          representer.offered().isEmpty() ? representer.offering(Format.JSON) : representer);
    }

    private <I, O> Builder addRoute(
        String method,
        String path,
        Operation<I, O> operation,
        Function<Request, I> input,
        @Nullable Representer<? super O> representer) {
      requireNonNull(input, "input");
      routes.add(
          new CustomRoute<>(
              method,
              path,
              requireNonNull(operation, "operation"),
              (request, variables) -> input.apply(request.withVariables(variables)),
              representer));
      return this;
    }

    /** Sets the status for a kind of failure. */
    public Builder status(FailureKind kind, int status) {
      byKind.put(kind, errorStatus(status));
      return this;
    }

    /** Sets the status for failures with a code, whatever their kind. */
    public Builder status(String code, int status) {
      byCode.put(requireNonNull(code, "code"), errorStatus(status));
      return this;
    }

    /** Sets the {@code WWW-Authenticate} header of a 401. The default asks for HTTP Basic. */
    public Builder challenge(String challenge) {
      this.challenge = requireNonNull(challenge, "challenge");
      return this;
    }

    /**
     * Connects the endpoints and returns the API.
     *
     * @throws DefinitionException if they do not fit together
     */
    public Api build() {
      return new Api(this);
    }

    private static int errorStatus(int status) {
      if (status < 400 || status > 599) {
        throw new IllegalArgumentException("A failure's status is from 400 to 599, not " + status);
      }
      return status;
    }
  }
}
