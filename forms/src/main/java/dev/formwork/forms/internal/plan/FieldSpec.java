package dev.formwork.forms.internal.plan;

import dev.formwork.forms.internal.input.InputNode;
import dev.formwork.forms.internal.types.TextConverter;
import dev.formwork.twins.Getter;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.internal.buffer.Buffer;
import dev.formwork.twins.internal.mapping.SlotSpec;
import dev.formwork.twins.internal.properties.GetterReference;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One field's options while a builder collects them. A built contract keeps copies of its own. */
public final class FieldSpec implements Cloneable {

  public SlotSpec slot;
  public boolean locked;

  /** Whether the contract asks for input, even for an id or for what Jackson ignores. */
  public boolean unlocked;

  public @Nullable String inputName;
  public boolean secret;
  public @Nullable String pattern;
  public @Nullable Locale locale;
  public @Nullable TextConverter converter;
  public @Nullable Predicate<InputNode> skip;
  public @Nullable Function<Object, ?> normalize;
  public @Nullable BiConsumer<Buffer<?>, @Nullable Object> assign;
  public @Nullable Function<Object, String> display;
  public @Nullable BiFunction<Object, Context, ?> writeAs;

  public @Nullable Getter<Object, ?> referenceId;

  /** The property that {@link #referenceId} reads, where no method reference names it. */
  @Nullable GetterReference impliedKey;

  public @Nullable BiFunction<Set<?>, Context, Iterable<?>> lookup;

  public @Nullable PlanSource nested;
  public @Nullable String key;
  public boolean newKeys;
  public boolean byPosition;
  public boolean keepOmitted;
  public boolean skipBlank;
  public @Nullable Predicate<InputNode> skipRow;
  public @Nullable Supplier<?> create;
  public @Nullable RowMatcher matcher;

  FieldSpec(String name) {
    this.slot = new SlotSpec(name);
  }

  public FieldSpec copy() {
    try {
      FieldSpec copy = (FieldSpec) super.clone();
      copy.slot = slot.copy();
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Drops the type arguments of a user's function, which the builder's signature has checked. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public static <T> T erased(Object function) {
    return (T) Objects.requireNonNull(function);
  }
}
