package dev.formwork.example.pages;

import dev.formwork.forms.Form;
import dev.formwork.operations.Result;
import java.util.function.Function;
import org.springframework.http.HttpStatus;
import org.springframework.web.servlet.ModelAndView;

/** The two ways in which a controller answers. */
final class Views {
  private Views() {}

  static ModelAndView show(String template, Object page) {
    return new ModelAndView(template, "page", page);
  }

  /** Goes on from a saved model, or shows the rejected form again. Other failures are thrown. */
  static <T, F> ModelAndView afterSubmit(
      Result<T> result,
      Class<F> record,
      Function<T, String> next,
      Function<Form<?, F>, ModelAndView> again) {
    if (result instanceof Result.Failure<T> failure && !failure.errors().isEmpty()) {
      ModelAndView page = again.apply(failure.form(record).orElseThrow());
      page.setStatus(HttpStatus.UNPROCESSABLE_CONTENT);
      return page;
    }
    return new ModelAndView("redirect:" + next.apply(result.value()), HttpStatus.SEE_OTHER);
  }
}
