package dev.formwork.maven.internal.entities;

import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** What an entity holds before any input, and so what is still needed to store it. */
public final class NewEntity {
  private static final Pattern AUDIT_NAME =
      Pattern.compile("(?i)(date|last)?_?(created|updated|modified)_?(at|on|date|time)?");

  private final MappedClass mapped;
  private final EntityRules rules;
  private final Object constructed;
  private final Object persisted;

  public NewEntity(MappedClass mapped, EntityRules rules) {
    this.mapped = mapped;
    this.rules = rules;
    this.constructed = mapped.newInstance();
    this.persisted = mapped.prePersist(mapped.newInstance());
  }

  /** Returns the properties that must be given a value. */
  public List<PersistentProperty> needs() {
    return mapped.properties().stream().filter(this::needs).toList();
  }

  /** Tells whether the application or the database keeps a property's value, as for auditing. */
  public boolean isMaintained(PersistentProperty property) {
    return property.isAnnotated(
            "ValueGenerationType", // Marks Hibernate's @CreationTimestamp, @Generated and the like.
            "Formula",
            "CreatedDate",
            "CreatedBy",
            "LastModifiedDate",
            "LastModifiedBy")
        || (isTime(property.rawType())
            && AUDIT_NAME.matcher(property.name()).matches()
            && !(property.stored(persisted) == null && !rules.allows(property, null)));
  }

  /** Tells whether a collection without a setter can be changed through its getter. */
  public boolean isEditableInPlace(PersistentProperty property) {
    Object shown = property.get(constructed);
    return (shown instanceof Collection || shown instanceof Map)
        && shown == property.stored(constructed)
        && !shown.getClass().getName().matches("java\\.util\\.(Immutable)?Collections\\$.*");
  }

  private boolean needs(PersistentProperty property) {
    Object value = property.stored(persisted);
    if (property.isId()) {
      return !property.isAnnotated("GeneratedValue", "IdGeneratorType")
          && mapped.properties().stream().noneMatch(other -> other.isAnnotated("MapsId"))
          && (value == null || property.rawType().isPrimitive());
    }
    return property.isInsertable()
        && !property.isAnnotated("Version", "TenantId")
        && !isMaintained(property)
        && !rules.allows(property, value);
  }

  private static boolean isTime(Class<?> type) {
    return Temporal.class.isAssignableFrom(type)
        || Date.class.isAssignableFrom(type)
        || type == Calendar.class;
  }
}
