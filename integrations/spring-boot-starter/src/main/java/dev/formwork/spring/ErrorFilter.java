package dev.formwork.spring;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.ApiServlet;
import dev.formwork.endpoints.Request;
import dev.formwork.endpoints.Response;
import dev.formwork.operations.Halt;
import dev.formwork.operations.Operation;
import dev.formwork.operations.OperationException;
import dev.formwork.operations.Result;
import dev.formwork.representers.jsonapi.ErrorObject;
import dev.formwork.representers.jsonapi.JsonApiException;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/**
 * Makes every error on the way to the API an error document, whoever reports it. Elsewhere it gives
 * a failure that was thrown its status, and leaves the body to the application's error page.
 */
final class ErrorFilter extends HttpFilter {
  static final String SERVLET = "formworkApi";

  private static final long serialVersionUID = 1L;
  private static final Operation<Halt, Halt> AS_RESULT =
      Operation.builder("api.refuse", Halt.class)
          .step(
              "halt",
              halt -> {
                throw halt;
              })
          .build();

  private final transient Api api;

  ErrorFilter(Api api) {
    this.api = api;
  }

  /** Answers for a status that the container, a firewall or a security filter has set. */
  static void sendDocument(Api api, HttpServletResponse out) throws IOException {
    Response response = api.respond(new JsonApiException(describe(out.getStatus())));
    String challenge = out.getHeader(HttpHeaders.WWW_AUTHENTICATE);
    ApiServlet.send(
        challenge == null ? response : response.withHeader(HttpHeaders.WWW_AUTHENTICATE, challenge),
        out);
  }

  @Override
  protected void doFilter(HttpServletRequest in, HttpServletResponse out, FilterChain chain)
      throws IOException, ServletException {
    if (SERVLET.equals(in.getAttribute(RequestDispatcher.ERROR_SERVLET_NAME))
        && !out.isCommitted()) {
      sendDocument(api, out);
      return;
    }
    try {
      chain.doFilter(in, out);
    } catch (RuntimeException | ServletException thrown) {
      Throwable cause = thrown instanceof ServletException ? thrown.getCause() : thrown;
      if (out.isCommitted() || !answer(cause, in, out)) {
        throw thrown;
      }
    }
  }

  private boolean answer(@Nullable Throwable thrown, HttpServletRequest in, HttpServletResponse out)
      throws IOException {
    if (thrown instanceof JsonApiException refused) {
      send(api.respond(refused), String.valueOf(refused.getMessage()), in, out);
      return true;
    } else if (resultOf(thrown) instanceof Result.Failure<?> failure) {
      send(api.respond(Request.of(in.getMethod(), "/"), failure), failure.reason(), in, out);
      return true;
    }
    return false;
  }

  private static @Nullable Result<?> resultOf(@Nullable Throwable thrown) {
    if (thrown instanceof OperationException fault) {
      return fault.result();
    }
    return thrown instanceof Halt halt ? AS_RESULT.call(halt) : null;
  }

  private static void send(
      Response response, String reason, HttpServletRequest in, HttpServletResponse out)
      throws IOException {
    if (SERVLET.equals(in.getHttpServletMapping().getServletName())) {
      ApiServlet.send(response, out);
    } else {
      out.sendError(response.status(), reason);
    }
  }

  // Never the container's own message, which may name classes.
  private static ErrorObject describe(int status) {
    return switch (status) {
      case 400 ->
          ErrorObject.of(
              400, "malformed", "The URL or a header is malformed, too long or not allowed.");
      case 401 -> ErrorObject.of(401, "unauthenticated", "The credentials are missing or wrong.");
      case 403 -> ErrorObject.of(403, "forbidden", "You may not do this.");
      case 405 -> ErrorObject.of(405, "method_not_allowed", "This URL does not take this method.");
      case 500 -> ErrorObject.of(500, "unexpected", "Unexpected error");
      default -> ErrorObject.of(status, "refused", "The server refused the request.");
    };
  }
}
