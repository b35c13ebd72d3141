package dev.formwork.maven.internal.exposure;

import dev.formwork.maven.internal.entities.PersistentProperty;

/**
 * What an endpoint does with one property.
 *
 * @param reason why clients cannot write it; empty if they can
 * @param component its name in the form record
 * @param member its name in documents, before the API's naming rule
 */
public record Exposure(
    PersistentProperty property, Role role, String reason, String component, String member) {

  /** How far a property is exposed. */
  public enum Role {
    WRITTEN,
    SHOWN,
    LEFT_OUT
  }

  /** Tells whether documents have it under a name that the entity does not know. */
  public boolean isRenamed() {
    return !member.equals(property.name()) && !member.equals(property.accessorName());
  }
}
