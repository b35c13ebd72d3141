package dev.formwork.spring;

import static java.util.Objects.requireNonNull;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.ApiServlet;
import dev.formwork.endpoints.Request;
import dev.formwork.endpoints.Response;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.representers.jsonapi.Rendering;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Sends the {@link Result}, {@link Rendering} or {@link Response} that a controller returns. */
record ReturnValues(Api api, RequestContexts contexts, String apiPath)
    implements HandlerMethodReturnValueHandler {
  private static final Operation<Rendering, Rendering> AS_RESULT =
      Operation.builder("api.render", Rendering.class).build();

  @Override
  public boolean supportsReturnType(MethodParameter returned) {
    Class<?> type = returned.getParameterType();
    return type == Response.class || type == Rendering.class || Result.class.isAssignableFrom(type);
  }

  @Override
  public void handleReturnValue(
      @Nullable Object value,
      MethodParameter returned,
      ModelAndViewContainer container,
      NativeWebRequest web)
      throws IOException {
    container.setRequestHandled(true);
    HttpServletRequest in = requireNonNull(web.getNativeRequest(HttpServletRequest.class));
    HttpServletResponse out = requireNonNull(web.getNativeResponse(HttpServletResponse.class));
    if (value instanceof Response response) {
      ApiServlet.send(response, out);
    } else if (value instanceof Rendering rendering) {
      ApiServlet.send(api.respond(request(in), AS_RESULT.call(rendering)), out);
    } else if (value instanceof Result<?> result) {
      ApiServlet.send(api.respond(request(in), result), out);
    }
  }

  private Request request(HttpServletRequest in) {
    String path = in.getRequestURI().substring(in.getContextPath().length());
    String query = in.getQueryString() == null ? "" : "?" + in.getQueryString();
    Request request =
        Request.of(in.getMethod(), path + query).withBaseUrl(root(in)).withContext(contexts.of(in));
    String tags = in.getHeader(HttpHeaders.IF_NONE_MATCH);
    return tags == null ? request : request.withHeader(HttpHeaders.IF_NONE_MATCH, tags);
  }

  // A controller is outside the API's path, and so are the links to its other pages.
  private String root(HttpServletRequest in) {
    return api.jsonApi()
        .baseUrl()
        .filter(base -> base.endsWith(apiPath))
        .map(base -> base.substring(0, base.length() - apiPath.length()))
        .orElse(in.getServletContext().getContextPath());
  }
}
