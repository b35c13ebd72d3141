package dev.formwork.representers.jsonapi;

import static java.util.Objects.requireNonNull;

import dev.formwork.representers.Naming;
import dev.formwork.representers.internal.exact.ExactMapper;
import dev.formwork.representers.internal.input.CheckedBody;
import dev.formwork.representers.internal.input.GuardedInput;
import dev.formwork.representers.internal.jsonapi.bridge.JsonApiInternals;
import dev.formwork.representers.internal.jsonapi.catalog.BoundField;
import dev.formwork.representers.internal.jsonapi.catalog.BoundResource;
import dev.formwork.representers.internal.jsonapi.catalog.Catalog;
import dev.formwork.representers.internal.jsonapi.reading.RequestTarget;
import dev.formwork.representers.internal.jsonapi.reading.ResponseReader;
import dev.formwork.representers.internal.jsonapi.spec.ErrorCollector;
import dev.formwork.representers.internal.jsonapi.traversal.ChosenParts;
import dev.formwork.representers.internal.jsonapi.writing.DocumentContent;
import dev.formwork.representers.internal.jsonapi.writing.DocumentWriter;
import dev.formwork.representers.internal.output.JsonOutput;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.common.Limits;
import java.io.InputStream;
import java.net.URI;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A set of resources, and the way to render and read their JSON:API 1.1 documents. Immutable and
 * thread-safe: build one and keep it.
 */
public final class JsonApi {
  /** The media type of JSON:API documents. */
  public static final String MEDIA_TYPE = "application/vnd.api+json";

  final Catalog catalog;
  final JsonOutput output;
  final ExactMapper exactMapper;
  final PublicCatalog publicCatalog;
  final DocumentWriter writer;
  final ChosenParts everything;
  final JsonApiSettings settings;
  private final ResponseReader responses;
  private final GuardedInput requests;

  private JsonApi(JsonApiSettings settings) {
    this.settings = settings;
    catalog =
        new Catalog(
            settings.resources.values().stream().map(resource -> resource.definition).toList(),
            settings.mapper,
            settings.naming,
            settings.baseUrl,
            settings.unproxy);
    output = new JsonOutput(settings.mapper);
    publicCatalog = new PublicCatalog(catalog);
    exactMapper = new ExactMapper(settings.mapper, settings.limits);
    requests = GuardedInput.json(() -> settings.mapper, settings.limits, false);
    responses =
        new ResponseReader(catalog, settings.mapper, settings.responseLimits, settings.strict);
    everything = new ChosenParts(catalog, settings.limits, catalog.types, null);
    writer = new DocumentWriter(catalog, settings.limits, output, settings.jsonapiObject);
  }

  /** Starts an API. */
  public static Builder builder() {
    // A shared mapper would remember users' classes, and so keep their class loader alive.
    return new Builder(new JsonApiSettings(new JsonMapper()));
  }

  /** Starts a variant, in which a resource of a type that is here already replaces it. */
  public Builder toBuilder() {
    return new Builder(settings.copy());
  }

  /** Renders one resource, or {@code "data": null}. */
  public Rendering one(@Nullable Object model) {
    return new Rendering(this, new DocumentContent.One(model));
  }

  /** Renders a collection, in which a repeated resource appears once. */
  public Rendering many(Iterable<?> models) {
    return new Rendering(this, new DocumentContent.Many(collect(models)));
  }

  /**
   * Renders a collection of any length, once, and closes the stream. It keeps the ids that it has
   * written and the resources to include, but not the primary models.
   */
  public Rendering many(Stream<?> models) {
    return new Rendering(this, new DocumentContent.Streamed(requireNonNull(models, "models")));
  }

  /** Renders an array of resource identifiers. */
  public Rendering identifiers(Iterable<?> models) {
    return new Rendering(this, new DocumentContent.Identifiers(collect(models)));
  }

  /** Renders an owner's relationship, by wire name. Include paths start with that name. */
  public Rendering relationship(Object owner, String name) {
    return relationshipDocument(owner, name, null);
  }

  /** Renders an owner's relationship with these targets, such as one page, in place of its own. */
  public Rendering relationship(Object owner, String name, Iterable<?> targets) {
    return relationshipDocument(owner, name, collect(targets));
  }

  /** Renders a document that has nothing but meta. */
  public Rendering meta(Map<String, ?> meta) {
    Rendering rendering = new Rendering(this, new DocumentContent.MetaOnly());
    meta.forEach(rendering::meta);
    return rendering;
  }

  /**
   * Renders errors. Past {@link Limits#errors()} they are only counted, in {@code
   * meta.totalErrors}.
   */
  public Rendering errors(List<ErrorObject> errors) {
    return Rendering.ofErrors(this, errors, 0);
  }

  /** Renders an exception's errors, as {@link #errors(List)} does. */
  public Rendering errors(JsonApiException exception) {
    return Rendering.ofErrors(
        this, exception.errors(), exception.total() - exception.errors().size());
  }

  /** Starts the includes and fields for primary data of a class, subtypes included. */
  public Selection select(Class<?> modelClass) {
    List<BoundResource> roots = catalog.candidates(modelClass);
    if (roots.isEmpty()) {
      throw new IllegalArgumentException(Catalog.noResourceFor(modelClass));
    }
    return new Selection(new ChosenParts(catalog, limits(), roots, null));
  }

  /** Starts the includes and fields for a {@link #relationship(Object, String)} document. */
  public Selection select(Field relationship) {
    return new Selection(choose(relationship.bound));
  }

  /**
   * Reads a response into linked models. Unknown members, fields and included types are ignored.
   *
   * @throws JsonApiException with the place of what cannot be read
   */
  public Document read(String json) {
    return new Document(responses.read(limits -> CheckedBody.of(json, limits), null));
  }

  /** Reads a response in UTF-8, UTF-16 or UTF-32. The document keeps the array. */
  public Document read(byte[] json) {
    return new Document(responses.read(limits -> CheckedBody.of(json, limits), null));
  }

  /**
   * Reads the response to a request with these includes and fields. Knowing them, a strict API
   * finds every included resource that no linkage leads to.
   */
  public Document read(String json, Selection asked) {
    return new Document(responses.read(limits -> CheckedBody.of(json, limits), partsOf(asked)));
  }

  /** Reads the bytes of a response as {@link #read(String, Selection)} reads its text. */
  public Document read(byte[] json, Selection asked) {
    return new Document(responses.read(limits -> CheckedBody.of(json, limits), partsOf(asked)));
  }

  /** Reads a response from a stream, and leaves it open. */
  public Document read(InputStream json) {
    return read(CheckedBody.drain(json, settings.responseLimits));
  }

  /** Returns the reader of requests that create a resource of a type. */
  public RequestReader createRequest(String type) {
    return new RequestReader(
        this, new RequestTarget(catalog.get(type), true, null, null, (of, lid) -> null));
  }

  /** Returns the reader of requests that update one resource; with a null id, the one they name. */
  public RequestReader updateRequest(String type, @Nullable String id) {
    return new RequestReader(
        this, new RequestTarget(catalog.get(type), false, id, null, (of, lid) -> null));
  }

  /** Returns the reader of requests to a relationship, by wire name. */
  public RequestReader relationshipRequest(String type, String name) {
    BoundResource owner = catalog.get(type);
    return new RequestReader(
        this, new RequestTarget(owner, false, null, owner.relationship(name), (of, lid) -> null));
  }

  /**
   * Parses a request's JSON, in UTF-8, UTF-16 or UTF-32, within the limits.
   *
   * @throws JsonApiException with a 413 for the body's size, or a located 400
   */
  public JsonNode parse(byte[] body) {
    return ErrorCollector.reporting(() -> requests.tree(CheckedBody.of(body, limits())));
  }

  /** Parses a request's JSON as {@link #parse(byte[])} does. */
  public JsonNode parse(String body) {
    return ErrorCollector.reporting(() -> requests.tree(CheckedBody.of(body, limits())));
  }

  /** Returns the resources, in the order they were added. */
  public List<ResourceType<?>> resources() {
    return publicCatalog.types;
  }

  /** Finds a resource by its {@code type}. */
  public Optional<ResourceType<?>> resource(String type) {
    return Optional.ofNullable(catalog.find(type)).map(publicCatalog::of);
  }

  /** Finds the resource of a class, or else of its nearest supertype that has one. */
  public Optional<ResourceType<?>> resourceOf(Class<?> modelClass) {
    return Optional.ofNullable(catalog.find(modelClass)).map(publicCatalog::of);
  }

  /** Returns the mapper that converts values. */
  public JsonMapper mapper() {
    return settings.mapper;
  }

  /** Returns the rule for the wire names of fields. */
  public UnaryOperator<String> naming() {
    return settings.naming;
  }

  /** Returns the limits on requests. */
  public Limits limits() {
    return settings.limits;
  }

  /** Returns the base URL, without a slash at its end. */
  public Optional<String> baseUrl() {
    return Optional.ofNullable(settings.baseUrl);
  }

  ChosenParts partsOf(Selection selection) {
    if (selection.parts.catalog != catalog) {
      throw new IllegalArgumentException("The selection was made by another JsonApi.");
    }
    return selection.parts;
  }

  ChosenParts choose(BoundField relationship) {
    return new ChosenParts(catalog, limits(), List.of(relationship.owner()), relationship);
  }

  private Rendering relationshipDocument(Object owner, String name, @Nullable Collection<?> page) {
    Object model = catalog.unwrap(owner);
    return new Rendering(
        this,
        new DocumentContent.Relationship(model, catalog.typeOf(model).relationship(name), page));
  }

  private static Collection<?> collect(Iterable<?> models) {
    return models instanceof Collection<?> all
        ? all
        : StreamSupport.stream(models.spliterator(), false).toList();
  }

  /** Declares an API. Not thread-safe. */
  public static final class Builder {
    static {
      JsonApiInternals.MAPPER.open(builder -> builder.settings.mapper);
    }

    private final JsonApiSettings settings;
    private final Set<String> added = new HashSet<>();

    private Builder(JsonApiSettings settings) {
      this.settings = settings;
    }

    /** Adds resources. */
    public Builder resources(Resource<?>... resources) {
      for (Resource<?> resource : resources) {
        Resource<?> replaced = settings.resources.put(resource.type(), resource);
        if (!added.add(resource.type()) && replaced != resource) {
          throw new DefinitionException("Two resources have the type '" + resource.type() + "'.");
        }
      }
      return this;
    }

    /** Sets the rule for the wire names of fields. The default is {@link Naming#AS_WRITTEN}. */
    public Builder naming(UnaryOperator<String> naming) {
      settings.naming = requireNonNull(naming, "naming");
      return this;
    }

    /** Sets the mapper that converts attribute and meta values. The default is Jackson's own. */
    public Builder mapper(JsonMapper mapper) {
      settings.mapper = requireNonNull(mapper, "mapper");
      return this;
    }

    /** Sets the limits on requests. The default is {@link Limits#defaults()}. */
    public Builder limits(Limits limits) {
      settings.limits = requireNonNull(limits, "limits");
      return this;
    }

    /** Sets the limits for {@code read}: by default as for requests, but any size and length. */
    public Builder responseLimits(Limits limits) {
      settings.responseLimits = requireNonNull(limits, "limits");
      return this;
    }

    /**
     * Makes {@code read} report each breach of the specification. By default it passes over them.
     */
    public Builder strict(boolean strict) {
      settings.strict = strict;
      return this;
    }

    /**
     * Turns on {@code self} links for resources, and {@code self} and {@code related} links for
     * relationships, under a URL such as {@code https://example.com/api} or {@code /api}.
     */
    public Builder baseUrl(String baseUrl) {
      URI uri = URI.create(baseUrl);
      if (uri.getRawQuery() != null || uri.getRawFragment() != null) {
        throw new IllegalArgumentException("A base URL has no query or fragment: " + baseUrl);
      }
      settings.baseUrl = baseUrl.replaceFirst("/+$", "");
      return this;
    }

    /**
     * Starts each document with a {@code jsonapi} object of version 1.1 and these other members.
     */
    public Builder jsonapi(Map<String, ?> members) {
      settings.jsonapiObject = new LinkedHashMap<>(Map.of("version", "1.1"));
      settings.jsonapiObject.putAll(new TreeMap<>(members));
      return this;
    }

    /**
     * Lets the error for a missing member point at where it would stand, and one about a
     * relationship at the relationship and not its {@code data}, as clients such as Ember expect.
     * By default it points at the nearest value that exists, as the specification requires.
     */
    public Builder pointAtMissingMembers(boolean pointAtMissingMembers) {
      settings.pointAtMissingMembers = pointAtMissingMembers;
      return this;
    }

    /**
     * Passes over attributes and relationships in a request that the resource does not declare. By
     * default each is a 400. A declared field in the wrong section stays one.
     */
    public Builder ignoreUnknownFields(boolean ignoreUnknownFields) {
      settings.ignoreUnknownFields = ignoreUnknownFields;
      return this;
    }

    /**
     * Sets how to get from a proxy to its model. It is only called where the proxy's class leaves
     * the resource open. The default knows Hibernate's proxies.
     */
    public Builder unproxy(UnaryOperator<Object> unproxy) {
      settings.unproxy = requireNonNull(unproxy, "unproxy");
      return this;
    }

    /**
     * Connects the resources and returns the API.
     *
     * @throws DefinitionException for an illegal or clashing name, or a relationship without a
     *     target
     */
    public JsonApi build() {
      return new JsonApi(settings.copy());
    }
  }
}
