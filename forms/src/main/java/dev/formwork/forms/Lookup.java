package dev.formwork.forms;

import java.util.Set;

/**
 * Finds the models that references name by id. A form takes it from its context, for each reference
 * whose definition has no look-up of its own.
 */
@FunctionalInterface
public interface Lookup {
  /**
   * Returns the models of a class that have these ids and that the caller may link to, in any
   * order. It is called at most once per class in a validation, and never without ids.
   */
  Iterable<?> findAll(Class<?> type, Set<?> ids);
}
