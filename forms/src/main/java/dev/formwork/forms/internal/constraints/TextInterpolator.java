package dev.formwork.forms.internal.constraints;

import dev.formwork.twins.common.Context;
import dev.formwork.twins.internal.properties.Accessor;
import jakarta.validation.MessageInterpolator;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes messages independent of the server's locale, and keeps a value as text where a validator
 * has pasted it into a template of its own.
 */
record TextInterpolator(MessageInterpolator interpolator) implements MessageInterpolator {
  private static final int SEARCHED_DEPTH = 2;
  private static final Pattern SYNTAX = Pattern.compile("[\\\\{}$]");

  @Override
  public String interpolate(String template, Context context) {
    return interpolate(template, context, Locale.ROOT);
  }

  @Override
  public String interpolate(String template, Context context, Locale locale) {
    boolean declared = template.equals(context.getConstraintDescriptor().getMessageTemplate());
    String safe = template;
    if (!declared && (template.contains("{") || template.contains("\\"))) {
      for (String text :
          texts(context.getValidatedValue(), 0)
              .filter(TextInterpolator::hasSyntax)
              .distinct()
              .toList()) {
        safe = safe.replace(text, escape(text));
      }
    }
    return interpolator.interpolate(safe, context, locale);
  }

  /** Returns a template that gives this very text. */
  static String escape(String text) {
    return SYNTAX.matcher(text).replaceAll("\\\\$0");
  }

  // A lone brace is left alone, since escaping it everywhere would break the validator's own keys.
  private static boolean hasSyntax(String text) {
    int open = text.indexOf('{');
    return (open >= 0 && text.indexOf('}', open) > 0) || text.contains("\\");
  }

  private static Stream<String> texts(@Nullable Object value, int depth) {
    if (value instanceof CharSequence text) {
      return Stream.of(text.toString());
    }
    return depth == SEARCHED_DEPTH
        ? Stream.empty()
        : parts(value).flatMap(p -> texts(p, depth + 1));
  }

  private static Stream<?> parts(@Nullable Object value) {
    if (value instanceof Collection<?> items) {
      return items.stream();
    } else if (value instanceof Map<?, ?> entries) {
      return Stream.concat(entries.keySet().stream(), entries.values().stream());
    } else if (value instanceof Record) {
      return Arrays.stream(value.getClass().getRecordComponents())
          .map(component -> Accessor.of(value.getClass(), component.getName()).get(value));
    }
    return Stream.empty();
  }
}
