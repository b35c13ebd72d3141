package dev.formwork.endpoints.client;

import dev.formwork.representers.jsonapi.ErrorObject;
import java.net.http.HttpResponse;
import java.util.List;

/** A server answered with a status outside 2xx. */
public final class ResponseException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient HttpResponse<byte[]> response;
  private final transient List<ErrorObject> errors;

  ResponseException(HttpResponse<byte[]> response, List<ErrorObject> errors) {
    super(
        response.request().method()
            + " "
            + response.uri().getRawPath()
            + " gave "
            + response.statusCode());
    this.response = response;
    this.errors = List.copyOf(errors);
  }

  /** Returns the response, with its status, headers and body. */
  public HttpResponse<byte[]> response() {
    return response;
  }

  /** Returns the errors of a JSON:API error document; none for any other body. */
  public List<ErrorObject> errors() {
    return errors;
  }
}
