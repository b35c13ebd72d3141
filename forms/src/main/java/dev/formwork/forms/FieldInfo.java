package dev.formwork.forms;

import dev.formwork.forms.internal.bridge.PlannedField;
import dev.formwork.forms.internal.plan.ContractPlan;
import dev.formwork.forms.internal.plan.FieldPlan;
import dev.formwork.forms.internal.plan.GroupSpec.KeyDemand;
import dev.formwork.forms.internal.plan.ReferencePlan;
import dev.formwork.forms.internal.plan.SubtypePlans;
import dev.formwork.twins.internal.mapping.SlotSpec.Kind;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** What a contract says about one of its fields. Immutable and thread-safe. */
public final class FieldInfo {
  /**
   * What one context always demands of a key. A key that no rule names is neither required nor
   * optional.
   *
   * @param required whether it must be present
   * @param optional whether its rules and annotations are skipped when it is not
   * @param filled whether it must have content when it is
   */
  public record Demand(boolean required, boolean optional, boolean filled) {}

  static {
    PlannedField.INSIDE.open(info -> new PlannedField(info, info.plan, info.field));
  }

  private final ContractPlan plan;
  private final FieldPlan field;

  FieldInfo(ContractPlan plan, FieldPlan field) {
    this.plan = plan;
    this.field = field;
  }

  static List<FieldInfo> of(ContractPlan plan) {
    return Arrays.stream(plan.fields).map(field -> new FieldInfo(plan, field)).toList();
  }

  /** Returns the name in the record. Input may always use it. */
  public String name() {
    return field.name;
  }

  /**
   * Returns the name to tell clients: the one that the contract or Jackson gives, or else {@link
   * #name()}.
   */
  public String inputName() {
    return field.names.main();
  }

  /** Returns the record component's generic type. */
  public Type type() {
    return field.type;
  }

  /** Returns the name of the model's property, or the path to it. */
  public String property() {
    return field.spec.slot.path;
  }

  /** Returns the property that {@code on(...)} names, from which {@link #property()} starts. */
  public Optional<String> owner() {
    return Optional.ofNullable(field.spec.slot.owner);
  }

  /** Tells whether the field holds a list or set: of values, ids or rows. */
  public boolean list() {
    return Collection.class.isAssignableFrom(field.raw);
  }

  /** Returns the contract of the nested form or of the rows. */
  public Optional<Contract<?, ?>> nested() {
    return Optional.ofNullable(field.spec.nested).map(nested -> Contract.of(nested.plan()));
  }

  /**
   * Returns the contracts that check the objects in the field, nested or part of a value, in any
   * containers: one, or one for each of its {@link #choices()}. None if it holds no such objects.
   */
  public List<Contract<?, ?>> contracts() {
    return field.kind == Kind.VALUE && !field.embeds()
        ? List.of()
        : field.child().alternatives().stream().<Contract<?, ?>>map(Contract::of).toList();
  }

  /** Returns the field that rows are matched by. Input may hold it even though it is locked. */
  public Optional<String> rowKey() {
    return Optional.ofNullable(field.spec.key);
  }

  /** Returns the model class that the field's ids refer to. */
  public Optional<Class<?>> reference() {
    return Optional.ofNullable(field.link).map(ReferencePlan::target);
  }

  /**
   * Returns the names that input uses for the enum constants, or the subtypes, that the field
   * holds.
   */
  public List<String> choices() {
    if (field.kind == Kind.VALUE) {
      return field.valueType().choices();
    }
    SubtypePlans choice = field.child().choice;
    return choice == null ? List.of() : choice.subtypes.ids();
  }

  /** Tells whether input is accepted, which it is not for a locked field. */
  public boolean acceptsInput() {
    return !field.spec.locked;
  }

  /** Tells whether the field is loaded from the model. */
  public boolean readable() {
    return field.spec.slot.reads;
  }

  /** Tells whether the field is synced to the model. */
  public boolean writable() {
    return field.spec.slot.writes;
  }

  /** Tells whether the value is kept out of errors, {@code toString} and redisplay. */
  public boolean secret() {
    return field.spec.secret;
  }

  /** Tells whether null is a value of the field's type, before any rule has its say. */
  public boolean nullable() {
    return !field.refusesNull && field.kind != Kind.MANY && !(field.link != null && list());
  }

  /** Returns what the input context demands, leaving out groups that have a condition. */
  public Demand input() {
    return demand(true);
  }

  /** Returns what the object context demands, leaving out groups that have a condition. */
  public Demand object() {
    return demand(false);
  }

  /**
   * Returns the field's Jakarta constraints, of the groups that the contract always runs. Those
   * that it takes from the model are among them, and a column's as {@code NotNull}, {@code Size}
   * and {@code Digits}.
   */
  public List<ConstraintDescriptor<?>> constraints() {
    return plan.constraintsOf(field, null);
  }

  /** Returns the same for the items of a list or the values of a map. */
  public List<ConstraintDescriptor<?>> itemConstraints() {
    return plan.constraintsOf(field, list() ? 0 : 1);
  }

  @Override
  public String toString() {
    return plan.describe(field);
  }

  private Demand demand(boolean input) {
    KeyDemand demand = plan.demand(field, input);
    return new Demand(demand.required(), demand.optional(), demand.filled());
  }
}
