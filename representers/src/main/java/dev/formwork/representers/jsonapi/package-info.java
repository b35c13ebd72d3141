/**
 * JSON:API 1.1 documents, both ways. Start at {@link dev.formwork.representers.jsonapi.JsonApi}.
 */
@NullMarked
package dev.formwork.representers.jsonapi;

import org.jspecify.annotations.NullMarked;
