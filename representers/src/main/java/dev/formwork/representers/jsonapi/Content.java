package dev.formwork.representers.jsonapi;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a document is about: its primary data, its errors, or nothing but meta. */
sealed interface Content {
  /** One model or none. */
  record One(@Nullable Object model) implements Content {}

  /** Models that are all at hand. */
  record Many(Collection<?> models) implements Content {}

  /** Models that pass by once. */
  record Streamed(Stream<?> models) implements Content {}

  /** Identifiers of models. */
  record Identifiers(Collection<?> models) implements Content {}

  /** A relationship's linkage, or one page of it. */
  record Relationship(Object owner, Field field, @Nullable Collection<?> page) implements Content {}

  /** Errors. */
  record Errors(List<ErrorObject> errors) implements Content {}

  /** Nothing but meta. */
  record MetaOnly() implements Content {}
}
