package dev.formwork.maven.internal.samples;

import dev.formwork.maven.internal.entities.EntityRules;
import dev.formwork.maven.internal.entities.MappedClass;
import dev.formwork.maven.internal.entities.PersistentProperty;
import dev.formwork.maven.internal.exposure.EndpointOutline;
import dev.formwork.maven.internal.exposure.Exposure;
import dev.formwork.maven.internal.exposure.Exposure.Role;
import jakarta.persistence.Column;
import java.util.ArrayList;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The one resource that an endpoint's test stores, reads, changes and deletes. */
public final class SampleResource {
  private final EndpointOutline outline;
  private final EntityRules rules;
  private final PropertySamples samples;
  private final Map<PersistentProperty, Sample> values = new LinkedHashMap<>();
  private final List<String> obstacles = new ArrayList<>();

  /** A valid new value for an attribute. */
  public record Change(Exposure attribute, Sample sample) {}

  /**
   * Finds the values.
   *
   * @param entities the project's, among which an abstract target has its subclasses
   * @param scaffolded tells whether an entity's endpoint is known to let the test's caller see it
   */
  public SampleResource(
      EndpointOutline outline,
      EntityRules rules,
      List<Class<?>> entities,
      Predicate<Class<?>> scaffolded) {
    this.outline = outline;
    this.rules = rules;
    this.samples = new PropertySamples(rules);
    MappedClass entity = outline.entity();
    StoredRows rows = new StoredRows(rules, entities, entity.type());
    Map<PersistentProperty, Sample> optional = new LinkedHashMap<>();
    for (PersistentProperty property : entity.properties()) {
      boolean needed = outline.needs(property);
      if (needed
          || (isWorthTrying(property)
              && (!property.isRelationship() || scaffolded.test(property.itemType())))) {
        Optional<Sample> sample =
            (property.isRelationship()
                    ? rows.linkedBy(entity.type(), property)
                    : samples.pick(property, 0))
                .filter(found -> canSet(property, found));
        sample.ifPresent(found -> (needed ? values : optional).put(property, found));
        if (needed && sample.isEmpty()) {
          obstacles.add("no valid value was found for " + property.name());
        }
      }
    }
    if (!broken(with(optional)).isEmpty()) {
      // Some do not go together. Keep each that makes nothing worse.
      Map<PersistentProperty, Sample> kept = new LinkedHashMap<>();
      optional.forEach(
          (property, sample) -> {
            int before = broken(with(kept)).size();
            kept.put(property, sample);
            if (broken(with(kept)).size() > before) {
              kept.remove(property);
            }
          });
      optional.keySet().retainAll(kept.keySet());
    }
    values.putAll(optional);
    broken(values).forEach(rule -> obstacles.add("the values break the rule \"" + rule + "\""));
  }

  /** Tells whether a response spells a property's value just as a request does. */
  public static boolean comesBackAsSent(PersistentProperty property) {
    return !Date.class.isAssignableFrom(property.itemType())
        && !property.isAnnotated("JsonFormat", "JsonSerialize", "ColumnTransformer")
        && property.embeddable().stream()
            .flatMap(parts -> parts.properties().stream())
            .allMatch(SampleResource::comesBackAsSent);
  }

  /** Returns the values, in the order of the entity's properties. */
  public Map<PersistentProperty, Sample> values() {
    Map<PersistentProperty, Sample> ordered = new LinkedHashMap<>();
    for (PersistentProperty property : outline.entity().properties()) {
      Optional.ofNullable(values.get(property)).ifPresent(found -> ordered.put(property, found));
    }
    return ordered;
  }

  /** Says why these values cannot be stored; empty if they can. */
  public String obstacle() {
    return String.join("; ", obstacles);
  }

  /** Returns an update that is valid, if there is one. */
  public Optional<Change> change() {
    return updatable().stream()
        .filter(attribute -> comesBackAsSent(attribute.property()))
        .flatMap(
            attribute ->
                samples
                    .valid(attribute.property())
                    .skip(1)
                    .limit(1)
                    .map(next -> new Change(attribute, next)))
        .filter(
            change ->
                broken(with(Map.of(change.attribute().property(), change.sample()))).isEmpty())
        .findFirst();
  }

  /** Returns an attribute that an update may not clear, if there is one. */
  public Optional<Exposure> required() {
    return updatable().stream()
        .filter(each -> outline.needs(each.property()) && !rules.allows(each.property(), null))
        .findFirst();
  }

  /** Returns the attributes of one value that an update can change. */
  public List<Exposure> updatable() {
    return outline.exposures(Role.WRITTEN).stream()
        .filter(each -> values.containsKey(each.property()) && each.property().isUpdatable())
        .filter(each -> values.get(each.property()) instanceof Sample.Single)
        .toList();
  }

  // Without a create, the test stores the row itself, and so can fill what clients only read.
  private boolean isWorthTrying(PersistentProperty property) {
    List<Exposure> filled =
        outline.canCreate()
            ? outline.exposures(Role.WRITTEN)
            : outline.exposures(Role.WRITTEN, Role.SHOWN);
    return filled.stream().anyMatch(each -> each.property() == property)
        && property.isInsertable()
        && !property.isInverse()
        && !outline.isMaintained(property)
        && comesBackAsSent(property)
        && !mayBeForeignKeyOrDocument(property);
  }

  // Such a column has rules that only the database knows.
  private static boolean mayBeForeignKeyOrDocument(PersistentProperty property) {
    return !property.isRelationship()
        && (property.name().matches(".+Id")
            || property.isAnnotated("JdbcTypeCode")
            || property
                .column()
                .map(Column::columnDefinition)
                .orElse("")
                .matches("(?i)(json|xml).*"));
  }

  private boolean canSet(PersistentProperty property, Sample sample) {
    return property.set(outline.entity().newInstance(), sample.value());
  }

  private Map<PersistentProperty, Sample> with(Map<PersistentProperty, Sample> others) {
    Map<PersistentProperty, Sample> all = new LinkedHashMap<>(values);
    all.putAll(others);
    return all;
  }

  private List<String> broken(Map<PersistentProperty, Sample> all) {
    Object instance = outline.entity().newInstance();
    all.forEach((property, sample) -> property.set(instance, sample.value()));
    return rules.brokenAcrossProperties(outline.entity(), instance);
  }
}
