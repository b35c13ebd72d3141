package dev.formwork.spring.internal.pages;

import dev.formwork.forms.FieldPath;
import dev.formwork.forms.FieldView;
import dev.formwork.forms.Form;
import dev.formwork.forms.FormError;
import dev.formwork.forms.internal.bridge.PlannedField;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * Reads a form by Spring's property paths, such as {@code pets[0].name}. What the form does not
 * declare is read from its model.
 */
public final class ShownForm {
  private final Form<?, ?> form;
  private final Object target;

  public ShownForm(Form<?, ?> form) {
    this.form = form;
    this.target = ModelOverlay.of(form);
  }

  public Object target() {
    return target;
  }

  /** Returns what an input shows. */
  public @Nullable Object text(String path) {
    Object typed = typed(path);
    Object shown = typed != null ? typed : value(path);
    return shown instanceof List<?> items ? new JoinedItems(items) : shown;
  }

  /** Returns the form's text or texts for a path, or null if it has none there. */
  @Nullable Object typed(String path) {
    List<Object> steps = steps(path);
    FieldView view = field(steps).orElse(null);
    if (view != null) {
      if (view.info().nested().isPresent()) {
        return null;
      }
      // A checkbox asks for "true", whether "on" or "1" was sent.
      return view.info().list()
          ? view.texts()
          : view.checked() && isFlag(view) ? "true" : view.text();
    }
    int last = steps.size() - 1;
    return last > 0 && steps.get(last) instanceof Integer index
        ? field(steps.subList(0, last))
            .map(FieldView::texts)
            .filter(texts -> index < texts.size())
            .map(texts -> texts.get(index))
            .orElse(null)
        : null;
  }

  /** Returns what options are compared with. Input that could not be read has no value. */
  public @Nullable Object value(String path) {
    List<Object> steps = steps(path);
    String canonical = canonical(steps);
    for (FormError error : form.errors()) {
      if (error.code().equals(FormError.TYPE)
          && canonical(error.path().steps()).equals(canonical)) {
        return null;
      }
    }
    Object value = form;
    for (int i = 0; i < steps.size() && value != null; i++) {
      // A reference's value is an id, which has none of the properties of its model.
      if (i + 1 < steps.size()
          && value instanceof Form<?, ?> owner
          && isReference(owner, steps.get(i))
          && !(steps.get(i + 1) instanceof Integer && i + 2 == steps.size())) {
        value = owner.model() == null ? null : member(owner.model(), steps.get(i));
      } else {
        value = member(value, steps.get(i));
      }
    }
    return ModelOverlay.shown(value);
  }

  public @Nullable Class<?> type(String path) {
    FieldView view = field(steps(path)).orElse(null);
    if (view != null) {
      return valueClass(view);
    }
    Object value = value(path);
    return value == null ? null : value.getClass();
  }

  /** Spells a path in one way: with names as in Java, and a map's keys after dots. */
  public String canonical(String path) {
    return canonical(steps(path));
  }

  String canonical(List<Object> steps) {
    List<Object> inJava = new ArrayList<>();
    for (Object step : steps) {
      inJava.add(step);
      if (step instanceof String) {
        field(inJava).ifPresent(view -> inJava.set(inJava.size() - 1, view.info().name()));
      }
    }
    return new FieldPath(inJava).toString();
  }

  private Optional<FieldView> field(List<Object> steps) {
    return ModelOverlay.declared(form, new FieldPath(steps).toString());
  }

  private static @Nullable Object member(Object owner, Object step) {
    if (owner instanceof Form<?, ?> nested) {
      return ModelOverlay.declared(nested, step.toString())
          .map(view -> Optional.ofNullable(ModelOverlay.valueOf(nested, view.info())))
          .orElseGet(() -> Optional.ofNullable(nested.model()).map(model -> member(model, step)))
          .orElse(null);
    } else if (owner instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .filter(entry -> String.valueOf(entry.getKey()).equals(step.toString()))
          .findFirst()
          .map(Map.Entry::getValue)
          .orElse(null);
    } else if (owner instanceof Collection<?> items && step instanceof Integer index) {
      return index < items.size() ? new ArrayList<>(items).get(index) : null;
    }
    return new BeanWrapperImpl(owner).getPropertyValue(step.toString());
  }

  private static boolean isFlag(FieldView view) {
    return ClassUtils.resolvePrimitiveIfNecessary(valueClass(view)) == Boolean.class;
  }

  private static Class<?> valueClass(FieldView view) {
    ResolvableType type = ResolvableType.forType(view.info().type());
    return (type.toClass() == Optional.class ? type.getGeneric() : type).toClass();
  }

  private static boolean isReference(Form<?, ?> owner, Object name) {
    return ModelOverlay.declared(owner, name.toString())
        .flatMap(view -> view.info().reference())
        .isPresent();
  }

  private List<Object> steps(String path) {
    // Spring lets a map's key stand in quotes.
    List<Object> steps = FieldPath.parse(path.replaceAll("\\[(['\"])(.*?)\\1]", "[$2]")).steps();
    return endsInReferenceKey(steps) ? steps.subList(0, steps.size() - 1) : steps;
  }

  // "plan.id" is the field "plan", and "tags[0].id" is an item of "tags".
  private boolean endsInReferenceKey(List<Object> steps) {
    int last = steps.size() - 1;
    return last > 0
        && field(steps.subList(0, steps.get(last - 1) instanceof Integer ? last - 1 : last))
            .flatMap(view -> PlannedField.of(view.info()).referenceKey())
            .filter(key -> key.equals(steps.get(last).toString()))
            .isPresent();
  }

  /** A list for checkboxes to search, which a text input shows with commas, as Spring does. */
  private static final class JoinedItems extends AbstractList<@Nullable Object> {
    private final List<?> items;

    JoinedItems(List<?> items) {
      this.items = items;
    }

    @Override
    public @Nullable Object get(int index) {
      return items.get(index);
    }

    @Override
    public int size() {
      return items.size();
    }

    @Override
    public String toString() {
      return StringUtils.collectionToCommaDelimitedString(items);
    }
  }
}
