package dev.formwork.spring.internal.routing;

import dev.formwork.endpoints.Api;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.twins.internal.warnings.Warnings;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.util.function.SingletonSupplier;

/**
 * Shares out the URLs under the API's path. Those of endpoints are the API's, then the
 * application's handlers keep theirs, and the API answers the rest with its 404.
 */
public final class ApiUrls {
  private final Api api;
  private final String path;
  private final Supplier<ControllerUrls> controllers;

  public ApiUrls(Api api, String path, BeanFactory beans) {
    this.api = api;
    this.path = path;
    this.controllers = SingletonSupplier.of(() -> ControllerUrls.under(path, beans));
  }

  /**
   * A request for the API.
   *
   * @param target the path below the API's, percent-encoded
   * @param template the route's pattern below the context path, if there is a route
   */
  record Match(String target, Optional<String> template) {}

  static boolean isUnder(String prefix, String path) {
    return path.startsWith(prefix)
        && (path.length() == prefix.length() || path.charAt(prefix.length()) == '/');
  }

  public boolean isForApi(HttpServletRequest request) {
    return match(request).isPresent();
  }

  /** Warns of each handler that an endpoint hides. */
  public void warnOfHiddenHandlers() {
    for (String pattern : controllers.get().patterns()) {
      String target = pattern.substring(path.length());
      boolean literal = !target.contains("{") && !target.contains("*");
      if (isMounted() && api.template(target).isPresent() && !(literal && lacksId(target))) {
        Warnings.once(
            Api.class,
            pattern,
            "An endpoint has this URL, so the controller that is mapped to it gets no requests.",
            "Move the controller, or set formwork.path.");
      }
    }
  }

  Optional<Match> match(HttpServletRequest request) {
    String within = request.getRequestURI().substring(request.getContextPath().length());
    if (!isUnder(path, within) || !isMounted()) {
      return Optional.empty();
    }
    String target = within.length() == path.length() ? "/" : within.substring(path.length());
    Optional<String> template = api.template(target);
    boolean taken =
        template.isEmpty()
            ? controllers.get().have(request, path)
            : lacksId(target) && controllers.get().have(request, path + upToId(target));
    return taken
        ? Optional.empty()
        : Optional.of(new Match(target, template.map(route -> path + route)));
  }

  /** Tells whether there are endpoints. An API that a test mocks has none. */
  boolean isMounted() {
    JsonApi documents = api.jsonApi();
    return documents != null && !documents.resources().isEmpty();
  }

  // Where ids are numbers, /items/search names no item, and a controller may have it.
  private boolean lacksId(String target) {
    String[] segments = target.split("/", 4);
    return segments.length > 2
        && !segments[2].contains("%")
        && api.jsonApi()
            .resource(segments[1])
            .filter(type -> type.parseId(segments[2]).isEmpty())
            .isPresent()
        && api.template(target).filter(route -> route.contains("{")).isPresent();
  }

  private static String upToId(String target) {
    String[] segments = target.split("/", 4);
    return "/" + segments[1] + "/" + segments[2];
  }
}
