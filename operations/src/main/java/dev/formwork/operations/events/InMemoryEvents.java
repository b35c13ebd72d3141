package dev.formwork.operations.events;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.internal.SafeText;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The bus of one process. */
final class InMemoryEvents implements Events {
  private static final Logger LOGGER = LoggerFactory.getLogger("dev.formwork.operations.events");

  private final List<Subscriber> subscribers = new CopyOnWriteArrayList<>();

  @Override
  public void publish(Event event) {
    for (Subscriber subscriber : subscribers) {
      if (event.matches(subscriber.pattern)) {
        try {
          subscriber.handler.accept(event);
        } catch (RuntimeException e) {
          LOGGER.error("A handler of {} failed", event, SafeText.redacted(e));
        }
      }
    }
  }

  @Override
  public Subscription subscribe(String pattern, Consumer<Event> handler) {
    Subscriber subscriber = new Subscriber(pattern, handler);
    subscribers.add(subscriber);
    return subscriber;
  }

  private final class Subscriber implements Subscription {
    final String pattern;
    final Consumer<Event> handler;

    Subscriber(String pattern, Consumer<Event> handler) {
      this.pattern = requireNonNull(pattern, "pattern");
      this.handler = requireNonNull(handler, "handler");
    }

    @Override
    public void close() {
      subscribers.remove(this);
    }
  }
}
