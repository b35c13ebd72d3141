package dev.formwork.forms.internal.state;

import dev.formwork.forms.internal.messages.CheckPhase;
import dev.formwork.forms.internal.plan.FieldPlan;
import dev.formwork.forms.internal.windows.MemberWindows;
import dev.formwork.twins.internal.buffer.CycleGuard;
import dev.formwork.twins.internal.mapping.SlotSpec.Kind;
import dev.formwork.twins.internal.properties.InstanceFactory;
import dev.formwork.twins.internal.properties.Optionals;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds a form's record. Where a cycle leads back to an ancestor, the record leaves it out. */
public final class FormValues {
  private FormValues() {}

  /** Returns the current values, or throws what the record's constructor throws for them. */
  public static Object of(FormNode node) {
    Object record = orNull(node);
    return record != null ? record : make(node, arguments(node, false, FormValues::orNull));
  }

  /** Returns the current values, or null if the record's constructor refuses them. */
  public static @Nullable Object orNull(FormNode node) {
    if (node.placement != null) {
      // The very object that the host's value holds.
      return node.record;
    }
    FormNode root = node.submission.root();
    if (root.plan.mapping.recursive() && root != node) {
      // Starting anywhere else would cut a cycle on its way down rather than on its way back.
      orNull(root);
    }
    if (node.recordVersion != node.submission.version) {
      node.recordVersion = node.submission.version;
      node.record = null;
      node.arguments = arguments(node, false, FormValues::orNull);
      node.record = tryMake(node, node.arguments);
    }
    return node.record;
  }

  /** Returns a record for rules alone, with stand-ins for the required values that are missing. */
  public static @Nullable Object withStandIns(FormNode node, CycleGuard walk) {
    Object record = orNull(node);
    if (record != null || !walk.enter(node)) {
      return record;
    }
    @Nullable Object[] arguments = arguments(node, false, child -> withStandIns(child, walk));
    for (FieldPlan field : node.plan.required) {
      if (arguments[field.index] == null) {
        arguments[field.index] = field.standIn;
      }
    }
    return tryMake(node, arguments);
  }

  /** Returns the current values while input is still being read, and so remembers nothing. */
  public static @Nullable Object soFar(FormNode node, CycleGuard walk) {
    return walk.enter(node)
        ? tryMake(node, arguments(node, false, child -> soFar(child, walk)))
        : null;
  }

  /** Makes the object that an embedded form stands for from now on; null if its class refuses. */
  public static @Nullable Object finish(FormNode node) {
    CycleGuard walk = node.walk();
    node.arguments = arguments(node, false, child -> soFar(child, walk));
    node.record = tryMake(node, node.arguments);
    return node.record;
  }

  /** Returns what was sent alone, or null if the record's constructor refuses that. */
  public static @Nullable Object ofInput(FormNode node, CycleGuard walk) {
    return node.origin != null && walk.enter(node)
        ? tryMake(node, arguments(node, true, child -> ofInput(child, walk)))
        : null;
  }

  /** Returns a field as the record holds it. */
  public static @Nullable Object get(FormNode node, FieldPlan field) {
    Object record =
        node.submission.binding || field.kind != Kind.VALUE || field.component.reader() == null
            ? null
            : orNull(node);
    Object value =
        record != null ? field.component.in(record) : component(node, field, FormValues::orNull);
    if (value == null && field.raw.isPrimitive()) {
      return zero(field);
    }
    return field.optional ? Optionals.convert(value, field.raw) : value;
  }

  /** Returns a field's value, with a record for each nested form that has one. */
  public static @Nullable Object component(
      FormNode node, FieldPlan field, Function<FormNode, @Nullable Object> nested) {
    Object value = node.get(field.slot);
    if (value == null || field.kind == Kind.VALUE) {
      return value;
    } else if (field.kind == Kind.ONE) {
      return nested.apply((FormNode) value);
    }
    List<FormNode> rows = node.children(field.slot);
    List<Object> records = new ArrayList<>(rows.size());
    for (FormNode row : rows) {
      Object record = nested.apply(row);
      if (record != null) {
        records.add(record);
      }
    }
    return field.raw == Set.class
        ? Collections.unmodifiableSet(new LinkedHashSet<>(records))
        : Collections.unmodifiableList(records);
  }

  static Object zero(FieldPlan primitive) {
    return Array.get(Array.newInstance(primitive.raw, 1), 0);
  }

  private static @Nullable Object[] arguments(
      FormNode node, boolean sentOnly, Function<FormNode, @Nullable Object> nested) {
    FieldPlan[] fields = node.plan.fields;
    @Nullable Object[] arguments = new Object[fields.length];
    for (FieldPlan field : fields) {
      boolean counts = !sentOnly || (node.sent(field) && !node.failed(field, CheckPhase.TYPE));
      Object value = counts ? component(node, field, nested) : null;
      if (counts && node.cleanings != null) {
        value = CleanedValues.original(node, field, value);
      }
      arguments[field.index] = value != null ? value : nothing(node, field, counts);
    }
    return arguments;
  }

  // A class's default fills in for a value that nobody has, but for a model's null only if it must.
  private static @Nullable Object nothing(FormNode node, FieldPlan field, boolean counts) {
    boolean unknown =
        !counts || (!node.isGiven(field) && (node.history().fresh() || !field.spec.slot.reads));
    if (field.raw.isPrimitive()
        || ((unknown || field.component.refusesNull()) && field.component.hasDefault())) {
      return InstanceFactory.ABSENT;
    }
    return field.optional ? Optionals.convert(null, field.raw) : null;
  }

  private static @Nullable Object tryMake(FormNode node, @Nullable Object[] arguments) {
    try {
      return make(node, arguments);
    } catch (RuntimeException refused) {
      return null;
    }
  }

  private static Object make(FormNode node, @Nullable Object[] arguments) {
    MemberWindows windows = node.submission.windows;
    if (windows == null || node.owner() != null) {
      return node.plan.shape.maker().apply(arguments);
    }
    for (FieldPlan field : node.plan.references) {
      if (arguments[field.index] instanceof Collection<?> ids
          && LinkedModels.window(node, field.slot) != null) {
        arguments[field.index] = windows.watched(field.raw, ids);
      }
    }
    return windows.construct(() -> node.plan.shape.maker().apply(arguments));
  }
}
