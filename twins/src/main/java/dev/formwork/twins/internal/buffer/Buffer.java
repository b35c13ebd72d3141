package dev.formwork.twins.internal.buffer;

import dev.formwork.twins.internal.mapping.ModelMapping;
import dev.formwork.twins.internal.mapping.Slot;
import dev.formwork.twins.internal.mapping.SlotSpec;
import dev.formwork.twins.internal.mapping.SlotSpec.Kind;
import dev.formwork.twins.internal.properties.FieldValues;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The state of one twin or form: a value per slot, where a nested slot holds a buffer or a list of
 * them. The arrays and lists of its states are shared until one of them is written.
 *
 * @param <B> the subclass, which every buffer of a graph has
 */
public abstract class Buffer<B extends Buffer<B>> {
  private static final Object[] UNLOADED = {};

  /** What a slot shows while neither the model nor an edit has given it a value. */
  public record Stand(@Nullable Object value, boolean isDefault) {}

  public final ModelMapping mapping;
  final @Nullable B parent;
  final @Nullable Slot parentSlot;

  /** The model, which a sync replaces if it is missing or immutable. */
  public @Nullable Object model;

  @Nullable Object[] loaded = UNLOADED;

  /** What each slot held at the load or the last sync. */
  public @Nullable Object[] synced = UNLOADED;

  /** What each slot holds now. */
  public @Nullable Object[] values = UNLOADED;

  private @Nullable Object @Nullable [] checkpoint;
  public final History<B> history = new History<>();

  private final @Nullable Map<ModelMapping, Map<Object, B>> known;
  private int position;

  /** Starts a buffer, which is empty until it is loaded. */
  protected Buffer(
      ModelMapping mapping, @Nullable Object model, @Nullable B parent, @Nullable Slot slot) {
    this.mapping = mapping;
    this.model = model;
    this.parent = parent;
    this.parentSlot = slot;
    this.known = parent != null ? base(parent).known : mapping.recursive() ? new HashMap<>() : null;
  }

  /** Returns this. */
  protected abstract B self();

  /** Returns a new, unloaded buffer for a child of this one. */
  protected abstract B spawn(Slot slot, @Nullable Object model);

  /** Returns what a slot holds for a value of the model. */
  protected abstract @Nullable Object fromModel(Slot slot, Object value);

  /** Returns the model's value for a slot. */
  public @Nullable Object read(Slot slot) {
    return slot.read(model);
  }

  /** Writes a slot's value in a way of its own, and tells whether it has. */
  public boolean writeApart(Slot slot, @Nullable Object value) {
    return false;
  }

  /** Returns what the model gets for a slot's value. */
  public @Nullable Object toModel(Slot slot, Object value) {
    return value;
  }

  /** Tells whether a slot's rows are as good as these earlier ones, though they are other rows. */
  protected boolean equivalent(Slot slot, List<B> earlier) {
    return false;
  }

  /** Runs once a changed buffer and its children are written. */
  public void afterSync() {}

  /** Copies the model's values. A new model is one that the definition makes, with its defaults. */
  public final B load(boolean newModel) {
    history.fresh = newModel;
    if (known != null && model != null && !mapping.immutable()) {
      known.computeIfAbsent(mapping, unused -> new IdentityHashMap<>()).put(model, self());
    }
    values = synced = loaded = new Object[mapping.slots.length];
    for (Slot slot : mapping.slots) {
      Object value = slot.spec.reads ? read(slot) : null;
      loaded[slot.index] = value == null ? standIn(slot) : wrap(slot, value);
    }
    return self();
  }

  /** Gives a slot a value that is no change, yet is synced. */
  public final void override(Slot slot, @Nullable Object value) {
    put(slot, value);
    loaded = values;
  }

  /** Returns the buffer for a child model: the one it has in a cyclic graph, or a new one. */
  public final B child(Slot slot, @Nullable Object childModel, boolean newModel) {
    B child = spawn(slot, childModel);
    if (known == null || childModel == null) {
      return child.load(newModel);
    }
    ModelMapping childMapping = base(child).mapping;
    // Equal immutable values may be one instance, so only an ancestor is "the same" for those.
    for (Buffer<B> above = this; above != null && childMapping.immutable(); above = above.parent) {
      if (above.model == childModel && above.mapping == childMapping) {
        return above.self();
      }
    }
    B existing = known.getOrDefault(childMapping, Map.of()).get(childModel);
    return existing != null ? existing : child.load(newModel);
  }

  /** Returns the model, which is null until the sync that makes it. */
  public final @Nullable Object model() {
    return model;
  }

  /** Returns the buffer that first loaded this one. */
  public final @Nullable B parent() {
    return parent;
  }

  /** Returns the parent's slot that holds this buffer. */
  public final @Nullable Slot parentSlot() {
    return parentSlot;
  }

  /** Returns what has happened to this buffer besides edits. */
  public final History<B> history() {
    return history;
  }

  /** Returns a slot's current value. */
  public final @Nullable Object get(Slot slot) {
    return shown(values[slot.index]);
  }

  /** Tells whether the model, a default or an edit gives the slot a value. */
  public final boolean hasValue(Slot slot) {
    return get(slot) != null && !(values[slot.index] instanceof Stand stand && !stand.isDefault);
  }

  /** Returns the current children of a nested slot. The list must not be changed. */
  public final List<B> children(Slot slot) {
    return childrenIn(slot, values);
  }

  /** Returns the children that a nested slot was loaded with. */
  public final List<B> loadedChildren(Slot slot) {
    return childrenIn(slot, loaded);
  }

  /** Sets a slot to a value, a child or a list of children, which it keeps as they are. */
  public final void put(Slot slot, @Nullable Object value) {
    if (values == loaded || values == synced || values == checkpoint) {
      values = values.clone();
    }
    values[slot.index] = value;
  }

  /** Returns the rows of a slot, in a list that may be changed. */
  public final List<B> editRows(Slot slot) {
    int i = slot.index;
    Object rows = values[i];
    if (!(rows instanceof ArrayList)
        || rows == loaded[i]
        || rows == synced[i]
        || (checkpoint != null && rows == checkpoint[i])) {
      put(slot, new ArrayList<>(children(slot)));
    }
    return children(slot);
  }

  /** Returns this row's index in its parent's list; the last one it had, if it is removed. */
  public final int position() {
    List<B> rows = parent == null || parentSlot == null ? List.of() : parent.children(parentSlot);
    if (position >= rows.size() || rows.get(position) != this) {
      for (int i = 0; i < rows.size(); i++) {
        if (base(rows.get(i)).parent == parent) {
          base(rows.get(i)).position = i;
        }
      }
    }
    return position;
  }

  /** Returns the path from the root to one of this buffer's fields, or to itself for "". */
  public final String path(String field) {
    if (parent == null || parentSlot == null) {
      return field;
    }
    String row = parentSlot.kind() == Kind.MANY ? "[" + position() + "]" : "";
    return parent.path(parentSlot.name() + row + (field.isEmpty() ? "" : "." + field));
  }

  /** Starts a traversal of this graph. */
  public final CycleGuard walk() {
    return known == null ? CycleGuard.TREE : CycleGuard.graph();
  }

  /** Notes that the model now has the current values, which puts an end to {@link #rollBack}. */
  public final void markSynced() {
    synced = values;
    checkpoint = null;
    history.fresh = false;
  }

  /** Remembers the current values for {@link #rollBack}, unless it remembers some already. */
  public final void checkpoint() {
    if (checkpoint == null) {
      checkpoint = values;
    }
  }

  /** Makes a slot's current value outlast {@link #rollBack}. */
  public final void keep(Slot slot) {
    if (checkpoint != null) {
      checkpoint = checkpoint.clone();
      checkpoint[slot.index] = values[slot.index];
    }
  }

  /** Returns to the values of the checkpoint, unless they have been synced since. */
  public final void rollBack() {
    if (checkpoint != null) {
      values = checkpoint;
      checkpoint = null;
      history.forgetDoomed();
    }
  }

  final List<B> childrenIn(Slot slot, @Nullable Object[] state) {
    Object held = shown(state[slot.index]);
    if (held == null || slot.kind() == Kind.VALUE) {
      return List.of();
    }
    @SuppressWarnings("unchecked") // Nested slots hold nothing else.
    List<B> children = slot.kind() == Kind.ONE ? List.of((B) held) : (List<B>) held;
    return children;
  }

  /** Gives access to the package's members, which a type variable hides. */
  static <B extends Buffer<B>> Buffer<B> base(B buffer) {
    return buffer;
  }

  private static @Nullable Object shown(@Nullable Object held) {
    return held instanceof Stand stand ? stand.value : held;
  }

  private @Nullable Stand standIn(Slot slot) {
    SlotSpec spec = slot.spec;
    Object fallback = spec.fallback == null ? null : spec.fallback.get();
    if (fallback != null) {
      return new Stand(
          spec.kind == Kind.VALUE
              ? FieldValues.detach(fallback, Object.class)
              : wrap(slot, fallback),
          true);
    }
    // Shown and then written like any default, so that rules see what will be stored.
    Object preset = model == null && history.fresh ? slot.modelDefault() : null;
    if (preset != null) {
      return new Stand(fromModel(slot, preset), true);
    } else if (spec.startsEmpty) {
      return new Stand(
          spec.kind == Kind.ONE ? child(slot, null, false) : wrap(slot, List.of()), false);
    }
    // Here a null that is set must be told from the one that was loaded.
    boolean unknown = !spec.reads || (model == null && history.fresh && slot.mayDefault());
    return spec.writes && unknown ? new Stand(null, false) : null;
  }

  private @Nullable Object wrap(Slot slot, Object value) {
    return switch (slot.kind()) {
      case VALUE -> fromModel(slot, value);
      case ONE -> child(slot, value, false);
      case MANY -> {
        List<B> rows = new ArrayList<>(((Collection<?>) value).size());
        for (Object item : (Collection<?>) value) {
          // An ORM fills the gaps in an order column with nulls.
          if (item != null) {
            rows.add(child(slot, item, false));
          }
        }
        yield rows;
      }
    };
  }
}
