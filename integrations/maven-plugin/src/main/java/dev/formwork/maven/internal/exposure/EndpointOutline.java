package dev.formwork.maven.internal.exposure;

import static java.util.stream.Collectors.joining;

import dev.formwork.maven.internal.entities.EntityRules;
import dev.formwork.maven.internal.entities.MappedClass;
import dev.formwork.maven.internal.entities.NewEntity;
import dev.formwork.maven.internal.entities.PersistentProperty;
import dev.formwork.maven.internal.exposure.Exposure.Role;
import dev.formwork.maven.internal.project.ScaffoldException;
import dev.formwork.twins.internal.properties.Types;
import jakarta.persistence.Entity;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What the endpoint of one entity will show and take. */
public final class EndpointOutline {
  private final MappedClass entity;
  private final PersistentProperty id;
  private final String type;
  private final NewEntity fresh;
  private final List<PersistentProperty> needs;
  private final List<Exposure> exposures = new ArrayList<>();
  private final List<Class<?>> missingTargets = new ArrayList<>();

  /**
   * Outlines an endpoint, or says why the class cannot have one.
   *
   * @param served tells whether an entity has an endpoint, or is about to get one
   */
  public EndpointOutline(Class<?> model, EntityRules constraints, Predicate<Class<?>> served) {
    entity = MappedClass.entity(model);
    requireConcreteEntity();
    id = usableId();
    fresh = new NewEntity(entity, constraints);
    needs = fresh.needs();
    FieldNaming naming = new FieldNaming(entity);
    type = naming.plural();
    ExposureRules rules = new ExposureRules(home(), fresh, served);
    ExposureRules ifAllServed = new ExposureRules(home(), fresh, target -> true);
    for (PersistentProperty property : entity.properties()) {
      if (property.isId()) {
        continue;
      }
      Optional<String> leftOut = rules.whyLeftOut(property);
      Optional<String> readOnly = rules.whyReadOnly(property);
      Role role =
          leftOut.isPresent() ? Role.LEFT_OUT : readOnly.isPresent() ? Role.SHOWN : Role.WRITTEN;
      String component = naming.component(property);
      String reason = leftOut.or(() -> readOnly).orElse("");
      exposures.add(new Exposure(property, role, reason, component, naming.member(component)));
      if (needs.contains(property)
          && leftOut.isPresent()
          && readOnly.isEmpty()
          && ifAllServed.whyLeftOut(property).isEmpty()) {
        missingTargets.add(property.itemType());
      }
    }
  }

  /** Returns the class of an entity's id, as a form names it in a reference. */
  public static Class<?> idClassOf(Class<?> entity) {
    MappedClass mapped = MappedClass.entity(entity);
    return mapped
        .idClass()
        .or(
            () ->
                mapped.properties().stream()
                    .filter(PersistentProperty::isId)
                    .findFirst()
                    .map(id -> Types.boxed(id.rawType())))
        .orElseThrow(() -> new ScaffoldException(entity.getSimpleName() + " has no @Id."));
  }

  public MappedClass entity() {
    return entity;
  }

  /** Returns the entity's package, where its constructor and accessors are within reach. */
  public String home() {
    return entity.type().getPackageName();
  }

  public PersistentProperty id() {
    return id;
  }

  /** Returns the resource's type, which is also its path. */
  public String type() {
    return type;
  }

  /** Returns the properties, but the id, that have one of some roles. */
  public List<Exposure> exposures(Role... roles) {
    return exposures.stream().filter(each -> List.of(roles).contains(each.role())).toList();
  }

  /** Returns the properties that are left out as they look like secrets. */
  public List<Exposure> secrets() {
    return exposures.stream().filter(each -> SecretLooks.isSecret(each.property())).toList();
  }

  /** Tells whether a new row must be given a value for a property. */
  public boolean needs(PersistentProperty property) {
    return needs.contains(property);
  }

  /** Tells whether the application or the database keeps a property's value. */
  public boolean isMaintained(PersistentProperty property) {
    return fresh.isMaintained(property);
  }

  /** Returns the entities that a new row must refer to, and that have no endpoint. */
  public List<Class<?>> missingTargets() {
    return missingTargets;
  }

  /** Tells whether there is anything for a form to take. */
  public boolean isWritable() {
    return !exposures(Role.WRITTEN).isEmpty();
  }

  public boolean canCreate() {
    return isWritable() && unwritableNeeds().isEmpty();
  }

  /** Names what a new row needs and the form cannot take; empty if there is nothing. */
  public String unwritableNeeds() {
    List<PersistentProperty> written =
        exposures(Role.WRITTEN).stream().map(Exposure::property).toList();
    return needs.stream()
        .filter(need -> need.isId() ? !need.hasSetter() : !written.contains(need))
        .map(PersistentProperty::name)
        .collect(joining(", "));
  }

  private void requireConcreteEntity() {
    Class<?> model = entity.type();
    if (!model.isAnnotationPresent(Entity.class)) {
      throw refusal("has no @Entity.");
    } else if (entity.isAbstract()) {
      throw refusal("is abstract. Scaffold its subclasses.");
    } else if (home().isEmpty() || Modifier.isPrivate(model.getModifiers())) {
      throw refusal("is private or in no package, so other source cannot name it.");
    }
  }

  private PersistentProperty usableId() {
    List<PersistentProperty> ids =
        entity.properties().stream().filter(PersistentProperty::isId).toList();
    if (ids.isEmpty()) {
      throw refusal("has no @Id.");
    }
    PersistentProperty only = ids.get(0);
    if (ids.size() > 1 || entity.idClass().isPresent() || !ColumnTypes.isId(only.rawType())) {
      throw refusal(
          "has an id that is not one whole number, String or UUID, and only you can say how it"
              + " is spelt in a URL. Write its resource with id(getter, format, parse).");
    } else if (only.getter(home()).isEmpty()) {
      throw refusal("has no getter for its id, " + only.name() + ". Add one.");
    } else if (SecretLooks.isSecret(only)) {
      throw refusal("has an id that looks like a secret, " + only.name() + ", and ids are shown.");
    }
    return only;
  }

  private ScaffoldException refusal(String predicate) {
    return new ScaffoldException(entity.type().getSimpleName() + " " + predicate);
  }
}
