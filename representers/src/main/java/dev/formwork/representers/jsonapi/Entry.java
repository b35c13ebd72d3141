package dev.formwork.representers.jsonapi;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** One resource, by type and id, while a document is rendered. */
final class Entry {
  static final Entry[] NONE = {};

  final ResourceType<?> type;

  /** The id or {@link LocalId}; null only for a new resource in a request. */
  final @Nullable Object id;

  /** Null while only a foreign key has named it. */
  @Nullable Object model;

  /** Whether the model was loaded for more than its id. */
  boolean whole;

  boolean primary;
  boolean included;
  boolean hidden;

  /** The last step of an include path that reached it. */
  int step;

  // Each linkage is an Entry or an Entry[]. Entries are many, so they make no array that they can
  // do without: none for a to-one, and none to hold the first relationship.
  private @Nullable Object firstLinkage;
  private @Nullable Object @Nullable [] laterLinkage;

  Entry(ResourceType<?> type, @Nullable Object id, @Nullable Object model) {
    this.type = type;
    this.id = id;
    this.model = model;
  }

  Object model() {
    return requireNonNull(model);
  }

  /** Returns a relationship's target or array of targets; null if it has not been resolved. */
  @Nullable Object linkage(Field relationship) {
    if (relationship.rank == 0) {
      return firstLinkage;
    }
    return laterLinkage == null ? null : laterLinkage[relationship.rank - 1];
  }

  void link(Field relationship, Object targets) {
    if (relationship.rank == 0) {
      firstLinkage = targets;
      return;
    } else if (laterLinkage == null) {
      laterLinkage = new Object[type.blueprint.relationships.length - 1];
    }
    laterLinkage[relationship.rank - 1] = targets;
  }
}
