package dev.formwork.representers.internal.models;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.Nulls;
import dev.formwork.representers.internal.annotations.AnnotatedProperty;
import dev.formwork.representers.internal.annotations.ClassAnnotations;
import dev.formwork.twins.internal.properties.Types;
import dev.formwork.twins.internal.warnings.Warnings;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** Warns of what Jackson's annotations say about a property, and a definition does otherwise. */
public final class UnmetAnnotations {
  private final ClassAnnotations owner;
  private final MappedProperty property;
  private final AnnotatedProperty annotated;

  private UnmetAnnotations(
      ClassAnnotations owner, MappedProperty property, AnnotatedProperty annotated) {
    this.owner = owner;
    this.property = property;
    this.annotated = annotated;
  }

  /** How a property's value gets into documents. */
  public enum Rendered {
    /** The mapper converts it. */
    BY_MAPPER,
    /** The mapper converts each of its items. */
    BY_ITEM,
    /** Another representer or resource shows it. */
    BY_DEFINITION,
    /** The user's code in the definition decides. */
    BY_HOOK
  }

  /** Checks one property, which documents hold under the wire name. */
  public static void check(
      ClassAnnotations owner, MappedProperty property, String wireName, Rendered rendered) {
    AnnotatedProperty annotated = owner.find(property.modelName());
    if (annotated != null && rendered != Rendered.BY_HOOK) {
      var unmet = new UnmetAnnotations(owner, property, annotated);
      unmet.checkName(wireName);
      unmet.checkSerializer(rendered);
      unmet.checkUnsupported();
      // On a relationship these only keep the mapper out of a cycle.
      if (rendered != Rendered.BY_DEFINITION) {
        unmet.checkDirection();
        unmet.checkInclusion();
      }
    }
  }

  /** Checks a resource's id, which its codec writes. */
  public static void checkId(ClassAnnotations owner, MappedProperty id) {
    AnnotatedProperty annotated = owner.find(id.modelName());
    if (annotated != null
        && annotated.hasSerializer()
        && annotated.serializer() != ToStringSerializer.class) {
      Warnings.once(
          owner.owner(),
          annotated.name(),
          "Its @JsonSerialize does not apply to a resource's id.",
          "Use id(getter, format, parse).");
    }
  }

  private void checkName(String wireName) {
    String renamed = owner.statedName(annotated);
    if (renamed != null
        && !renamed.equals(wireName)
        && property.alias() == null
        && property.name().equals(property.modelName())) {
      warn(
          "Jackson calls it '%s', which input may use, but it is rendered as '%s'."
              .formatted(renamed, wireName),
          "Choose one with as(...) or naming(...).");
    }
  }

  private void checkSerializer(Rendered rendered) {
    if (rendered != Rendered.BY_MAPPER
        && (annotated.hasSerializer()
            || (rendered == Rendered.BY_DEFINITION && annotated.forItems().hasSerializer()))) {
      warn(
          "Its @JsonSerialize does not apply, as another definition renders it.",
          "Declare it as a plain property or attribute to use the serializer.");
    }
  }

  private void checkDirection() {
    JsonProperty.Access access =
        annotated.introspector().findPropertyAccess(annotated.config(), annotated.outgoing());
    JsonIgnoreProperties listed = owner.annotation(JsonIgnoreProperties.class);
    boolean isListed =
        listed != null
            && List.of(listed.value())
                .contains(Objects.requireNonNullElse(annotated.renamed(), annotated.name()));
    if (property.directionStated()) {
      return;
    } else if (owner.hides(annotated)) {
      warn(
          "Jackson hides it, but it is declared and so is rendered.",
          "Remove it, make it writeOnly(), or confirm it with readOnly() or readWrite().");
    } else if (access == JsonProperty.Access.READ_ONLY
        || (listed != null && isListed && !listed.allowSetters())) {
      warn(
          "It is read-only for Jackson, but it is declared and so takes input.",
          "Make it readOnly(), or confirm it with readWrite().");
    }
  }

  private void checkInclusion() {
    JsonInclude own = annotated.outgoing().getAnnotation(JsonInclude.class);
    JsonInclude include = own != null ? own : owner.annotation(JsonInclude.class);
    if (include != null
        && include.value() != JsonInclude.Include.ALWAYS
        && include.value() != JsonInclude.Include.USE_DEFAULTS
        && property.rendered()
        && !property.omissionStated()
        && !Types.raw(property.type()).isPrimitive()) {
      Warnings.once(
          owner.owner(),
          own != null ? annotated.name() : "",
          "Its @JsonInclude does not apply, so null is rendered.",
          "Use omitNull().");
    }
  }

  private void checkUnsupported() {
    AnnotatedMember member = annotated.incoming();
    if (member.hasAnnotation(JsonUnwrapped.class) || member.hasAnnotation(JsonAnyGetter.class)) {
      warn(
          "Jackson flattens it, but it is rendered as one member.",
          "Declare its parts, or in a representer use inline() or writer(...).");
    }
    if (property.parsed() && member.hasAnnotation(JsonMerge.class)) {
      warn(
          "Its @JsonMerge does not apply, so input replaces the value.", "Merge in a setter(...).");
    }
    JsonSetter setter = member.getAnnotation(JsonSetter.class);
    if (property.parsed()
        && setter != null
        && Stream.of(setter.nulls(), setter.contentNulls())
            .anyMatch(nulls -> nulls != Nulls.DEFAULT && nulls != Nulls.SET)) {
      warn("Its @JsonSetter's rule for nulls does not apply.", "Handle null in a setter(...).");
    }
  }

  private void warn(String problem, String fix) {
    Warnings.once(owner.owner(), annotated.name(), problem, fix);
  }
}
