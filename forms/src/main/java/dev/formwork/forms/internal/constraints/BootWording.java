package dev.formwork.forms.internal.constraints;

import dev.formwork.twins.common.Context;
import dev.formwork.twins.internal.properties.ReflectiveAccess;
import jakarta.validation.MessageInterpolator;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Words one constraint as Spring Boot's interpolator does. That first puts in the texts of the
 * application's message source, which may change and so is asked every time. Hibernate's own
 * interpolator does the rest, and its answer is kept. Thread-safe.
 */
final class BootWording implements MessageInterpolator {
  private static final String OUTER =
      "org.springframework.validation.beanvalidation.LocaleContextMessageInterpolator";
  private static final String INNER =
      "org.springframework.boot.validation.MessageSourceMessageInterpolator";

  private record Worded(String template, Locale locale, String text) {}

  private final MessageInterpolator whole;
  private final MethodHandle withOwnTexts;
  private final MessageInterpolator rest;
  private volatile @Nullable Worded last;

  private BootWording(
      MessageInterpolator whole, MethodHandle withOwnTexts, MessageInterpolator rest) {
    this.whole = whole;
    this.withOwnTexts = withOwnTexts;
    this.rest = rest;
  }

  /** Returns this for Boot's interpolator, and any other as it is. */
  static MessageInterpolator orElse(MessageInterpolator given) {
    try {
      Object inner =
          given.getClass().getName().equals(OUTER) ? read(given, "targetInterpolator") : given;
      if (!inner.getClass().getName().equals(INNER)) {
        return given;
      }
      Method first =
          inner.getClass().getDeclaredMethod("replaceParameters", String.class, Locale.class);
      first.setAccessible(true);
      return new BootWording(
          given,
          MethodHandles.lookup().unreflect(first).bindTo(inner),
          (MessageInterpolator) read(inner, "messageInterpolator"));
    } catch (ReflectiveOperationException | RuntimeException ofAnotherVersionOrClosed) {
      return given; // Asking it is always right.
    }
  }

  @Override
  public String interpolate(String template, Context context) {
    return whole.interpolate(template, context);
  }

  @Override
  public String interpolate(String template, Context context, Locale locale) {
    String own;
    try {
      own = (String) withOwnTexts.invokeExact(template, locale);
    } catch (Throwable thrown) {
      throw ReflectiveAccess.unchecked(thrown);
    }
    Worded known = last;
    if (known != null && known.template.equals(own) && known.locale.equals(locale)) {
      return known.text;
    }
    String text = rest.interpolate(own, context, locale);
    if (context instanceof InterpolationContext asked && !asked.valueWasRead()) {
      last = new Worded(own, locale, text);
    }
    return text;
  }

  private static Object read(Object owner, String name) throws ReflectiveOperationException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field.get(owner);
  }
}
