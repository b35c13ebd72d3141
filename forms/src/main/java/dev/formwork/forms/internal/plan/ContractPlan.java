package dev.formwork.forms.internal.plan;

import dev.formwork.forms.internal.constraints.ClassConstraints;
import dev.formwork.forms.internal.constraints.ConstraintHint;
import dev.formwork.forms.internal.constraints.RepeatedItemCheck;
import dev.formwork.forms.internal.input.ReadingDefaults;
import dev.formwork.forms.internal.plan.GroupSpec.KeyDemand;
import dev.formwork.forms.internal.store.ModelStore;
import dev.formwork.forms.internal.types.FormShape;
import dev.formwork.forms.internal.types.ValueType;
import dev.formwork.twins.internal.mapping.ModelMapping;
import dev.formwork.twins.internal.mapping.SlotSpec.Kind;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A contract, compiled: all that a form needs, in arrays and without reflection. Immutable. */
public final class ContractPlan {
  // An application has a mapper or two, but nothing keeps it from making one for each request.
  private static final int KEPT_VARIANTS = 8;

  public final ContractSpec definition;
  public final ModelMapping mapping;
  public final FormShape shape;
  public final FieldPlan[] fields;
  public final FieldIndex index;
  public final FieldPlan[] nested;
  public final FieldPlan[] references;
  public final FieldPlan[] required;

  /** The fields whose values have forms in them. */
  public final FieldPlan[] embedding;

  /** The fields whose values may have objects with constraints in them that are no forms. */
  public final FieldPlan[] opaque;

  public final ClassConstraints constraints;
  public final GroupPlan[] groups;
  public final List<UniqueKey> uniqueKeys;

  /** The plans among which this one only chooses, having no fields itself. */
  public final @Nullable SubtypePlans choice;

  /** Whether the form is part of a value, and so has no model to write to. */
  public final boolean embedded;

  final PlanCompiler.Recipe recipe;
  final @Nullable ModelStore store;
  private final @Nullable ModelField[] modelFields;
  private final Map<ReadingDefaults, ContractPlan> variants = new ConcurrentHashMap<>();
  private @Nullable Object face;
  private volatile @Nullable Boolean losesDetail;
  private volatile @Nullable Boolean hasMasks;

  ContractPlan(PlanCompiler compiler) {
    this.definition = compiler.spec;
    this.recipe = compiler.recipe;
    this.embedded = recipe.embedded();
    boolean chooses = definition.chooses();
    this.choice = chooses ? new SubtypePlans(compiler) : null;
    ClassDeclarations declared = new ClassDeclarations(definition, embedded, chooses);
    this.shape = declared.shape;
    List<FieldCompiler> compilers =
        shape.components().stream()
            .map(component -> new FieldCompiler(compiler, declared, component))
            .toList();
    boolean recursive =
        Stream.concat(
                compilers.stream().map(field -> field.spec.nested),
                choice == null ? Stream.empty() : choice.all().stream())
            .anyMatch(
                child -> child != null && (child.isDeferred() || child.plan().mapping.recursive()));
    this.mapping =
        new ModelMapping(
            definition.form.getSimpleName(),
            definition.modelType,
            compilers.stream().map(field -> field.spec.slot).toList(),
            recursive);
    this.fields = compilers.stream().map(field -> field.compile(mapping)).toArray(FieldPlan[]::new);
    this.index = new FieldIndex(definition.form, fields, declared.jackson);
    this.nested = where(field -> field.spec.nested != null);
    this.references = where(field -> field.link != null);
    this.required = where(field -> field.required);
    this.embedding = where(FieldPlan::embeds);
    this.opaque = where(FieldPlan::isOpaque);
    this.constraints = compileConstraints();
    this.groups =
        GroupPlan.compile(
            definition,
            Arrays.stream(fields).collect(Collectors.toMap(field -> field.name, field -> field)));
    this.store = compiler.store();
    this.modelFields = ModelField.of(this);
    this.uniqueKeys = definition.uniqueKeys.stream().map(key -> UniqueKey.of(this, key)).toList();
  }

  /** Returns what the builder was told, without what mixins and outer contracts have added. */
  public ContractSpec declared() {
    return recipe.declared();
  }

  /** Returns the plan that also reads by an application's mapper and naming. */
  public ContractPlan under(@Nullable ReadingDefaults defaults) {
    if (defaults == null) {
      return this;
    }
    ContractPlan variant = variants.get(defaults);
    if (variant == null) {
      var wanted =
          new PlanCompiler.Recipe(recipe.declared(), recipe.settings().or(defaults), embedded);
      variant = wanted.equals(recipe) ? this : PlanCompiler.compile(wanted);
      if (variants.size() >= KEPT_VARIANTS) {
        variants.clear();
      }
      variants.put(defaults, variant);
    }
    return variant;
  }

  /** Returns this plan, or the one that it chooses for a model. */
  public ContractPlan forModel(@Nullable Object model) {
    ContractPlan chosen = choice == null || model == null ? this : choice.ofModel(model);
    if (chosen == null) {
      throw new IllegalStateException(
          "No subtype of %s has a contract for a %s. Add one with nested(contract)."
              .formatted(
                  definition.form.getSimpleName(),
                  Objects.requireNonNull(model).getClass().getSimpleName()));
    }
    return chosen;
  }

  /** Returns the plans that a form can end up with. */
  public List<ContractPlan> alternatives() {
    return choice == null ? List.of(this) : choice.all().stream().map(PlanSource::plan).toList();
  }

  /** Finds a field by its name in Java, or else in input. */
  public @Nullable FieldPlan find(String name) {
    return index.find(name);
  }

  /** Returns a field, or fails with the nearest spelling. */
  public FieldPlan field(String name) {
    FieldPlan field = find(name);
    return field != null ? field : fields[mapping.slot(name).index()];
  }

  /** Tells whether a rendering of such a form, read anew, might not give an equal one. */
  public boolean losesDetail() {
    Boolean known = losesDetail;
    if (known == null) {
      losesDetail =
          known =
              anywhere(
                  plan ->
                      (plan.embedded && plan.choice == null && !plan.definition.form.isRecord())
                          || Arrays.stream(plan.fields)
                              .anyMatch(
                                  field -> field.hidden || field.rewritten || field.raw.isArray()));
    }
    return known;
  }

  /** Tells whether a rendering of such a form may have a mask in it, at any depth. */
  public boolean hasMasks() {
    Boolean known = hasMasks;
    if (known == null) {
      hasMasks =
          known = anywhere(plan -> Arrays.stream(plan.fields).anyMatch(field -> field.masked));
    }
    return known;
  }

  /** Tells whether this plan, or any within it, passes a test. */
  public boolean anywhere(Predicate<ContractPlan> test) {
    Set<ContractPlan> seen = new HashSet<>(List.of(this));
    Deque<ContractPlan> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      ContractPlan plan = open.remove();
      if (test.test(plan)) {
        return true;
      }
      Stream.concat(
              plan.alternatives().stream(),
              Stream.of(plan.nested, plan.embedding)
                  .flatMap(Arrays::stream)
                  .map(
                      field ->
                          field.spec.nested != null ? field.spec.nested.plan() : field.child()))
          .filter(seen::add)
          .forEach(open::add);
    }
    return false;
  }

  /** Names a field for a message. */
  public String describe(FieldPlan field) {
    return definition.form.getSimpleName() + "." + field.name;
  }

  /** Returns the public object that stands for this plan, which the first caller makes. */
  public synchronized Object face(Supplier<Object> maker) {
    if (face == null) {
      face = maker.get();
    }
    return face;
  }

  public int groupIndex(String name) {
    return definition.groups.indexOf(definition.group(name));
  }

  public KeyDemand demand(FieldPlan field, boolean input) {
    boolean required = false;
    boolean optional = false;
    boolean filled = false;
    for (GroupPlan group : groups) {
      KeyDemand demand = group.spec.demands.get(field.name);
      if (demand != null && group.always && group.spec.input == input) {
        required |= demand.required();
        optional |= demand.optional();
        filled |= demand.filled();
      }
    }
    return new KeyDemand(required, optional && !required, filled);
  }

  /**
   * Returns the constraints that always run on a field, or on the items of one of its type
   * arguments: the form's own, then the model's, then the column's.
   */
  public List<ConstraintDescriptor<?>> constraintsOf(FieldPlan field, @Nullable Integer argument) {
    ModelField model = modelField(field);
    boolean columns = Arrays.stream(groups).anyMatch(group -> group.always && group.checksColumns);
    Stream<ConstraintDescriptor<?>> own =
        active(
            ClassConstraints.declaredOn(
                constraints.property(field.component.spellings()), argument),
            group -> group.annotations);
    List<ConstraintDescriptor<?>> all = own.collect(Collectors.toCollection(ArrayList::new));
    if (model != null) {
      Stream.concat(
              active(
                  model.declared(argument, definition.validator), group -> group.modelAnnotations),
              columns ? model.ofColumn(argument != null) : Stream.empty())
          .filter(added -> all.stream().noneMatch(known -> saysTheSame(known, added)))
          .forEachOrdered(all::add);
    }
    return List.copyOf(all);
  }

  /** Returns what the model demands of a field; null if nothing, or if that does not count. */
  public @Nullable ModelField modelField(FieldPlan field) {
    return modelFields.length == 0 ? null : modelFields[field.index];
  }

  private Stream<ConstraintDescriptor<?>> active(
      Stream<ConstraintDescriptor<?>> declared, Function<GroupPlan, Class<?>[]> jakartaGroups) {
    List<Class<?>> running =
        Arrays.stream(groups)
            .filter(group -> group.always)
            .flatMap(group -> Arrays.stream(jakartaGroups.apply(group)))
            .toList();
    return declared
        .filter(
            constraint ->
                constraint.getGroups().stream()
                    .anyMatch(own -> running.stream().anyMatch(own::isAssignableFrom)))
        .sorted(Comparator.comparing(constraint -> constraint.getAnnotation().toString()));
  }

  private static boolean saysTheSame(ConstraintDescriptor<?> one, ConstraintDescriptor<?> other) {
    return one.getAnnotation().annotationType() == other.getAnnotation().annotationType()
        && new ConstraintHint(one, null)
            .arguments()
            .equals(new ConstraintHint(other, null).arguments());
  }

  boolean alternativesAreBuilt() {
    return choice == null || choice.all().stream().noneMatch(PlanSource::isDeferred);
  }

  private FieldPlan[] where(Predicate<FieldPlan> test) {
    return Arrays.stream(fields).filter(test).toArray(FieldPlan[]::new);
  }

  private ClassConstraints compileConstraints() {
    Set<String> forms = new HashSet<>();
    List<RepeatedItemCheck> containers = new ArrayList<>();
    for (FieldPlan field : fields) {
      if (field.kind != Kind.VALUE || field.embeds()) {
        forms.addAll(field.component.spellings());
      } else if (field.component.reader() != null
          && field.raw.isInterface()
          && field.valueType().item() != null) {
        boolean flat =
            field.valueType() instanceof ValueType.ListOf list
                && list.item() instanceof ValueType.Scalar;
        containers.add(new RepeatedItemCheck(shape, field.component, flat));
      }
    }
    return new ClassConstraints(definition.form, definition.validator, forms, containers);
  }
}
