package dev.formwork.endpoints.internal.openapi;

import static dev.formwork.endpoints.internal.openapi.Schemas.arrayOf;
import static dev.formwork.endpoints.internal.openapi.Schemas.choiceOf;
import static dev.formwork.endpoints.internal.openapi.Schemas.typed;
import static dev.formwork.endpoints.internal.openapi.Schemas.with;

import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.GuardedResources;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.internal.bridge.FinderInternals;
import dev.formwork.representers.internal.jsonapi.bridge.JsonApiInternals;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.ResourceType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** Describes query parameters once, as OpenAPI components, and gives references to them. */
record QueryParameterSchemas(
    GuardedResources registry, FilterSchemas filters, Components components) {
  private static final String INCLUDED = "included.";

  /** Returns {@code include}, and the fieldsets of all that it can reach from these types. */
  List<ObjectNode> selecting(List<? extends ResourceType<?>> roots) {
    List<ObjectNode> parameters = new ArrayList<>();
    parameters.add(
        add(
            "",
            "include",
            arrayOf(typed("string")),
            "Paths of relationships, such as a or a.b. For a to-many, filter, sort and page take included.a or included.a.b."));
    List<ResourceType<?>> reached = new ArrayList<>(roots);
    for (int i = 0; i < reached.size(); i++) {
      reached.get(i).fields().stream()
          .filter(field -> JsonApiInternals.FIELD.of(field).isIncludable())
          .flatMap(field -> field.targets().stream())
          .filter(target -> !reached.contains(target))
          .forEach(reached::add);
    }
    for (ResourceType<?> type : registry.jsonApi.resources()) {
      if (reached.contains(type)) {
        Stream<String> names =
            type.fields().stream().filter(Field::isReadable).map(Field::wireName);
        ObjectNode fields = arrayOf(choiceOf(Stream.concat(names, Stream.of("id")).toList()));
        parameters.add(add("", "fields[" + type + "]", fields, "The only fields to show"));
      }
    }
    return parameters;
  }

  /** Returns what a GET of one resource takes, besides {@link #selecting}. */
  List<ObjectNode> showing(GuardedResource<?> resource) {
    List<ObjectNode> parameters = new ArrayList<>();
    if (!toManys(resource).isEmpty()) {
      parameters.add(filter(resource, ".show", typed("object")));
      addIncluded(resource, parameters);
    }
    return parameters;
  }

  /** Returns what a GET of a page takes, besides {@link #selecting}. */
  List<ObjectNode> listing(GuardedResource<?> resource, boolean includesFromHere) {
    Finder<?> finder = finder(resource);
    String owner = resource.type + ".";
    boolean narrows = includesFromHere && !toManys(resource).isEmpty();
    List<ObjectNode> parameters = new ArrayList<>();
    ObjectNode own = filters.of(resource);
    parameters.add(
        narrows ? filter(resource, ".list", components.copyOf(own)) : filter(owner, own));
    if (!finder.sorts().isEmpty()) {
      parameters.add(add(owner, "sort", sorts(finder), "Keys to order by; - reverses one"));
    }
    ObjectNode size = size(finder).put("default", finder.pageSizes().standard());
    parameters.add(add(owner, "page[size]", size, "How many resources a page has"));
    parameters.add(add("", "page[number]", from(1), "The page, from 1"));
    parameters.add(add("", "page[after]", typed("string"), "A cursor; empty for the first page"));
    parameters.add(add("", "page[offset]", from(0), "How many resources to skip"));
    parameters.add(add(owner, "page[limit]", size(finder), "Another name for page[size]"));
    if (FinderInternals.hasTotals(finder)) {
      parameters.add(add("", "page[total]", typed("boolean"), "With false, there is no total"));
    }
    if (narrows) {
      addIncluded(resource, parameters);
    }
    return parameters;
  }

  private ObjectNode filter(GuardedResource<?> resource, String route, ObjectNode own) {
    toManys(resource).forEach((name, target) -> with(own, INCLUDED + name, filters.of(target)));
    String owner = resource.type + route + ".";
    return filter(owner, components.named(owner + "filter", own));
  }

  private ObjectNode filter(String owner, ObjectNode schema) {
    ObjectNode parameter =
        parameter("filter", schema)
            .put("style", "deepObject")
            .put("explode", true)
            .put(
                "description",
                "As in filter[name][operator]=value. Without an operator it is eq, which takes several ids with commas between them.");
    return components.named("parameters", owner + "filter", parameter);
  }

  private void addIncluded(GuardedResource<?> resource, List<ObjectNode> parameters) {
    String owner = resource.type + ".";
    toManys(resource)
        .forEach(
            (name, target) -> {
              String key = "[" + INCLUDED + name + "]";
              Finder<?> finder = finder(target);
              parameters.add(
                  add(owner, "sort" + key, sorts(finder), "Orders the included " + name));
              parameters.add(
                  add(
                      owner,
                      "page" + key + "[limit]",
                      size(finder),
                      "The most that each includes"));
            });
  }

  private Map<String, GuardedResource<?>> toManys(GuardedResource<?> resource) {
    Map<String, GuardedResource<?>> targets = new LinkedHashMap<>();
    for (Field field : resource.type.fields()) {
      if (field.isReadable() && JsonApiInternals.FIELD.of(field).isIncludable()) {
        registry.pageable(field).ifPresent(target -> targets.put(field.wireName(), target));
      }
    }
    return targets;
  }

  private Finder<?> finder(GuardedResource<?> resource) {
    return filters.operations().of(resource).finder();
  }

  private static ObjectNode sorts(Finder<?> finder) {
    return arrayOf(
        choiceOf(finder.sorts().stream().flatMap(key -> Stream.of(key, "-" + key)).toList()));
  }

  private static ObjectNode size(Finder<?> finder) {
    return from(finder.pageSizes().least()).put("maximum", finder.pageSizes().greatest());
  }

  private static ObjectNode from(int least) {
    return typed("integer").put("minimum", least);
  }

  private ObjectNode add(String owner, String name, ObjectNode schema, String description) {
    ObjectNode parameter = parameter(name, schema).put("description", description);
    if (schema.has("items")) {
      parameter.put("explode", false);
    }
    return components.named(
        "parameters", owner + name.replace("[", "-").replace("]", ""), parameter);
  }

  private static ObjectNode parameter(String name, ObjectNode schema) {
    return Schemas.anything().put("name", name).put("in", "query").set("schema", schema);
  }
}
