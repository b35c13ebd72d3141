package dev.formwork.twins.internal;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Remembers where a traversal has been, if the graph is one that can have cycles. */
public final class Walk {
  static final Walk TREE = new Walk(null);

  private final @Nullable Set<Object> seen;

  private Walk(@Nullable Set<Object> seen) {
    this.seen = seen;
  }

  static Walk graph() {
    return new Walk(Values.setOf(List.of(), true));
  }

  /** Tells whether this is the first visit. */
  public boolean enter(Object node) {
    return seen == null || seen.add(node);
  }
}
