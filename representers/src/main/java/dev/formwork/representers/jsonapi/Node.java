package dev.formwork.representers.jsonapi;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;

/** One resource, by type and id, while a document is read. */
final class Node {
  final ResourceType<?> type;

  /**
   * In the slots of the type's {@link Blueprint}; a relationship's is a Node or an array of them.
   */
  @Nullable Object @Nullable [] values;

  @Nullable Object id;
  @Nullable String lid;

  /** Its resource object or, while there is none, the first one that refers to it. */
  Position position;

  boolean described;
  boolean underConstruction;
  @Nullable Object model;

  /** What stands in for a record that is met again while its own targets are being made. */
  @Nullable Object withoutTargets;

  /** The place of a resource object; the index is negative for single primary data. */
  record Position(String member, int index) {
    JsonPointer pointer() {
      JsonPointer at = JsonPointer.empty().appendProperty(member);
      return index < 0 ? at : at.appendIndex(index);
    }
  }

  Node(ResourceType<?> type, Position position) {
    this.type = type;
    this.position = position;
  }

  @Nullable Object linkage(Field relationship) {
    return values == null ? null : values[relationship.index];
  }
}
