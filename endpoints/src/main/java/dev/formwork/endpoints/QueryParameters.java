package dev.formwork.endpoints;

import static dev.formwork.endpoints.TypeSchemas.arrayOf;
import static dev.formwork.endpoints.TypeSchemas.typed;

import dev.formwork.operations.finder.Finder;
import dev.formwork.representers.jsonapi.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** Describes query parameters once, as OpenAPI components, and gives references to them. */
record QueryParameters(Registry registry, TypeSchemas types, ObjectNode components) {
  List<ObjectNode> selecting() {
    List<ObjectNode> parameters = new ArrayList<>();
    parameters.add(add("", "include", arrayOf(typed("string"))));
    for (Served<?> served : registry.all()) {
      Stream<String> names =
          served.type.fields().stream().filter(Field::isReadable).map(Field::wireName);
      parameters.add(add("", "fields[" + served.type + "]", listOf(names.toList())));
    }
    return parameters;
  }

  List<ObjectNode> listing(Served<?> served) {
    Finder<?> finder = registry.crud(served).finder();
    String owner = served.type + ".";
    List<ObjectNode> parameters = selecting();
    finder
        .filters()
        .forEach(
            (name, operators) -> {
              String filter = "filter[" + name + "]";
              parameters.add(add(owner, filter, operand(finder, name, "eq")));
              for (String operator : operators) {
                parameters.add(
                    add(owner, filter + "[" + operator + "]", operand(finder, name, operator)));
              }
            });
    if (!finder.sorts().isEmpty()) {
      List<String> keys =
          finder.sorts().stream().flatMap(key -> Stream.of(key, "-" + key)).toList();
      parameters.add(add(owner, "sort", listOf(keys)));
    }
    Finder.PageSizes sizes = finder.pageSizes();
    ObjectNode size =
        typed("integer").put("minimum", sizes.least()).put("maximum", sizes.greatest());
    parameters.add(add(owner, "page[size]", size.put("default", sizes.standard())));
    parameters.add(add("", "page[number]", typed("integer").put("minimum", 1)));
    parameters.add(
        add(
            "",
            "page[after]",
            typed("string").put("description", "Empty for the first page by cursor")));
    return parameters;
  }

  private ObjectNode operand(Finder<?> finder, String name, String operator) {
    ObjectNode value =
        operator.endsWith("blank") ? typed("boolean") : types.of(finder.filterType(name));
    return operator.equals("in") ? arrayOf(value) : value;
  }

  private static ObjectNode listOf(List<String> choices) {
    ObjectNode item = typed("string");
    choices.forEach(choice -> item.withArrayProperty("enum").add(choice));
    return arrayOf(item);
  }

  private ObjectNode add(String owner, String name, ObjectNode schema) {
    String key = ResourceSchemas.componentName(owner + name.replace("[", "-").replace("]", ""));
    ObjectNode parameter = components.putObject(key).put("name", name).put("in", "query");
    if (schema.has("items")) {
      parameter.put("explode", false);
    }
    parameter.set("schema", schema);
    return ResourceSchemas.reference("parameters", key);
  }
}
