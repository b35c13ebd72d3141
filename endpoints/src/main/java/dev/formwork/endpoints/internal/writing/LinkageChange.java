package dev.formwork.endpoints.internal.writing;

import dev.formwork.endpoints.internal.access.ResourceKey;
import dev.formwork.endpoints.internal.access.VisibleModels;
import dev.formwork.endpoints.internal.writing.DocumentParams.Change;
import dev.formwork.operations.finder.StoredProperty;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.ResourceType;
import dev.formwork.twins.internal.properties.Types;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out the members that a relationship has after a request names some. Those that are hidden
 * from the caller stay.
 */
final class LinkageChange {
  private final VisibleModels visible;
  private final Field field;
  private final Change change;
  private final List<ResourceKey> sent;

  /** The models of the present members; none for a relationship that holds only their keys. */
  private final List<Object> related;

  private final List<ResourceKey> linked;
  private final Set<ResourceKey> doubtful;
  private final Map<ResourceKey, Object> found;

  /**
   * Finds the named models that exist for the caller.
   *
   * @param window the present members that stand for all; null to read them from the owner
   */
  LinkageChange(
      VisibleModels visible,
      Object owner,
      Field field,
      @Nullable List<Object> window,
      Change change,
      List<ResourceKey> sent,
      boolean lock) {
    this.visible = visible;
    this.field = field;
    this.change = change;
    this.sent = sent;
    if (field.hasGetter()) {
      this.related = window != null ? window : field.related(owner, visible.context);
      this.linked = ResourceKey.ofAll(visible.registry, field, related);
    } else {
      this.related = List.of();
      this.linked = ResourceKey.linked(visible.registry, field, owner, visible.context);
    }
    this.doubtful = doubtful();
    this.found = visible.load(doubtful, lock);
  }

  boolean isHidden(ResourceKey key) {
    return doubtful.contains(key) && !found.containsKey(key);
  }

  /** Tells whether the request would link a model that does not exist for the caller. */
  boolean addsHidden() {
    return change != Change.REMOVE
        && !found.keySet().containsAll(doubtful)
        && sent.stream().anyMatch(this::isHidden);
  }

  boolean changesNothing(@Nullable StoredProperty stored) {
    if (addsHidden()) {
      return false;
    }
    return (stored != null && GuardedFill.hasPositions(stored))
        ? members().stream().distinct().toList().equals(linked.stream().distinct().toList())
        : new HashSet<>(members()).equals(new HashSet<>(linked));
  }

  List<Object> idsBefore(ContractField written) {
    return ids(written, linked);
  }

  List<Object> idsAfter(ContractField written) {
    return ids(written, members());
  }

  /** Returns the members of which only a query tells whether they exist for the caller. */
  private Set<ResourceKey> doubtful() {
    Set<ResourceKey> keys = new LinkedHashSet<>(sent);
    if (linked.isEmpty()) {
      return keys;
    }
    Set<ResourceType<?>> hiding =
        field.targets().stream()
            .filter(
                type -> !field.hasGetter() || visible.registry.get(type).hidesSome(visible.context))
            .collect(Collectors.toSet());
    boolean mayStay =
        change == Change.REPLACE && (field.kind() == Field.Kind.TO_MANY || sent.isEmpty());
    for (ResourceKey member : linked) {
      if (!hiding.contains(member.type())) {
        keys.remove(member);
      } else if (mayStay) {
        keys.add(member);
      }
    }
    return keys;
  }

  private List<ResourceKey> members() {
    return switch (change) {
      case REPLACE ->
          field.kind() == Field.Kind.TO_ONE && !sent.isEmpty()
              ? sent
              : MemberLists.keepingHidden(linked, sent, this::isHidden);
      case ADD -> {
        Set<ResourceKey> named = new LinkedHashSet<>(sent);
        linked.forEach(named::remove);
        yield Stream.concat(linked.stream(), named.stream()).toList();
      }
      case REMOVE -> {
        Set<ResourceKey> named = new HashSet<>(sent);
        yield linked.stream()
            .filter(member -> !named.contains(member) || isHidden(member))
            .toList();
      }
    };
  }

  /** Returns the ids by which the form knows members, which need not be their text. */
  private List<Object> ids(ContractField written, List<ResourceKey> members) {
    Map<ResourceKey, Object> models = new HashMap<>(found);
    if (written.keyName() != null) {
      related.forEach(
          member -> models.put(ResourceKey.of(visible.registry, field, member), member));
    }
    List<Object> ids = new ArrayList<>();
    for (ResourceKey member : members) {
      Object target = models.get(member);
      Object id =
          written.keyName() != null && target != null
              ? written.keyOf(target)
              : member.type().parseId(member.id()).orElse(member.id());
      boolean takesText = written.keyName() == null && !holds(written, id);
      ids.add(takesText || id.toString().equals(member.id()) ? member.id() : id);
    }
    return ids;
  }

  private static boolean holds(ContractField field, Object id) {
    Type type =
        field.info.list()
            ? Types.argument(field.info.type(), Collection.class, 0)
            : field.info.type();
    return Types.boxed(Types.raw(type)).isInstance(id);
  }
}
