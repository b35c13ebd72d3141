package dev.formwork.forms.internal.windows;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A context value that has the form of one model hold only some members of its lists of references.
 * Syncing changes a window and calls the model's link methods; the rest is the caller's to store.
 * It belongs to one write.
 */
public final class MemberWindows {
  private final Object model;
  private final Map<String, List<Object>> byField = new HashMap<>();
  private boolean constructing;
  private boolean seen;

  /** Starts without any window. */
  public MemberWindows(Object model) {
    this.model = model;
  }

  /** Says which of its members a field holds from now on. */
  public void put(String field, List<Object> members) {
    byField.put(field, List.copyOf(members));
  }

  /** Returns the window of a model's field; null if the field has all its members. */
  @SuppressWarnings("ReferenceEquality") // The very model.
  public @Nullable List<Object> of(@Nullable Object owner, String field) {
    return owner == model ? byField.get(field) : null;
  }

  /** Tells whether the form's class has looked into a window, which it would take for the list. */
  public boolean wereSeen() {
    return seen;
  }

  /** Returns a view of a window's ids that notes whether {@link #construct} looks into it. */
  public Object watched(Class<?> type, Object ids) {
    return Proxy.newProxyInstance(
        null,
        new Class<?>[] {type},
        (view, method, arguments) -> {
          seen |= constructing;
          try {
            return method.invoke(ids, arguments);
          } catch (InvocationTargetException thrown) {
            throw requireNonNull(thrown.getCause());
          }
        });
  }

  /** Makes the form's record. */
  public Object construct(Supplier<Object> maker) {
    constructing = true;
    try {
      return maker.get();
    } finally {
      constructing = false;
    }
  }
}
