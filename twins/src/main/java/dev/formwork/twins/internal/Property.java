package dev.formwork.twins.internal;

import java.lang.reflect.Type;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A place in a model: an accessor, a map's key, or the functions that a definition gave. */
record Property(
    String name,
    Type type,
    @Nullable Function<Object, ?> getter,
    @Nullable BiConsumer<Object, @Nullable Object> setter) {

  static Property of(Class<?> owner, String name) {
    if (Map.class.isAssignableFrom(owner)) {
      return new Property(name, Object.class, map -> ((Map<?, ?>) map).get(name), null);
    }
    Accessor accessor = Accessor.of(owner, name);
    return new Property(
        name,
        accessor.type(),
        accessor.readable() ? accessor::get : null,
        accessor.writable() ? accessor::set : null);
  }

  /** Returns the property that a field ends at, which need not exist if functions replace it. */
  static Property of(Class<?> owner, String name, SlotSpec spec) {
    boolean needed = (spec.reads && spec.reader == null) || (spec.writes && spec.writer == null);
    Property own = needed ? of(owner, name) : new Property(name, Object.class, null, null);
    return new Property(
        name,
        own.type,
        spec.reader == null ? own.getter : spec.reader,
        spec.writer == null ? own.setter : spec.writer);
  }

  @Nullable Object get(@Nullable Object model) {
    return model == null || getter == null ? null : getter.apply(model);
  }
}
