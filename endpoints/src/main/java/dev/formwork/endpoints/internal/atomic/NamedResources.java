package dev.formwork.endpoints.internal.atomic;

import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.VisibleModels;
import dev.formwork.endpoints.internal.writing.BroughtIds;
import dev.formwork.endpoints.internal.writing.UnitOfWork;
import dev.formwork.operations.finder.StoredProperty.Trait;
import java.util.function.BiConsumer;
import tools.jackson.databind.JsonNode;

/**
 * Skims a request for the resources that its operations name, so that those of one type are found
 * in one query. It passes over what is malformed, which its own operation reports in turn.
 */
final class NamedResources {
  private final VisibleModels visible;
  private final BroughtIds broughtIds;
  private int room;

  private NamedResources(UnitOfWork unit) {
    this.visible = unit.visible;
    this.broughtIds = unit.broughtIds;
    this.room = visible.registry.jsonApi.limits().items();
  }

  static void announce(JsonNode operations, UnitOfWork unit) {
    operations.forEach(new NamedResources(unit)::operation);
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
      } else {
        identifier(data, broughtIds::expect);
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
    identifier(node, (resource, id) -> visible.expect(resource, id, lock));
  }

  private void identifier(JsonNode node, BiConsumer<GuardedResource<?>, Object> named) {
    GuardedResource<?> resource =
        visible.registry.find(node.path("type").asString("")).orElse(null);
    if (resource != null && node.path("id").isString() && room-- > 0) {
      resource
          .type
          .parseId(node.path("id").stringValue())
          .ifPresent(id -> named.accept(resource, id));
    }
  }
}
