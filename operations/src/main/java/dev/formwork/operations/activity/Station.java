package dev.formwork.operations.activity;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.Operation;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A node of an activity.
 *
 * @param work gives a task's next value or a choice's signal; null for a wait or an end
 * @param signals the enum of a choice or a wait
 * @param routes the next node for each signal's name; for a task, under the empty name
 */
record Station<S>(
    String name,
    Role role,
    @Nullable Operation<S, ?> work,
    @Nullable Class<? extends Enum<?>> signals,
    Map<String, String> routes) {

  enum Role {
    TASK,
    CHOICE,
    WAIT,
    END
  }

  String next(String signal) {
    return requireNonNull(routes.get(signal));
  }
}
