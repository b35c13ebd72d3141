package dev.formwork.forms.internal.store;

import java.util.Collection;
import java.util.List;

/** A store's rows, found by a key: one value for each of some properties. */
public interface KeyedRows {
  /** Tells whether a model may have no row yet. */
  boolean isNew(Object model);

  /** Returns what is equal for keys that the store takes for the same. */
  Object identity(List<Object> key);

  /** Tells whether a row has one of the keys, leaving out the rows of some models. */
  boolean anyHas(Collection<List<Object>> keys, List<Object> except);

  /** Counts the rows that have one of the keys. */
  long count(Collection<List<Object>> keys);
}
