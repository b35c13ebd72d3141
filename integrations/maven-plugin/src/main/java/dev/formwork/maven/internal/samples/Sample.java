package dev.formwork.maven.internal.samples;

import dev.formwork.maven.internal.entities.PersistentProperty;
import java.util.List;
import java.util.Map;

/** A value for a test, in a shape from which both Java and JSON can be written. */
public sealed interface Sample {
  /** Returns the value as the entity would hold it. */
  Object value();

  /** A number, a text, a constant, a time or the like. */
  record Single(Object value) implements Sample {}

  /** A list or a set. */
  record Items(Object value, List<Sample> items) implements Sample {}

  /** A map of one entry. */
  record Entry(Object value, Sample key, Sample item) implements Sample {}

  /** An embeddable. */
  record Parts(Object value, Map<PersistentProperty, Sample> parts) implements Sample {}

  /** An entity that the test stores itself. */
  record Row(Object value, Map<PersistentProperty, Sample> parts) implements Sample {}
}
