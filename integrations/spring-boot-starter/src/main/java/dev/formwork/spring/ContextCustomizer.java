package dev.formwork.spring;

import dev.formwork.twins.common.Context;
import jakarta.servlet.http.HttpServletRequest;

/** A bean that adds to each request's context. Beans apply in order, and must be thread-safe. */
@FunctionalInterface
public interface ContextCustomizer {
  /** Returns the context to use, given one that holds the principal and the locale already. */
  Context customize(Context context, HttpServletRequest request);
}
