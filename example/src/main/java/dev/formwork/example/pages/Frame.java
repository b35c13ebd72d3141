package dev.formwork.example.pages;

import dev.formwork.example.people.Caller;
import dev.formwork.twins.common.Context;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ModelAttribute;

/** What every page needs: who is signed in, and the token that its forms must send back. */
public record Frame(@Nullable Caller caller, @Nullable CsrfToken csrf) {
  /** Gives each template its {@code frame}. */
  @ControllerAdvice
  static class ForEveryPage {
    @ModelAttribute
    Frame frame(Context context, HttpServletRequest request) {
      CsrfToken csrf = (CsrfToken) request.getAttribute(CsrfToken.class.getName());
      return new Frame(context.find(Caller.class).orElse(null), csrf);
    }
  }
}
