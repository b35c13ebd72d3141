package dev.formwork.forms.internal.plan;

import dev.formwork.forms.internal.coercion.Coercion;
import dev.formwork.forms.internal.coercion.MapperNotation;
import dev.formwork.forms.internal.plan.GroupSpec.KeyDemand;
import dev.formwork.forms.internal.types.FormShape;
import dev.formwork.forms.internal.types.JacksonClass;
import dev.formwork.forms.internal.types.JacksonProperty;
import dev.formwork.forms.internal.types.MapperShapes;
import dev.formwork.forms.internal.types.Notations;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.internal.mapping.SlotSpec;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.warnings.Warnings;
import java.lang.reflect.Type;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

/**
 * What Jackson says of a contract's two classes. Whatever a form cannot honour is warned of here.
 */
final class ClassDeclarations {
  final JacksonClass jackson;
  final FormShape shape;
  private final ContractSpec definition;
  private final boolean embedded;
  private @Nullable JacksonClass model;

  ClassDeclarations(ContractSpec definition, boolean embedded, boolean chooses) {
    this.definition = definition;
    this.embedded = embedded;
    this.jackson =
        new JacksonClass(definition.mapper(), chooses ? Object.class : definition.shape.type());
    definition.strict |= embedded && jackson.refusesUnknown();
    if (embedded && (definition.model != definition.form || !definition.afterSync.isEmpty())) {
      throw new DefinitionException(
          definition.form.getSimpleName()
              + " is part of a value here, so its contract can have no model and no afterSync hook. Give the field one(...) or many(...).");
    }
    jackson.beyondForms().forEach(annotation -> warn("", annotation));
    Optional<FormShape> made =
        jackson.namesCreator()
            ? MapperShapes.throughCreator(definition.mapper(), definition.shape)
            : Optional.of(definition.shape);
    this.shape = made.orElse(definition.shape);
    if (made.isEmpty()) {
      warn("", "A @JsonCreator that takes other values than the fields");
    } else if (!chooses
        && !embedded
        && MapperNotation.of(definition.mapper(), shape.type(), null).hasOwnReader()) {
      warn("", "The class's own deserializer");
    }
  }

  /** Returns what is declared for a component, and applies that to its options. */
  JacksonProperty apply(FormShape.Component component, FieldSpec spec) {
    JacksonProperty property = jackson.property(component.spellings());
    property.beyondForms().forEach(annotation -> warn(component.name(), annotation));
    // Within a value, the mapper has always decided what can be set.
    boolean closed = property.ignored() || (embedded && jackson.setsAny() && !property.settable());
    if (closed && !spec.locked && !asksForInput(spec)) {
      spec.locked = true;
      if (Stream.of(spec.converter, spec.assign, spec.writeAs, spec.referenceId, spec.nested)
          .anyMatch(Objects::nonNull)) {
        Warnings.once(
            definition.form,
            component.name(),
            "It has options for input, but takes none, as Jackson ignores it or only writes it.",
            "Make the field writable() or locked().");
      }
    }
    if (property.required()
        && !spec.locked
        && definition.groups.stream()
            .noneMatch(group -> group.demands.containsKey(component.name()))) {
      if (!embedded) {
        Warnings.once(
            definition.form,
            component.name(),
            "@JsonProperty(required = true) is not honoured, as a form takes partial input.",
            "Declare the field required(...) or optional(...).");
      } else if (definition.form.isRecord() || jackson.namesCreator()) {
        definition
            .group(GroupSpec.INPUT)
            .demands
            .put(component.name(), new KeyDemand(true, false, false));
      }
    }
    return property;
  }

  /** Returns what is declared for the model's property, if the field holds just that. */
  JacksonProperty ofModel(FieldSpec spec) {
    SlotSpec slot = spec.slot;
    if (definition.model == definition.form
        || Coercion.isOfTheJdk(definition.model)
        || !slot.reads
        || slot.reader != null
        || slot.owner != null
        || spec.writeAs != null
        || spec.referenceId != null
        || spec.secret) {
      return JacksonProperty.UNKNOWN;
    }
    if (model == null) {
      model = new JacksonClass(definition.mapper(), definition.modelType);
    }
    JacksonClass known = model;
    return Accessor.find(definition.model, slot.path)
        .map(accessor -> known.property(FormShape.spellingsOf(accessor)))
        .orElse(JacksonProperty.UNKNOWN);
  }

  /** Returns the ways in which a component's value may be written. */
  Notations notations(Type type, JacksonProperty own, JacksonProperty ofModel) {
    ObjectMapper mapper = definition.mapper();
    MapperNotation fullest = MapperNotation.of(mapper, type, own.member());
    MapperNotation rendered =
        ofModel.member() == null ? null : MapperNotation.unrefined(mapper, type, ofModel.member());
    rendered = rendered != null && rendered.isAnnotated() ? rendered : null;
    return definition.borrowsMapper
        ? new Notations(
            MapperNotation.of(JsonMapper.shared(), type, own.member()), fullest, rendered)
        : new Notations(fullest, null, rendered);
  }

  void warn(String member, String declaration) {
    Warnings.once(
        definition.form,
        member,
        declaration + " is not honoured by a form.",
        "Read such input with preprocess(...) or a converter, or give the form a class without it.");
  }

  // A field that is never loaded has no other purpose.
  private boolean asksForInput(FieldSpec spec) {
    return spec.unlocked
        || spec.inputName != null
        || !spec.slot.reads
        || definition.groups.stream()
            .anyMatch(group -> group.input && group.demands.containsKey(spec.slot.name));
  }
}
