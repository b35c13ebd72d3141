package dev.formwork.forms;

import java.util.Locale;
import java.util.Optional;

/**
 * The application's own store of messages. A form takes it from its context, and asks it before
 * {@code ValidationMessages} for Formwork's keys, rules' keys and labels. A constraint's message
 * comes from the validator instead. It must be thread-safe.
 */
@FunctionalInterface
public interface Translations {
  /** Returns the template for a key, in which {@code {name}} stands for an argument. */
  Optional<String> find(String key, Locale locale);
}
