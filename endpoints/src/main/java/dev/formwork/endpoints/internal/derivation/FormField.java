package dev.formwork.endpoints.internal.derivation;

import dev.formwork.forms.FieldInfo;
import dev.formwork.forms.internal.bridge.PlannedField;
import dev.formwork.forms.internal.plan.FieldPlan;
import dev.formwork.forms.internal.types.ValueType;
import dev.formwork.representers.internal.annotations.AnnotatedProperty;
import dev.formwork.representers.internal.annotations.ClassAnnotations;
import dev.formwork.twins.internal.mapping.Slot;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.Types;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A contract's field, with what its form's and its model's class declare for it. */
final class FormField {
  final FieldInfo info;
  final FieldPlan plan;
  final @Nullable AnnotatedProperty ofForm;
  private final @Nullable AnnotatedProperty ofModel;
  private final ClassAnnotations form;
  private final ClassAnnotations holder;
  private final Class<?> model;
  private final Slot slot;

  FormField(FieldInfo info, Function<Class<?>, ClassAnnotations> annotations) {
    PlannedField planned = PlannedField.of(info);
    this.info = info;
    this.plan = planned.field();
    this.slot = plan.slot;
    this.model = planned.plan().definition.model;
    this.form = annotations.apply(planned.plan().definition.form);
    this.holder = annotations.apply(slot.owner());
    this.ofForm = form.find(info.name());
    this.ofModel = slot.property.accessor() == null ? null : holder.find(slot.property.key());
  }

  Class<?> formClass() {
    return form.owner();
  }

  /** Returns the model's property, if the field is loaded straight from that. */
  @Nullable String ownProperty() {
    return isLoadedAsItIs() && slot.spec.steps().size() == 1 ? slot.property.key() : null;
  }

  /** Returns the name in documents, if the contract or an annotation gives one. */
  @Nullable String statedName() {
    if (plan.names.declared()) {
      return plan.names.main();
    }
    String own = ofForm == null ? null : form.statedName(ofForm);
    return own == null && ofModel != null && info.property().equals(info.name())
        ? holder.statedName(ofModel)
        : own;
  }

  // On a relationship, the model's annotations only keep the mapper out of a cycle.
  boolean isHiddenByJackson() {
    return (ofForm != null && form.hides(ofForm))
        || (ofModel != null && plan.link == null && holder.hides(ofModel));
  }

  /** Returns the annotations that say how the value is written. The model's come first. */
  @Nullable AnnotatedProperty annotated() {
    if (ofModel == null || !isLoadedAsItIs() || plan.link != null) {
      return ofForm;
    }
    boolean formSaysMore =
        ofForm != null && (ofForm.hasOwnRendering() || !ofForm.otherNames(true).isEmpty());
    return formSaysMore && !ofModel.hasOwnRendering() ? ofForm : ofModel;
  }

  boolean hasSerializer() {
    return Stream.of(ofForm, ofModel)
        .filter(Objects::nonNull)
        .anyMatch(marks -> marks.hasSerializer() || marks.forItems().hasSerializer());
  }

  /** Tells whether the field is a nested form or rows, with no subtypes to choose from. */
  boolean isSingleNestedForm() {
    return info.nested().isPresent() && plan.child().choice == null;
  }

  /** Returns the type of what {@link #modelReader} gives. */
  Type modelType() {
    return isLoadedAsItIs() ? slot.type() : info.type();
  }

  Function<Object, @Nullable Object> modelReader() {
    return slot::read;
  }

  /** Returns the classes that a path such as {@code address.city} leads through. */
  List<Class<?>> holders() {
    List<String> steps = slot.spec.steps();
    List<Class<?>> passed = new ArrayList<>();
    Class<?> at = model;
    for (String step : steps.subList(0, steps.size() - 1)) {
      at = Types.raw(Accessor.find(at, step).map(Accessor::valueType).orElse(Object.class));
      passed.add(at);
    }
    return passed;
  }

  /** Returns the class of the value, or of the innermost items of its containers. */
  Class<?> valueClass() {
    return info.nested().isEmpty() && plan.valueType().innermost() instanceof ValueType.Scalar leaf
        ? leaf.coercion().type()
        : plan.raw;
  }

  private boolean isLoadedAsItIs() {
    return slot.spec.reader == null && slot.property.accessor() != null;
  }
}
