package dev.formwork.representers.internal.jsonapi.bridge;

import dev.formwork.representers.internal.jsonapi.catalog.BoundField;
import dev.formwork.representers.internal.jsonapi.catalog.BoundResource;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.ResourceType;
import dev.formwork.twins.internal.faces.Inside;

/** The ways from the public classes of JSON:API to the catalog. */
public final class JsonApiInternals {
  public static final Inside<Field, BoundField> FIELD = new Inside<>();
  public static final Inside<ResourceType<?>, BoundResource> TYPE = new Inside<>();

  private JsonApiInternals() {}
}
