package dev.formwork.endpoints.internal.atomic;

import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.VisibleModels;
import dev.formwork.operations.finder.StoredProperty.Trait;
import tools.jackson.databind.JsonNode;

/**
 * Skims a request for the resources that its operations name, so that those of one type are found
 * in one query. It passes over what is malformed, which its own operation reports in turn.
 */
final class NamedResources {
  private final VisibleModels visible;
  private int room;

  private NamedResources(VisibleModels visible) {
    this.visible = visible;
    this.room = visible.registry.jsonApi.limits().items();
  }

  static void announce(JsonNode operations, VisibleModels visible) {
    operations.forEach(new NamedResources(visible)::operation);
  }

  private void operation(JsonNode operation) {
    JsonNode data = operation.path("data");
    JsonNode ref = operation.path("ref");
    String op = operation.path("op").asString("");
    if (ref.has("relationship")) {
      identifier(ref, true);
      linkage(data, !op.equals("update") && isOwnedByTargets(ref));
    } else if (!op.equals("remove")) {
      // A delete makes the unit forget what it has found, so its row is not fetched ahead.
      if (op.equals("update")) {
        identifier(data, true);
      }
      data.path("relationships").forEach(relationship -> linkage(relationship.path("data"), false));
    }
  }

  private boolean isOwnedByTargets(JsonNode ref) {
    return visible
        .registry
        .find(ref.path("type").asString(""))
        .flatMap(
            owner ->
                owner
                    .type
                    .field(ref.path("relationship").asString(""))
                    .filter(field -> owner.is(field, Trait.OWNED_BY_TARGET)))
        .isPresent();
  }

  private void linkage(JsonNode data, boolean lock) {
    if (data.isArray()) {
      data.forEach(member -> identifier(member, lock));
    } else {
      identifier(data, lock);
    }
  }

  private void identifier(JsonNode node, boolean lock) {
    GuardedResource<?> resource =
        visible.registry.find(node.path("type").asString("")).orElse(null);
    if (resource != null && node.path("id").isString() && room-- > 0) {
      resource
          .type
          .parseId(node.path("id").stringValue())
          .ifPresent(id -> visible.expect(resource, id, lock));
    }
  }
}
