package dev.formwork.spring;

import dev.formwork.endpoints.Api;

/** A bean that changes the {@link Api} after the starter has set it up. Beans apply in order. */
@FunctionalInterface
public interface ApiCustomizer {
  /** Adds routes, statuses or any other setting. */
  void customize(Api.Builder api);
}
