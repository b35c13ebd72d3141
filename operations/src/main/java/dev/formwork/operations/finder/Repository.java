package dev.formwork.operations.finder;

import dev.formwork.forms.Contract;
import dev.formwork.forms.internal.bridge.PlannedContract;
import dev.formwork.twins.Getter;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Where models of one class are kept. Implementations are thread-safe, and take part in the calling
 * thread's transaction if they have transactions.
 *
 * @param <T> the model
 */
public interface Repository<T> {
  /**
   * Returns a repository in memory, for tests and prototypes. It has no transactions and hands out
   * the objects that it holds.
   *
   * @param identify gives a model that is saved without an id its id, and returns it or its copy
   */
  static <T> Repository<T> inMemory(Getter<T, ?> id, UnaryOperator<T> identify) {
    return new MemoryRepository<>(id, identify);
  }

  /** Returns the models that a query selects. */
  List<T> find(Query<T> query);

  /** Returns a model that meets the condition, if one does. */
  default Optional<T> findOne(Condition<T> where) {
    return find(new Query<>(where, List.of(), 0, 1)).stream().findFirst();
  }

  /**
   * Returns the ids of the models that meet a condition, in any order. By default it loads those
   * models.
   */
  default List<?> findIds(Property<T, ?> id, Condition<T> where) {
    return find(Query.all(where)).stream().map(id::get).toList();
  }

  /** Counts the models that meet the condition. */
  long count(Condition<T> where);

  /** Stores a new or changed model, and returns it as stored, with its id. */
  T save(T model);

  /** Removes a model. */
  void delete(T model);

  /**
   * Loads one relationship of many models at once, so that reading it costs no query per model. By
   * default it does nothing.
   */
  default void preload(Collection<? extends T> models, String property) {}

  /**
   * Returns a value that changes with every save, if the model has one. Then {@link #save} and
   * {@link #delete} must fail when someone else saved the model since it was read.
   */
  default Optional<Object> version(T model) {
    return Optional.empty();
  }

  /**
   * Keeps other writers from a model until the transaction ends, and brings it up to date. It
   * guards a conditional write of a model that has no version. By default it does nothing.
   */
  default void lock(T model) {}

  /**
   * Tells whether conditions and orders may have a property that is {@link Property#counted()}, as
   * all through collections do. By default they may not, and finders and endpoints count in memory.
   */
  default boolean countsMembers() {
    return false;
  }

  /**
   * Returns, for each of some owners in turn, those members of its collection that a query selects.
   * The query's limit is for one owner, and it has no offset. By default the store cannot, and an
   * endpoint loads all the members first.
   *
   * @param collection the name of the owners' property that holds this repository's models
   */
  default Optional<List<List<T>>> findMembers(List<?> owners, String collection, Query<T> query) {
    return Optional.empty();
  }

  /** Returns how the store keeps the models. By default it does not say. */
  default Optional<StoredType> mapping() {
    return Optional.empty();
  }

  /**
   * Returns the variant of a contract whose {@code modelConstraints()} know this store's columns,
   * and whose {@code unique} fields look in its rows. An endpoint does this with its own contracts;
   * call it once for one that an operation or a page uses.
   *
   * @throws dev.formwork.twins.common.DefinitionException if the store cannot look for a unique
   *     value
   */
  default <F> Contract<T, F> bind(Contract<T, F> contract) {
    Class<T> model = contract.modelClass();
    return PlannedContract.bind(contract, new RepositoryStore(this, model, model, List.of()));
  }

  /**
   * Returns the repository of another class of model in the same store and transaction. Through it,
   * the rows of a nested form are linked and stored. By default there is none.
   */
  default <P> Optional<Repository<P>> repositoryOf(Class<P> type) {
    return Optional.empty();
  }

  /**
   * Returns a sentence, with the fix, for each property in a condition that the store cannot query
   * by. It needs no transaction. By default there are none.
   */
  default List<String> check(Condition<T> condition) {
    return List.of();
  }

  /**
   * Returns the models that meet a condition as they are now, and keeps other writers from them
   * until the transaction ends. By default it finds them, and locks those without a version.
   */
  default List<T> findLocked(Condition<T> where) {
    List<T> found = find(Query.all(where));
    found.stream().filter(model -> version(model).isEmpty()).forEach(this::lock);
    return found;
  }

  /**
   * Takes a new or changed model as {@link #save} does, but may put off writing it until {@link
   * #flush}, so that many are written together. By default it saves.
   *
   * @return the model, with its id
   */
  default T stage(T model) {
    return save(model);
  }

  /**
   * Writes what was staged, and brings those models up to date with what the store derived or
   * rounded. A version rises by one if its model changed. By default it does nothing.
   *
   * @throws dev.formwork.operations.Halt if the store refuses a value or would lose it, with errors
   *     at the model's properties where it can tell them
   */
  default void flush(List<Staged<T>> staged) {}

  /**
   * Stores a change to a relationship through the side that owns it, and keeps both sides in step
   * where they are loaded. The owner's property may show the change already. Call it before {@link
   * #stage}. By default it does nothing, which suits a store that saves a model whole.
   *
   * @param relationship the name of the property, or the dotted path to one in an embedded object
   * @param added the new members, or the new target of a to-one
   * @param removed the members that leave, or the former target
   */
  default void relink(T owner, String relationship, Collection<?> added, Collection<?> removed) {}

  /**
   * Names the other models that deleting this one would delete or change, at any depth, and changes
   * nothing. What the database does by its own foreign keys is left out. By default there are none.
   */
  default void previewDelete(T model, Consumer<Object> deleted, Consumer<Object> changed) {}

  /**
   * A model that was staged.
   *
   * @param model what {@link #stage} returned
   * @param created whether it was new
   * @param changed the names of the properties that the caller changed, or changed something in
   * @param <T> the model
   */
  record Staged<T>(T model, boolean created, Set<String> changed) {
    /** Copies the names. */
    public Staged {
      changed = Set.copyOf(changed);
    }
  }
}
