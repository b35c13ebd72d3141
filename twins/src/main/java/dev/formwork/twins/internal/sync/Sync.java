package dev.formwork.twins.internal.sync;

import dev.formwork.twins.common.SyncException;
import dev.formwork.twins.internal.buffer.Buffer;
import dev.formwork.twins.internal.buffer.Changes;
import dev.formwork.twins.internal.buffer.CycleGuard;
import dev.formwork.twins.internal.buffer.History;
import dev.formwork.twins.internal.mapping.ModelPart;
import dev.formwork.twins.internal.mapping.ModelProperty;
import dev.formwork.twins.internal.mapping.Slot;
import dev.formwork.twins.internal.mapping.SlotSpec.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes what has changed since the last sync: fields in their order, a child before the field that
 * holds it.
 *
 * @param <B> the class of the buffers
 */
public final class Sync<B extends Buffer<B>> {
  private final Buffer<B> buffer;
  private final CycleGuard guard;

  private Sync(Buffer<B> buffer, CycleGuard guard) {
    this.buffer = buffer;
    this.guard = guard;
  }

  /** Writes a graph and returns its root's model, which is a new one if the model is immutable. */
  public static <B extends Buffer<B>> Object run(Buffer<B> root) {
    new Sync<>(root, root.walk()).run(root.model == null);
    return Objects.requireNonNull(root.model);
  }

  private boolean run(boolean needsModel) {
    History<B> history = buffer.history;
    if (!guard.enter(buffer)) {
      return history.written;
    }
    ModelDraft draft = new ModelDraft(buffer.mapping.root, buffer.model);
    history.written = write(buffer.mapping.root, draft) || history.fresh || needsModel;
    if (history.written) {
      buffer.model = finish(draft, buffer.mapping.root);
    }
    boolean changed = history.written;
    for (Slot slot : buffer.mapping.slots) {
      changed |= !slot.spec.writes && Changes.differs(buffer, slot, buffer.synced);
    }
    buffer.markSynced();
    if (changed) {
      buffer.afterSync();
    }
    return history.written;
  }

  private boolean write(ModelPart part, ModelDraft draft) {
    boolean written = false;
    for (ModelPart.Entry entry : part.entries) {
      Slot slot = entry.slot();
      try {
        written |=
            slot != null
                ? slot.spec.writes && write(slot, draft)
                : write(entry.property(), Objects.requireNonNull(entry.part()), draft);
      } catch (SyncException named) {
        throw named;
      } catch (RuntimeException e) {
        throw new SyncException(buffer.path(entry.name()), e);
      }
    }
    return written;
  }

  private boolean write(ModelProperty property, ModelPart part, ModelDraft holder) {
    Object old = holder.current(property);
    ModelDraft draft = new ModelDraft(part, old);
    if (!write(part, draft)) {
      return false;
    }
    Object written = finish(draft, part);
    if (written != old) {
      holder.assign(property, written);
    }
    return true;
  }

  private boolean write(Slot slot, ModelDraft draft) {
    boolean due = Changes.isDue(buffer, slot);
    if (slot.kind() == Kind.VALUE) {
      if (due) {
        Object value = buffer.get(slot);
        Object stored = value == null ? null : buffer.toModel(slot, value);
        if (!buffer.writeApart(slot, stored)) {
          assign(slot, draft, stored);
        }
      }
      return due;
    }
    if (!buffer.history.fresh && Changes.equivalent(buffer, slot, buffer.synced)) {
      // The model keeps its rows, so later edits must go to the buffers that have them.
      buffer.put(slot, buffer.synced[slot.index]);
      return false;
    }
    return writeChildren(slot, draft, due);
  }

  private boolean writeChildren(Slot slot, ModelDraft draft, boolean replaced) {
    boolean written = replaced;
    List<@Nullable Object> models = new ArrayList<>();
    for (B child : buffer.children(slot)) {
      written |= new Sync<>(child, guard).run(false);
      models.add(child.model());
    }
    if (written && slot.kind() == Kind.MANY) {
      assign(slot, draft, models);
    } else if (written) {
      Object model = models.isEmpty() ? null : models.get(0);
      if (model != draft.current(slot.property) || !slot.spec.reads) {
        assign(slot, draft, model);
      }
    }
    return written;
  }

  private static void assign(Slot slot, ModelDraft draft, @Nullable Object value) {
    if (slot.container && slot.spec.writer == null) {
      draft.edit(slot, () -> new ContainerEdit(draft, slot).write(value));
    } else {
      draft.assign(slot.property, value);
    }
  }

  private Object finish(ModelDraft draft, ModelPart part) {
    try {
      return draft.finish();
    } catch (RuntimeException e) {
      // A constructor takes all the values at once, so any that changed may be at fault.
      String fields =
          part.entries.stream()
              .filter(entry -> draft.edited().contains(entry.property().key()))
              .map(entry -> buffer.path(entry.name()))
              .collect(Collectors.joining(", "));
      throw new SyncException(fields.isEmpty() ? buffer.path("") : fields, e);
    }
  }
}
