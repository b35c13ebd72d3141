package dev.formwork.jpa.internal.provider;

import jakarta.persistence.EntityManager;
import java.util.Collection;
import java.util.List;

/** How a provider writes the links of a collection that is not loaded. By default it cannot. */
public interface LinkRows {
  /** Tells whether a collection is not loaded, and nothing needs it to be for a change. */
  default boolean isUnread(EntityManager manager, Object collection) {
    return false;
  }

  /** Returns what was added to a collection that is not loaded, and waits for it to be. */
  default List<Object> waiting(Object collection) {
    return List.of();
  }

  /**
   * Inserts and deletes links of an owning collection now, if it {@link #isUnread} and all the rows
   * are stored, and tells whether it did. The next flush takes its owner for changed.
   */
  default boolean write(
      EntityManager manager, Object collection, Collection<?> added, Collection<?> removed) {
    return false;
  }
}
