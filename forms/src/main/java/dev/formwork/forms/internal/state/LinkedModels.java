package dev.formwork.forms.internal.state;

import dev.formwork.forms.internal.plan.FieldPlan;
import dev.formwork.forms.internal.plan.ReferencePlan;
import dev.formwork.forms.internal.windows.MemberWindows;
import dev.formwork.twins.internal.mapping.Slot;
import dev.formwork.twins.internal.properties.FieldValues;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Turns linked models into the ids that a reference field holds, and back. */
public final class LinkedModels {

  private LinkedModels() {}

  /** Returns what a field holds for a linked model, or for a collection of them. */
  static @Nullable Object ids(FieldPlan field, ReferencePlan link, Object models) {
    if (!(models instanceof Collection<?> all)) {
      return link.id().apply(models);
    }
    return FieldValues.detach(
        all.stream().filter(Objects::nonNull).map(link.id()).toList(), field.raw);
  }

  /** Returns the model for a validated id, or the models for a collection of them. */
  static Object models(FormNode node, FieldPlan field, ReferencePlan link, Object ids) {
    Map<Object, Object> linked = linked(node, field, link);
    List<Object> models = new ArrayList<>();
    for (Object id : ReferencePlan.each(ids)) {
      Object model = linked.getOrDefault(id, node.submission.found(link).get(id));
      models.add(Objects.requireNonNull(model, "The model's links changed after validation"));
    }
    return ids instanceof Collection ? models : models.get(0);
  }

  /** Returns the models that the property holds now, by id. */
  public static Map<Object, Object> linked(FormNode node, FieldPlan field, ReferencePlan link) {
    return link.byId(ReferencePlan.each(node.read(field.slot)));
  }

  /** Returns the members that stand for a whole list here; null if the form has all of them. */
  static @Nullable List<Object> window(FormNode node, Slot slot) {
    MemberWindows windows = node.submission.windows;
    return windows == null || node.owner() != null ? null : windows.of(node.model(), slot.name());
  }

  /** Writes models to a field's window, and tells whether it has one. */
  static boolean writeWindow(FormNode node, Slot slot, @Nullable Object models) {
    List<Object> before = window(node, slot);
    if (before == null) {
      return false;
    }
    List<Object> after = new ArrayList<>(ReferencePlan.each(models));
    Object model = Objects.requireNonNull(node.model());
    callForMissing(slot.spec.remove, model, before, after);
    callForMissing(slot.spec.add, model, after, before);
    Objects.requireNonNull(node.submission.windows).put(slot.name(), after);
    return true;
  }

  private static void callForMissing(
      @Nullable BiConsumer<Object, Object> method,
      Object model,
      List<Object> members,
      List<Object> from) {
    if (method != null) {
      Set<Object> present = FieldValues.setOf(from, true);
      members.stream()
          .filter(member -> !present.contains(member))
          .forEach(member -> method.accept(model, member));
    }
  }
}
