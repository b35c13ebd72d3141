package dev.formwork.twins.common;

/** Where saving a twin or a form puts models. An ORM that cascades needs none: sync and commit. */
public interface Store {
  /** Inserts or updates a model, and tells whether that worked. */
  boolean save(Object model);

  /** Deletes a model, and tells whether that worked. */
  boolean destroy(Object model);

  /** Tells whether the store holds a model. */
  boolean isPersisted(Object model);
}
