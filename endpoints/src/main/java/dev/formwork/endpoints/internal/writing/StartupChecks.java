package dev.formwork.endpoints.internal.writing;

import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.internal.access.AccessRules;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Repository;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.text.Spelling;
import dev.formwork.twins.internal.warnings.Warnings;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Compares an endpoint's declarations with its store's mapping, and warns of what cannot work. */
public record StartupChecks<T>(GuardedResource<T> resource) {
  /**
   * Warns once for each finder, scope or contract that the resource or the store cannot follow.
   *
   * <p>A policy that restricts an unknown field is refused, as no released program can have one.
   */
  public void run(Finder<T> finder, Collection<WritePlan<T>> plans) {
    checkRestrictedFields(plans);
    plans.forEach(plan -> plan.fields.forEach(field -> checkDeclared(plan, field)));
    Repository<T> repository = resource.reading;
    finder
        .check(repository)
        .forEach(problem -> warn("finder", problem, "Until then such a query is a 400."));
    anonymousScope().stream()
        .flatMap(scope -> repository.check(scope).stream())
        .forEach(problem -> warn("scope", problem, "Until then every request fails."));
    if (resource.mapping != null) {
      plans.forEach(plan -> plan.fields.forEach(field -> check(plan.action, field)));
    }
  }

  private void checkRestrictedFields(Collection<WritePlan<T>> plans) {
    Set<String> known = new TreeSet<>(Accessor.names(resource.type.modelClass()));
    plans.forEach(plan -> plan.fields.forEach(field -> known.add(field.name())));
    for (String name : resource.endpoint.policy().fields().keySet()) {
      if (!known.contains(name)) {
        throw resource.endpoint.mistake(
            "the policy restricts '%s', which is neither a property of %s nor a field of a contract.%s"
                .formatted(
                    name, resource.type.modelClass().getSimpleName(), Spelling.hint(name, known)));
      }
    }
  }

  private void checkDeclared(WritePlan<T> plan, ContractField field) {
    boolean isId =
        field.name().equals("id")
            || (resource.type.allowsClientIds() && field.name().equals(resource.type.idName()));
    if (field.info.acceptsInput() && plan.declared(field) == null && !isId) {
      warn(
          field.name(),
          "%s takes input, but the resource '%s' has no such field, so no document can send it."
              .formatted(field.info, resource.type),
          "Declare it in the resource, give the endpoint fieldsOf(contract), or make the field locked().");
    }
  }

  // No caller can be made up, and a scope may rightly insist on one.
  private Optional<Condition<T>> anonymousScope() {
    try {
      return resource.mapping == null
          ? Optional.empty()
          : Optional.of(resource.endpoint.policy().declaredScope(Context.empty()));
    } catch (RuntimeException needsCaller) {
      return Optional.empty();
    }
  }

  private void check(Action action, ContractField field) {
    Accessor property = field.accessor();
    if (property == null
        || !field.info.acceptsInput()
        || !field.info.writable()
        || field.is(Trait.VERSION)) {
      return;
    }
    String member = String.join(".", field.properties());
    if (field.stored() == null) {
      // A setter without a field of its own passes the value on, as for a password.
      if (field.isDirect() && property.field() != null) {
        warn(
            member,
            "%s writes it, but it is not mapped, so the value is not stored.".formatted(field.info),
            "Map it, or make the field virtual().");
      }
    } else if (!field.is(action == Action.CREATE ? Trait.INSERTABLE : Trait.UPDATABLE)) {
      warn(
          member,
          "%s takes it on %s, but the mapping does not store it then, so a changed value is refused."
              .formatted(field.info, AccessRules.verb(action)),
          "Make the field locked() in that contract, or the column writable.");
    }
  }

  private void warn(String member, String problem, String fix) {
    Warnings.once(resource.type.modelClass(), member, problem, fix);
  }
}
