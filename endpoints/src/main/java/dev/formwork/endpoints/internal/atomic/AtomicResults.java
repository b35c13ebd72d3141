package dev.formwork.endpoints.internal.atomic;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.formwork.endpoints.Response;
import dev.formwork.endpoints.internal.access.ScopedLoader;
import dev.formwork.endpoints.internal.http.Negotiation;
import dev.formwork.endpoints.internal.routes.Exchange;
import dev.formwork.operations.internal.store.ReadingPhase;
import dev.formwork.representers.internal.input.BadInput;
import dev.formwork.representers.internal.jsonapi.bridge.JsonApiInternals;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tools.jackson.core.JsonPointer;

/** The results of an atomic request, each rendered once its row is stored. */
final class AtomicResults {
  private record Outcome(Optional<?> model, JsonPointer at) {}

  private final Exchange exchange;
  private final ByteArrayOutputStream body = new ByteArrayOutputStream();
  private final List<Outcome> waiting = new ArrayList<>();
  private boolean anyData;

  AtomicResults(Exchange exchange) {
    this.exchange = exchange;
  }

  void add(Optional<?> model, JsonPointer at) {
    waiting.add(new Outcome(model, at));
  }

  /** Stores the rows that wait, and renders the results so far. */
  void settle() {
    exchange.unit().flush();
    anyData |= ReadingPhase.run(this::renderWaiting);
  }

  /** Tells whether any of them has data. */
  private boolean renderWaiting() {
    if (waiting.size() > 1) {
      List<Object> models = new ArrayList<>();
      waiting.forEach(outcome -> outcome.model().ifPresent(models::add));
      new ScopedLoader(exchange.unit().visible).prepareEach(models);
    }
    boolean any = false;
    int limit = exchange.jsonApi().limits().bodyBytes();
    for (Outcome outcome : waiting) {
      any |= outcome.model().isPresent();
      body.writeBytes((body.size() == 0 ? "{\"atomic:results\":[" : ",").getBytes(UTF_8));
      body.writeBytes(outcome.model().map(this::render).orElse("{}".getBytes(UTF_8)));
      // A short request can name one large resource a thousand times.
      if (body.size() > 2L * limit) {
        throw AtomicOperation.malformed(
            BadInput.LIMIT_EXCEEDED,
            "The results are larger than twice %s bytes (the limit bodyBytes). Send fewer operations."
                .formatted(limit),
            outcome.at());
      }
    }
    waiting.clear();
    return any;
  }

  Response response() {
    body.writeBytes("]}".getBytes(UTF_8));
    return anyData
        ? Response.of(200, Negotiation.ATOMIC_MEDIA_TYPE, body.toByteArray())
        : Response.of(204);
  }

  // A result has only the member "data", whatever else the API adds to its documents.
  private byte[] render(Object model) {
    return JsonApiInternals.DATA_ALONE.of(exchange.scoped(exchange.jsonApi().one(model)));
  }
}
