package dev.formwork.endpoints;

import dev.formwork.forms.Lookup;
import dev.formwork.twins.common.Context;
import java.util.Set;

/** Lets a form link only to models that exist for the caller. */
record ScopedLookup(Registry registry, Context context) implements Lookup {
  @Override
  public Iterable<?> findAll(Class<?> type, Set<?> ids) {
    return registry
        .holding(type)
        .<Iterable<?>>map(served -> served.findAll(ids, context))
        .orElseGet(() -> context.get(Lookup.class).findAll(type, ids));
  }
}
