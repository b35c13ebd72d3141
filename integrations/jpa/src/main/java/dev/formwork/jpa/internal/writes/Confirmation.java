package dev.formwork.jpa.internal.writes;

import dev.formwork.forms.FormError;
import dev.formwork.jpa.internal.mapping.MappedAttribute;
import dev.formwork.jpa.internal.mapping.UnitMapping;
import dev.formwork.jpa.internal.provider.AttributeFacts.Fact;
import dev.formwork.jpa.internal.provider.Provider;
import dev.formwork.operations.finder.StoredProperty.Trait;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Notes a model's state before a flush, to say afterwards which of its properties must be read
 * again, and which of the caller's changes a column that cannot be written has lost.
 */
final class Confirmation {
  final PlacedModel placed;
  private final EntityManager manager;
  private final UnitMapping unit;
  private final boolean created;
  private final Set<String> changed;
  // Null if the row was written already, and any of its values may be new.
  private final @Nullable Function<String, @Nullable Object> before;
  private final Map<MappedAttribute, Object> doubtful = new LinkedHashMap<>();

  /** Takes what is said of the root: whether it is new, and which of its properties changed. */
  Confirmation(
      EntityManager manager,
      UnitMapping unit,
      PlacedModel placed,
      boolean created,
      Set<String> changed) {
    Provider provider = unit.provider();
    Object model = placed.model();
    boolean root = placed.path().isEmpty();
    this.manager = manager;
    this.unit = unit;
    this.placed = placed;
    this.changed = changed;
    Optional<Function<String, @Nullable Object>> stored = provider.storedValues(manager, model);
    this.created = root ? created : !manager.contains(model);
    this.before = provider.wasWritten(manager, model) ? null : stored.orElse(null);
    for (MappedAttribute leaf : placed.type().leaves()) {
      if (!isWritable(leaf)
          && !isManaged(leaf)
          && changed.contains(placed.rootName(leaf))
          && isTheCallers(leaf, root)) {
        doubtful.put(leaf, StoredValues.snapshot(unit, leaf, model));
        stored.ifPresent(values -> takeBack(leaf, values));
      }
    }
  }

  /** Tells whether the flush, or one before it, wrote the model's row. */
  private boolean wasWritten() {
    return created || unit.provider().wasWritten(manager, placed.model());
  }

  /** Tells whether it was this flush that wrote it. */
  boolean wasJustWritten() {
    return created || (before != null && wasWritten());
  }

  /** Returns the entity's own properties whose values in memory may not be the stored ones. */
  Set<MappedAttribute> stale() {
    Object model = placed.model();
    // A formula may count the rows of a child.
    boolean written = wasWritten() || (placed.path().isEmpty() && !changed.isEmpty());
    Set<MappedAttribute> stale = new LinkedHashSet<>();
    doubtful.keySet().forEach(leaf -> stale.add(leaf.root()));
    for (MappedAttribute leaf : written ? placed.type().leaves() : List.<MappedAttribute>of()) {
      if (!isManaged(leaf)
          && (leaf.is(Trait.COLLECTION) ? isStaleCollection(leaf, model) : isStale(leaf, model))) {
        stale.add(leaf.root());
      }
    }
    return stale;
  }

  /** Returns an error for each change that is not stored. Call it after reading again. */
  List<FormError> lost() {
    List<FormError> errors = new ArrayList<>();
    doubtful.forEach(
        (leaf, wanted) -> {
          // An insert may have replaced the caller's value before it could be noted.
          if ((created && leaf.has(Fact.GENERATED))
              || !wanted.equals(StoredValues.snapshot(unit, leaf, placed.model()))) {
            errors.add(FormError.of(placed.pathTo(leaf.path()), Flusher.READ_ONLY, "is read-only"));
          }
        });
    return errors;
  }

  // It is read again anyway, and Hibernate fails a flush that meets a changed natural id.
  private void takeBack(MappedAttribute leaf, Function<String, @Nullable Object> stored) {
    if (!created && leaf.root() == leaf && !leaf.is(Trait.COLLECTION) && !leaf.isInverse()) {
      leaf.set(placed.model(), leaf.getIn(stored));
    }
  }

  private boolean isStale(MappedAttribute leaf, Object model) {
    if (leaf.isInverse()) {
      return false;
    } else if (leaf.has(Fact.DERIVED)
        || (!isWritable(leaf)
            && !leaf.has(Fact.GENERATED)
            && (!leaf.is(Trait.INSERTABLE) || differs(leaf)))) {
      return true;
    }
    return differs(leaf) && StoredValues.mayDiffer(leaf, model);
  }

  private boolean isStaleCollection(MappedAttribute leaf, Object model) {
    return changed.contains(placed.rootName(leaf))
        && leaf.isLoaded(model)
        && ((leaf.isSorted() && leaf.members(model).size() > 1)
            || StoredValues.mayDiffer(leaf, model));
  }

  // Within an embedded object or a child, only a value that differs can be the one that was sent.
  private boolean isTheCallers(MappedAttribute leaf, boolean root) {
    boolean named = root && leaf.root() == leaf;
    if (created) {
      return leaf.get(placed.model()) != null
          && (named || (root && !leaf.is(Trait.GENERATED) && !leaf.targetClass().isPrimitive()));
    }
    return named
        || (before != null && !leaf.is(Trait.COLLECTION) && !leaf.isInverse() && differs(leaf));
  }

  private boolean differs(MappedAttribute leaf) {
    if (before == null) {
      return true;
    }
    Object then = leaf.getIn(before);
    Object now = leaf.get(placed.model());
    return (leaf.is(Trait.RELATIONSHIP) && then != null && now != null)
        ? !unit.identity(then).equals(unit.identity(now))
        : !Objects.deepEquals(then, now);
  }

  private boolean isWritable(MappedAttribute leaf) {
    return leaf.is(created ? Trait.INSERTABLE : Trait.UPDATABLE);
  }

  // The provider refuses a changed id, and keeps the version itself.
  private static boolean isManaged(MappedAttribute leaf) {
    return leaf.is(Trait.ID) || leaf.is(Trait.VERSION);
  }
}
