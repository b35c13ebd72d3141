package dev.formwork.endpoints;

import dev.formwork.operations.Operation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A method and a path, with {@code {variables}}, that call one of the application's operations. */
record CustomRoute<I, O>(
    String method, String template, Operation<I, O> operation, Function<Request, I> input) {

  CustomRoute {
    if (!method.matches("[A-Z]+") || !template.matches("(/([^/{}?%]+|\\{\\w+}))+")) {
      throw new IllegalArgumentException(
          "A route is a method in capitals and a path such as /articles/{id}/publish, not '%s %s'"
              .formatted(method, template));
    }
  }

  List<String> segments() {
    return List.of(template.substring(1).split("/", -1));
  }

  Optional<Handler> handler(List<String> path) {
    List<String> segments = segments();
    if (segments.size() != path.size()) {
      return Optional.empty();
    }
    Map<String, String> variables = new HashMap<>();
    for (int i = 0; i < segments.size(); i++) {
      String segment = segments.get(i);
      if (segment.startsWith("{")) {
        variables.put(segment.substring(1, segment.length() - 1), path.get(i));
      } else if (!segment.equals(path.get(i))) {
        return Optional.empty();
      }
    }
    return Optional.of(new Handler(Negotiation.Body.ANY, true, variables, this::respond));
  }

  private Response respond(Exchange exchange) {
    return Outputs.respond(exchange.call(operation, input.apply(exchange.request())), exchange);
  }
}
