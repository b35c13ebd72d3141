package dev.formwork.forms.internal.plan;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.formwork.forms.Upload;
import dev.formwork.forms.internal.coercion.Coercion;
import dev.formwork.forms.internal.coercion.MapperNotation;
import dev.formwork.forms.internal.types.FormShape;
import dev.formwork.forms.internal.types.JacksonProperty;
import dev.formwork.forms.internal.types.Notations;
import dev.formwork.forms.internal.types.Subtypes;
import dev.formwork.forms.internal.types.TextConverter;
import dev.formwork.forms.internal.types.ValueType;
import dev.formwork.forms.internal.types.ValueTypeCompiler;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.internal.mapping.ModelMapping;
import dev.formwork.twins.internal.mapping.Slot;
import dev.formwork.twins.internal.mapping.SlotSpec;
import dev.formwork.twins.internal.mapping.SlotSpec.Kind;
import dev.formwork.twins.internal.properties.Optionals;
import dev.formwork.twins.internal.properties.Types;
import dev.formwork.twins.internal.warnings.Warnings;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;

/** Fills in what a definition leaves unsaid about a field, from its class's declarations. */
final class FieldCompiler {
  private static final Set<Class<?>> ROW_CONTAINERS =
      Set.of(List.class, Set.class, Collection.class);

  final FormShape.Component component;
  final FieldSpec spec;
  final InputNames names;
  final Notations notations;
  final boolean writeOnly;
  @Nullable String unsendableBelow;
  private final PlanCompiler compiler;
  private final ContractSpec definition;

  private final FieldChecks checks;
  private final Type type;
  private final Type item;
  private final boolean list;
  private final boolean embedded;

  FieldCompiler(PlanCompiler compiler, ClassDeclarations declared, FormShape.Component component) {
    this.definition = compiler.spec;

    this.component = component;
    this.embedded = compiler.recipe.embedded();
    this.type = component.type();
    this.item = FieldChecks.itemOf(type);
    this.list = Collection.class.isAssignableFrom(Types.raw(type));
    this.spec = definition.field(component.name()).copy();
    ImpliedReferences.complete(spec, definition.modelType, Types.raw(item));
    this.compiler = compiler.below(spec.slot);
    this.checks = new FieldChecks(definition.form, spec, type);
    JacksonProperty own = declared.apply(component, spec);
    JacksonProperty ofModel = declared.ofModel(spec);
    this.names = InputNames.of(component, spec, definition.naming, own, ofModel);
    this.notations = declared.notations(type, own, ofModel);
    this.writeOnly =
        (!own.shown() && own.settable())
            || (!ofModel.shown() && ofModel.member() != null)
            || ofModel.ignored();
    completeSlot();
    if (spec.nested != null) {
      spec.nested = this.compiler.given(spec.nested, embedded);
    } else if (!embedded) {
      nestInline();
    }
    if (spec.nested != null && namesReader()) {
      declared.warn(component.name(), "A deserializer for a nested form");
    }
  }

  FieldPlan compile(ModelMapping mapping) {
    Slot slot = mapping.slot(component.name());
    return spec.nested != null ? nested(mapping, slot, spec.nested) : value(slot);
  }

  /** Tells whether the application's serializer writes the objects that the field holds. */
  boolean hasOwnWriter() {
    return !Coercion.isOfTheJdk(Types.raw(item)) && itemNotation().hasOwnWriter();
  }

  private void completeSlot() {
    SlotSpec slot = spec.slot;
    boolean id = slot.path.equals("id") || slot.path.endsWith(".id");
    if ((id && !definition.bare && !spec.unlocked && (slot.reads || slot.writes))
        || !component.takesValue()) {
      spec.locked = true;
      slot.writes = false;
    }
    slot.holdsModels = spec.referenceId != null;
    slot.keepsOptional = Optionals.isOptional(type);
    slot.startsEmpty = list && !slot.reads && !slot.writes;
    boolean ownProperty = slot.path.equals(slot.name) && slot.owner == null;
    if (embedded) {
      checks.refuseIf(
          !ownProperty
              || slot.writer != null
              || slot.add != null
              || spec.writeAs != null
              || spec.referenceId != null,
          "The form is part of a value here, so it has no model to write to. Give the field that holds it one(...) or many(...).");
      slot.writes = false;
    }
    BiConsumer<Object, @Nullable Object> fieldWriter = component.fieldWriter();
    if (embedded || (fieldWriter != null && ownProperty && definition.model == definition.form)) {
      slot.reader = slot.reader != null ? slot.reader : component::in;
      slot.writer = slot.writer != null || embedded ? slot.writer : fieldWriter;
    }
  }

  private void nestInline() {
    Class<?> form = Types.raw(item);
    if (Coercion.isOfTheJdk(form)
        || form.isEnum()
        || form.isArray()
        || form == Upload.class
        || (list && !ROW_CONTAINERS.contains(Types.raw(type)))
        || spec.converter != null
        || spec.referenceId != null
        || definition.converters.containsKey(form)) {
      return;
    }
    // A borrowed mapper only adds ways to read, and so never changes what kind of field this is.
    MapperNotation own = list ? notations.own().content(item) : notations.own();
    boolean plainRecord = form.isRecord() && !saysHowItIsRead(form);
    ValueType.FormOf asForm = plainRecord ? null : ValueTypeCompiler.form(item, own);
    if (!plainRecord && (asForm == null || hasValueOptions())) {
      return;
    }
    SlotSpec nested = spec.slot.copy();
    nested.kind = list ? Kind.MANY : Kind.ONE;
    Type held =
        FieldChecks.itemOf(
            new ModelMapping(
                    definition.form.getSimpleName(), definition.modelType, List.of(nested), false)
                .slot(nested.name)
                .type());
    boolean fits =
        held == Object.class || (FieldChecks.fits(held, item) && FieldChecks.fits(item, held));
    Subtypes subtypes = asForm == null ? null : asForm.subtypes();
    if (plainRecord
        ? fits && (namesReader() || own.typeHasOwnReader())
        : staysValue(held, fits, subtypes)) {
      return;
    }
    boolean inMap = held == Object.class && definition.model == Map.class && spec.slot.reads;
    Type model = inMap ? Map.class : held == Object.class ? item : held;
    boolean bare = definition.bare || (!spec.slot.reads && !spec.slot.writes);
    spec.slot.kind = nested.kind;
    spec.nested =
        compiler.inline(
            model,
            subtypes == null ? ContractSpec.shapeOf(item) : FormShape.ofSubtypes(item),
            subtypes,
            bare,
            false);
  }

  // In a record, any other class than a plain record is a value, which input replaces whole.
  private boolean staysValue(Type held, boolean fits, @Nullable Subtypes subtypes) {
    Class<?> form = Types.raw(item);
    if (subtypes != null) {
      return fits
          || subtypes.all().stream()
              .anyMatch(subtype -> compiler.registered(Types.raw(subtype.type())) == null);
    }
    boolean related =
        fits || Types.raw(held).isAssignableFrom(form) || form.isAssignableFrom(Types.raw(held));
    return FormShape.of(item).isEmpty()
        || (Coercion.isOfTheJdk(Types.raw(held)) && held != Object.class)
        || (related && (definition.form.isRecord() || form.isRecord() || list || namesReader()));
  }

  private boolean hasValueOptions() {
    return Stream.of(
            spec.normalize,
            spec.assign,
            spec.writeAs,
            spec.display,
            spec.slot.fallback,
            spec.slot.reader,
            spec.slot.writer)
        .anyMatch(Objects::nonNull);
  }

  private boolean namesReader() {
    return notations.fullest().namesReader() || itemNotation().namesReader();
  }

  /**
   * Returns what reads a nested form's object from something else than an object, if anything does.
   */
  @Nullable MapperNotation itemReader() {
    MapperNotation ofModel =
        notations.ofModel() == null || !list
            ? notations.ofModel()
            : notations.ofModel().content(item);
    return spec.nested == null
        ? null
        : itemNotation().hasOwnReader()
            ? itemNotation()
            : ofModel != null && ofModel.namesReader() ? ofModel : null;
  }

  private MapperNotation itemNotation() {
    return list ? notations.fullest().content(item) : notations.fullest();
  }

  private static boolean saysHowItIsRead(Class<?> record) {
    return record.isAnnotationPresent(JsonDeserialize.class)
        || Stream.<AnnotatedElement[]>of(
                record.getDeclaredMethods(), record.getDeclaredConstructors())
            .flatMap(Stream::of)
            .anyMatch(
                member ->
                    member.isAnnotationPresent(JsonValue.class)
                        || member.isAnnotationPresent(JsonCreator.class));
  }

  private FieldPlan nested(ModelMapping mapping, Slot slot, PlanSource child) {
    unsendableBelow = unsendableIn(child);
    FieldPlan field =
        new FieldPlan(
            this,
            slot,
            null,
            null,
            () -> {
              ContractPlan plan = checks.nested(mapping, slot);
              for (ContractPlan row : plan.alternatives()) {
                checks.rows(
                    row,
                    spec.create != null
                        || row.embedded
                        || row.mapping.immutable()
                        || row != plan
                        || row.definition.model == row.definition.form);
              }
              return plan;
            });
    if (!child.isDeferred() && child.plan().alternativesAreBuilt()) {
      field.child();
    }
    if (slot.kind() == Kind.MANY && field.replacesRows()) {
      warnOfReplacedItems();
    }
    return field;
  }

  private static @Nullable String unsendableIn(@Nullable PlanSource forms) {
    if (forms == null || forms.isDeferred() || !forms.plan().alternativesAreBuilt()) {
      return null;
    }
    return forms.plan().alternatives().stream()
        .flatMap(plan -> Stream.of(plan.fields))
        .map(field -> field.unsendable)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  // To guess which item an edited one was would hand one item's hidden state to another.
  private void warnOfReplacedItems() {
    if (unsendableBelow != null
        && !spec.locked
        && spec.slot.reads
        && (embedded || !definition.bare)) {
      Warnings.once(
          definition.form,
          component.name(),
          "An item that input changes is made anew, and loses its '%s', which no client sends back."
              .formatted(unsendableBelow),
          "Match the items with many(...) and matchBy or matchByPosition, or hold them in a map.");
    }
  }

  private FieldPlan value(Slot slot) {
    ValueType valueType = valueType(spec.referenceId == null);
    PlanSource forms = null;
    if (valueType.innermost() instanceof ValueType.FormOf form) {
      try {
        forms = compiler.inline(form.shape().type(), form.shape(), form.subtypes(), true, true);
      } catch (DefinitionException unfit) {
        if (compiler.customizes()) {
          throw unfit;
        }
        Warnings.once(
            definition.form,
            component.name(),
            "Its objects are left to the mapper, so errors in them are not located.",
            String.valueOf(unfit.getMessage()));
        valueType = valueType(false);
      }
    }
    ReferencePlan link = checks.link(slot);
    if (link == null && slot.type() != Object.class) {
      checks.types(slot.type());
    }
    checks.refuseIf(
        spec.keepOmitted
            && !(valueType.unwrapped() instanceof ValueType.MapOf
                || valueType.unwrapped() instanceof ValueType.FormOf),
        "keepOmitted() is for maps, objects and rows.");
    unsendableBelow = unsendableIn(forms);
    if (valueType.hasList()) {
      warnOfReplacedItems();
    }
    PlanSource child = forms;
    return new FieldPlan(
        this,
        slot,
        valueType,
        link,
        () -> {
          if (child == null) {
            throw new IllegalArgumentException(checks.where() + "The field is not a nested form.");
          }
          return child.plan();
        });
  }

  private ValueType valueType(boolean findsForms) {
    Map<Class<?>, TextConverter> converters =
        spec.converter == null
            ? definition.converters
            : Map.of(Types.boxed(Types.raw(type)), spec.converter);
    try {
      return new ValueTypeCompiler(converters, spec.pattern, spec.locale, embedded, findsForms)
          .of(type, notations);
    } catch (DefinitionException e) {
      throw new DefinitionException(checks.where() + e.getMessage(), e);
    }
  }
}
