package dev.formwork.twins.internal.buffer;

import dev.formwork.twins.internal.mapping.Slot;
import dev.formwork.twins.internal.mapping.SlotSpec.Kind;
import dev.formwork.twins.internal.properties.FieldValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compares a buffer with the state that it was loaded in. */
public final class Changes {
  private Changes() {}

  /** Tells whether any field has changed, at any depth. */
  public static <B extends Buffer<B>> boolean any(Buffer<B> buffer) {
    return any(buffer, buffer.walk());
  }

  /** Tells whether one field has changed, at any depth. */
  public static <B extends Buffer<B>> boolean in(Buffer<B> buffer, Slot slot) {
    CycleGuard guard = buffer.walk();
    guard.enter(buffer);
    return in(buffer, slot, guard);
  }

  /** Returns the children that a slot was not loaded with. */
  public static <B extends Buffer<B>> List<B> added(Buffer<B> buffer, Slot slot) {
    return without(buffer.children(slot), buffer.loadedChildren(slot));
  }

  /** Returns the children that a slot has lost, the doomed ones included. */
  public static <B extends Buffer<B>> List<B> removed(Buffer<B> buffer, Slot slot) {
    List<B> removed = without(buffer.loadedChildren(slot), buffer.children(slot));
    removed.addAll(without(buffer.history.doomed(slot), removed));
    return removed;
  }

  /**
   * Tells whether a slot holds something else than in an earlier state, edits of children aside.
   */
  public static <B extends Buffer<B>> boolean differs(
      Buffer<B> buffer, Slot slot, @Nullable Object[] earlier) {
    Object now = buffer.values[slot.index];
    Object then = earlier[slot.index];
    if (now == then) {
      return false;
    } else if (then instanceof Buffer.Stand stand) {
      if (slot.spec.writes && !slot.spec.reads) {
        // What the model holds is unknown, so any value may be news to it.
        return true;
      }
      // The model holds null, not the default.
      return (stand.isDefault() || slot.kind() != Kind.VALUE)
          ? !FieldValues.isNothing(now)
          : !FieldValues.same(now, stand.value(), slot.unordered);
    } else if (slot.kind() == Kind.VALUE) {
      return !FieldValues.same(now, then, slot.unordered);
    }
    List<B> rows = buffer.children(slot);
    List<B> old = buffer.childrenIn(slot, earlier);
    return slot.unordered
        ? rows.size() != old.size() || !without(rows, old).isEmpty()
        : !FieldValues.sameOrder(rows, old, true);
  }

  /** Tells whether the next sync gives the model a slot's value, edits of children aside. */
  public static <B extends Buffer<B>> boolean isDue(Buffer<B> buffer, Slot slot) {
    Object held = buffer.values[slot.index];
    return differs(buffer, slot, buffer.synced)
        || (buffer.history.fresh
            && (held instanceof Buffer.Stand stand
                ? stand.isDefault()
                : held != buffer.synced[slot.index] && FieldValues.isNothing(held)));
  }

  /** Tells whether a slot has other rows than in an earlier state, but ones that are as good. */
  public static <B extends Buffer<B>> boolean equivalent(
      Buffer<B> buffer, Slot slot, @Nullable Object[] earlier) {
    return slot.kind() == Kind.MANY
        && slot.spec.reads
        && differs(buffer, slot, earlier)
        && !(earlier[slot.index] instanceof Buffer.Stand)
        && buffer.equivalent(slot, buffer.childrenIn(slot, earlier));
  }

  private static <B extends Buffer<B>> boolean any(Buffer<B> buffer, CycleGuard guard) {
    if (guard.enter(buffer)) {
      for (Slot slot : buffer.mapping.slots) {
        if (in(buffer, slot, guard)) {
          return true;
        }
      }
    }
    return false;
  }

  private static <B extends Buffer<B>> boolean in(Buffer<B> buffer, Slot slot, CycleGuard guard) {
    if (differs(buffer, slot, buffer.loaded)) {
      return !equivalent(buffer, slot, buffer.loaded);
    }
    for (B child : buffer.children(slot)) {
      if (any(child, guard)) {
        return true;
      }
    }
    return false;
  }

  private static <B> List<B> without(List<B> all, List<B> some) {
    Set<Object> excluded = FieldValues.setOf(some, true);
    List<B> rest = new ArrayList<>(all);
    rest.removeIf(excluded::contains);
    return rest;
  }
}
