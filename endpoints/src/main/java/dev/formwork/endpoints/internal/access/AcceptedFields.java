package dev.formwork.endpoints.internal.access;

import dev.formwork.forms.Contract;
import dev.formwork.forms.FieldInfo;
import dev.formwork.representers.jsonapi.Field;
import java.util.HashSet;
import java.util.Set;

/** Checks that a contract and a resource speak of the same fields. */
public final class AcceptedFields {
  private AcceptedFields() {}

  /** Returns the fields that a document can give to the contract. */
  static Set<Field> accepted(Contract<?, ?> contract, GuardedResource<?> resource) {
    Set<Field> accepted = new HashSet<>();
    String form = contract.formClass().getSimpleName();
    for (FieldInfo info : contract.fields()) {
      Field field =
          resource.type.fields().stream()
              .filter(one -> isNamed(one, info, contract) && one.isWritable())
              .findFirst()
              .orElse(null);
      if (field == null && info.input().required()) {
        throw resource.endpoint.mistake(
            "%s requires '%s', which no document can send. Declare it in the resource, with writeOnly(...) if responses must not show it."
                .formatted(form, info.name()));
      } else if (field == null || !info.acceptsInput()) {
        continue;
      } else if (field.isRelationship() && info.nested().isPresent()) {
        throw resource.endpoint.mistake(
            "'%s' is a relationship, so %s gets ids for it. Declare it with reference(...)."
                .formatted(info.name(), form));
      }
      accepted.add(field);
    }
    return Set.copyOf(accepted);
  }

  /** Tells whether the names are spellings of one, as EMail and eMail, or free and isFree, are. */
  public static boolean isNamed(Field field, FieldInfo info, Contract<?, ?> contract) {
    return isNamed(field.name(), info, contract);
  }

  /** Does the same for the name of a resource's field. */
  public static boolean isNamed(String name, FieldInfo info, Contract<?, ?> contract) {
    boolean alike =
        name.equalsIgnoreCase(info.name()) || ("is" + name).equalsIgnoreCase(info.name());
    return alike
        && contract.field(name).filter(found -> found.name().equals(info.name())).isPresent();
  }
}
