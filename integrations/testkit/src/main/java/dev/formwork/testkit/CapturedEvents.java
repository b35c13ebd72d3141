package dev.formwork.testkit;

import dev.formwork.operations.events.Event;
import dev.formwork.operations.events.Events;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Records what is published on a bus until it is closed. Thread-safe. */
public final class CapturedEvents implements AutoCloseable {
  private final List<Event> events = new CopyOnWriteArrayList<>();
  private final Events.Subscription subscription;

  private CapturedEvents(Events bus, String pattern) {
    this.subscription = bus.subscribe(pattern, events::add);
  }

  /** Starts recording the events whose topics fit a glob pattern; {@code "*"} fits all. */
  public static CapturedEvents on(Events bus, String pattern) {
    return new CapturedEvents(bus, pattern);
  }

  /** Returns the events so far, in order. */
  public List<Event> events() {
    return List.copyOf(events);
  }

  /** Returns the topics so far, in order. */
  public List<String> topics() {
    return events.stream().map(Event::topic).toList();
  }

  /** Returns the payloads of one type so far, in order. */
  public <T> List<T> payloads(Class<T> type) {
    return events.stream().map(Event::payload).filter(type::isInstance).map(type::cast).toList();
  }

  /** Stops recording. What was recorded stays readable. */
  @Override
  public void close() {
    subscription.close();
  }
}
