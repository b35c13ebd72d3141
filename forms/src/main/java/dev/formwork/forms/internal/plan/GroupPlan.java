package dev.formwork.forms.internal.plan;

import dev.formwork.forms.internal.messages.Problem;
import dev.formwork.twins.common.DefinitionException;
import jakarta.validation.groups.Default;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A group of rules, compiled: fields and other groups are no longer found by name. Immutable. */
public final class GroupPlan {
  public record Presence(FieldPlan field, boolean required, boolean filled) {}

  public record Rule(
      @Nullable FieldPlan field, BiConsumer<RuleScope, Object> body, @Nullable Problem hint) {}

  public final GroupSpec spec;

  /** The index of the group that must have run for this one to run, or -1. */
  public final int parent;

  public final int[] needs;

  /** Whether neither this group nor one around it has a condition. */
  public final boolean always;

  public final Presence[] presence;
  public final Rule[] rules;
  public final Class<?>[] annotations;
  public final Class<?>[] modelAnnotations;

  /** Whether the columns' limits are checked here, as they are with the model's default group. */
  public final boolean checksColumns;

  /** Whether the default group is among these only because no other group has asked for it. */
  public final boolean impliesDefault;

  /** By field index, whether the field is skipped while it is not present. */
  public final boolean[] optional;

  /** The fields whose failure fails this group, even though its rules about them are skipped. */
  public final List<FieldPlan> subjects;

  private GroupPlan(
      ContractSpec definition,
      GroupSpec spec,
      List<GroupPlan> earlier,
      Map<String, FieldPlan> fields) {
    this.spec = spec;
    this.parent = spec.parent == null ? -1 : indexOf(spec.parent, earlier);
    this.needs = spec.needs.stream().mapToInt(name -> indexOf(name, earlier)).toArray();
    this.always =
        needs.length == 0
            && spec.conditions.isEmpty()
            && (parent < 0 || earlier.get(parent).always);
    this.optional = parent < 0 ? new boolean[fields.size()] : earlier.get(parent).optional.clone();
    List<Presence> demands = new ArrayList<>();
    spec.demands.forEach(
        (name, demand) -> {
          FieldPlan field = Objects.requireNonNull(fields.get(name));
          optional[field.index] = demand.optional();
          demands.add(new Presence(field, demand.required(), demand.filled()));
        });
    this.presence = demands.toArray(Presence[]::new);
    this.rules =
        spec.rules.stream()
            .map(rule -> new Rule(fields.get(rule.field()), rule.body(), rule.hint()))
            .toArray(Rule[]::new);
    List<Class<?>> jakartaGroups = new ArrayList<>(spec.annotations);
    this.impliesDefault =
        spec.name.equals(GroupSpec.OBJECT)
            && definition.groups.stream().noneMatch(g -> g.annotations.contains(Default.class));
    if (impliesDefault) {
      jakartaGroups.add(0, Default.class);
    }
    this.annotations = jakartaGroups.toArray(Class<?>[]::new);
    List<Class<?>> modelGroups = new ArrayList<>(spec.modelAnnotations);
    if (definition.columns
        && spec.name.equals(GroupSpec.OBJECT)
        && definition.groups.stream().noneMatch(g -> g.modelAnnotations.contains(Default.class))) {
      modelGroups.add(0, Default.class);
    }
    this.modelAnnotations = modelGroups.toArray(Class<?>[]::new);
    this.checksColumns = definition.columns && modelGroups.contains(Default.class);
    this.subjects =
        annotations.length + modelAnnotations.length > 0
                || Stream.of(rules).anyMatch(rule -> rule.field == null)
            ? List.copyOf(fields.values())
            : Stream.concat(
                    demands.stream().map(Presence::field), Stream.of(rules).map(Rule::field))
                .toList();
  }

  static GroupPlan[] compile(ContractSpec definition, Map<String, FieldPlan> fields) {
    List<GroupPlan> groups = new ArrayList<>();
    for (GroupSpec spec : definition.groups) {
      groups.add(new GroupPlan(definition, spec, groups, fields));
    }
    return groups.toArray(GroupPlan[]::new);
  }

  private int indexOf(String name, List<GroupPlan> earlier) {
    for (int i = 0; i < earlier.size(); i++) {
      if (earlier.get(i).spec.name.equals(name)) {
        return i;
      }
    }
    throw new DefinitionException(
        "The group '%s' depends on '%s', which does not run before it. Order them with after(...)."
            .formatted(spec.name, name));
  }
}
