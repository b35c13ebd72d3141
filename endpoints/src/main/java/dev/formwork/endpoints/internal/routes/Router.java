package dev.formwork.endpoints.internal.routes;

import static dev.formwork.endpoints.internal.http.Negotiation.Body.ATOMIC_OPERATIONS;
import static dev.formwork.endpoints.internal.http.Negotiation.Body.DOCUMENT;
import static dev.formwork.twins.internal.text.RequestText.quote;

import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.Response;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.GuardedResources;
import dev.formwork.endpoints.internal.crud.CrudCatalog;
import dev.formwork.endpoints.internal.http.RequestQuery;
import dev.formwork.endpoints.internal.writing.DocumentParams.Change;
import dev.formwork.operations.internal.store.ReadingPhase;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.ResourceType;
import dev.formwork.representers.jsonapi.Selection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the handlers of a path, by method.
 *
 * @param atomic answers atomic operations, if the API takes them
 */
public record Router(
    GuardedResources registry,
    CrudCatalog operations,
    List<CustomRoute<?, ?>> custom,
    Optional<Function<Exchange, Response>> atomic) {
  public static final String ATOMIC_PATH = "operations";
  static final List<String> DESCRIPTION_PATH = List.of("openapi.json");

  /** Returns the handlers in the order that Allow lists them; none if there is no such path. */
  Map<String, RouteHandler> handlers(List<String> path) {
    Map<String, RouteHandler> handlers = new LinkedHashMap<>();
    if (atomic.isPresent() && path.equals(List.of(ATOMIC_PATH))) {
      handlers.put("POST", RouteHandler.taking(ATOMIC_OPERATIONS, true, atomic.get()));
    } else {
      registry.find(path.get(0)).ifPresent(resource -> standard(resource, path, handlers));
    }
    for (CustomRoute<?, ?> route : custom) {
      route.handler(path).ifPresent(handler -> handlers.put(route.method(), handler));
    }
    return handlers;
  }

  /** Returns the pattern of the route that has a path, for any method. */
  public Optional<String> template(List<String> path) {
    for (int i = custom.size() - 1; i >= 0; i--) {
      if (custom.get(i).handler(path).isPresent()) {
        return Optional.of(custom.get(i).template());
      }
    }
    if (handlers(path).isEmpty() && !path.equals(DESCRIPTION_PATH)) {
      return Optional.empty();
    }
    List<String> segments = new ArrayList<>(path);
    if (segments.size() > 1) {
      segments.set(1, "{id}");
    }
    return Optional.of("/" + String.join("/", segments));
  }

  public static String noRelationship(ResourceType<?> type, String name) {
    return quote(name) + " is not a relationship of '" + type + "'.";
  }

  private static <T> void standard(
      GuardedResource<T> resource, List<String> path, Map<String, RouteHandler> into) {
    if (path.size() == 1) {
      into.put("GET", read(resource, null, ReadRequests::list));
      if (resource.has(Action.CREATE)) {
        into.put("POST", RouteHandler.taking(DOCUMENT, true, x -> create(resource, x)));
      }
      return;
    }
    String id = path.get(1);
    Optional<Field> field =
        resource.type.field(path.get(path.size() - 1)).filter(Field::isRelationship);
    if (path.size() == 2) {
      into.put("GET", read(resource, null, reads -> reads.show(id)));
      // The specification answers an unsupported update with 403 rather than 405.
      into.put(
          "PATCH",
          RouteHandler.taking(DOCUMENT, resource.has(Action.UPDATE), x -> update(resource, id, x)));
      if (resource.has(Action.DELETE)) {
        into.put("DELETE", RouteHandler.bodiless(x -> delete(resource, id, x)));
      }
    } else if (path.size() == 3 && field.isPresent()) {
      into.put("GET", read(resource, field.get(), reads -> reads.related(id, field.get())));
    } else if (path.size() == 4 && path.get(2).equals("relationships") && field.isPresent()) {
      into.put("GET", read(resource, field.get(), reads -> reads.relationship(id, field.get())));
      into.put("PATCH", relate(resource, id, field.get(), Change.REPLACE));
      if (field.get().kind() == Field.Kind.TO_MANY) {
        into.put("POST", relate(resource, id, field.get(), Change.ADD));
        into.put("DELETE", relate(resource, id, field.get(), Change.REMOVE));
      }
    }
  }

  private static <T> RouteHandler read(
      GuardedResource<T> resource,
      @Nullable Field followed,
      Function<ReadRequests<T>, Response> answer) {
    return RouteHandler.bodiless(
        exchange -> {
          var reads = new ReadRequests<>(resource, exchange);
          return reads.mayWrite(followed)
              ? answer.apply(reads)
              : ReadingPhase.run(() -> answer.apply(reads));
        });
  }

  private static <T> Response create(GuardedResource<T> resource, Exchange exchange) {
    Selection selection = selection(resource, exchange);
    return writes(resource, exchange)
        .create()
        .map(
            model ->
                exchange
                    .resource(201, resource, model, selection)
                    .withHeader(
                        "Location", resource.type.url(resource.type.idText(model)).orElseThrow()))
        .orElse(Response.of(204));
  }

  private static <T> Response update(GuardedResource<T> resource, String id, Exchange exchange) {
    Selection selection = selection(resource, exchange);
    return exchange.resource(200, resource, writes(resource, exchange).update(id), selection);
  }

  private static Response delete(GuardedResource<?> resource, String id, Exchange exchange) {
    exchange.query().only(List.of());
    writes(resource, exchange).delete(id);
    return Response.of(204);
  }

  private static RouteHandler relate(
      GuardedResource<?> resource, String id, Field field, Change change) {
    return RouteHandler.taking(
        DOCUMENT,
        resource.writes(Action.UPDATE, field),
        exchange -> {
          exchange.query().only(List.of());
          writes(resource, exchange).relate(id, field, change);
          return Response.of(204);
        });
  }

  private static Selection selection(GuardedResource<?> resource, Exchange exchange) {
    Selection everything = exchange.jsonApi().select(resource.type.modelClass());
    return exchange.query().only(RequestQuery.SELECTING).narrow(everything);
  }

  private static <T> WriteRequests<T> writes(GuardedResource<T> resource, Exchange exchange) {
    return new WriteRequests<>(
        resource, exchange, reader -> reader.read(exchange.request().body()), null, true);
  }
}
