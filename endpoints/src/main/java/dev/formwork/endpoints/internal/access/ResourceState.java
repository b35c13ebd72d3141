package dev.formwork.endpoints.internal.access;

import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.internal.http.CanonicalJson;
import dev.formwork.operations.finder.StoredProperty;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.operations.internal.Digests;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.Rendering;
import dev.formwork.twins.common.Context;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * What a conditional write compares: a model's stored version and the linkage that changes without
 * it, or else all that the caller sees.
 */
public record ResourceState<T>(GuardedResource<T> resource, T model, VisibleModels visible) {
  /**
   * Returns a digest of the state and of the fields that are guarded apart, as a page shows all.
   */
  public String whole() {
    StringBuilder whole = new StringBuilder(digest());
    for (Field field : resource.type.fields()) {
      if (isGuardedApart(field)) {
        whole.append('/').append(members(field));
      }
    }
    return Digests.of(whole.toString());
  }

  /** Tells whether a field can be written, but is no part of the state. */
  public boolean isGuardedApart(Field field) {
    return field.isRelationship()
        && field.linkage() != Field.Linkage.ALWAYS
        && resource.writes(Action.UPDATE, field)
        && field.isShown(model, visible.context);
  }

  private Optional<Object> storedVersion() {
    return resource.endpoint.repository().version(model);
  }

  /** Returns the fields that the state is made of. */
  public List<Field> fields() {
    return storedVersion().isPresent() ? resource.ownedByTargets : resource.shownWhole;
  }

  /** Returns the state. */
  public String digest() {
    String[] names = fields().stream().map(Field::wireName).toArray(String[]::new);
    if (names.length == 0) {
      return digest(MissingNode.getInstance());
    }
    Rendering own =
        scoped(visible.registry.jsonApi.one(model)).include().fields(resource.type.type(), names);
    return digest(CanonicalJson.data(own.toBytes()));
  }

  /** Returns the state, from a rendering that holds all its fields. */
  public String digest(JsonNode data) {
    StringBuilder state =
        new StringBuilder(512)
            .append(resource.type.type())
            .append('/')
            .append(resource.type.idText(model))
            .append('/')
            .append(storedVersion().orElse(""));
    for (Field field : fields()) {
      state.append('/');
      if (field.isRelationship()) {
        state.append(
            members(field, data.path("relationships").path(field.wireName()).path("data")));
      } else {
        JsonNode value = data.path("attributes").path(field.wireName());
        state.append(
            visible.registry.canonical.text(value, field.type(), resource.isUnordered(field)));
      }
    }
    return Digests.of(state.toString());
  }

  // Of a relationship that is too large to be shown whole, only the ids are read.
  public String members(Field field) {
    Optional<GuardedResource<?>> pageable = visible.registry.pageable(field);
    StoredProperty stored = resource.stored(field);
    boolean hasPositions = stored != null && stored.is(Trait.ORDERED) && stored.order().isEmpty();
    if (field.linkage() == Field.Linkage.NEVER && pageable.isPresent() && !hasPositions) {
      return Digests.of(ids(pageable.get(), field));
    }
    Rendering linkage = scoped(visible.registry.jsonApi.relationship(model, field.wireName()));
    return Digests.of(members(field, CanonicalJson.data(linkage.toBytes())));
  }

  private <M> String ids(GuardedResource<M> target, Field field) {
    Context context = visible.context;
    return target
        .searchable(context)
        .findIds(target.id, target.membersOf(model, field, context).and(target.scope(context)))
        .stream()
        .map(target.type::formatId)
        .sorted()
        .map(id -> id.length() + ":" + id)
        .collect(Collectors.joining());
  }

  public String members(Field field, JsonNode linkage) {
    return visible.registry.canonical.text(linkage, Object.class, resource.isUnordered(field));
  }

  private Rendering scoped(Rendering rendering) {
    return rendering.context(visible.context).loader(new ScopedLoader(visible));
  }
}
