package dev.formwork.operations.events;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.Chain;
import java.util.function.Consumer;

/**
 * A bus. To use another transport, implement {@link #publish(Event)} and {@link #subscribe(String,
 * Consumer)}. Implementations are thread-safe.
 */
public interface Events {
  /**
   * Returns a bus that calls handlers on the publishing thread, in the order they subscribed. A
   * handler that throws is logged, and stops neither the others nor the publisher.
   */
  static Events inMemory() {
    return new InMemoryEvents();
  }

  /** Hands an event to every handler whose pattern it matches. */
  void publish(Event event);

  /** Publishes an event, with the correlation id of the running operation if there is one. */
  default void publish(String topic, Object payload) {
    publish(new Event(topic, payload, Chain.current().map(Chain::id)));
  }

  /** Subscribes to the topics that fit a pattern, as {@link Event#matches} defines it. */
  Subscription subscribe(String pattern, Consumer<Event> handler);

  /** Subscribes to the payloads of one type among the topics that fit a pattern. */
  default <T> Subscription subscribe(String pattern, Class<T> type, Consumer<? super T> handler) {
    requireNonNull(type, "type");
    requireNonNull(handler, "handler");
    return subscribe(
        pattern,
        event -> {
          if (type.isInstance(event.payload())) {
            handler.accept(type.cast(event.payload()));
          }
        });
  }

  /** A handler's place on the bus. */
  @FunctionalInterface
  interface Subscription extends AutoCloseable {
    /** Unsubscribes. Doing so again has no effect. */
    @Override
    void close();
  }
}
