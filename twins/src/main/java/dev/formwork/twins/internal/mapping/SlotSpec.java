package dev.formwork.twins.internal.mapping;

import dev.formwork.twins.common.DefinitionException;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How one field maps to its model, while a builder collects the options. */
public final class SlotSpec {
  /** What a field holds. */
  public enum Kind {
    VALUE,
    ONE,
    MANY
  }

  public final String name;
  public Kind kind = Kind.VALUE;
  public String path;
  public @Nullable String owner;
  public boolean reads = true;
  public boolean writes = true;
  public boolean saves = true;

  /** Whether null is loaded as an empty list, or as a child that has no model yet. */
  public boolean startsEmpty;

  /** Whether a collection's items are models, which are told apart by identity. */
  public boolean holdsModels;

  /** Whether the field's value is the getter's {@code Optional} itself, not what that holds. */
  public boolean keepsOptional;

  public @Nullable Supplier<?> fallback;
  public @Nullable Function<Object, ?> reader;
  public @Nullable BiConsumer<Object, @Nullable Object> writer;
  public @Nullable BiConsumer<Object, Object> add;
  public @Nullable BiConsumer<Object, Object> remove;

  /** Starts a field that maps to the property of its own name. */
  public SlotSpec(String name) {
    this.name = name;
    this.path = name;
  }

  /** Returns a copy that can be changed by itself. */
  public SlotSpec copy() {
    SlotSpec copy = new SlotSpec(name);
    copy.kind = kind;
    copy.path = path;
    copy.owner = owner;
    copy.reads = reads;
    copy.writes = writes;
    copy.saves = saves;
    copy.startsEmpty = startsEmpty;
    copy.holdsModels = holdsModels;
    copy.keepsOptional = keepsOptional;
    copy.fallback = fallback;
    copy.reader = reader;
    copy.writer = writer;
    copy.add = add;
    copy.remove = remove;
    return copy;
  }

  /** Replaces the model's getter. */
  @SuppressWarnings("unchecked") // Only ever called with the definition's model.
  public void getter(Function<?, ?> reader) {
    this.reader = (Function<Object, ?>) Objects.requireNonNull(reader, "reader");
  }

  /** Replaces the model's setter. */
  @SuppressWarnings("unchecked") // Only ever called with the definition's model and field.
  public void setter(BiConsumer<?, ?> writer) {
    this.writer = (BiConsumer<Object, @Nullable Object>) Objects.requireNonNull(writer, "writer");
  }

  /** Names the model's methods that change a collection. */
  @SuppressWarnings("unchecked") // Only ever called with the definition's model and its items.
  public void linkWith(BiConsumer<?, ?> add, BiConsumer<?, ?> remove) {
    this.add = (BiConsumer<Object, Object>) Objects.requireNonNull(add, "add");
    this.remove = (BiConsumer<Object, Object>) Objects.requireNonNull(remove, "remove");
  }

  /** Names the model's method that adds to a collection, from which members are simply taken. */
  @SuppressWarnings("unchecked") // Only ever called with the definition's model and its items.
  public void linkWith(BiConsumer<?, ?> add) {
    this.add = (BiConsumer<Object, Object>) Objects.requireNonNull(add, "add");
    this.remove = null;
  }

  /** Returns the names of the properties that lead from the model to the value. */
  public List<String> steps() {
    List<String> steps = List.of(((owner == null ? "" : owner + ".") + path).split("\\.", -1));
    if (steps.contains("")) {
      throw new DefinitionException("'" + path + "' is not a property name or a path of them.");
    }
    return steps;
  }
}
