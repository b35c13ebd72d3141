package dev.formwork.endpoints;

import java.util.Map;
import java.util.function.Function;

/**
 * What answers one method on one path.
 *
 * @param advertised false for a method that only exists to be refused, and so is not in Allow
 * @param variables the text that stood for a custom route's variables
 */
record Handler(
    Negotiation.Body body,
    boolean advertised,
    Map<String, String> variables,
    Function<Exchange, Response> respond) {

  static Handler bodiless(Function<Exchange, Response> respond) {
    return new Handler(Negotiation.Body.ANY, true, Map.of(), respond);
  }

  static Handler taking(
      Negotiation.Body body, boolean advertised, Function<Exchange, Response> respond) {
    return new Handler(body, advertised, Map.of(), respond);
  }
}
