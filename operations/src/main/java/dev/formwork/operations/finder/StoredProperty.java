package dev.formwork.operations.finder;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** How a store keeps one property of a {@link StoredType}. Immutable and thread-safe. */
public interface StoredProperty {
  /** What can be true of a stored property. */
  enum Trait {
    /** It is the id, or a part of it. */
    ID,
    /** It is the version, which the store raises. */
    VERSION,
    /** The store gives it its value, as with a sequence or a formula. */
    GENERATED,
    /** It cannot be null. */
    REQUIRED,
    /** A new model that has no value may get one as it is stored, as from a callback. */
    DEFAULTED,
    /** The value that a new model has is stored. */
    INSERTABLE,
    /** A change to a stored model's value is stored. */
    UPDATABLE,
    /** It holds any number of values or models. */
    COLLECTION,
    /** It is a collection whose order the store keeps or computes. */
    ORDERED,
    /** It is a list in which one model may stand twice. */
    REPEATS,
    /** It holds other models. */
    RELATIONSHIP,
    /** It is a relationship that its targets own, so linking or unlinking one changes that one. */
    OWNED_BY_TARGET,
    /** It is a relationship whose targets are deleted when they are unlinked. */
    REMOVES_ORPHANS
  }

  /** Returns the name of the model's property. */
  String name();

  /** Tells whether the trait is true of it. */
  boolean is(Trait trait);

  /** Returns the related or embedded type, or that of a collection's members. */
  default Optional<StoredType> target() {
    return Optional.empty();
  }

  /** Returns the name of the target's property that is the other side of this relationship. */
  default Optional<String> opposite() {
    return Optional.empty();
  }

  /** Returns the keys that members are sorted by; none if they have positions or no order. */
  default List<Query.Order<?>> order() {
    return List.of();
  }

  /** Returns the most characters that a text may have, if the mapping states it. */
  default OptionalInt length() {
    return OptionalInt.empty();
  }

  /** Returns the most digits that a decimal may have, if the mapping states it. */
  default OptionalInt precision() {
    return OptionalInt.empty();
  }

  /** Returns how many of a decimal's digits follow the point, if the mapping states it. */
  default OptionalInt scale() {
    return OptionalInt.empty();
  }
}
