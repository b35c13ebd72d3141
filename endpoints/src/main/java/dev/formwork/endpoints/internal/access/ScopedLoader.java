package dev.formwork.endpoints.internal.access;

import dev.formwork.operations.finder.StoredProperty;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.representers.internal.jsonapi.bridge.NarrowingLoader;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.ResourceType;
import dev.formwork.twins.common.Context;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Function;

/**
 * Feeds a rendering from the endpoints' repositories, a query per level, within their scopes.
 *
 * @param narrowed the to-manys of which the request asks for only some members
 */
public record ScopedLoader(VisibleModels models, Map<Field, NarrowedMembers<?>> narrowed)
    implements NarrowingLoader {
  private record Member(String id, Object model) implements Comparable<Member> {
    // The shorter text first, so that numbers are in their own order.
    @Override
    public int compareTo(Member other) {
      return id.length() != other.id.length()
          ? id.length() - other.id.length()
          : id.compareTo(other.id);
    }
  }

  public ScopedLoader(VisibleModels models) {
    this(models, Map.of());
  }

  @Override
  public void prepare(List<Field> attributes, List<Object> owners, Context context) {
    for (Field attribute : attributes) {
      preload(attribute, owners);
    }
  }

  @Override
  public Function<Object, ? extends Collection<?>> load(
      Field relationship, List<Object> owners, boolean whole, Context context) {
    NarrowedMembers<?> some = narrowed.get(relationship);
    if (some != null) {
      return some.load(relationship, owners, () -> preload(relationship, owners), context);
    } else if (!relationship.hasGetter()) {
      return byForeignKey(relationship, owners, context);
    }
    if (whole && relationship.kind() == Field.Kind.TO_ONE) {
      loadWithinScope(relationship, owners, context);
    }
    // A lazy to-one knows its target's id without a query.
    if (whole || relationship.kind() == Field.Kind.TO_MANY) {
      preload(relationship, owners);
    }
    StoredProperty stored =
        owner(relationship).map(owner -> owner.stored(relationship)).orElse(null);
    if (stored != null && stored.is(Trait.COLLECTION) && !stored.is(Trait.ORDERED)) {
      return owner -> inStableOrder(relationship, owner, context);
    }
    return NarrowingLoader.super.load(relationship, owners, whole, context);
  }

  @Override
  public boolean isPartial(Field relationship) {
    return narrowed.containsKey(relationship);
  }

  @Override
  public Set<?> visible(ResourceType<?> type, Set<Object> ids, Context context) {
    GuardedResource<?> resource = models.registry.find(type.type()).orElse(null);
    return resource == null || !resource.hidesSome(context)
        ? ids
        : models.byId(resource, ids, false).keySet();
  }

  /** Prepares for models that will be rendered one by one, so that they need no query each. */
  public void prepareEach(List<Object> all) {
    Map<GuardedResource<?>, List<Object>> byResource = new LinkedHashMap<>();
    for (Object model : all) {
      byResource
          .computeIfAbsent(
              models.registry.get(models.registry.typeOf(model)), key -> new ArrayList<>())
          .add(model);
    }
    byResource.forEach(
        (resource, owners) -> resource.shownWhole.forEach(field -> prepareEach(field, owners)));
  }

  private void prepareEach(Field field, List<Object> all) {
    List<Object> owners = new ArrayList<>(all);
    owners.removeIf(owner -> !field.isShown(owner, models.context));
    if (field.kind() != Field.Kind.TO_ONE && field.hasGetter()) {
      preload(field, owners);
    }
    GuardedResource<?> target =
        field.targets().size() == 1 ? models.registry.get(field.targets().get(0)) : null;
    if (target != null && target.hidesSome(models.context)) {
      ids(field, target, owners).forEach(id -> models.expect(target, id, false));
    }
  }

  private Set<Object> ids(Field relationship, GuardedResource<?> target, List<Object> owners) {
    Set<Object> ids = new LinkedHashSet<>();
    for (Object owner : owners) {
      if (!relationship.hasGetter()) {
        ids.addAll(relationship.foreignKeys(owner, models.context));
        continue;
      }
      for (Object model : relationship.related(owner, models.context)) {
        Object id = target.type.id(model);
        if (id != null) {
          ids.add(id);
        }
      }
    }
    return ids;
  }

  private Optional<GuardedResource<?>> owner(Field field) {
    return models.registry.find(field.owner().type());
  }

  private void preload(Field field, List<Object> owners) {
    GuardedResource<?> owner = owner(field).orElse(null);
    if (owner != null) {
      owner.preload(owners, field);
    }
  }

  // One query both loads the targets and tells which of them the caller may see.
  private void loadWithinScope(Field toOne, List<Object> owners, Context context) {
    boolean lazy = owner(toOne).filter(owner -> owner.is(toOne, Trait.RELATIONSHIP)).isPresent();
    if (!lazy || toOne.targets().size() != 1) {
      return;
    }
    GuardedResource<?> target = models.registry.get(toOne.targets().get(0));
    if (target.hidesSome(context)) {
      var unused = models.byId(target, ids(toOne, target, owners), false);
    }
  }

  // Otherwise the order, and with it the tag, could differ from one read to the next.
  private List<Object> inStableOrder(Field relationship, Object owner, Context context) {
    List<Object> members = relationship.related(owner, context);
    if (members.size() < 2 || isOrderedByGetter(relationship, owner, context)) {
      return members;
    }
    List<Member> sorted = new ArrayList<>(members.size());
    for (Object member : members) {
      sorted.add(new Member(ResourceKey.of(models.registry, relationship, member).id(), member));
    }
    Collections.sort(sorted);
    List<Object> ordered = new ArrayList<>(sorted.size());
    for (Member member : sorted) {
      ordered.add(member.model);
    }
    return ordered;
  }

  @SuppressWarnings("ReferenceEquality") // A getter that sorts gives a new list each time.
  private static boolean isOrderedByGetter(Field relationship, Object owner, Context context) {
    Object value = relationship.value(owner, context);
    return value instanceof Set
        ? value instanceof SortedSet || value instanceof LinkedHashSet
        : value != relationship.value(owner, context);
  }

  private Function<Object, List<?>> byForeignKey(
      Field relationship, List<Object> owners, Context context) {
    GuardedResource<?> target = models.registry.get(relationship.targets().get(0));
    Map<Object, ?> targets = models.byId(target, ids(relationship, target, owners), false);
    return owner ->
        relationship.foreignKeys(owner, context).stream()
            .map(targets::get)
            .filter(Objects::nonNull)
            .toList();
  }
}
