package dev.formwork.forms.internal.constraints;

import dev.formwork.forms.internal.messages.Problem;
import dev.formwork.forms.internal.messages.Translator;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.Path;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A constraint's violation as a problem, whose message can be made again for any locale. */
public final class Violation implements Problem {
  // Validators return a set, whose order differs between runs.
  static final Comparator<Violation> ORDER = Violation::compare;

  private static final Set<String> NOT_ARGUMENTS = Set.of("message", "groups", "payload");

  private final ConstraintViolation<?> source;
  private final @Nullable Object value;
  private final InterpolationContext.Terms terms;
  private final MessageInterpolator interpolator;
  private final List<Object> path;
  private final @Nullable SecretMask secrets;

  // In the validator's own locale. A race would only make it twice.
  private @Nullable String text;

  Violation(ConstraintViolation<?> source, @Nullable Validator validator) {
    this(
        source,
        isDeclared(source)
            ? InterpolationContext.Terms.declared(source.getConstraintDescriptor())
            : InterpolationContext.Terms.CUSTOM,
        interpolatorOf(validator));
  }

  Violation(
      ConstraintViolation<?> source,
      InterpolationContext.Terms terms,
      MessageInterpolator interpolator) {
    this(
        source,
        terms,
        source.getInvalidValue(),
        source.getMessage(),
        interpolator,
        steps(source.getPropertyPath()),
        null);
  }

  private Violation(
      ConstraintViolation<?> source,
      InterpolationContext.Terms terms,
      @Nullable Object value,
      @Nullable String text,
      MessageInterpolator interpolator,
      List<Object> path,
      @Nullable SecretMask secrets) {
    this.source = source;
    this.terms = terms;
    this.value = value;
    this.text = text;
    this.interpolator = interpolator;
    this.path = path;
    this.secrets = secrets;
  }

  public List<Object> path() {
    return path;
  }

  /** Tells whether this very object is the invalid one, as a record is for its own class. */
  public boolean isAbout(Object candidate) {
    return value == candidate;
  }

  /** Tells whether the validator has reached the constraint through {@code @Valid}. */
  boolean isCascaded() {
    return source.getLeafBean() != null && source.getLeafBean() != source.getRootBean();
  }

  /** Returns a copy whose path has more steps in front. */
  Violation below(List<Object> start) {
    List<Object> longer = new ArrayList<>(start);
    longer.addAll(path);
    return new Violation(source, terms, value, text, interpolator, longer, secrets);
  }

  /** Returns a copy whose path leaves out its first step. */
  Violation withinProperty() {
    return new Violation(
        source, terms, value, text, interpolator, path.subList(1, path.size()), secrets);
  }

  /** Returns a violation of the same constraint by another value, with its text if known. */
  Violation by(@Nullable Object other, @Nullable String worded) {
    return new Violation(source, terms, other, worded, interpolator, path, secrets);
  }

  /** Returns a copy whose path starts with other steps. */
  Violation under(List<Object> start) {
    List<Object> moved = new ArrayList<>(start);
    moved.addAll(path.subList(start.size(), path.size()));
    return new Violation(source, terms, value, text, interpolator, moved, secrets);
  }

  /** Returns a copy whose message shows none of these secrets. */
  public Violation hiding(SecretMask hidden) {
    return hidden.texts().isEmpty()
        ? this
        : new Violation(source, terms, value, text, interpolator, path, hidden);
  }

  /** Returns the message in the validator's own locale, as that is on the first call. */
  public String text() {
    String known = text;
    if (known == null) {
      text = known = interpolate(value, null);
    }
    return known;
  }

  @Override
  public String code() {
    return source.getConstraintDescriptor().getAnnotation().annotationType().getSimpleName();
  }

  @Override
  public Map<String, Object> arguments() {
    return argumentsOf(source.getConstraintDescriptor());
  }

  static MessageInterpolator interpolatorOf(@Nullable Validator validator) {
    return validator instanceof ValidatorFactory factory
        ? factory.getMessageInterpolator()
        : SharedValidator.INTERPOLATOR;
  }

  static Map<String, Object> argumentsOf(ConstraintDescriptor<?> constraint) {
    Map<String, Object> arguments = new TreeMap<>(constraint.getAttributes());
    arguments.keySet().removeAll(NOT_ARGUMENTS);
    arguments.replaceAll((name, given) -> given instanceof Object[] all ? List.of(all) : given);
    return Collections.unmodifiableMap(arguments);
  }

  @Override
  public String message(Translator wording) {
    Locale locale = wording.locale();
    String masked = secrets != null && isDeclared(source) ? again(SecretMask.MASK, locale) : null;
    if (masked != null) {
      // Masking the finished text would blot a short secret out of its words, and so give it away.
      return masked;
    }
    String translated = locale == null ? null : again(value, locale);
    String message = translated != null ? translated : text();
    return secrets == null ? message : secrets.mask(message);
  }

  /** Interpolates the template once more; null if only the validator itself could. */
  private @Nullable String again(@Nullable Object shown, @Nullable Locale locale) {
    String message = interpolate(shown, locale);
    // What is still in braces needs the validator's own bundles or parameters. Without a text the
    // engine has not run, and the terms are complete.
    String known = text;
    return known != null && message.contains("{") && !known.contains("{") ? null : message;
  }

  private String interpolate(@Nullable Object shown, @Nullable Locale locale) {
    String template = source.getMessageTemplate();
    InterpolationContext context = new InterpolationContext(source, shown, terms);
    return locale == null
        ? interpolator.interpolate(template, context)
        : interpolator.interpolate(template, context, locale);
  }

  private static boolean isDeclared(ConstraintViolation<?> source) {
    return source
        .getMessageTemplate()
        .equals(source.getConstraintDescriptor().getMessageTemplate());
  }

  private static List<Object> steps(Path path) {
    List<Object> steps = new ArrayList<>(2);
    for (Path.Node node : path) {
      if (node.getIndex() != null) {
        steps.add(node.getIndex());
      } else if (node.getKey() != null) {
        steps.add(node.getKey().toString());
      }
      if (node.getKind() == ElementKind.PROPERTY && node.getName() != null) {
        steps.add(node.getName());
      }
    }
    return steps;
  }

  private static int compare(Violation one, Violation other) {
    int order = comparePaths(one.path, other.path);
    order = order != 0 ? order : one.code().compareTo(other.code());
    return order != 0 ? order : one.text().compareTo(other.text());
  }

  private static int comparePaths(List<Object> one, List<Object> other) {
    for (int i = 0; i < Math.min(one.size(), other.size()); i++) {
      int order =
          one.get(i) instanceof Integer first && other.get(i) instanceof Integer second
              ? first.compareTo(second)
              : one.get(i).toString().compareTo(other.get(i).toString());
      if (order != 0) {
        return order;
      }
    }
    return one.size() - other.size();
  }
}
