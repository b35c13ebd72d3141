package dev.formwork.twins.common;

import java.util.List;

/**
 * How a save ended.
 *
 * @param refused the paths of the models that the store refused, where "" is the root. There are
 *     several only in a composition, whose models are all tried.
 */
public record SaveResult(List<String> refused) {
  /** Copies the list. */
  public SaveResult {
    refused = List.copyOf(refused);
  }

  /** Tells whether the store took every model. */
  public boolean succeeded() {
    return refused.isEmpty();
  }
}
