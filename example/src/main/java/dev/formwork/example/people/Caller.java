package dev.formwork.example.people;

import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Property;
import dev.formwork.twins.common.Context;
import java.io.Serializable;
import java.util.Optional;

/** Whoever is signed in. As the principal, it is in each request's {@link Context}. */
public record Caller(long id, String name) implements Serializable {
  /** Tells whether this is that person, without loading them. */
  public boolean is(Person person) {
    return person.getId() == id;
  }

  /** Holds where a property leads to the caller, and nowhere if nobody is signed in. */
  public static <T> Condition<T> isAt(Property<T, Person> person, Optional<Caller> caller) {
    return caller.map(it -> person.then(Person::getId).is(it.id)).orElse(Condition.never());
  }
}
