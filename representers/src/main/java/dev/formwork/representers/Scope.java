package dev.formwork.representers;

import dev.formwork.twins.common.Context;
import org.jspecify.annotations.Nullable;

/** What holds for one level of a document that is being rendered or parsed. */
record Scope(
    Engine engine, Format format, boolean links, Context context, Filter filter, int depth) {
  private static final int DEEPEST = 200;

  /** Returns the scope of a map's value. */
  Scope below(String name) {
    return below(name, context);
  }

  /** Returns the scope of a member's value. */
  Scope below(Member member, @Nullable Object owner) {
    var childContext = member.hooks.childContext;
    return below(
        member.property.name(),
        childContext == null || owner == null ? context : childContext.apply(owner, context));
  }

  boolean isTooDeep() {
    return depth > DEEPEST;
  }

  private Scope below(String name, Context childContext) {
    return new Scope(engine, format, links, childContext, filter.child(name), depth + 1);
  }
}
