package dev.formwork.jpa.internal.queries;

import dev.formwork.jpa.internal.mapping.MappedAttribute;
import dev.formwork.jpa.internal.mapping.MappedType;
import dev.formwork.jpa.internal.provider.AttributeFacts.Fact;
import dev.formwork.operations.finder.StoredProperty.Trait;
import jakarta.persistence.criteria.FetchParent;
import jakarta.persistence.criteria.JoinType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins the to-ones that a provider would otherwise load row by row: eager ones, and the inverse of
 * a one-to-one, which has no key to make a proxy from.
 *
 * @param via the relationship that leads here, whose other side needs no join
 */
record JoinedTargets(FetchParent<?, ?> from, MappedType type, @Nullable MappedAttribute via) {
  // Nearest first. MariaDB and MySQL take 61 tables, and an entity may have several.
  private static final int MOST_JOINS = 8;

  static void fetch(
      FetchParent<?, ?> from, @Nullable MappedType type, @Nullable MappedAttribute via) {
    if (type == null) {
      return;
    }
    Deque<JoinedTargets> open = new ArrayDeque<>(List.of(new JoinedTargets(from, type, via)));
    int joins = 0;
    while (!open.isEmpty()) {
      JoinedTargets next = open.remove();
      for (MappedAttribute side : next.type.relationships()) {
        if (joins < MOST_JOINS && needsJoin(side, next.via)) {
          joins++;
          FetchParent<?, ?> target = next.from.fetch(side.attributeName(), JoinType.LEFT);
          open.add(new JoinedTargets(target, side.targetType().orElseThrow(), side));
        }
      }
    }
  }

  /** Tells whether the models that a relationship leads to have any such to-ones. */
  static boolean areNeeded(@Nullable MappedType type, @Nullable MappedAttribute via) {
    for (MappedAttribute side : type == null ? List.<MappedAttribute>of() : type.relationships()) {
      if (needsJoin(side, via)) {
        return true;
      }
    }
    return false;
  }

  private static boolean needsJoin(MappedAttribute side, @Nullable MappedAttribute via) {
    if (side.is(Trait.COLLECTION)
        || side.is(Trait.ID)
        || side.root() != side
        || (via != null && via.otherSide().orElse(null) == side)) {
      return false;
    }
    // A join would make a hidden target null, and the next update would then drop its key.
    return side.targetType()
        .filter(target -> side.isInverse() || (side.has(Fact.EAGER) && !target.hidesRows()))
        .isPresent();
  }
}
