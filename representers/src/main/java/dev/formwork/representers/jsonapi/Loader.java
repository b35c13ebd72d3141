package dev.formwork.representers.jsonapi;

import dev.formwork.twins.common.Context;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Serves one rendering in batches: fetches relationships for many owners at once, and says which
 * resources the caller may see. It is called level by level, so the number of calls depends on the
 * include paths and not on the number of rows. A {@link Stream} is served 1,000 models at a time.
 */
public interface Loader {
  /**
   * Prepares the attributes that will be written for the models of one resource and level, such as
   * a lazy collection of values. By default it does nothing.
   */
  default void prepare(List<Field> attributes, List<Object> models, Context context) {}

  /**
   * Prepares one relationship for all owners of one level that need it. By default the getter is
   * used, so a loader may just initialise the owners' lazy collections and return the default.
   *
   * @param relationship the relationship, which knows its owner's resource
   * @param owners the models whose linkage or targets are needed
   * @param whole whether more than the targets' ids is needed, as when they are included
   * @param context the rendering's context
   * @return gives an owner's targets, at most one for a to-one
   */
  default Function<Object, ? extends Collection<?>> load(
      Field relationship, List<Object> owners, boolean whole, Context context) {
    return owner -> relationship.related(owner, context);
  }

  /**
   * Returns those of the ids that the caller may see; by default all. The others appear in no
   * linkage and not in {@code included}. It is not asked about the models given to {@link
   * JsonApi#one} and {@link JsonApi#many(Iterable)}.
   *
   * @param type the resource that the ids belong to
   * @param ids the ids as the models hold them, not as text
   * @param context the rendering's context
   */
  default Set<?> visible(ResourceType<?> type, Set<Object> ids, Context context) {
    return ids;
  }
}
