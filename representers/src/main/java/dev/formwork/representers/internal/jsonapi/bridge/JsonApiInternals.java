package dev.formwork.representers.internal.jsonapi.bridge;

import dev.formwork.representers.internal.jsonapi.catalog.BoundField;
import dev.formwork.representers.internal.jsonapi.catalog.BoundResource;
import dev.formwork.representers.internal.jsonapi.catalog.FieldDefinition;
import dev.formwork.representers.internal.jsonapi.catalog.ResourceDefinition;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.Rendering;
import dev.formwork.representers.jsonapi.Resource;
import dev.formwork.representers.jsonapi.ResourceType;
import dev.formwork.twins.internal.faces.Inside;
import java.util.Map;
import tools.jackson.databind.json.JsonMapper;

/** The ways from the public classes of JSON:API to the catalog. */
public final class JsonApiInternals {
  public static final Inside<Field, BoundField> FIELD = new Inside<>();
  public static final Inside<ResourceType<?>, BoundResource> TYPE = new Inside<>();
  public static final Inside<Resource<?>, ResourceDefinition> RESOURCE = new Inside<>();
  public static final Inside<Resource.Builder<?>, Map<String, FieldDefinition>> INHERITED =
      new Inside<>();
  public static final Inside<JsonApi.Builder, JsonMapper> MAPPER = new Inside<>();

  /** Renders a document's primary data as an object's only member. */
  public static final Inside<Rendering, byte[]> DATA_ALONE = new Inside<>();

  private JsonApiInternals() {}

  /** Returns a variant of a resource that has these fields, by their names, in place of its own. */
  public static <T> Resource<T> withFields(
      Resource<T> resource, Map<String, FieldDefinition> fields) {
    Resource.Builder<T> variant = resource.toBuilder();
    INHERITED.of(variant).clear();
    INHERITED.of(variant).putAll(fields);
    return variant.build();
  }
}
