package dev.formwork.endpoints.internal.derivation;

import dev.formwork.endpoints.internal.access.AccessRules;
import dev.formwork.endpoints.internal.access.EndpointDefinition;
import dev.formwork.forms.Contract;
import dev.formwork.forms.FieldInfo;
import dev.formwork.forms.internal.bridge.PlannedField;
import dev.formwork.representers.internal.jsonapi.bridge.JsonApiInternals;
import dev.formwork.representers.internal.jsonapi.catalog.FieldDefinition;
import dev.formwork.representers.internal.models.MappedProperty;
import dev.formwork.twins.internal.mapping.Slot;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.GetterReference;
import dev.formwork.twins.internal.properties.Types;
import dev.formwork.twins.internal.text.SecretNames;
import dev.formwork.twins.internal.warnings.Warnings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What any endpoint of an API keeps from some caller, and a derived field must not give away. */
final class Confidences {
  private static final Set<Class<?>> KEY_MATERIAL =
      Set.of(String.class, char[].class, byte[].class, UUID.class);

  /** A property of a class and its subclasses. */
  private record Place(Class<?> owner, String property) {
    static Place of(Class<?> owner, String spelling) {
      return new Place(owner, Accessor.find(owner, spelling).map(Accessor::name).orElse(spelling));
    }

    boolean covers(Place other) {
      return property.equals(other.property) && owner.isAssignableFrom(other.owner);
    }
  }

  private final List<EndpointDefinition<?>> endpoints;
  private final List<Place> secret = new ArrayList<>();

  /** What a resource shows only to some callers, or in another way. */
  private final List<Place> guarded = new ArrayList<>();

  Confidences(List<EndpointDefinition<?>> endpoints) {
    this.endpoints = endpoints;
    List<Contract<?, ?>> contracts = new ArrayList<>();
    for (EndpointDefinition<?> endpoint : endpoints) {
      contracts.addAll(endpoint.fieldSources());
      contracts.addAll(endpoint.contracts().values());
      for (FieldDefinition field : JsonApiInternals.RESOURCE.of(endpoint.resource()).fields()) {
        MappedProperty property = field.property();
        if (!property.isAlwaysShown() || property.contextGetter() != null) {
          guard(endpoint, property);
        }
        guard(endpoint, field.foreignKey());
      }
    }
    for (Contract<?, ?> contract : within(contracts)) {
      for (FieldInfo info : contract.fields()) {
        if (info.secret()) {
          Slot slot = PlannedField.of(info).field().slot;
          secret.add(Place.of(slot.owner(), slot.property.key()));
        }
      }
    }
  }

  /** Returns the contracts, and those of the objects in their fields at any depth. */
  static List<Contract<?, ?>> within(Collection<Contract<?, ?>> outermost) {
    List<Contract<?, ?>> all = new ArrayList<>(outermost);
    for (int next = 0; next < all.size(); next++) {
      for (FieldInfo info : all.get(next).fields()) {
        info.contracts().stream().filter(inner -> !all.contains(inner)).forEach(all::add);
      }
    }
    return all;
  }

  /** Tells whether a field's value stays out of responses for models of a class. */
  boolean withholds(FormField field, Class<?> model) {
    Slot slot = field.plan.slot;
    // What is converted only on its way in, as a hash is, could not be sent back either.
    boolean oneWay = field.plan.spec.writeAs != null && slot.spec.reader == null;
    return field.info.secret()
        || !field.info.readable()
        || oneWay
        || Stream.of(
                Place.of(model, slot.spec.steps().get(0)),
                Place.of(slot.owner(), slot.property.key()))
            .anyMatch(this::isKept)
        || looksSecret(field);
  }

  /** Does the same for a property that no form has a field for. */
  boolean withholds(GetterReference property) {
    return isKept(Place.of(property.owner(), property.name()))
        || (KEY_MATERIAL.contains(Types.raw(property.valueType()))
            && SecretNames.looksSecret(property.name()));
  }

  /** Finds a resource that hides models of a class from some who may read another endpoint. */
  Optional<String> hidingRows(Class<?> model, EndpointDefinition<?> reader) {
    return endpoints.stream()
        .filter(other -> model != Object.class && areRelated(model, other.resource().modelClass()))
        .filter(
            other -> {
              AccessRules<?> policy = other.policy();
              return policy.hasScope()
                  || (policy.readersSignIn()
                      && !(reader.policy().readersSignIn()
                          && reader.policy().callerType() == policy.callerType()))
                  || JsonApiInternals.RESOURCE.of(other.resource()).condition() != null;
            })
        .map(other -> other.resource().type())
        .findFirst();
  }

  private void guard(EndpointDefinition<?> endpoint, @Nullable MappedProperty property) {
    if (property != null && property.modelName() != null) {
      guarded.add(Place.of(endpoint.resource().modelClass(), property.modelName()));
    }
  }

  private boolean isKept(Place place) {
    return secret.stream().anyMatch(kept -> kept.covers(place) || place.covers(kept))
        || guarded.stream().anyMatch(kept -> kept.covers(place));
  }

  private static boolean looksSecret(FormField field) {
    boolean suspect =
        field.info.reference().isEmpty()
            && (KEY_MATERIAL.contains(field.plan.raw) || KEY_MATERIAL.contains(field.valueClass()))
            && Stream.of(field.info.name(), field.plan.slot.property.name())
                .anyMatch(SecretNames::looksSecret);
    if (suspect) {
      Warnings.once(
          field.formClass(),
          field.info.name(),
          "It is named like a secret, so responses do not show it.",
          "Confirm that with secret(), or declare the attribute in the resource to show it.");
    }
    return suspect;
  }

  private static boolean areRelated(Class<?> one, Class<?> other) {
    return one.isAssignableFrom(other) || other.isAssignableFrom(one);
  }
}
