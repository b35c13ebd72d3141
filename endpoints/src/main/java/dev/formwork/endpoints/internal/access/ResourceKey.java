package dev.formwork.endpoints.internal.access;

import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.Identifier;
import dev.formwork.representers.jsonapi.ResourceType;
import dev.formwork.twins.common.Context;
import java.util.ArrayList;
import java.util.List;

/** A member of a relationship, by type and id as documents write them. */
public record ResourceKey(ResourceType<?> type, String id) implements Comparable<ResourceKey> {
  // A hash set searches a crowded bucket by this order, so ids that are made to collide stay cheap.
  @Override
  public int compareTo(ResourceKey other) {
    int byId = id.compareTo(other.id);
    return byId != 0 ? byId : type.type().compareTo(other.type.type());
  }

  public static ResourceKey of(Identifier identifier) {
    return new ResourceKey(identifier.type(), identifier.id());
  }

  /** Returns the key of a relationship's target, without loading it if its type is certain. */
  public static ResourceKey of(GuardedResources registry, Field field, Object target) {
    ResourceType<?> type =
        field.targets().size() == 1 ? field.targets().get(0) : registry.typeOf(target);
    return new ResourceKey(type, type.idText(target));
  }

  public static List<ResourceKey> ofAll(
      GuardedResources registry, Field field, List<Object> targets) {
    List<ResourceKey> keys = new ArrayList<>(targets.size());
    for (Object target : targets) {
      keys.add(of(registry, field, target));
    }
    return keys;
  }

  /** Returns an owner's members in order, whether or not the caller may see them. */
  public static List<ResourceKey> linked(
      GuardedResources registry, Field field, Object owner, Context context) {
    if (field.hasGetter()) {
      return ofAll(registry, field, field.related(owner, context));
    }
    ResourceType<?> type = field.targets().get(0);
    return field.foreignKeys(owner, context).stream()
        .map(id -> new ResourceKey(type, type.formatId(id)))
        .toList();
  }
}
