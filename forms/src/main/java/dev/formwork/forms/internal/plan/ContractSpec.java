package dev.formwork.forms.internal.plan;

import dev.formwork.forms.internal.coercion.Coercion;
import dev.formwork.forms.internal.input.InputNode;
import dev.formwork.forms.internal.input.ParsedInput;
import dev.formwork.forms.internal.store.ModelStore;
import dev.formwork.forms.internal.types.FormShape;
import dev.formwork.forms.internal.types.Subtypes;
import dev.formwork.forms.internal.types.TextConverter;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.internal.buffer.Buffer;
import dev.formwork.twins.internal.properties.Types;
import dev.formwork.twins.internal.text.Spelling;
import jakarta.validation.Validator;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

/** All that a contract's builder has been told. A built contract keeps a copy of its own. */
public final class ContractSpec {
  public final Class<?> model;
  public final Class<?> form;
  final Type modelType;
  final FormShape shape;

  /** Whether there is no model, so that the record stands in for one. */
  final boolean bare;

  public final Map<String, FieldSpec> fields = new LinkedHashMap<>();
  public final List<GroupSpec> groups = new ArrayList<>();
  public final Map<Class<?>, TextConverter> converters = new HashMap<>();
  public final List<Function<InputNode, ParsedInput>> preprocessors = new ArrayList<>();
  public final List<BiConsumer<Buffer<?>, Context>> preparers = new ArrayList<>();
  public final List<BiConsumer<Object, Object>> afterSync = new ArrayList<>();

  /** Mixins for this contract and for those nested in it. */
  public final List<Consumer<ContractSpec>> everywhere = new ArrayList<>();

  /** The contracts for nested classes that have none by their field. */
  public final Map<Class<?>, PlanSource> contracts = new HashMap<>();

  public @Nullable ObjectMapper mapper;

  /** Whether the mapper is an outer contract's or a request's, and so only adds to the default. */
  public boolean borrowsMapper;

  public @Nullable UnaryOperator<String> naming;

  /** The subtypes among which input chooses, where a field has declared them. */
  @Nullable Subtypes subtypes;

  public @Nullable Validator validator;
  public boolean strict;

  /** Whether the model's constraints count, and its columns' limits where a store is known. */
  public boolean columns;

  public final List<UniqueKey.Spec> uniqueKeys = new ArrayList<>();

  /** The store that this very contract is bound to. */
  public @Nullable ModelStore store;

  public ContractSpec(Class<?> model, Class<?> form, boolean bare) {
    this(model, shapeOf(form), bare);
  }

  private ContractSpec(Type model, FormShape shape, boolean bare) {
    this.model = Types.raw(model);
    this.modelType = model;
    this.form = shape.raw();
    this.shape = shape;
    this.bare = bare;
    for (FormShape.Component component : shape.components()) {
      fields.put(component.name(), new FieldSpec(component.name()));
    }
    groups.add(new GroupSpec(GroupSpec.INPUT, true, null));
    groups.add(new GroupSpec(GroupSpec.OBJECT, false, null));
  }

  static FormShape shapeOf(Type form) {
    Class<?> raw = Types.raw(form);
    if (Modifier.isAbstract(raw.getModifiers()) && !Coercion.isOfTheJdk(raw)) {
      return FormShape.ofSubtypes(form);
    }
    return FormShape.of(form)
        .orElseThrow(
            () ->
                new DefinitionException(
                    raw.getSimpleName()
                        + " cannot be a form's shape. Use a record, or a class with properties and a constructor or builder that can make it from them."));
  }

  /** Tells whether the contract has no fields, and only chooses among subtypes. */
  public boolean chooses() {
    return subtypes != null || Modifier.isAbstract(form.getModifiers());
  }

  /** Returns the mapper that knows the most: the contract's own, a borrowed one, or the default. */
  public ObjectMapper mapper() {
    return mapper != null ? mapper : JsonMapper.shared();
  }

  /** Starts the definition of a nested record that has no contract, with this one's settings. */
  ContractSpec inline(Type childModel, FormShape childForm, boolean childBare) {
    ContractSpec child = new ContractSpec(childModel, childForm, childBare);
    child.converters.putAll(converters);
    child.mapper = mapper;
    child.borrowsMapper = borrowsMapper;
    child.validator = validator;
    child.strict = strict;
    return child;
  }

  public ContractSpec copy() {
    ContractSpec copy = inline(modelType, shape, bare);
    copy.naming = naming;
    copy.columns = columns;
    copy.uniqueKeys.addAll(uniqueKeys);
    copy.store = store;
    copy.subtypes = subtypes;
    copy.everywhere.addAll(everywhere);
    copy.contracts.putAll(contracts);
    fields.forEach((name, field) -> copy.fields.put(name, field.copy()));
    copy.groups.clear();
    groups.forEach(group -> copy.groups.add(group.copy()));
    copy.preprocessors.addAll(preprocessors);
    copy.preparers.addAll(preparers);
    copy.afterSync.addAll(afterSync);
    return copy;
  }

  /** Returns the options of a field, under any spelling of its name. */
  public FieldSpec field(String name) {
    FieldSpec field = shape.find(name).map(component -> fields.get(component.name())).orElse(null);
    if (field == null) {
      throw new DefinitionException(
          "%s has no field '%s'.%s"
              .formatted(form.getSimpleName(), name, Spelling.hint(name, fields.keySet())));
    }
    return field;
  }

  public GroupSpec group(String name) {
    List<String> names = groups.stream().map(group -> group.name).toList();
    if (!names.contains(name)) {
      throw new DefinitionException(
          "The contract for %s has no group '%s' so far.%s"
              .formatted(form.getSimpleName(), name, Spelling.hint(name, names)));
    }
    return groups.get(names.indexOf(name));
  }

  /** Forgets a field's options and every rule about it. */
  public void reset(String spelling) {
    String name = field(spelling).slot.name;
    fields.put(name, new FieldSpec(name));
    uniqueKeys.removeIf(key -> key.field().equals(name));
    for (GroupSpec group : groups) {
      group.demands.remove(name);
      group.rules.removeIf(rule -> name.equals(rule.field()));
    }
  }
}
