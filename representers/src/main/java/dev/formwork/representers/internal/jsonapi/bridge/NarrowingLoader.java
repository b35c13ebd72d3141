package dev.formwork.representers.internal.jsonapi.bridge;

import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.Loader;

/** A loader that may give less than all of a to-many. */
public interface NarrowingLoader extends Loader {
  /**
   * Tells whether {@link #load} gives only a selection of a to-many's targets, or another order.
   * Such linkage is marked in its meta, so that sending it back replaces nothing.
   */
  boolean isPartial(Field relationship);
}
