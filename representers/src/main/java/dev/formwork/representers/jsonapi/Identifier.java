package dev.formwork.representers.jsonapi;

import tools.jackson.core.JsonPointer;

/**
 * A resource identifier in a request.
 *
 * @param type the resource that it names, which is one of the relationship's targets
 * @param id the id as text; for a {@code lid}, the id that it resolved to
 * @param pointer where it stands in the request's document
 */
public record Identifier(ResourceType<?> type, String id, JsonPointer pointer) {}
