package dev.formwork.endpoints.internal.openapi;

import static dev.formwork.endpoints.internal.openapi.Schemas.arrayOf;
import static dev.formwork.endpoints.internal.openapi.Schemas.typed;
import static dev.formwork.endpoints.internal.openapi.Schemas.with;

import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.crud.CrudCatalog;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.internal.bridge.FinderInternals;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.twins.internal.properties.Types;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.node.ObjectNode;

/** Describes the filters of a finder as one object: names, then operators, then values. */
record FilterSchemas(CrudCatalog operations, TypeSchemas types) {
  private static final int NAMED_GROUPS = 10;

  /** Returns a reference to the filters of a resource, which groups repeat. */
  ObjectNode of(GuardedResource<?> resource) {
    String name = resource.type + ".filter";
    if (!types.components().defines(name)) {
      Finder<?> finder = operations.of(resource).finder();
      ObjectNode schema = typed("object");
      ObjectNode groups = types.components().named(name + ".groups", groups(name));
      with(with(schema, "or", groups), "and", groups);
      finder.filters().keySet().forEach(filter -> with(schema, filter, filter(finder, filter)));
      for (Field field : resource.type.fields()) {
        if (field.kind() == Field.Kind.TO_MANY
            || Collection.class.isAssignableFrom(Types.raw(field.type()))) {
          addQuantifiers(schema, name, finder, field.wireName());
        }
      }
      types.components().define(name, schema);
    }
    return Components.ref(name);
  }

  private ObjectNode filter(Finder<?> finder, String name) {
    ObjectNode operators = operators(finder, name);
    if (!operators.has("properties")) {
      return value(finder, name);
    }
    String kind =
        !FinderInternals.takesIds(finder, name)
            ? finder.filterType(name).getSimpleName()
            : operators.path("properties").has("lt") ? "id" : "ids";
    return types.components().named("filter." + kind, operators);
  }

  private ObjectNode operators(Finder<?> finder, String name) {
    ObjectNode schema = typed("object");
    for (String operator : finder.filters().getOrDefault(name, List.of())) {
      ObjectNode value = operator.endsWith("blank") ? typed("boolean") : value(finder, name);
      with(schema, operator, operator.equals("in") ? arrayOf(value) : value);
    }
    return schema;
  }

  private ObjectNode value(Finder<?> finder, String name) {
    if (FinderInternals.takesIds(finder, name)) {
      return typed("string");
    }
    Class<?> type = finder.filterType(name);
    // A generated TypeScript client would send a time with a value of the format "date".
    return type == LocalDate.class
        ? typed("string").put("description", "A day, such as 2026-01-31")
        : types.taken(type, null, form -> Optional.empty());
  }

  /** Adds {@code any} and {@code none}, under which filters speak of one and the same member. */
  private void addQuantifiers(
      ObjectNode schema, String owner, Finder<?> finder, String collection) {
    Map<String, List<String>> filters = finder.filters();
    if (filters.containsKey(collection) && filters.get(collection).isEmpty()) {
      return;
    }
    ObjectNode member = operators(finder, collection);
    filters.forEach(
        (name, operators) -> {
          if (name.startsWith(collection + ".")
              && !name.endsWith(".count")
              && !operators.isEmpty()) {
            with(member, name.substring(collection.length() + 1), filter(finder, name));
          }
        });
    if (member.has("properties")) {
      String name = owner + "." + collection;
      ObjectNode ref = types.components().named(name + ".member", member);
      ObjectNode whole = with(with(operators(finder, collection), "any", ref), "none", ref);
      with(schema, collection, types.components().named(name, whole));
    }
  }

  // Generated clients can send neither a list of objects nor a map of them, only named members.
  private static ObjectNode groups(String filter) {
    ObjectNode schema =
        typed("object")
            .put("description", "Numbered groups. Under or, one must hold; under and, all.");
    for (int i = 0; i < NAMED_GROUPS; i++) {
      with(schema, String.valueOf(i), Components.ref(filter));
    }
    schema.putObject("patternProperties").set("^[0-9]+$", Components.ref(filter));
    return schema;
  }
}
