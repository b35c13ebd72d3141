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

  boolean primary;
  boolean included;
  boolean hidden;

  /** The last step of an include path that reached it. */
  int step;

  // By field index: an Entry or an Entry[]. Sparing a to-one its array halves what is allocated.
  private @Nullable Object @Nullable [] linkage;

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
    return linkage == null ? null : linkage[relationship.index];
  }

  void link(Field relationship, Object targets) {
    if (linkage == null) {
      linkage = new Object[type.fields().size()];
    }
    linkage[relationship.index] = targets;
  }
}
