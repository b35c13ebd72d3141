package dev.formwork.forms.internal.state;

import dev.formwork.forms.internal.input.InputNode;
import dev.formwork.forms.internal.messages.CheckPhase;
import dev.formwork.forms.internal.messages.Problem;
import dev.formwork.forms.internal.plan.ContractPlan;
import dev.formwork.forms.internal.plan.FieldPlan;
import dev.formwork.forms.internal.types.ContainerValues;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.internal.buffer.Buffer;
import dev.formwork.twins.internal.buffer.Changes;
import dev.formwork.twins.internal.buffer.CycleGuard;
import dev.formwork.twins.internal.mapping.Slot;
import dev.formwork.twins.internal.mapping.SlotSpec.Kind;
import dev.formwork.twins.internal.properties.FieldValues;
import dev.formwork.twins.internal.properties.Optionals;
import dev.formwork.twins.internal.properties.Types;
import jakarta.validation.Validator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;

/** The buffer behind a form: its values, the input they came from, and what is wrong. */
public final class FormNode extends Buffer<FormNode> {
  /** Takes the place of raw input once code has set the field. */
  static final Object OVERWRITTEN = new Object();

  public final ContractPlan plan;
  public final FormGraph submission;
  public @Nullable InputNode origin;

  /** By field index, the input that was accepted for the field. */
  public @Nullable Object @Nullable [] raw;

  public @Nullable Findings findings;

  /** Whether this only stands in for input that fits no model, so that rules make no sense. */
  public boolean broken;

  /** The key in input names, for a row that is not in its parent's list. */
  public @Nullable String inputKey;

  /** By field index, the name that was sent. Only kept if a field can have several. */
  public @Nullable String @Nullable [] sentNames;

  /** Where this form stands, if it is part of a value. It has no parent then. */
  public @Nullable Placement placement;

  /** The forms inside this one's values. */
  public @Nullable List<FormNode> embedded;

  /** The object that this embedded form replaces. */
  public @Nullable Object replaced;

  /** Whether the maps and objects in this embedded form keep what input leaves out. */
  public boolean keepsOmitted;

  /** Whether a field above has converted the default group, which then does not run here. */
  public boolean defaultIsConverted;

  @Nullable Object record;
  int recordVersion = -1;

  /** What the record was made from. */
  @Nullable Object @Nullable [] arguments;

  /** By field index, what the record's constructor has made of a value. */
  @Nullable Map<Integer, CleanedValues.Cleaning> cleanings;

  /**
   * The fields that code has set, and after them those that a hook has set while input was read.
   */
  private @Nullable BitSet assigned;

  private FormNode(
      ContractPlan plan,
      FormGraph submission,
      @Nullable Object model,
      @Nullable FormNode parent,
      @Nullable Slot slot) {
    super(plan.mapping, model, parent, slot);
    this.plan = plan;
    this.submission = submission;
  }

  /** Loads a model, or starts a new one for null. */
  public static FormNode root(ContractPlan plan, @Nullable Object model, Context context) {
    return root(plan.forModel(model), model, new FormGraph(plan, context));
  }

  /** Makes a form the root of a graph, in place of any other. */
  public static FormNode root(ContractPlan plan, @Nullable Object model, FormGraph graph) {
    Object start = model != null ? model : plan.mapping.newModel();
    if (start == null && plan.choice == null && !plan.mapping.creatable()) {
      throw new IllegalStateException(
          plan.definition.model.getSimpleName()
              + " has no constructor without parameters. Pass a new one to form(model).");
    }
    graph.root = new FormNode(plan, graph, start, null, null);
    return graph.root.load(model == null);
  }

  /** Returns a new form inside a value, which starts with an object's values or with none. */
  public static FormNode embedded(ContractPlan plan, @Nullable Object start, Placement placement) {
    FormNode node = new FormNode(plan, placement.host().submission, start, null, null);
    node.placement = placement;
    return node.load(start == null);
  }

  /** Returns a new child, which no field holds yet. It has no model unless it is creatable. */
  public FormNode newChild(FieldPlan field) {
    return newChild(field, field.child());
  }

  /** Returns the same for one of the subtypes that the field takes. */
  public FormNode newChild(FieldPlan field, ContractPlan chosen) {
    Object model = field.spec.create == null ? null : field.spec.create.get();
    if (!chosen.definition.model.isInstance(model)) {
      model = !chosen.embedded && field.makesItsModel(chosen) ? chosen.mapping.newModel() : null;
    }
    return chosen == field.child()
        ? child(field.slot, model, true)
        : new FormNode(chosen, submission, model, this, field.slot).load(true);
  }

  /** Returns the plan by which input is read: this form's, under the application's defaults. */
  public ContractPlan reading() {
    return plan.under(submission.defaults);
  }

  /** Returns the form that holds this one, as a nested form or in a value. */
  public @Nullable FormNode owner() {
    return placement != null ? placement.host() : parent();
  }

  /** Returns the validator of this form's contract, or of the nearest one above that has one. */
  public @Nullable Validator givenValidator() {
    FormNode owner = owner();
    return plan.definition.validator != null || owner == null
        ? plan.definition.validator
        : owner.givenValidator();
  }

  /**
   * Returns what a field held before this input: in the model, or in the object that is replaced.
   */
  public @Nullable Object earlier(FieldPlan field) {
    Object value = replaced == null ? get(field.slot) : field.component.in(replaced);
    return field.optional && Optionals.unwrap(value) == null ? null : value;
  }

  /** Tells whether input or code has given the field a value, if only null. */
  boolean isGiven(FieldPlan field) {
    return sent(field)
        || (assigned != null && (assigned.get(field.index) || assigned.get(byInput(field.index))));
  }

  private int byInput(int index) {
    return plan.fields.length + index;
  }

  /** Returns the owner's field that holds this form. */
  public @Nullable FieldPlan holder() {
    if (placement != null) {
      return placement.field();
    }
    FormNode parent = parent();
    Slot slot = parentSlot();
    return parent == null || slot == null ? null : parent.plan.fields[slot.index()];
  }

  public boolean sent(FieldPlan field) {
    return raw != null && raw[field.index] != null;
  }

  /** Returns the input that the field's value came from, if it still does. */
  public @Nullable InputNode input(FieldPlan field) {
    Object value = raw == null ? null : raw[field.index];
    return origin == null || value == null || value == OVERWRITTEN
        ? null
        : origin.child(InputNaming.of(this, field), value);
  }

  public boolean isSecret(FieldPlan field) {
    FormNode parent = owner();
    FieldPlan holder = holder();
    return field.spec.secret || (parent != null && holder != null && parent.isSecret(holder));
  }

  /** Sets a field from code, in place of any input for it. */
  public void set(FieldPlan field, @Nullable Object value) {
    put(field.slot, held(field, value));
    assigned = assigned == null ? new BitSet() : assigned;
    assigned.set(submission.binding ? byInput(field.index) : field.index);
    if (cleanings != null) {
      cleanings.remove(field.index);
    }
    submission.version++;
    if (!submission.binding) {
      keep(field.slot);
      if (raw != null && sent(field)) {
        raw[field.index] = OVERWRITTEN;
      }
      forgetProblems(field);
    }
  }

  /** Drops what was found wrong with a field, and with the objects in its value. */
  public void forgetProblems(FieldPlan field) {
    if (findings != null) {
      findings.drop(finding -> finding.field() == field.index);
    }
    EmbeddedForms.forget(this, field);
  }

  /** Returns a value as a slot holds it: a copy of its own, and null for an empty optional. */
  public static @Nullable Object held(FieldPlan field, @Nullable Object value) {
    if (field.optional) {
      return Optionals.unwrap(value) == null ? null : Optionals.convert(value, field.raw);
    }
    return FieldValues.detach(value, field.raw);
  }

  public void forgetInput(CycleGuard walk) {
    if (walk.enter(this)) {
      rollBack();
      origin = null;
      raw = null;
      sentNames = null;
      if (assigned != null) {
        assigned.clear(byInput(0), byInput(plan.fields.length));
      }
      embedded = null;
      cleanings = null;
      findings = null;
      inputKey = null;
      broken = false;
      for (FieldPlan field : plan.nested) {
        children(field.slot).forEach(child -> child.forgetInput(walk));
      }
    }
  }

  /** Tells whether a field has failed a stage up to the given one. */
  public boolean failed(FieldPlan field, CheckPhase upTo) {
    return findings != null && findings.failed(field.index, upTo);
  }

  /** Records a problem of a field, or of what lies at a path below it. */
  public void add(FieldPlan field, List<Object> below, CheckPhase stage, Problem problem) {
    add(new Findings.Finding(field.index, below, stage, problem));
  }

  /** Records a problem on the innermost form that a path from this one leads to. */
  public void add(List<Object> path, CheckPhase stage, Problem problem) {
    FieldPlan field =
        !path.isEmpty() && path.get(0) instanceof String name ? plan.find(name) : null;
    if (field == null) {
      add(new Findings.Finding(plan.fields.length, path, stage, problem));
      return;
    }
    if (path.size() == 1) {
      add(field, List.of(), stage, problem);
      return;
    }
    List<FormNode> children = children(field.slot);
    List<Object> below = path.subList(1, path.size());
    if (field.kind == Kind.ONE && !children.isEmpty()) {
      children.get(0).add(below, stage, problem);
    } else if (below.get(0) instanceof Integer row && row < children.size()) {
      children.get(row).add(below.subList(1, below.size()), stage, problem);
    } else {
      add(field, below, stage, problem);
    }
  }

  private void add(Findings.Finding finding) {
    if (findings == null) {
      findings = new Findings(plan.fields.length + 1);
    }
    findings.add(finding);
    submission.failed |= finding.stage() != CheckPhase.WARNING;
  }

  @Override
  protected FormNode self() {
    return this;
  }

  @Override
  protected FormNode spawn(Slot slot, @Nullable Object model) {
    return new FormNode(
        plan.fields[slot.index()].child().forModel(model), submission, model, this, slot);
  }

  @Override
  public @Nullable Object read(Slot slot) {
    List<Object> window = LinkedModels.window(this, slot);
    return window != null ? window : super.read(slot);
  }

  @Override
  public boolean writeApart(Slot slot, @Nullable Object value) {
    return LinkedModels.writeWindow(this, slot, value);
  }

  @Override
  protected @Nullable Object fromModel(Slot slot, Object value) {
    FieldPlan field = plan.fields[slot.index()];
    if (field.link != null) {
      return LinkedModels.ids(field, field.link, value);
    } else if ((field.raw == EnumSet.class || field.raw == EnumMap.class)
        && FieldValues.isNothing(value)) {
      return ContainerValues.empty(field.type); // A plain empty one does not tell its enum.
    }
    // A map that came from JSON holds 1 where the field wants 1L, and text where it wants a date.
    boolean foreign =
        field.untyped && (!Types.boxed(field.raw).isInstance(value) || field.type != field.raw);
    ObjectMapper mapper = plan.definition.mapper();
    return held(
        field, foreign ? mapper.convertValue(value, mapper.constructType(field.type)) : value);
  }

  @Override
  public @Nullable Object toModel(Slot slot, Object value) {
    FieldPlan field = plan.fields[slot.index()];
    if (field.link != null) {
      return LinkedModels.models(this, field, field.link, value);
    }
    if (field.spec.writeAs != null) {
      return field.spec.writeAs.apply(value, submission.context);
    }
    Object stored = CleanedValues.forModel(this, field, value);
    boolean unwraps =
        field.optional
            && slot.type() != Object.class
            && field.spec.slot.writer == null
            && !Optionals.isOptional(slot.type());
    return unwraps ? Optionals.unwrap(stored) : stored;
  }

  @Override
  protected boolean equivalent(Slot slot, List<FormNode> earlier) {
    List<FormNode> rows = children(slot);
    if (!plan.fields[slot.index()].replacesRows() || rows.size() != earlier.size()) {
      return false;
    }
    List<@Nullable Object> now = new ArrayList<>();
    List<@Nullable Object> then = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      if (!rows.get(i).history().fresh() || Changes.any(earlier.get(i))) {
        return false;
      }
      now.add(FormValues.orNull(rows.get(i)));
      then.add(FormValues.orNull(earlier.get(i)));
    }
    return !now.contains(null) && FieldValues.same(now, then, slot.unordered());
  }

  @Override
  public void afterSync() {
    for (var hook : plan.definition.afterSync) {
      hook.accept(Objects.requireNonNull(model()), FormValues.of(this));
    }
  }
}
