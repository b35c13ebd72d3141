package dev.formwork.representers.jsonapi;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows the include tree from the primary data, level by level, before anything is written. The
 * tree is finite, so cycles end; a resource on two paths is followed along both and written once.
 */
final class Traversal {
  final List<Entry> included = new ArrayList<>();
  private final Plan plan;
  private final Entries entries;
  private final @Nullable Batches batches;
  private int steps;

  /** The resources that one node of the include tree has reached. */
  record Reached(Include node, List<Entry> entries) {}

  Traversal(Catalog catalog, Plan plan) {
    this.plan = plan;
    Loader loader = plan.loader();
    this.entries = new Entries(catalog, plan.context(), loader != null);
    this.batches = loader == null ? null : new Batches(loader, plan, entries);
  }

  /** Takes primary models and returns those to write, without the hidden and the repeated. */
  List<Entry> primary(Collection<?> models) {
    List<Entry> primary = new ArrayList<>(models.size());
    for (Object model : models) {
      Entry entry = entries.primary(model, plan.request());
      if (entry != null) {
        primary.add(entry);
      }
    }
    descend(new Reached(plan.paths(), primary));
    return primary;
  }

  /** Returns the entries for a document of identifiers. */
  Entry[] identifiers(Collection<?> models) {
    Entry[] targets =
        models.stream()
            .map(model -> entries.target(model, null, false))
            .distinct()
            .toArray(Entry[]::new);
    if (batches != null) {
      batches.hideForbidden();
    }
    return targets;
  }

  /** Resolves one relationship of an owner that is not itself in the document. */
  Object relationship(Entry owner, Field field, @Nullable Collection<?> page) {
    Include node = plan.paths().child(field.wireName());
    if (!field.isShown(owner.model(), plan.context())) {
      return Entry.NONE;
    }
    Batches source = batches != null ? batches : new Batches(new Loader() {}, plan, entries);
    source.resolve(owner, field, node != null, page);
    if (node != null) {
      descend(new Reached(node, follow(List.of(owner), node)));
    }
    return requireNonNull(owner.linkage(field));
  }

  /** Lets go of a stream's batch once it is written. */
  void release(List<Entry> written) {
    entries.release(written);
    if (batches != null) {
      batches.release();
    }
  }

  private void descend(Reached start) {
    List<Reached> level = List.of(start);
    while (!level.isEmpty()) {
      if (batches != null) {
        batches.resolve(level);
      }
      List<Reached> next = new ArrayList<>();
      for (Reached reached : level) {
        for (Include child : reached.node().children) {
          next.add(new Reached(child, follow(reached.entries(), child)));
        }
      }
      level = next;
    }
  }

  private List<Entry> follow(List<Entry> owners, Include node) {
    // At the end of a path, only a loader wants to know what was reached.
    List<Entry> reached =
        node.children.isEmpty() && batches == null ? null : new ArrayList<>(owners.size());
    steps++;
    for (Entry owner : owners) {
      Field field = node.fieldOf(owner.type);
      if (field == null || !field.isShown(owner.model(), plan.context())) {
        continue;
      }
      Object linkage = owner.linkage(field);
      if (linkage == null && batches == null) {
        linkage = read(owner, field);
        owner.link(field, linkage);
      }
      if (linkage instanceof Entry target) {
        reach(target, reached);
      } else if (linkage instanceof Entry[] targets) {
        for (Entry target : targets) {
          reach(target, reached);
        }
      }
    }
    return reached == null ? List.of() : reached;
  }

  private Object read(Entry owner, Field field) {
    Object value = field.property.get(owner.model(), plan.context());
    if (field.kind() == Field.Kind.TO_ONE) {
      Object target = Field.single(value);
      return target == null ? Entry.NONE : entries.target(target, field.onlyTarget(), true);
    }
    List<?> models = value instanceof ArrayList<?> list ? list : field.items(value);
    Entry[] targets = new Entry[models.size()];
    int count = 0;
    for (int i = 0; i < targets.length; i++) {
      Object model = models.get(i);
      if (model != null) {
        targets[count++] = entries.target(model, field.onlyTarget(), true);
      }
    }
    return count == targets.length ? targets : Arrays.copyOf(targets, count);
  }

  private void reach(Entry target, @Nullable List<Entry> reached) {
    if (target.hidden || target.step == steps) {
      return;
    }
    target.step = steps;
    if (reached != null) {
      reached.add(target);
    }
    if (!target.primary && !target.included) {
      target.included = true;
      included.add(target);
    }
  }
}
