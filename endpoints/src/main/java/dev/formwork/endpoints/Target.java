package dev.formwork.endpoints;

import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.Identifier;
import dev.formwork.representers.jsonapi.ResourceType;
import dev.formwork.twins.common.Context;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A member of a relationship, by type and id as documents write them. */
record Target(ResourceType<?> type, String id) implements Comparable<Target> {
  // A hash set searches a crowded bucket by this order, so ids that are made to collide stay cheap.
  @Override
  public int compareTo(Target other) {
    int byId = id.compareTo(other.id);
    return byId != 0 ? byId : type.type().compareTo(other.type.type());
  }

  static Set<Target> of(List<Identifier> identifiers) {
    Set<Target> targets = new LinkedHashSet<>();
    identifiers.forEach(identifier -> targets.add(new Target(identifier.type(), identifier.id())));
    return targets;
  }

  /** Returns an owner's members in order, whether or not the caller may see them. */
  static Set<Target> linked(Registry registry, Field field, Object owner, Context context) {
    Set<Target> targets = new LinkedHashSet<>();
    ResourceType<?> first = field.targets().get(0);
    if (field.hasGetter()) {
      for (Object model : field.related(owner, context)) {
        ResourceType<?> type = field.targets().size() == 1 ? first : registry.typeOf(model);
        targets.add(new Target(type, type.idText(model)));
      }
    } else {
      field
          .foreignKeys(owner, context)
          .forEach(id -> targets.add(new Target(first, first.formatId(id))));
    }
    return targets;
  }

  /** Returns the models of those that exist for the caller, in order, at a query per type. */
  static Map<Target, Object> load(Registry registry, Collection<Target> targets, Context context) {
    Map<Target, Object> found = new HashMap<>();
    targets.stream()
        .collect(Collectors.groupingBy(Target::type))
        .forEach(
            (type, ofType) -> {
              List<Object> ids =
                  ofType.stream().flatMap(one -> type.parseId(one.id).stream()).toList();
              for (Object model : registry.get(type).findAll(ids, context)) {
                found.put(new Target(registry.typeOf(model), type.idText(model)), model);
              }
            });
    Map<Target, Object> inOrder = new LinkedHashMap<>();
    targets.stream().filter(found::containsKey).forEach(one -> inOrder.put(one, found.get(one)));
    return inOrder;
  }
}
