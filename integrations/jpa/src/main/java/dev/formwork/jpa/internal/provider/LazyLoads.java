package dev.formwork.jpa.internal.provider;

import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a provider loads lazy values. Each default leaves that to a query. */
public interface LazyLoads {
  /** Has the open transaction load lazy relationships for many owners at once. */
  default void fetchInBatches(EntityManager manager) {}

  /** Loads unloaded collections of one attribute without their owners, if it can. */
  default boolean loadCollections(EntityManager manager, List<?> collections) {
    return false;
  }

  /** Loads proxies of one entity class, if it can. */
  default boolean loadProxies(EntityManager manager, Class<?> entity, List<?> proxies) {
    return false;
  }

  /**
   * Returns the models as the current reading phase has read them from the database, where any
   * query would find just that.
   */
  default Optional<FreshRows> freshRows(EntityManager manager) {
    return Optional.empty();
  }

  /** The rows that were read a moment ago. */
  interface FreshRows {
    /** Returns the model with an id, not a proxy; null unless it is among these. */
    @Nullable Object find(Class<?> entity, Object id);

    /** Returns an attribute of such a model, before any callback could change it. */
    @Nullable Object read(Object model, String attribute);
  }
}
