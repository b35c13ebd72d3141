package dev.formwork.operations.internal.store;

import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Repository;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * What a repository can tell from the models that it has loaded. One that an application has
 * wrapped has none of these, and so is always asked through its own methods.
 */
public interface StoreShortcuts<T> {
  /** Returns a repository's shortcuts; by default each says that it cannot tell. */
  @SuppressWarnings("unchecked") // A repository has the shortcuts of its own model.
  static <T> StoreShortcuts<T> of(Repository<T> repository) {
    return repository instanceof Source<?> source
        ? (StoreShortcuts<T>) source.shortcuts()
        : new StoreShortcuts<>() {};
  }

  /** A repository that has shortcuts. */
  interface Source<T> {
    StoreShortcuts<T> shortcuts();
  }

  /**
   * What is known of models that the current {@link ReadingPhase} has loaded.
   *
   * @param within those that certainly meet a condition, by id
   * @param doubtful those of which only a query can tell
   */
  record Loaded<T>(Map<Object, T> within, Map<Object, T> doubtful) {}

  /** Tells whether {@link #findWith} works. */
  default boolean joinsCollections() {
    return false;
  }

  /**
   * Returns the one model that meets a condition, and loads a collection of it in the same query.
   */
  default Optional<T> findWith(Condition<T> where, String collection) {
    throw new IllegalStateException("The store joins no collection.");
  }

  /** Judges those of some ids whose models are loaded and up to date. */
  default Loaded<T> loaded(Property<T, ?> id, Collection<?> ids, Condition<T> where) {
    return new Loaded<>(Map.of(), Map.of());
  }

  /**
   * Returns a to-many as the store holds it, if it is not loaded and {@link Repository#relink} can
   * change it as it is. The caller must not look into it.
   */
  default Optional<Object> unread(T owner, String relationship) {
    return Optional.empty();
  }

  /**
   * Returns the test of whether a target's own side of a relationship is in memory, where {@link
   * Repository#relink} keeps it in step.
   */
  default Optional<Predicate<Object>> oppositeIsLoaded(T owner, String relationship) {
    return Optional.empty();
  }

  /** When members are asked for, in relation to the owner's own methods that link them. */
  enum Moment {
    NO_LINK_METHODS,
    /** They will load the models' own side, so the store may as well. */
    BEFORE_LINK_METHODS,
    /** They may have made changes that are not written yet. */
    AFTER_LINK_METHODS
  }

  /** Returns those of some models that are members of a to-many which was {@link #unread}. */
  default List<Object> membersAmong(
      T owner, String relationship, List<Object> models, Moment moment) {
    throw new IllegalStateException("No relationship is unread.");
  }
}
