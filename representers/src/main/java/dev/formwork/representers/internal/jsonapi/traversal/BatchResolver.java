package dev.formwork.representers.internal.jsonapi.traversal;

import dev.formwork.representers.internal.jsonapi.catalog.BoundField;
import dev.formwork.representers.internal.jsonapi.catalog.BoundResource;
import dev.formwork.representers.internal.jsonapi.catalog.LocalId;
import dev.formwork.representers.internal.models.MappedProperty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Resolves all the linkage of one level through a {@link BatchLoader}, with one call for each need.
 */
final class BatchResolver {
  private final BatchLoader loader;
  private final RenderPlan plan;
  private final ResourceEntries entries;
  private final Set<Edge> loadedWhole = new HashSet<>();
  private final List<ResourceEntry> judged = new ArrayList<>();

  private record Edge(ResourceEntry owner, BoundField field) {}

  BatchResolver(BatchLoader loader, RenderPlan plan, ResourceEntries entries) {
    this.loader = loader;
    this.plan = plan;
    this.entries = entries;
  }

  void resolve(List<Traversal.Reached> level) {
    prepareAttributes(level);
    // For each relationship, its owners and whether their targets are included.
    Map<BoundField, Map<ResourceEntry, Boolean>> needs = new LinkedHashMap<>();
    for (Traversal.Reached reached : level) {
      for (ResourceEntry owner : reached.entries()) {
        for (IncludeTree child : reached.node().children) {
          BoundField field = child.fieldOf(owner.type);
          if (field != null
              && field.isShown(owner.model(), plan.context())
              && loadedWhole.add(new Edge(owner, field))) {
            needs.computeIfAbsent(field, key -> new LinkedHashMap<>()).put(owner, true);
          }
        }
        for (BoundField field : plan.fieldsOf(owner.type).relationships) {
          if (owner.linkage(field) == null
              && plan.alwaysLinks(field, owner)
              && plan.shows(field, owner.model())) {
            needs.computeIfAbsent(field, key -> new LinkedHashMap<>()).putIfAbsent(owner, false);
          }
        }
      }
    }
    needs.forEach(this::load);
    hideForbidden();
  }

  /** Resolves one relationship of one owner, to the given page of its targets if there is one. */
  void resolve(
      ResourceEntry owner, BoundField field, boolean included, @Nullable Collection<?> page) {
    if (page == null) {
      load(field, Map.of(owner, included));
    } else {
      link(owner, field, page, included);
    }
    hideForbidden();
  }

  /** Asks about every resource that is new since the last time. */
  void hideForbidden() {
    List<ResourceEntry> fresh = entries.fresh;
    if (fresh == null) {
      return;
    }
    Map<BoundResource, Map<Object, ResourceEntry>> candidates = new LinkedHashMap<>();
    for (ResourceEntry entry : fresh) {
      if (!entry.hidden && !(entry.id instanceof LocalId)) {
        candidates.computeIfAbsent(entry.type, type -> new LinkedHashMap<>()).put(entry.id, entry);
      }
    }
    candidates.forEach(
        (type, byId) -> {
          Set<?> visible =
              loader.visible(type, Collections.unmodifiableSet(byId.keySet()), plan.context());
          byId.forEach((id, entry) -> entry.hidden = !visible.contains(id));
        });
    judged.addAll(fresh);
    fresh.clear();
  }

  /** Forgets what only a stream's last batch needed. */
  void release() {
    judged.forEach(entries::release);
    judged.clear();
    loadedWhole.clear();
  }

  private void prepareAttributes(List<Traversal.Reached> level) {
    Map<BoundResource, List<Object>> models = new LinkedHashMap<>();
    for (Traversal.Reached reached : level) {
      for (ResourceEntry entry : reached.entries()) {
        models.computeIfAbsent(entry.type, type -> new ArrayList<>()).add(entry.model());
      }
    }
    models.forEach(
        (type, ofType) -> loader.prepare(plan.fieldsOf(type).attributes, ofType, plan.context()));
  }

  private void load(BoundField field, Map<ResourceEntry, Boolean> owners) {
    MappedProperty key = field.definition.foreignKey();
    List<ResourceEntry> toLoad = new ArrayList<>(owners.size());
    List<Object> models = new ArrayList<>(owners.size());
    owners.forEach(
        (owner, included) -> {
          if (key == null || included) {
            toLoad.add(owner);
            models.add(owner.model());
          } else {
            BoundResource target = field.targets().get(0);
            List<Object> ids = field.items(key.get(owner.model(), plan.context()));
            owner.link(
                field,
                ids.stream()
                    .map(id -> entries.target(target, id, null))
                    .toArray(ResourceEntry[]::new));
          }
        });
    if (toLoad.isEmpty()) {
      return;
    }
    boolean whole = owners.containsValue(true) || linkageNeedsModels(field);
    Function<Object, ? extends Collection<?>> targets =
        loader.load(field, Collections.unmodifiableList(models), whole, plan.context());
    for (ResourceEntry owner : toLoad) {
      link(owner, field, targets.apply(owner.model()), whole);
    }
  }

  private void link(
      ResourceEntry owner, BoundField field, @Nullable Collection<?> targets, boolean whole) {
    ResourceEntry[] linked =
        targets == null ? ResourceEntry.NONE : new ResourceEntry[targets.size()];
    int count = 0;
    for (Object target : targets == null ? List.of() : targets) {
      if (target != null) {
        linked[count++] = entries.target(target, field.onlyTarget(), whole);
      }
    }
    owner.link(field, count == linked.length ? linked : Arrays.copyOf(linked, count));
  }

  private static boolean linkageNeedsModels(BoundField field) {
    BoundResource target = field.onlyTarget();
    return target == null
        || target.resource.condition() != null
        || !field.definition.linkageMeta().isEmpty();
  }
}
