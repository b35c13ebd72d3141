package dev.formwork.endpoints.internal.openapi;

import static dev.formwork.endpoints.internal.openapi.ResourceSchemas.IDENTIFIER;
import static dev.formwork.endpoints.internal.openapi.Schemas.anything;
import static dev.formwork.endpoints.internal.openapi.Schemas.arrayOf;
import static dev.formwork.endpoints.internal.openapi.Schemas.holding;

import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.internal.access.AccessRules;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.GuardedResources;
import dev.formwork.endpoints.internal.http.Negotiation;
import dev.formwork.endpoints.internal.routes.CustomRoute;
import dev.formwork.endpoints.internal.routes.Router;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.ResourceType;
import dev.formwork.twins.common.Context;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.node.ObjectNode;

/** Derives the OpenAPI 3.1 description of an API's routes. */
public final class OpenApiDocument {
  /** What an API says of itself, with its {@code WWW-Authenticate} header. */
  public record About(String title, String version, String challenge) {}

  private static final List<String> METHODS =
      List.of("get", "put", "post", "delete", "options", "head", "patch", "trace");
  private static final String INTRODUCTION =
      """
      A [JSON:API](https://jsonapi.org) service. An update changes only the fields that it sends.

      With openapi-generator, filters need `library=native` in Java. In typescript-fetch, one with \
      renamed members needs `JSON.parse(JSON.stringify(...))` of its generated `ToJSON`.""";

  private final Router router;
  private final GuardedResources registry;
  private final ObjectNode paths = anything();
  private final Components components = new Components();
  private final TypeSchemas types;
  private final DocumentSchemas documents;
  private final QueryParameterSchemas query;

  public OpenApiDocument(Router router) {
    this.router = router;
    this.registry = router.registry();
    this.types = new TypeSchemas(registry.jsonApi.mapper(), components);
    this.documents = new DocumentSchemas(registry, components);
    this.query =
        new QueryParameterSchemas(
            registry, new FilterSchemas(router.operations(), types), components);
  }

  public ObjectNode describe(About about) {
    ObjectNode root = anything().put("openapi", "3.1.0");
    root.putObject("info")
        .put("title", about.title)
        .put("version", about.version)
        .put("description", INTRODUCTION);
    String base = registry.jsonApi.baseUrl().filter(url -> !url.isEmpty()).orElse("/");
    root.putArray("servers").addObject().put("url", base);
    components
        .all
        .putObject("securitySchemes")
        .putObject(RouteDescription.SIGN_IN)
        .put("type", "http")
        .put("scheme", about.challenge.split(" ", 2)[0].toLowerCase(Locale.ROOT));
    for (GuardedResource<?> resource : registry.all()) {
      var schemas = new ResourceSchemas(resource, types, documents);
      schemas.define();
      resourceRoutes(resource);
      resource.type.fields().stream()
          .filter(Field::isRelationship)
          .forEach(field -> relationshipRoutes(schemas, field));
    }
    if (router.atomic().isPresent()) {
      route("post", "/" + Router.ATOMIC_PATH, "operations", "Perform several writes, all or none")
          .takes(Negotiation.ATOMIC_MEDIA_TYPE, documents.atomicOperations())
          .gives(
              "200",
              "The results, in order",
              Negotiation.ATOMIC_MEDIA_TYPE,
              documents.atomicResults())
          .givesNothing();
    }
    router.custom().forEach(this::customRoute);
    return root.set("paths", paths).set("components", components.all);
  }

  private void resourceRoutes(GuardedResource<?> resource) {
    ResourceType<?> type = resource.type;
    String all = "/" + type;
    String one = all + "/{id}";
    List<ResourceType<?>> listed =
        registry.jsonApi.resources().stream()
            .filter(other -> type.modelClass().isAssignableFrom(other.modelClass()))
            .toList();
    List<ObjectNode> selecting = query.selecting(listed);
    ObjectNode document = documents.response(type + ".document", Components.ref(type.type()));
    route(resource, "get", all, "list", "List " + type)
        .with(selecting)
        .with(query.listing(resource, true))
        .givesDocument(
            "200", documents.response(type + ".page", arrayOf(DocumentSchemas.oneOf(listed, ""))));
    route(resource, "get", one, "show", "Fetch one of " + type)
        .with(selecting)
        .with(query.showing(resource))
        .givesDocument("200", document);
    if (resource.has(Action.CREATE)) {
      write(resource, Action.CREATE, "post", all, "create", "Create one of " + type)
          .takes(JsonApi.MEDIA_TYPE, request(type, Action.CREATE))
          .with(selecting)
          .givesDocument("201", document);
    }
    if (resource.has(Action.UPDATE)) {
      write(resource, Action.UPDATE, "patch", one, "update", "Update one of " + type)
          .takes(JsonApi.MEDIA_TYPE, request(type, Action.UPDATE))
          .with(selecting)
          .givesDocument("200", document);
    }
    if (resource.has(Action.DELETE)) {
      write(resource, Action.DELETE, "delete", one, "delete", "Delete one of " + type)
          .givesNothing();
    }
  }

  private ObjectNode request(ResourceType<?> type, Action action) {
    String name = type + "." + AccessRules.verb(action);
    return components.named(name + ".request", holding("data", Components.ref(name)));
  }

  private void relationshipRoutes(ResourceSchemas schemas, Field field) {
    GuardedResource<?> resource = schemas.resource();
    String name = field.wireName();
    String related = "/" + resource.type + "/{id}/" + name;
    String self = "/" + resource.type + "/{id}/relationships/" + name;
    String subject = " the " + name + " of one of " + resource.type;
    List<ObjectNode> selecting = query.selecting(field.targets());
    var paged = registry.pageable(field);
    route(resource, "get", related, name + ".related", "Fetch" + subject)
        .with(selecting)
        .with(paged.map(target -> query.listing(target, true)).orElseGet(() -> showing(field)))
        .givesDocument("200", targets(field, "", ".related"));
    route(resource, "get", self, name + ".show", "Identify" + subject)
        .with(selecting)
        .with(paged.map(target -> query.listing(target, false)).orElse(List.of()))
        .givesDocument("200", targets(field, IDENTIFIER, ".document"));
    if (!resource.writes(Action.UPDATE, field)) {
      return;
    }
    write(resource, Action.UPDATE, "patch", self, name + ".replace", "Replace" + subject)
        .takes(JsonApi.MEDIA_TYPE, schemas.replacement(field))
        .givesNothing();
    if (field.kind() == Field.Kind.TO_MANY) {
      write(resource, Action.UPDATE, "post", self, name + ".add", "Add to" + subject)
          .takes(JsonApi.MEDIA_TYPE, schemas.members(field))
          .givesNothing();
      write(resource, Action.UPDATE, "delete", self, name + ".remove", "Remove from" + subject)
          .takes(JsonApi.MEDIA_TYPE, schemas.members(field))
          .givesNothing();
    }
  }

  private List<ObjectNode> showing(Field field) {
    return field.targets().size() == 1
        ? query.showing(registry.get(field.targets().get(0)))
        : List.of();
  }

  private ObjectNode targets(Field field, String suffix, String route) {
    boolean isPage =
        suffix.isEmpty() && field.kind() == Field.Kind.TO_MANY && field.targets().size() == 1;
    return documents.response(
        isPage ? field.targets().get(0) + ".page" : ResourceSchemas.nameOf(field) + route,
        ResourceSchemas.targets(field, suffix, true, components));
  }

  private void customRoute(CustomRoute<?, ?> custom) {
    String method = custom.method().toLowerCase(Locale.ROOT);
    if (METHODS.contains(method)) {
      String id = method + custom.template().replaceAll("\\W+", ".");
      ObjectNode result =
          route(method, custom.template(), id, custom.operation().name())
              .gives("2XX", "The operation's result");
      if (custom.representer() != null) {
        custom
            .representer()
            .offered()
            .forEach(type -> result.withObjectProperty("content").putObject(type));
      }
    }
  }

  private RouteDescription write(
      GuardedResource<?> resource,
      Action action,
      String method,
      String path,
      String name,
      String summary) {
    RouteDescription route = route(resource, method, path, name, summary);
    if (resource.endpoint.policy().needsSignIn(action, Context.empty())) {
      route.needsSignIn();
    }
    return action == Action.CREATE ? route : route.takesIfMatch();
  }

  private RouteDescription route(
      GuardedResource<?> resource, String method, String path, String name, String summary) {
    RouteDescription route = route(method, path, resource.type + "." + name, summary);
    if (method.equals("get") && resource.endpoint.policy().readersSignIn()) {
      route.needsSignIn();
    }
    return route.tagged(resource.type.type());
  }

  private RouteDescription route(String method, String path, String id, String summary) {
    ObjectNode error =
        RouteDescription.response("What is wrong", JsonApi.MEDIA_TYPE, documents.errors());
    ObjectNode route = paths.withObjectProperty(path).putObject(method);
    route.put("operationId", id).put("summary", summary);
    return new RouteDescription(route, path, components.named("responses", "error", error));
  }
}
