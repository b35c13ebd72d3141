package dev.formwork.endpoints.internal.atomic;

import static dev.formwork.twins.internal.text.RequestText.quote;

import dev.formwork.endpoints.AtomicGuard;
import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.Response;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.http.ErrorResponses;
import dev.formwork.endpoints.internal.routes.Exchange;
import dev.formwork.endpoints.internal.routes.FaultSearch;
import dev.formwork.endpoints.internal.routes.WriteRequests;
import dev.formwork.endpoints.internal.writing.WritePlan;
import dev.formwork.operations.Halt;
import dev.formwork.representers.internal.input.BadInput;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.JsonApiException;
import dev.formwork.representers.jsonapi.ResourceType;
import dev.formwork.twins.common.Limits;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.NullNode;

/**
 * Answers one request of the Atomic Operations extension, as the exchange's one unit of work.
 * Creates and updates of different resources are stored together.
 */
public final class AtomicRequest {
  private static final String MEMBER = "atomic:operations";
  private static final JsonPointer OPERATIONS = JsonPointer.empty().appendProperty(MEMBER);

  // Up to this many operations, flushes cost too little to risk running the hooks twice.
  private static final int FEW = 50;

  private final Exchange exchange;
  private final Limits limits;
  private final AtomicResults results;
  private final Map<List<String>, String> idsByLid = new HashMap<>();

  // A fault among rows that waited is found by doing the writes again, which must not repeat an
  // application's own steps. So none waits once such a step has run.
  private boolean rowsMayWait;

  private boolean few;
  private @Nullable WritePlan<?> lastPlan;
  private final Set<List<String>> waitingResources = new HashSet<>();

  public AtomicRequest(Exchange exchange) {
    this.exchange = exchange;
    this.limits = exchange.jsonApi().limits();
    this.results = new AtomicResults(exchange);
  }

  public Response perform() {
    exchange.query().only(List.of());
    ArrayNode operations = operations();
    NamedResources.announce(operations, exchange.unit());
    // A caller's transaction allows no second try.
    rowsMayWait = exchange.ownsTransaction();
    few = operations.size() <= FEW;

    try {
      return performAll(operations);
    } catch (RuntimeException thrown) {
      throw exchange.unit().mustStartOver(thrown)
          ? new FaultSearch(again -> new AtomicRequest(again).performRowByRow()).halt()
          : thrown;
    }
  }

  private Response performAll(ArrayNode operations) {
    for (int i = 0; i < operations.size(); i++) {
      // Taken out, so that a long request holds less and less of its document.
      attempt(operations.replace(i, NullNode.getInstance()), OPERATIONS.appendIndex(i));
    }
    settle();
    return results.response();
  }

  private void settle() {
    results.settle();
    waitingResources.clear();
  }

  private Response performRowByRow() {
    return performAll(operations());
  }

  private ArrayNode operations() {
    JsonNode document = exchange.jsonApi().parse(exchange.request().body());
    JsonNode operations = document.path(MEMBER);
    for (String excluded : List.of("data", "included", "errors", "atomic:results")) {
      if (document.has(excluded)) {
        throw AtomicOperation.malformed(
            "A request with operations cannot have '" + excluded + "'.",
            JsonPointer.empty().appendProperty(excluded));
      }
    }
    if (operations.isMissingNode()) {
      throw AtomicOperation.missing(MEMBER, JsonPointer.empty());
    } else if (!operations.isArray() || operations.isEmpty()) {
      throw AtomicOperation.malformed(
          "This must be an array of one or more operations.", OPERATIONS);
    } else if (operations.size() > limits.atomicOperations()) {
      throw AtomicOperation.malformed(
          BadInput.LIMIT_EXCEEDED,
          "There are more than %s operations (the limit atomicOperations)."
              .formatted(limits.atomicOperations()),
          OPERATIONS);
    }
    return (ArrayNode) operations;
  }

  private void attempt(JsonNode node, JsonPointer at) {
    try {
      AtomicOperation operation = AtomicOperation.of(node, at, exchange.registry(), this::idOf);
      exchange
          .context()
          .find(AtomicGuard.class)
          .ifPresent(guard -> guard.check(operation.method(), operation.path()));
      WritePlan<?> plan = exchange.operations().of(operation.resource()).plan(operation.action());
      rowsMayWait &= !plan.patched;
      boolean updates = plan.action == Action.UPDATE;
      boolean waits = rowsMayWait && plan.canWait();
      if (!waits || (updates && waitingResources.contains(operation.target()))) {
        settle();
      } else if (few && !plan.equals(lastPlan)) {
        exchange.unit().flushUnloadedLinks();
      }
      lastPlan = plan;
      if (updates) {
        waitingResources.add(operation.target());
      }
      results.add(apply(operation.resource(), operation, node, at, waits), at);
      if (!waits) {
        settle();
      }
    } catch (JsonApiException wrong) {
      throw exchange.failures().within(at, ErrorResponses.halt(wrong));
    } catch (Halt halt) {
      throw exchange.failures().within(at, halt);
    }
  }

  private <T> Optional<T> apply(
      GuardedResource<T> resource,
      AtomicOperation operation,
      JsonNode node,
      JsonPointer at,
      boolean waits) {
    WriteRequests<T> writes =
        new WriteRequests<>(
            resource,
            exchange,
            reader -> reader.withLids(this::idOf).read(node, at),
            waits ? halt -> exchange.failures().within(at, halt) : null,
            false);
    Field relationship = operation.relationship();
    if (relationship != null) {
      writes.relate(operation.requireId(), relationship, operation.change());
      return Optional.empty();
    }
    return switch (operation.change()) {
      case ADD -> create(writes, node.path("data").path("lid"), at);
      case REPLACE -> Optional.of(writes.update(operation.requireId()));
      case REMOVE -> {
        writes.delete(operation.requireId());
        yield Optional.empty();
      }
    };
  }

  private <T> Optional<T> create(WriteRequests<T> writes, JsonNode lid, JsonPointer at) {
    ResourceType<T> type = writes.resource().type;
    if (lid.isString() && idOf(type.type(), lid.stringValue()) != null) {
      throw AtomicOperation.malformed(
          "An earlier operation has the lid " + quote(lid.stringValue()) + ".",
          at.appendProperty("data").appendProperty("lid"));
    }
    Optional<T> created = writes.create();
    created.ifPresent(model -> waitingResources.add(List.of(type.type(), type.idText(model))));
    if (lid.isString() && created.isPresent()) {
      idsByLid.put(List.of(type.type(), lid.stringValue()), type.idText(created.get()));
    }
    return created;
  }

  private @Nullable String idOf(String type, String lid) {
    return idsByLid.get(List.of(type, lid));
  }
}
