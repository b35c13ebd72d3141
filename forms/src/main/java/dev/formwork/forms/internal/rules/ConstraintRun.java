package dev.formwork.forms.internal.rules;

import dev.formwork.forms.internal.constraints.ClassConstraints;
import dev.formwork.forms.internal.constraints.GroupConversions;
import dev.formwork.forms.internal.constraints.SecretMask;
import dev.formwork.forms.internal.constraints.Violation;
import dev.formwork.forms.internal.messages.CheckPhase;
import dev.formwork.forms.internal.plan.FieldPlan;
import dev.formwork.forms.internal.plan.GroupPlan;
import dev.formwork.forms.internal.plan.GroupSpec;
import dev.formwork.forms.internal.plan.ModelField;
import dev.formwork.forms.internal.state.EmbeddedForms;
import dev.formwork.forms.internal.state.FormNode;
import dev.formwork.forms.internal.state.FormValues;
import dev.formwork.twins.internal.buffer.CycleGuard;
import jakarta.validation.Validator;
import jakarta.validation.groups.Default;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs Jakarta groups on one form, keeps the violations that count, and passes the groups on. */
final class ConstraintRun {
  private final FormNode node;
  private final @Nullable Validator fromContext;
  private @Nullable Object inputRecord;
  private @Nullable SecretMask secrets;
  private boolean incomplete;

  ConstraintRun(FormNode node, @Nullable Validator fromContext) {
    this.node = node;
    this.fromContext = fromContext;
  }

  /** Runs the annotations that a group of rules asks for, and tells whether all hold. */
  boolean check(GroupPlan group, Object objectRecord) {
    Class<?>[] groups = group.annotations;
    if (group.impliesDefault && node.defaultIsConverted) {
      groups = Arrays.copyOfRange(groups, 1, groups.length);
    }
    boolean holds = groups.length == 0 || check(group, groups, objectRecord, null);
    return (group.modelAnnotations.length == 0 || checkModels(group)) && holds;
  }

  /** Returns the record that a group's context sees. */
  Object recordFor(GroupPlan group, Object objectRecord) {
    if (!group.spec.input) {
      return objectRecord;
    }
    if (inputRecord == null) {
      // A constructor that refuses nulls cannot make a record of partial input.
      Object sentOnly = FormValues.ofInput(node, node.walk());
      inputRecord = sentOnly != null ? sentOnly : objectRecord;
    }
    return inputRecord;
  }

  /** Holds back what judges the form as a whole, as a type error does, since a value is lacking. */
  void skipWholeForm() {
    incomplete = true;
  }

  /** Runs a group's annotations on each value by itself, where no record can be made of them. */
  void checkEachValue(GroupPlan group) {
    for (FieldPlan field : group.annotations.length == 0 ? new FieldPlan[0] : node.plan.fields) {
      Object value = node.get(field.slot);
      if (value != null && field.spec.nested == null && !isDropped(group, field)) {
        for (Violation violation :
            node.plan.constraints.checkProperty(
                field.component.spellings(), value, group.annotations, validator())) {
          node.add(
              violation.path(),
              CheckPhase.CHECK,
              isPlain(field) ? violation : violation.hiding(secrets()));
        }
      }
    }
  }

  boolean hasTypeError() {
    return incomplete || (node.findings != null && node.findings.anyField(CheckPhase.LOOKUP));
  }

  boolean isSkipped(GroupPlan group, FieldPlan field) {
    return node.failed(field, CheckPhase.CONTENT)
        || (group.optional[field.index] && !isPresent(group, field));
  }

  boolean isPresent(GroupPlan group, FieldPlan field) {
    return node.sent(field) || (!group.spec.input && node.hasValue(field.slot));
  }

  private boolean check(
      GroupPlan group, Class<?>[] groups, Object objectRecord, @Nullable CycleGuard walk) {
    Object record = recordFor(group, objectRecord);
    ClassConstraints constraints = node.plan.constraints;
    Validator validator = validator();
    List<Violation> violations = constraints.check(record, groups, validator);
    boolean holds = violations.isEmpty() || !report(violations, group, record);
    if (holds && !violations.isEmpty()) {
      holds =
          !report(
              constraints.checkPast(
                  record, groups, validator, name -> isDropped(group, node.plan.find(name))),
              group,
              record);
    }
    for (FieldPlan field : node.reading().opaque) {
      holds &=
          isDropped(group, field)
              || checkObjects(field, groupsBelow(field, groups, holds), validator);
    }
    boolean onlyDefault =
        groups.length == 1 && groups[0] == Default.class && !constraints.convertsGroups();
    return (walk == null && onlyDefault) ? holds : passOn(group, groups, holds, walk);
  }

  /** Reports the violations that count, and tells whether there are any. */
  private boolean report(List<Violation> violations, GroupPlan group, Object record) {
    if (node.submission.context.find(Locale.class).isEmpty()) {
      // The validator's own locale may be that of this thread, at this moment.
      violations.forEach(Violation::text);
    }
    boolean any = false;
    for (int i = 0; i < violations.size(); i++) {
      Violation violation = violations.get(i);
      List<Object> path = violation.path();
      FieldPlan field =
          !path.isEmpty() && path.get(0) instanceof String n ? node.plan.find(n) : null;
      boolean ofWholeForm = field == null || violation.isAbout(record);
      if ((ofWholeForm && hasTypeError())
          || (field != null && (ofWholeForm ? isSkipped(group, field) : isDropped(group, field)))
          || node.plan.constraints.isOfChild(violation)) {
        continue;
      }
      boolean open = !ofWholeForm && field != null && isPlain(field);
      node.add(path, CheckPhase.CHECK, open ? violation : violation.hiding(secrets()));
      any = true;
    }
    return any;
  }

  private boolean checkModels(GroupPlan group) {
    boolean holds = true;
    for (FieldPlan field : node.reading().fields) {
      ModelField model = node.plan.modelField(field);
      if (model != null && !isDropped(group, field)) {
        holds &=
            new ModelConstraints(node, model, validator())
                .check(
                    group.modelAnnotations,
                    group.checksColumns,
                    violation -> isPlain(field) ? violation : violation.hiding(secrets()));
      }
    }
    return holds;
  }

  private boolean checkObjects(
      FieldPlan field, Set<Class<?>> groups, @Nullable Validator validator) {
    List<Violation> violations = new ArrayList<>();
    Class<?>[] all = groups.toArray(Class<?>[]::new);
    if (all.length > 0) {
      EmbeddedForms.visit(
          field.valueType(),
          node.get(field.slot),
          new ArrayList<>(),
          (object, path) -> violations.addAll(OpaqueValues.check(object, path, all, validator)));
    }
    return reportBelow(field, violations);
  }

  /** Reports violations with paths below a field, and tells whether there are none. */
  private boolean reportBelow(FieldPlan field, List<Violation> violations) {
    violations.forEach(
        violation ->
            node.add(
                field,
                violation.path(),
                CheckPhase.CHECK,
                isPlain(field) ? violation : violation.hiding(secrets())));
    return violations.isEmpty();
  }

  // A nested form runs its default group by itself. Any other reaches it from here.
  private boolean passOn(
      GroupPlan group, Class<?>[] groups, boolean held, @Nullable CycleGuard started) {
    CycleGuard walk = started != null ? started : node.walk();
    boolean holds = held;
    for (FieldPlan field : node.reading().fields) {
      List<FormNode> children =
          field.embeds() ? EmbeddedForms.of(node, field) : node.children(field.slot);
      Set<Class<?>> below = children.isEmpty() ? Set.of() : groupsBelow(field, groups, held);
      for (FormNode child : children) {
        Class<?>[] missing =
            below.stream()
                .filter(each -> each != Default.class || child.defaultIsConverted)
                .toArray(Class<?>[]::new);
        Object record =
            missing.length == 0 || child.broken || (group.spec.input && child.origin == null)
                ? null
                : FormValues.orNull(child);
        CycleGuard onward = child.placement == null ? walk : child.walk();
        if (record != null && onward.enter(child)) {
          GroupPlan context =
              child
                  .plan
                  .groups[
                  child.plan.groupIndex(group.spec.input ? GroupSpec.INPUT : GroupSpec.OBJECT)];
          holds &= new ConstraintRun(child, fromContext).check(context, missing, record, onward);
        }
      }
    }
    return holds;
  }

  private Set<Class<?>> groupsBelow(FieldPlan field, Class<?>[] groups, boolean held) {
    List<Class<?>> running =
        Stream.of(groups).filter(each -> held || !GroupConversions.isSequence(each)).toList();
    return GroupConversions.apply(
        node.plan.constraints.conversions(field.component.spellings()), running);
  }

  private boolean isDropped(GroupPlan group, @Nullable FieldPlan field) {
    return field != null && (isSkipped(group, field) || (group.spec.input && !node.sent(field)));
  }

  private boolean isPlain(FieldPlan field) {
    return field.spec.nested == null && !field.embeds() && !node.isSecret(field);
  }

  private SecretMask secrets() {
    if (secrets == null) {
      secrets = SecretValues.in(node);
    }
    return secrets;
  }

  private @Nullable Validator validator() {
    Validator given = node.givenValidator();
    return given != null ? given : fromContext;
  }
}
