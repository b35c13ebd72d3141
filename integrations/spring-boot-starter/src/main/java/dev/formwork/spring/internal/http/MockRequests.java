package dev.formwork.spring.internal.http;

import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.springframework.http.HttpHeaders;

/** Undoes what only MockMvc does to a request. */
public final class MockRequests {
  private MockRequests() {}

  /**
   * Returns a request whose content type is as the test gave it. A mock writes the encoding that a
   * filter sets into that header, where JSON:API forbids it.
   */
  public static HttpServletRequest asSent(HttpServletRequest request) {
    ServletRequest innermost = request;
    while (innermost instanceof ServletRequestWrapper wrapper) {
      innermost = wrapper.getRequest();
    }
    String type = request.getHeader(HttpHeaders.CONTENT_TYPE);
    if (type == null || !isMock(innermost)) {
      return request;
    }
    String sent = type.replace(";charset=" + request.getCharacterEncoding(), "");
    return new HttpServletRequestWrapper(request) {
      @Override
      public Enumeration<String> getHeaders(String name) {
        return name.equalsIgnoreCase(HttpHeaders.CONTENT_TYPE)
            ? Collections.enumeration(List.of(sent))
            : super.getHeaders(name);
      }
    };
  }

  static boolean isMock(ServletRequest request) {
    return request.getClass().getName().startsWith("org.springframework.mock.");
  }
}
