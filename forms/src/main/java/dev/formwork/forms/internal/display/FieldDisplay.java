package dev.formwork.forms.internal.display;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.formwork.forms.FieldPath;
import dev.formwork.forms.internal.input.InputNode;
import dev.formwork.forms.internal.input.InputTree;
import dev.formwork.forms.internal.input.ParamNames;
import dev.formwork.forms.internal.messages.CheckPhase;
import dev.formwork.forms.internal.messages.Problem;
import dev.formwork.forms.internal.plan.ContractPlan;
import dev.formwork.forms.internal.plan.FieldPlan;
import dev.formwork.forms.internal.plan.GroupSpec.KeyDemand;
import dev.formwork.forms.internal.plan.SubtypePlans;
import dev.formwork.forms.internal.state.EmbeddedForms;
import dev.formwork.forms.internal.state.FormNode;
import dev.formwork.forms.internal.state.InputNaming;
import dev.formwork.forms.internal.state.Placement;
import dev.formwork.forms.internal.types.ContainerValues;
import dev.formwork.forms.internal.types.ValueType;
import dev.formwork.twins.internal.mapping.SlotSpec.Kind;
import dev.formwork.twins.internal.properties.Optionals;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One field of one form, as a page shows it. */
public record FieldDisplay(FormNode node, FieldPlan field) {
  /** Finds the field at a path. Below a nested form that is null, it is that of a blank one. */
  public static FieldDisplay at(FormNode start, String path) {
    List<Object> steps = FieldPath.parse(path).steps();
    FormNode node = start;
    int next = 0;
    while (true) {
      FieldPlan field = named(node, next < steps.size() ? steps.get(next++).toString() : "");
      if (next == steps.size()) {
        return new FieldDisplay(node, field);
      }
      FieldPlan read = node.reading().fields[field.index];
      List<FormNode> children = node.children(field.slot);
      if (read.embeds()) {
        node = embeddedAt(node, read, steps.subList(next, steps.size()), path);
        next += Objects.requireNonNull(node.placement).path().size();
      } else if (field.kind == Kind.MANY && steps.get(next) instanceof Integer row) {
        node = children.get(row);
        next++;
      } else if (field.kind == Kind.ONE) {
        node = children.isEmpty() ? node.newChild(field) : children.get(0);
      } else {
        throw new IllegalArgumentException("'" + path + "' is not the path of a field.");
      }
    }
  }

  private static FieldPlan named(FormNode node, String name) {
    return node.plan.fields[node.reading().field(name).index];
  }

  // Where the value has no object, it is a blank one's form, as for a nested form that is null.
  private static FormNode embeddedAt(
      FormNode host, FieldPlan field, List<Object> rest, String path) {
    int depth = 0;
    for (ValueType type = field.valueType().unwrapped();
        type.item() != null;
        type = Objects.requireNonNull(type.item()).unwrapped()) {
      depth++;
    }
    if (rest.size() <= depth) {
      throw new IllegalArgumentException("'" + path + "' is not the path of a field.");
    }
    List<Object> place = rest.subList(0, depth);
    String name = rest.get(depth).toString();
    for (FormNode form : EmbeddedForms.refresh(host, field)) {
      if (Objects.requireNonNull(form.placement).path().toString().equals(place.toString())
          && (field.child().choice == null || form.plan.find(name) != null)) {
        return form;
      }
    }
    ContractPlan blank =
        field.child().alternatives().stream()
            .filter(plan -> plan.find(name) != null)
            .findFirst()
            .orElse(field.child());
    return FormNode.embedded(blank, null, new Placement(host, field, place));
  }

  /** Returns the input's name. */
  public String name() {
    return ParamNames.of(prefixOf(node), List.of(InputNaming.of(node, field)));
  }

  /** Returns what was typed, or else the value or its items as text. */
  public List<String> texts() {
    if (field.kind != Kind.VALUE || node.isSecret(field)) {
      return List.of();
    }
    boolean list = field.valueType().unwrapped() instanceof ValueType.ListOf;
    if (field.embeds() && field.spec.display == null && field.child().choice != null) {
      SubtypePlans choice = field.child().choice;
      return EmbeddedForms.refresh(node, field).stream()
          .map(form -> choice.nameOf(form.plan))
          .toList();
    }
    InputNode input = node.input(field);
    if (input != null) {
      List<InputNode> items = list ? input.items() : null;
      return (items == null ? List.of(input) : items)
          .stream()
              .map(item -> field.link == null ? item : field.link.idIn(item))
              .map(item -> InputTree.text(item.value()))
              .filter(Objects::nonNull)
              .toList();
    }
    Object value = node.get(field.slot);
    if (value == null || field.spec.display != null) {
      return value == null
          ? List.of()
          : List.of(Objects.requireNonNull(field.spec.display).apply(value));
    }
    return items().stream().map(this::print).toList();
  }

  /** Tells whether blank input may count as not sent, and be valid as such. */
  public boolean skippable() {
    for (FormNode form = node; form != null; form = form.owner()) {
      FieldPlan holder = form.holder();
      if (holder != null
          && (holder.spec.skipBlank || holder.spec.skipRow != null || holder.spec.skip != null)) {
        return true;
      }
    }
    KeyDemand input = node.plan.demand(field, true);
    return (field.spec.skip != null || InputTypes.of(this, "").equals("file"))
        && !input.required()
        && (input.optional()
            || node.plan.demand(field, false).optional()
            || Optionals.unwrap(node.get(field.slot)) != null);
  }

  /** Tells whether an option is chosen. */
  public boolean has(String option) {
    if (texts().contains(option)) {
      return true;
    }
    boolean typed = field.kind == Kind.VALUE && !node.failed(field, CheckPhase.TYPE);
    return typed
        && !node.isSecret(field)
        && items().stream().map(this::print).anyMatch(option::equals);
  }

  /** Returns what the names of a form's inputs start with. */
  public static String prefixOf(FormNode node) {
    FieldPlan holder = node.holder();
    SubtypePlans choice = (holder == null ? node.submission.plan : holder.child()).choice;
    return choice != null
            && node.plan.choice == null
            && choice.subtypes.inclusion() == JsonTypeInfo.As.WRAPPER_OBJECT
        ? ParamNames.of(placeOf(node), List.of(choice.nameOf(node.plan)))
        : placeOf(node);
  }

  private static String placeOf(FormNode node) {
    FormNode owner = node.owner();
    if (owner == null) {
      return node.submission.prefix;
    }
    return ParamNames.of(
        prefixOf(owner),
        InputNaming.stepsTo(
            node, node.inputKey != null ? node.inputKey : (Object) node.position()));
  }

  private Collection<?> items() {
    Object value = Optionals.unwrap(node.get(field.slot));
    return field.valueType().unwrapped() instanceof ValueType.ListOf
        ? ContainerValues.items(value)
        : value == null ? List.of() : List.of(value);
  }

  private String print(@Nullable Object item) {
    Object value = Optionals.unwrap(item);
    return value != null
            && field.valueType().innermost() instanceof ValueType.Scalar scalar
            && scalar.coercion().type().isInstance(value)
        ? scalar.coercion().toText(value, node.submission.zone())
        : "";
  }

  /** Returns the field's messages, with those of the forms inside its value. */
  public List<String> messages(ErrorReport.Subject subject) {
    List<Problem> problems = new ArrayList<>();
    ErrorReport.about(node, field, subject).forEach(finding -> problems.add(finding.problem()));
    if (field.kind == Kind.ONE) {
      node.children(field.slot)
          .forEach(
              child ->
                  ErrorReport.about(child, null, subject)
                      .forEach(finding -> problems.add(finding.problem())));
    }
    for (FormNode form : EmbeddedForms.of(node, field)) {
      ErrorReport.collect(form, subject, (path, named, problem, source) -> problems.add(problem));
    }
    return problems.stream()
        .map(problem -> problem.message(node.submission.wording()))
        .distinct()
        .toList();
  }
}
