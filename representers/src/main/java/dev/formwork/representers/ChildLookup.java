package dev.formwork.representers;

import dev.formwork.twins.common.Context;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Finds the child that a fragment is parsed into. It should change nothing, as the rest of the
 * document may still be refused.
 *
 * @param <T> the parent's class
 * @param <C> the child's class
 */
@FunctionalInterface
public interface ChildLookup<T, C> {
  /** Returns the child, or null for a new one. The parent is null if it is new itself. */
  @Nullable C find(@Nullable T parent, JsonNode fragment, Context context);
}
