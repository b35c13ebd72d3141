package dev.formwork.representers.jsonapi;

import dev.formwork.twins.common.Context;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one rendering has been asked for.
 *
 * @param selection gives the fieldsets
 * @param include the paths to follow; null if it is not a compound document
 * @param linkedInAdvance relationships with linkage in a stream's primary data although no path has
 *     gone through them yet, since one may after the resource has been written
 * @param context the caller's context
 * @param loader the batch hook
 * @param request whether it is a client's request rather than a response
 */
record Plan(
    Selection selection,
    @Nullable Include include,
    Set<Field> linkedInAdvance,
    Context context,
    @Nullable Loader loader,
    boolean request) {

  Include paths() {
    return include == null ? Include.NOTHING : include;
  }

  Fieldset fieldsOf(ResourceType<?> type) {
    return selection.fieldsOf(type, request);
  }

  boolean shows(Field field, Object model) {
    return request ? field.isWritable() : field.isShown(model, context);
  }

  /** Tells whether a relationship has linkage even if no include path goes through it. */
  boolean alwaysLinks(Field field, Entry owner) {
    return field.linkage() == Field.Linkage.ALWAYS
        || (request && field.linkage() == Field.Linkage.WHEN_INCLUDED)
        || (owner.primary && linkedInAdvance.contains(field));
  }
}
